// The files of a grammar as one text, and messages at their places.
#pragma once

#include "../../report.hpp"
#include "../readers/pasted_text.hpp"

#include <filesystem>

namespace tool {

inline void show(std::ostream& to, const file_error& found, const augur::source_text& source) {
    detail::writer out;
    detail::write_diagnostic(out, {.file = source.name}, found.place, false, found.message);
    detail::write_source_line(out, source.text, found.place, false);
    to << out.view();
}

class grammar_files {
public:
    std::string text;
    std::vector<std::size_t> later_starts; ///< where the second and later files begin in it

    /// Returns false if the file cannot be read.
    bool add(const std::string& path) {
        augur::source_text file = example::read(path.c_str());
        if (!file) return false;
        files_.push_back(std::move(file));
        if (files_.size() > 1) later_starts.push_back((text += '\n').size());
        std::string code = files_.back().text;
        if (!path.ends_with(".g4")) keep_only_code(code);
        text += code;
        return true;
    }

    /// Adds a file that the first one names, and gives its text and where that begins.
    std::pair<std::string, std::size_t> add_beside(const std::string& name, const text_place& asked_at) {
        const std::filesystem::path path = std::filesystem::path(files_[0].name).replace_filename(name);
        if (name.find_first_of("/\\") != std::string::npos || !std::filesystem::is_regular_file(path) ||
            !add(path.string()))
            throw file_error{"there is no file " + augur::printable(name) + " in the folder of this one", asked_at};
        return {files_.back().text, later_starts.back()};
    }

    [[nodiscard]] std::string name() const { return augur::printable(files_[0].name); }

    void show_error(std::ostream& to, const file_error& found) const {
        const auto [file, place] = locate(found.place);
        show(to, {found.message, place}, *file);
        for (const file_error& other : found.others) show_error(to, other);
    }

    void show_warning(std::ostream& to, const file_error& found) const {
        const auto [file, place] = locate(found.place);
        to << augur::printable(file->name) << ':' << place.line << ':' << place.column << ": warning: " << found.message
           << '\n';
    }

private:
    [[nodiscard]] std::pair<const augur::source_text*, text_place> locate(const text_place& place) const {
        const auto nth =
            static_cast<std::size_t>(std::ranges::upper_bound(later_starts, place.offset) - later_starts.begin());
        const augur::source_text& file = files_[nth];
        const std::size_t offset = std::min(file.text.size(), place.offset - (nth == 0 ? 0 : later_starts[nth - 1]));
        return {&file,
                detail::text_window(file.text, false).place(offset, std::min(place.size, file.text.size() - offset))};
    }

    std::vector<augur::source_text> files_;
};

} // namespace tool

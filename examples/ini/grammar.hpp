// INI files, as Python's configparser reads them with no interpolation. Settings may also come before any section.
#pragma once

#include <augur/augur.hpp>

#include <algorithm>
#include <map>

namespace ini {
using namespace augur;

struct settings {
    std::map<std::string, std::map<std::string, std::string>> sections;
    std::string current;
};

inline std::string_view without_last_blanks(std::string_view line) {
    while (line.ends_with(' ') || line.ends_with('\t') || line.ends_with("\xC2\xA0"))
        line.remove_suffix(line.back() == '\xA0' ? 2 : 1);
    return line;
}

/// Trims each line, and drops the comments among them and the empty ones at the end.
inline std::string tidied(std::string_view lines) {
    std::string text;
    for (bool first = true; !lines.empty(); first = false) {
        std::string_view line = lines.substr(0, lines.find_first_of("\r\n"));
        lines.remove_prefix(
            std::min(lines.size(), line.size() + (lines.substr(line.size()).starts_with("\r\n") ? 2 : 1)));
        line.remove_prefix(std::min(line.size(), line.find_first_not_of(" \t")));
        if (first || !(line.starts_with('#') || line.starts_with(';'))) (text += without_last_blanks(line)) += '\n';
    }
    return text.substr(0, text.find_last_not_of('\n') + 1);
}

// clang-format off
struct key : token<R"([^=:#;\[\s\xA0]([^=:\r\n]*[^=:\s\xA0])?)"> { static constexpr auto display_name = "a key"; };
struct value : token<R"([^\s\xA0][^\r\n]*)"> { static constexpr auto display_name = "a text"; };
struct further_line : token<R"([^#;\s][^\r\n]*)"> { static constexpr auto display_name = "a text"; };
struct indented : seq<indent_token, plus<alt<seq<further_line, newline_token>, indented>>, dedent_token> {};
// clang-format on

struct setting : seq<key, alt<lit<"=">, lit<":">>, as_text<opt<value>, newline_token, greedy<opt<indented>>>> {
    static action_result<> action(settings& all, std::string_view written, std::string_view lines) {
        std::string name(written);
        for (char& letter : name)
            letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
        if (!all.sections[all.current].emplace(name, tidied(lines)).second) return rejection(name + " is set twice");
        return {};
    }
};

struct heading : token<R"(\[[^\r\n]+\])"> {
    static constexpr auto display_name = "a heading";
    static action_result<> action(settings& all, std::string_view text) {
        all.current = text.substr(1, text.size() - 2);
        if (!all.sections.try_emplace(all.current).second && all.current != "DEFAULT")
            return rejection(std::string(text) + " comes twice");
        return {};
    }
};

struct lines : star<alt<seq<heading, newline_token>, setting, seq<indent_token, lines, dedent_token>>> {};
struct file : grammar<lines, contextual, skip<R"([ \t\xA0]+)">, ready::line_comments<";">, ready::line_comments<"#">> {
};

} // namespace ini

// CSV, as in RFC 4180. Text beyond ASCII is allowed, and so is a line feed or a carriage return alone.
#pragma once

#include <augur/augur.hpp>

#include <functional>

namespace csv {
using namespace augur;

using row = std::vector<std::string>;

inline constexpr std::string_view other_separators = ";\t|";

/// Hands on each record when its line ends.
struct reader {
    std::function<void(const row&)> on_row;
    row current{};
    bool has_other_separator = false; ///< whether the record has a semicolon, a tab or a bar outside quotes

    void end_line() {
        on_row(std::exchange(current, {}));
        has_other_separator = false;
    }
};

struct escaped : token<R"("([^"]|"")*"(?!"))"> {
    static constexpr auto display_name = "a quoted field";
    static std::string action(std::string_view quoted) {
        std::string text;
        for (std::size_t at = 1; at + 1 < quoted.size(); at += quoted[at] == '"' ? 2U : 1U) text += quoted[at];
        return text;
    }
};
struct non_escaped : token<R"([^",\r\n]+)"> {
    static constexpr auto display_name = "a field";
    static std::string action(reader& rows, std::string_view text) {
        if (text.find_first_of(other_separators) != std::string_view::npos) rows.has_other_separator = true;
        return std::string(text);
    }
};
struct line_end : token<R"(\r\n?|\n)"> {
    static constexpr auto display_name = "a line break";
    static void action(reader& rows, std::string_view /*text*/) { rows.end_line(); }
};

struct field : alt<escaped, non_escaped, eps> {
    using value_type = std::string;
};
/// An empty line has no field, so the last line end is optional.
struct record : list<field, lit<",">> {
    static void action(reader& rows, text_place place, row&& fields) {
        if (place.size > 0) rows.current = std::move(fields);
    }
};
struct file : grammar<list<record, line_end>, contextual> {};

} // namespace csv

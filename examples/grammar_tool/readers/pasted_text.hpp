// What surrounds a grammar that was copied from a document.
#pragma once

#include "../grammar/text_grammar.hpp"

namespace tool {

/// If the text has Markdown's fences or the code marks of an RFC, blanks out all that lies outside them. Offsets and
/// lines stay.
inline void keep_only_code(std::string& text) {
    std::string kept = text;
    bool inside = false;
    bool any = false;
    for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
        end = std::min(text.size(), text.find_first_of("\r\n", at));
        std::string_view line = std::string_view(text).substr(at, end - at);
        line.remove_prefix(std::min(line.size(), line.find_first_not_of(" \t")));
        const bool is_mark = line.starts_with("```") || line.starts_with("~~~") || line.starts_with("<CODE BEGINS>") ||
                             line.starts_with("<CODE ENDS>");
        if (is_mark || !inside) kept.replace(at, end - at, end - at, ' ');
        if (is_mark) inside = !inside;
        any = any || is_mark;
    }
    if (any) text = std::move(kept);
}

/// Word processors put in quotes that no notation has. Gives the first on the line of an error, or in all the text if
/// the error has no place.
inline std::optional<file_error> curly_quote_near(std::string_view text, const text_place& place) {
    const bool anywhere = place.offset == 0;
    const std::size_t line = anywhere ? 0 : text.find_last_of("\r\n", place.offset - 1) + 1;
    std::size_t at = std::string_view::npos;
    for (const std::string_view quote : {"\u201C", "\u201D", "\u2018"}) at = std::min(at, text.find(quote, line));
    if (at == std::string_view::npos || (!anywhere && at > text.find_first_of("\r\n", place.offset)))
        return std::nullopt;
    return file_error{"this is a curly quote, as word processors make them; write a straight one",
                      detail::text_window(text, false).place(at, 3)};
}

} // namespace tool

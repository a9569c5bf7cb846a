// Shows an error in its source line, in the style of Clang.
#pragma once

#include <augur/errors/error.hpp>
#include <augur/lexer/position.hpp>
#include <augur/support/cell_width.hpp>

#include <vector>

namespace augur {

/// How `render_error` shows an error.
struct render_options {
    std::string_view file = "<input>"; ///< the name before the line and column
    bool colour = false;               ///< whether to use a terminal's colours
};

} // namespace augur

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The part of a line that is shown around `offset`.
struct shown_part {
    static constexpr std::size_t reach = 60; ///< in bytes, to each side

    std::size_t begin;
    std::size_t end;
    bool cut_before = false;
    bool cut_after = false;

    AUGUR_DETAIL_COLD shown_part(std::string_view text, std::size_t offset) : begin(offset), end(offset) {
        const auto breaks = [&](std::size_t at) { return text[at] == '\n' || text[at] == '\r'; };
        const auto inside_character = [&](std::size_t at) {
            return at < text.size() && is_continuation(byte_at(&text[at]));
        };
        const auto start = static_cast<std::size_t>(byte_order_mark(text.data(), text.size()));
        while (begin > start && !breaks(begin - 1) && offset - begin < reach + (inside_character(begin) ? 3 : 0))
            --begin;
        while (end < text.size() && !breaks(end) && end - offset < reach + (inside_character(end) ? 3 : 0)) ++end;
        cut_before = begin > start && !breaks(begin - 1);
        cut_after = end < text.size() && !breaks(end);
    }
};

/// Whether the line that is shown around `offset` has a byte that is not text.
AUGUR_DETAIL_COLD inline bool is_binary_around(std::string_view text, std::size_t offset) {
    if (offset > text.size()) return false;
    const shown_part part(text, offset);
    for (std::size_t at = part.begin; at < part.end;) {
        const character next = decode_apart(&text[at], text.data() + text.size());
        if (next.size == 0 || (is_control(next.code) && next.code != '\t')) return true;
        at += static_cast<std::size_t>(next.size);
    }
    return false;
}

AUGUR_DETAIL_COLD inline void write_source_line(writer& out, std::string_view text, const text_place& place,
                                                bool colour) {
    constexpr int tab_stop = 4;
    const shown_part part(text, place.offset);
    writer number;
    number << place.line;
    const int gutter = larger(number.chars.size, 4) + 1;
    out.repeated(' ', gutter - number.chars.size) << number.view() << (part.cut_before ? " | ..." : " | ");

    int before = part.cut_before ? 3 : 0; // in cells
    int marked = 0;
    for (std::size_t at = part.begin, cells = static_cast<std::size_t>(before); at < part.end;) {
        const character next = decode_apart(&text[at], text.data() + text.size());
        const auto size = static_cast<std::size_t>(larger(next.size, 1));
        const int start = out.chars.size;
        if (text[at] == '\t') out.repeated(' ', tab_stop - static_cast<int>(cells % tab_stop));
        else out.escaped(text.substr(at, size));
        const int width = next.size == 0 || is_control(next.code) ? out.chars.size - start : cell_width(next.code);
        if (at < place.offset) before += width;
        else if (at < place.offset + larger<std::size_t>(place.size, 1)) marked += width;
        cells += static_cast<std::size_t>(width);
        at += size;
    }
    (out << (part.cut_after ? "...\n" : "\n")).repeated(' ', gutter) << " | " << (colour ? "\x1B[1;32m" : "");
    (out.repeated(' ', before) << '^').repeated('~', marked - 1) << (colour ? "\x1B[0m\n" : "\n");
}

AUGUR_DETAIL_COLD inline void write_diagnostic(writer& out, const render_options& options, const text_place& place,
                                               bool note, std::string_view words) {
    (out << (options.colour ? "\x1B[1m" : "")).escaped(options.file)
        << ':' << place.line << ':' << place.column << ": ";
    if (options.colour) out << (note ? "\x1B[1;36m" : "\x1B[1;31m");
    out << (note ? "note: " : "error: ") << (options.colour ? "\x1B[0;1m" : "") << words
        << (options.colour ? "\x1B[0m\n" : "\n");
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

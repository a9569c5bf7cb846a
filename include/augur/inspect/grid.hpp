// Tables of text, aligned or as Markdown.
#pragma once

#include <augur/errors/render.hpp>

#include <string>
#include <vector>

namespace augur {

/// How a table is written.
enum class table_format : unsigned char { text, markdown };

} // namespace augur

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Its first row is the heading. Cells hold no control characters.
using grid = std::vector<std::vector<std::string>>;

inline std::size_t display_width(std::string_view text) {
    std::size_t width = 0;
    for (std::size_t at = 0; at < text.size();) {
        const character next = decode(&text[at], text.data() + text.size());
        width += static_cast<std::size_t>(cell_width(next.code));
        at += static_cast<std::size_t>(larger(next.size, 1));
    }
    return width;
}

inline std::string for_markdown(std::string_view text) {
    std::string out;
    for (const char letter : text) {
        if (std::string_view("\\`*_[]<>|&~$").find(letter) != std::string_view::npos) out += '\\';
        out += letter;
    }
    return out;
}

inline std::string format_grid(grid rows, table_format format) {
    const bool markdown = format == table_format::markdown;
    std::vector<std::size_t> widths(rows.front().size(), markdown ? 3 : 0);
    for (auto& row : rows)
        for (std::size_t column = 0; column < row.size(); ++column) {
            if (markdown) row[column] = for_markdown(row[column]);
            widths[column] = larger(widths[column], display_width(row[column]));
        }
    rows.emplace(rows.begin() + 1);
    for (const std::size_t width : widths) rows[1].emplace_back(width, '-');
    std::string out;
    for (const auto& row : rows) {
        for (std::size_t column = 0; column < row.size(); ++column)
            ((out += markdown ? "| " : "") += row[column])
                .append(widths[column] - display_width(row[column]) + (markdown ? 1 : 2), ' ');
        if (markdown) out += '|';
        out.erase(out.find_last_not_of(' ') + 1) += '\n';
    }
    return out;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur {

/// The steps of a parser, in the columns that the textbooks use for it.
struct parse_trace {
    std::vector<std::string> columns;           ///< the headings
    std::vector<std::vector<std::string>> rows; ///< one for each step, up to `max_rows`
    std::size_t steps = 0;                      ///< all that were taken
    std::size_t max_rows = 1000;                ///< later steps are only counted

    /// The rows as a table.
    [[nodiscard]] std::string to_string(table_format format = table_format::text) const {
        detail::grid all(1, columns);
        all.insert(all.end(), rows.begin(), rows.end());
        return detail::format_grid(all, format);
    }
};

} // namespace augur

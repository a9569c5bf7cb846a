// How far a line with an error reaches, in a grammar where brackets join lines.
//
// Its brackets cannot be trusted, so indentation is the evidence: the line can reach only into lines that are indented
// further, or begin with a closing bracket.
#pragma once

#include <augur/lexer/tolerant_lexer.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct broken_line {
    std::size_t end = 0;   ///< of the last closing bracket that belongs to it; it ends at the next line break
    bool unclosed = false; ///< whether some bracket that is open at the error is never closed
};

/// The terminals that tell where a line ends.
template <class Definition>
inline constexpr auto line_shapers = [] {
    constexpr const lexer_shape& shape = lexer_tables<Definition>::shape;
    fixed_bits<shape.terminals> all;
    for (int terminal = 0; terminal < shape.terminals; ++terminal)
        if (terminal == shape.newline || lexer_tables<Definition>::traits.at[terminal].joining != 0) all.add(terminal);
    return all;
}();

/// Whether recovery goes by lines.
template <class Definition>
constexpr bool recovers_by_lines() {
    constexpr const lexer_shape& shape = lexer_tables<Definition>::shape;
    if constexpr (shape.newline < 0) return false;
    else return shape.indent >= 0 || line_shapers<Definition>.size() > 1;
}

/// The next token, whatever brackets are open. A line break counts unless lines are `joined`.
template <class Definition>
constexpr lexeme next_in_line(tolerant_lexer<Definition>& source, bool joined) {
    auto& layout = source.lexer.layout();
    layout.set_open_brackets(joined && layout.place().line_has_tokens ? 1 : 0);
    if constexpr (lexer_tables<Definition>::takes_expected) return source.next(line_shapers<Definition>);
    else return source.next();
}

constexpr unsigned margin_of(std::string_view line) {
    unsigned width = 0;
    for (std::size_t at = 0; at < line.size() && (line[at] == ' ' || line[at] == '\t'); ++at)
        width = width_after(width, line[at]);
    return width;
}

/// `source` has just given `wrong`. It looks at no more than `most` tokens.
template <class Definition>
constexpr broken_line measure_broken_line(tolerant_lexer<Definition> source, const lexeme& wrong, std::string_view text,
                                          int most) {
    constexpr const lexer_shape& shape = lexer_tables<Definition>::shape;
    const layout_place before = source.before.layout;
    const unsigned margin = wrong.terminal == shape.indent ? before.block_width : source.lexer.layout().place().width;
    if (wrong.terminal == shape.dedent) return {};
    if (wrong.terminal != shape.indent) source.take_back(wrong);
    broken_line line;
    long long depth = 0;
    long long least = 0;
    bool parted = false; // whether a line break has come outside the line's own brackets
    std::size_t end = before.line_has_tokens ? source.before.offset : wrong.offset;
    for (; most > 0; --most) {
        const lexeme token = next_in_line(source, true);
        if (token.terminal == shape.newline || token.terminal == end_of_input) break;
        const int joining = lexer_tables<Definition>::traits.at[token.terminal].joining;
        const std::string_view gap = text.substr(end, token.offset - end);
        end = token.offset + token.size;
        if (const std::size_t line_break = gap.find_last_of("\r\n"); line_break != std::string_view::npos) {
            if (joining >= 0 && margin_of(gap.substr(line_break + 1)) <= margin) break;
            parted = parted || depth == least;
        }
        depth += joining;
        if (joining >= 0 || depth > least || (depth == least && parted)) continue;
        least = depth;
        line.end = end;
        parted = false;
    }
    line.unclosed = before.joined + least > 0;
    return line;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

// The tokens of a text, with layout, for the library's machine.
#pragma once

#include "scanner.hpp"

namespace tool {

/// What the library's layout asks about the terminals. It is static there, so this holds one language at a time.
struct loaded_layout {
    static constexpr int most_blocks = detail::most_lexical_nesting;
    static inline detail::lexer_shape shape;
    static inline detail::fixed_array<detail::terminal_traits, detail::grammar_limits::terminals + 1> traits;

    static void load(const detail::terminal_table& terminals) {
        shape = {.terminals = terminals.size(),
                 .newline = terminals.find(detail::form::newline),
                 .indent = terminals.find(detail::form::indent),
                 .dedent = terminals.find(detail::form::dedent)};
        traits.at[terminals.size()] = {};
        for (int each = 0; each < terminals.size(); ++each)
            traits.at[each] = {.joining = static_cast<signed char>(terminals.joining[each]),
                               .skipped = terminals.skipped(each)};
    }
};

class token_source {
public:
    static constexpr bool partial = false;

    detail::lexical_trouble trouble = detail::lexical_trouble::no_match;

    token_source(const scanner& tokens, std::string_view text) : tokens_(&tokens), text_(text) {}

    /// With `contextual`, the candidates are only the `expected`. Where there is no token, the terminal is past the
    /// last.
    detail::lexeme next(terminal_bits expected) {
        const detail::lexer_shape& shape = loaded_layout::shape;
        for (;;) {
            if (shape.newline >= 0 && layout_.ignores_line_break()) expected.add(shape.newline);
            const detail::lexeme found =
                offset_ == text_.size()
                    ? detail::lexeme(detail::end_of_input, offset_, text_.data() + offset_)
                    : tokens_->longest(text_, offset_, tokens_->terminals.contextual != 0 ? &expected : nullptr);
            if (const int due = shape.newline < 0 ? -1 : layout_.due_before(found.terminal, trouble); due >= 0)
                return {due, offset_, found.data};
            offset_ += found.size;
            if (shape.newline < 0 ? !loaded_layout::traits.at[found.terminal].skipped
                                  : layout_.note(found.terminal, found.data, found.data + found.size))
                return found;
        }
    }

    [[nodiscard]] loaded_tables::place place() const { return {offset_, false, layout_.place()}; }
    [[nodiscard]] std::size_t bytes_read() const { return offset_; }
    static int mode() { return 0; }

    void go_to(const loaded_tables::place& to) {
        offset_ = to.offset;
        layout_.go_to(to.layout);
    }

private:
    const scanner* tokens_;
    std::string_view text_;
    std::size_t offset_ = 0;
    detail::line_layout<loaded_layout> layout_;
};

} // namespace tool

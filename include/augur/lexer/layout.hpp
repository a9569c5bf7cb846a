// Turns line breaks and indentation into newline, indent and dedent tokens.
#pragma once

#include <augur/automaton/lexer_tables.hpp>
#include <augur/lexer/lexeme.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The most indented blocks, and the most lexer modes, that can be open at once.
inline constexpr int most_lexical_nesting = 200;

template <class Tables>
class line_layout {
public:
    static constexpr int nothing_due = -1;

    /// The token that must come before `terminal`, `nothing_due`, or `invalid` with the `trouble` set.
    constexpr int due_before(int terminal, lexical_trouble& trouble) {
        if (terminal == shape.newline || traits.at[terminal].skipped) return nothing_due;
        if (terminal == end_of_input) {
            width_ = 0;
            if (line_has_tokens_) {
                line_has_tokens_ = false;
                return shape.newline;
            }
        }
        if (shape.indent < 0 || line_has_tokens_ || width_ == widths_[open_]) return nothing_due;
        if (open_ > 0 && width_ <= widths_[open_ - 1]) {
            --open_;
            return shape.dedent;
        }
        if (width_ > widths_[open_] && open_ < most) {
            widths_[++open_] = width_;
            return shape.indent;
        }
        trouble = width_ > widths_[open_] ? lexical_trouble::nesting : lexical_trouble::indentation;
        width_ = widths_[open_]; // so that recovery can go on
        return Tables::invalid;
    }

    /// Whether a line break would be passed over, as on a blank line.
    [[nodiscard]] constexpr bool ignores_line_break() const { return joined_ > 0 || !line_has_tokens_; }
    /// Whether blanks here are indentation.
    [[nodiscard]] constexpr bool measures_margin() const { return shape.indent >= 0 && in_margin_; }

    /// Notes a match, and returns whether the parser is to see it.
    constexpr bool note(int terminal, const char* at, const char* end) {
        if (traits.at[terminal].skipped) {
            for (; at != end && in_margin_; ++at) {
                if (*at == ' ' || *at == '\t') width_ += *at == ' ' ? 1 : tab_width - width_ % tab_width;
                else if (*at == '\f') width_ = 0; // as in Python
                else in_margin_ = false;
            }
            return false;
        }
        if (terminal == shape.newline) {
            if (joined_ > 0) return false;
            const bool ends_line = line_has_tokens_;
            line_has_tokens_ = false;
            in_margin_ = true;
            width_ = 0;
            return ends_line;
        }
        line_has_tokens_ = terminal != end_of_input;
        in_margin_ = false;
        joined_ = larger(0LL, joined_ + traits.at[terminal].joining);
        return true;
    }

private:
    static constexpr const lexer_shape& shape = Tables::shape;
    static constexpr const auto& traits = traits_of<typename Tables::definition>;
    static constexpr int most = shape.indent < 0 ? 1 : most_lexical_nesting;
    static constexpr unsigned tab_width = 8;

    unsigned widths_[static_cast<unsigned>(most + 1)]{};
    unsigned width_ = 0;
    long long joined_ = 0;
    int open_ = 0;
    bool line_has_tokens_ = false;
    bool in_margin_ = true;
};

class mode_stack {
public:
    [[nodiscard]] constexpr int mode() const { return modes_[open_]; }

    /// Returns false if too many modes are open. Leaving the first mode does nothing.
    constexpr bool apply(int change) {
        open_ = larger(0, open_ - mode_change::left(change));
        for (int entered = mode_change::entered(change); entered != 0; entered >>= 8) {
            if (open_ == most_lexical_nesting) return false;
            modes_[++open_] = static_cast<unsigned char>((entered & 0xFF) - 1);
        }
        return true;
    }

private:
    unsigned char modes_[most_lexical_nesting + 1]{};
    int open_ = 0;
};

struct single_mode {
    static constexpr int mode() { return 0; }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

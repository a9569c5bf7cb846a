// Turns line breaks and indentation into newline, indent and dedent tokens.
#pragma once

#include <augur/automaton/lexer_tables.hpp>
#include <augur/lexer/lexeme.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The most indented blocks, and the most lexer modes, that can be open at once.
inline constexpr int most_lexical_nesting = 200;

/// A stack whose copy takes only as long as it is high, since a lexer is copied to look ahead.
template <class T, int Most>
struct short_stack {
    int open = 0;
    int highest = 0; ///< the items up to here are kept, so that a lexer can go back by a token
    T items[static_cast<unsigned>(Most + 1)];

    constexpr short_stack() { items[0] = 0; }
    constexpr short_stack(const short_stack& other) { *this = other; }
    constexpr short_stack& operator=(const short_stack& other) { // NOLINT(bugprone-unhandled-self-assignment)
        for (int at = 0; at <= other.highest; ++at) items[at] = other.items[at];
        open = other.open;
        highest = other.highest;
        return *this;
    }

    [[nodiscard]] constexpr T top() const { return items[open]; }

    constexpr void set_height(int height) {
        for (open = height; highest < open;) items[++highest] = 0;
    }
    constexpr void push(T item) {
        set_height(open + 1);
        items[open] = item;
    }
};

constexpr unsigned width_after(unsigned width, char blank) {
    constexpr unsigned tab_width = 8;
    return width + (blank == '\t' ? tab_width - width % tab_width : 1);
}

/// All that a layout knows, but the widths of the outer blocks.
struct layout_place {
    unsigned block_width = 0;
    unsigned width = 0;
    long long joined = 0;
    int depth = 0;
    bool line_has_tokens = false;
    bool in_margin = true;

    friend constexpr bool operator==(const layout_place&, const layout_place&) = default;
};

/// Its functions take the tables of the lexer.
template <int MostBlocks>
class line_layout {
public:
    static constexpr int nothing_due = -1;

    bool open_ended = false;        ///< whether a token is about to be typed at the end of the text
    bool after_stray_block = false; ///< whether a disowned block has ended before this line

    /// The token that must come before `terminal`, `nothing_due`, or `invalid` with the `trouble` set.
    constexpr int due_before(const auto& tables, int terminal, lexical_trouble& trouble) {
        if (terminal == tables.shape.newline || tables.traits.at[terminal].skipped) return nothing_due;
        if (terminal == end_of_input && !open_ended) {
            width_ = 0;
            if (line_has_tokens_) {
                line_has_tokens_ = false;
                return tables.shape.newline;
            }
        }
        if (tables.shape.indent < 0 || line_has_tokens_ || width_ == blocks_.top()) return nothing_due;
        for (; blocks_.top() >= stray && width_ < width_of(blocks_.open); --blocks_.open) after_stray_block = true;
        const unsigned inner = width_of(blocks_.open);
        if (width_ == inner) return nothing_due;
        if (blocks_.open > 0 && width_ <= width_of(blocks_.open - 1)) {
            --blocks_.open;
            return tables.shape.dedent;
        }
        if (width_ > inner && blocks_.open < MostBlocks) {
            blocks_.push(width_);
            return tables.shape.indent;
        }
        trouble = width_ > inner ? lexical_trouble::nesting : lexical_trouble::indentation;
        width_ = inner; // so that recovery can go on
        return tables.shape.terminals;
    }

    /// The parser has not taken the last indent, so its block is to end with no dedent.
    constexpr void disown_block() { blocks_.items[blocks_.open] |= stray; }
    constexpr void set_open_brackets(long long count) { joined_ = larger(0LL, count); }

    /// Whether a line break would be passed over, as on a blank line.
    [[nodiscard]] constexpr bool ignores_line_break() const { return joined_ > 0 || !line_has_tokens_; }
    /// Whether blanks here would be indentation.
    [[nodiscard]] constexpr bool measures_margin() const { return in_margin_; }

    /// Notes skipped text. If that begins a line and ends it too, the indentation of the next line counts.
    AUGUR_DETAIL_INLINE constexpr void measure(const char* at, const char* end) {
        if (!in_margin_) return;
        unsigned width = width_;
        for (; at != end && *at == ' '; ++at) ++width;
        for (; at != end && (*at == ' ' || *at == '\t' || *at == '\f'); ++at)
            width = *at == '\f' ? 0 : width_after(width, *at); // as in Python
        width_ = width;
        in_margin_ = at == end || (width == 0 && (end[-1] == '\n' || end[-1] == '\r'));
    }

    /// Notes a match, and returns whether the parser is to see it.
    constexpr bool note(const auto& tables, int terminal, const char* at, const char* end) {
        if (tables.traits.at[terminal].skipped) {
            measure(at, end);
            return false;
        }
        if (terminal == tables.shape.newline) {
            if (joined_ > 0) return false;
            const bool ends_line = line_has_tokens_;
            after_stray_block = false;
            line_has_tokens_ = false;
            in_margin_ = true;
            width_ = 0;
            return ends_line;
        }
        line_has_tokens_ = terminal != end_of_input;
        in_margin_ = false;
        joined_ = larger(0LL, joined_ + tables.traits.at[terminal].joining);
        return true;
    }

    [[nodiscard]] constexpr layout_place place() const {
        return {blocks_.top(), width_, joined_, blocks_.open, line_has_tokens_, in_margin_};
    }

    /// The blocks outside the innermost must be those that are open now.
    constexpr void go_to(const layout_place& place) {
        blocks_.set_height(place.depth);
        blocks_.items[place.depth] = place.block_width;
        width_ = place.width;
        joined_ = place.joined;
        line_has_tokens_ = place.line_has_tokens;
        in_margin_ = place.in_margin;
    }

private:
    static constexpr unsigned stray = 1U << 31U; ///< marks the width of a disowned block

    [[nodiscard]] constexpr unsigned width_of(int block) const { return blocks_.items[block] & ~stray; }

    short_stack<unsigned, MostBlocks> blocks_; ///< their widths
    unsigned width_ = 0;
    long long joined_ = 0;
    bool line_has_tokens_ = false;
    bool in_margin_ = true;
};

/// As many modes as one token can leave.
struct mode_place {
    static constexpr int kept = mode_change::most_left + 1;

    int depth = 0;
    unsigned char innermost[kept]{};

    friend constexpr bool operator==(const mode_place&, const mode_place&) = default;
};

class mode_stack {
public:
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr int mode() const { return modes_.top(); }

    /// Returns false if too many modes are open. Leaving the first mode does nothing.
    constexpr bool apply(int change) {
        modes_.open = larger(0, modes_.open - mode_change::left(change));
        for (int entered = mode_change::entered(change); entered != 0; entered >>= 8) {
            if (modes_.open == most_lexical_nesting) return false;
            modes_.push(static_cast<unsigned char>((entered & 0xFF) - 1));
        }
        return true;
    }

    [[nodiscard]] constexpr mode_place place() const {
        mode_place made{modes_.open};
        for (int at = 0; at <= smaller(modes_.open, mode_place::kept - 1); ++at)
            made.innermost[at] = modes_.items[modes_.open - at];
        return made;
    }

    /// The modes outside those of the place must be those that are open now.
    constexpr void go_to(const mode_place& place) {
        modes_.set_height(place.depth);
        for (int at = 0; at <= smaller(modes_.open, mode_place::kept - 1); ++at)
            modes_.items[modes_.open - at] = place.innermost[at];
    }

private:
    short_stack<unsigned char, most_lexical_nesting> modes_;
};

template <class Tables>
using place_of_lexer = source_place<std::conditional_t<(Tables::features.newline >= 0), layout_place, no_place<0>>,
                                    std::conditional_t<Tables::features.effects, mode_place, no_place<1>>>;

template <class Definition>
using place_in = place_of_lexer<lexer_tables<Definition>>;

struct single_mode {
    AUGUR_DETAIL_INLINE static constexpr int mode() { return 0; }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

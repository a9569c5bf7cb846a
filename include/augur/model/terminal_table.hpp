// The terminals of a grammar as flat data.
#pragma once

#include <augur/model/syntax.hpp>
#include <augur/support/lists.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// What a terminal does to the lexer's modes, as one number: it leaves some, and then enters some.
struct mode_change {
    static constexpr int none = 0;
    static constexpr int most_left = 7;
    static constexpr int most_entered = 3;

    static constexpr int left(int change) { return change & most_left; }
    /// A byte for each mode that it enters, the first lowest. Each is one more than the mode.
    static constexpr int entered(int change) { return change >> 3; }
    /// `change`, but it enters `mode` before the others.
    static constexpr int entering_first(int change, int mode) {
        return (entered(change) << 8 | (mode + 1)) << 3 | left(change);
    }
};

/// The terminals, skips included. Terminal 0 is the end of input.
struct terminal_table {
    enum : int { is_skipped = 1, is_adjacent = 2, is_word = 4, is_asking = 8 };

    list_set keys; ///< kind, mode, those flags, the value of its syntax item, then the bytes of the text
    ints named;    ///< the first named type that stands for it, or -1
    ints ranks;    ///< its place in `order` from 1, or 0
    ints effects;  ///< a `mode_change`
    /// The first terminal that is spelled the same. Uses of one spelling that change the mode differently are twins:
    /// the automaton knows only the first, and the parser tells which one is meant.
    ints bases;
    ints soft;
    ints joining; ///< 1 if it opens a stretch where lines are joined, -1 if it closes one
    lists spellings;
    ints counters; ///< triples of a cue that opens, a terminal that can be its count, and the named type that reads it
    ints beside_counts; ///< the other terminals within counts
    int contextual = 0;
    int are_ways = 0; ///< whether `full_lookahead` may try several tokens at one place
    int scale = 1;    ///< of the limits on the lexer

    constexpr void fields(auto& visit) {
        visit(keys, named, ranks, effects, bases, soft, joining, spellings, counters, beside_counts, contextual,
              are_ways, scale);
    }

    [[nodiscard]] constexpr int size() const { return named.size; }
    [[nodiscard]] constexpr int key(int terminal, int part) const {
        return keys.all.items.data[terminal == 0 ? part : keys.all.ends.data[terminal - 1] + part];
    }
    [[nodiscard]] constexpr int kind(int terminal) const { return key(terminal, 0); }
    [[nodiscard]] constexpr int mode(int terminal) const { return key(terminal, 1); }
    [[nodiscard]] constexpr bool skipped(int terminal) const { return (key(terminal, 2) & is_skipped) != 0; }
    [[nodiscard]] constexpr bool adjacent(int terminal) const { return (key(terminal, 2) & is_adjacent) != 0; }
    [[nodiscard]] constexpr bool word(int terminal) const { return (key(terminal, 2) & is_word) != 0; }
    /// Whether its `scan` takes the context.
    [[nodiscard]] constexpr bool asks(int terminal) const { return (key(terminal, 2) & is_asking) != 0; }
    /// For `delimited`, how much of its text is the opening; otherwise 0.
    [[nodiscard]] constexpr int opening(int terminal) const {
        return kind(terminal) == form::pattern ? key(terminal, 3) : 0;
    }
    /// Which `cue` it is, or -1.
    [[nodiscard]] constexpr int cue_of(int terminal) const {
        return kind(terminal) == form::cue ? key(terminal, 3) % cue::kinds : -1;
    }
    [[nodiscard]] constexpr int_span text(int terminal) const { return spellings[terminal]; }

    [[nodiscard]] constexpr bool is_literal(int terminal) const {
        const int its_kind = key(terminal, 0);
        return its_kind == form::literal || its_kind == form::caseless;
    }

    /// Whether the lexer has nothing to do about a terminal but to skip it.
    [[nodiscard]] constexpr bool is_plain_skip(int terminal) const {
        return skipped(terminal) && kind(terminal) != form::scanned && effects[terminal] == mode_change::none;
    }

    /// The terminal of `no_skip<eof>`, or -1.
    [[nodiscard]] constexpr int adjacent_end() const { return keys.find(ints::of({form::end, 0, is_adjacent, 0})); }

    /// Whether a count holds a terminal that is the count elsewhere.
    [[nodiscard]] constexpr bool mixes_counts() const {
        for (int i = 1; i < counters.size; i += 3)
            if (beside_counts.view().has(counters[i])) return true;
        return false;
    }

    /// The first terminal of a kind, or -1.
    [[nodiscard]] constexpr int find(int wanted) const {
        for (int terminal = 0; terminal < size(); ++terminal)
            if (kind(terminal) == wanted) return terminal;
        return -1;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

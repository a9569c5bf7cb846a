// The LL table as data. A cell holds the whole expansion of a rule down to the terminal, so that a token usually
// costs one look-up.
#pragma once

#include <augur/model/flat_grammar.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// What the parser does with the symbol on top of its stack and the next token.
struct move_kind {
    enum : int {
        consume, ///< replace the symbol with what is left to match, and take the token
        pass,    ///< the symbol derives the empty string
        descend, ///< replace the symbol, and look again
        decide,  ///< look further ahead to choose among the descents that follow this entry's `lead`
        accept,
        reject,
    };
};

struct parse_table {
    /// A table with more cells or symbols than this does not fit the compilers' limits.
    static constexpr int most_size = 200'000;
    /// Each symbol that a production can begin with repeats the rest of it, which adds up if very many are optional.
    static constexpr int most_for_production = 40'000;

    // A rule has a few entries. Each is for one terminal, for all of First of a rule, or for the terminals of a
    // decision.
    ints kinds;
    ints keys;
    ints leads;       ///< how many marks come before the token; for a decision, the first of its descents
    lists strings;    ///< those marks, then what is left to match; for a decision, its number of descents
    ints productions; ///< with `full_lookahead`, the one that each entry begins with
    ints begins;      ///< for each rule, its first entry
    ints ends;
    ints passes; ///< for each rule, its entry for the empty string, or -1

    ints ways; ///< pairs of a rule and an entry that descends into one of its productions that can begin with a guard
               // A row maps terminals to 1 + the index of an entry within the rule. It is trimmed at both ends, and
    // shared by all rules whose entries have the same keys.
    ints shapes; ///< for each rule, its row
    ints lowest; ///< for each row, its first terminal
    lists cells;
    int too_large = 0;

    constexpr void fields(auto& visit) {
        visit(kinds, keys, leads, strings, productions, begins, ends, passes, ways, shapes, lowest, cells, too_large);
    }

    /// Ends an entry whose string has been pushed.
    constexpr int close_entry(int kind, int key, int lead) {
        kinds.push(kind);
        keys.push(key);
        leads.push(lead);
        return strings.close();
    }

    /// The entry for a rule and a terminal, or -1.
    [[nodiscard]] constexpr int entry(int rule, int terminal) const {
        const int_span row = cells[shapes.data[rule]];
        const int at = terminal - lowest.data[shapes.data[rule]];
        return at >= 0 && at < row.size && row.data[at] != 0 ? begins.data[rule] + row.data[at] - 1 : passes.data[rule];
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

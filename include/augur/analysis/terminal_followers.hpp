// For each terminal, those that can come right after it.
#pragma once

#include <augur/analysis/sets.hpp>
#include <augur/support/stage.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Adds what one production shows.
constexpr void note_followers(bit_rows& followers, const flat_grammar& grammar, const grammar_sets& sets,
                              int production) {
    const int_span body = grammar.bodies[production];
    ints after(sets.follow[grammar.heads[production]]);
    for (int at = body.size - 1; at >= 0; --at) {
        if (is_mark(body[at]) || grammar.is_guard(body[at])) continue;
        if (is_terminal(body[at])) followers.unite(body[at], after);
        if (!sets.derives_empty(body[at]))
            for (int word = 0; word < after.size; ++word) after.data[word] = 0;
        if (is_terminal(body[at])) add_bit(after, body[at]);
        else unite(after, sets.first[body[at] - rule_base]);
    }
}

struct follower_search {
    bit_rows result;
    int next = 0;

    constexpr void fields(auto& visit) { visit(result, next); }

    constexpr bool advance(const flat_grammar& grammar, const grammar_sets& sets, effort& budget) {
        if (next == 0) result = bit_rows::empty(grammar.terminals, grammar.terminals);
        for (; next < grammar.productions(); ++next) {
            if (budget.exhausted()) return false;
            note_followers(result, grammar, sets, next);
            budget.spend(100 + grammar.bodies[next].size * (40 + 15 * result.words + grammar.guards.size));
        }
        return true;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

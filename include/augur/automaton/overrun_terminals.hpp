// The uses of terminals that always lose to a longer match, as two digits do before two more where four are a token.
#pragma once

#include <augur/automaton/dead_terminals.hpp>
#include <augur/automaton/token_ties.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The best of `wanted` that ends in a state; or -1. If `surely`, it does so whatever comes next.
constexpr int ending_among(const rival_table& table, int state, int_span wanted, bool surely) {
    const int_span ranking = table.rankings[table.ranking_of[state]];
    for (int i = 0; i < ranking.size; i += 2)
        if (has_bit(wanted, ranking[i]) && (!surely || ranking[i + 1] < 0)) return ranking[i];
    return -1;
}

/// One of `rivals` that runs on from `terminal` into any of `followers`, whatever their texts; or -1.
constexpr int overrunner_of(const automaton& machine, const rival_table& table, int terminal, int_span followers,
                            int_span rivals) {
    constexpr int most_pairs = 5000;
    ints alone(followers.size, 0);
    add_bit(alone, terminal);
    list_set pairs; // the state of the scan that goes on, and that of the scan of the next token
    for (int state = 0; state < machine.states(); ++state)
        if (ending_among(table, state, alone, false) >= 0) pairs.intern({state, machine.sparse.roots[0]});
    int winner = -1;
    for (int index = 0; index < pairs.size(); ++index)
        for (int its_class = 1; its_class < machine.letters.classes; ++its_class) {
            const int longer = machine.next(pairs[index][0], its_class);
            const int next = machine.next(pairs[index][1], its_class);
            if (next == 0) continue;
            if (const int rival = ending_among(table, longer, rivals, true); rival >= 0) {
                winner = rival;
                continue;
            }
            if (ending_among(table, next, followers, false) >= 0 || pairs.size() > most_pairs) return -1;
            pairs.intern({longer, next});
        }
    return winner;
}

/// Triples of a production, a position, and the terminal that wins there.
constexpr ints overrun_terminals(const terminal_table& terminals, const automaton& machine, const rival_table& table,
                                 const flat_grammar& grammar, const grammar_sets& sets) {
    ints skips(sets.first.words, 0);
    ints unknown(skips); // the automaton does not tell what these match
    for (int terminal = 0; terminal < terminals.size(); ++terminal) {
        if (terminals.effects[terminal] != mode_change::none) return {};
        if (terminals.skipped(terminal)) add_bit(skips, terminal);
        if (terminals.kind(terminal) == form::end || terminals.kind(terminal) > form::pattern)
            add_bit(unknown, terminal);
    }
    ints firm = firm_terminals(terminals);
    subtract(firm, unknown);
    dead_terminal_search places;
    if (terminals.contextual != 0) places.settle(grammar, sets);
    ints found;
    for (int number = 0; number < grammar.productions(); ++number) {
        const production_view production = grammar.production(number);
        for (int at = 0; at < production.body.size && sets.reachable[production.head] != 0; ++at) {
            const int symbol = production.body[at];
            if (!is_terminal(symbol) || has_bit(unknown, symbol)) continue;
            ints followers = sets.first_of(production.body.from(at + 1));
            if (sets.derives_empty(production.body.from(at + 1))) unite(followers, sets.follow[production.head]);
            if (overlap(followers, unknown)) continue;
            unite(followers, skips);
            ints rivals = firm;
            if (terminals.contextual != 0) intersect(rivals, places.expected_at(sets, production, at));
            if (const int winner = overrunner_of(machine, table, symbol, followers, rivals); winner >= 0)
                found.append({number, at, winner});
        }
    }
    return found;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

// The uses of terminals that always lose to a longer match, as two digits do before two more where four are a token.
// This is for the lexer that has no candidates.
#pragma once

#include <augur/automaton/token_ties.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A terminal that runs on from `terminal` into any of `followers`, whatever their texts; or -1.
constexpr int overrunner_of(const terminal_table& terminals, const automaton& machine, int terminal,
                            int_span followers) {
    constexpr int most_pairs = 5000;
    list_set pairs; // the state of the scan that goes on, and that of the scan of the next token
    for (int state = 0; state < machine.states(); ++state)
        if (machine.accepts(state) == terminal) pairs.intern({state, machine.sparse.roots[terminals.mode(terminal)]});
    int winner = -1;
    for (int index = 0; index < pairs.size(); ++index)
        for (int its_class = 1; its_class < machine.letters.classes; ++its_class) {
            const int longer = machine.next(pairs[index][0], its_class);
            const int next = machine.next(pairs[index][1], its_class);
            if (next == 0) continue;
            if (machine.accepts(longer) != no_terminal) {
                winner = machine.accepts(longer);
                continue;
            }
            if ((machine.accepts(next) != no_terminal && has_bit(followers, machine.accepts(next))) ||
                pairs.size() > most_pairs)
                return -1;
            pairs.intern({longer, next});
        }
    return winner;
}

/// Triples of a production, a position, and the terminal that wins there.
constexpr ints overrun_terminals(const terminal_table& terminals, const automaton& machine, const flat_grammar& grammar,
                                 const grammar_sets& sets) {
    ints found;
    // With any of these, something could stand between two tokens, or the automaton would not tell all.
    for (int terminal = 1; terminal < terminals.size(); ++terminal)
        if (terminals.skipped(terminal) || terminals.kind(terminal) > form::pattern ||
            terminals.effects[terminal] != mode_change::none || terminals.soft[terminal] != 0)
            return found;
    for (int number = 0;
         number < grammar.productions() && terminals.contextual == 0 && machine.leaves.guards.size() == 0; ++number) {
        const auto [head, body] = grammar.production(number);
        for (int at = 0; at < body.size && sets.reachable[head] != 0; ++at) {
            if (!is_terminal(body[at])) continue;
            ints followers = sets.first_of(body.from(at + 1));
            if (sets.derives_empty(body.from(at + 1))) unite(followers, sets.follow[head]);
            const int winner =
                has_bit(followers, end_of_input) ? -1 : overrunner_of(terminals, machine, body[at], followers);
            if (winner >= 0) found.append(ints::of({number, at, winner}));
        }
    }
    return found;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

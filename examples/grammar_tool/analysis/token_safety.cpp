#include "token_safety.hpp"

namespace tool {

namespace {

/// For each state of an automaton, the terminals that end in it, and those that can end there or later.
struct state_terminals {
    detail::bit_rows ending;
    detail::bit_rows reachable;

    explicit state_terminals(const detail::loaded_lexer& tokens)
        : ending(detail::bit_rows::empty(tokens.machine.states(), tokens.terminals.size())) {
        const detail::automaton& machine = tokens.machine;
        detail::lists edges;
        for (int state = 0; state < machine.states(); ++state) {
            const detail::int_span ranking = tokens.ranks().rankings[tokens.ranks().ranking_of[state]];
            for (int at = 0; at < ranking.size; at += 2) ending.add(state, ranking[at]);
            std::set<int> targets;
            for (int its_class = 1; its_class < machine.letters.classes; ++its_class)
                targets.insert(machine.next(state, its_class));
            for (const int target : targets) edges.items.push(target);
            edges.close();
        }
        reachable = ending;
        const detail::components parts = detail::find_components(edges);
        for (const int state : parts.order) {
            reachable.unite_rows(parts.leader[state], state);
            for (const int target : edges[state]) reachable.unite_rows(parts.leader[state], parts.leader[target]);
        }
        for (int state = 0; state < machine.states(); ++state) reachable.unite_rows(state, parts.leader[state]);
    }
};

detail::bit_rows followers_of_terminals(const detail::flat_grammar& grammar, const detail::grammar_sets& sets) {
    detail::bit_rows followers = detail::bit_rows::empty(grammar.terminals, grammar.terminals);
    for (int production = 0; production < grammar.productions(); ++production) {
        const auto [head, body] = grammar.production(production);
        for (int at = 0; at < body.size; ++at) {
            if (!detail::is_terminal(body[at])) continue;
            followers.unite(body[at], sets.first_of(body.from(at + 1)));
            if (sets.derives_empty(body.from(at + 1))) followers.unite(body[at], sets.follow[head]);
        }
    }
    return followers;
}

} // namespace

bool is_longest_match_safe(const checked_language& checked) {
    const detail::analysed_grammar& all = checked.all;
    const detail::automaton& machine = checked.tokens->machine;
    const state_terminals states(*checked.tokens);
    const detail::bit_rows followers = followers_of_terminals(all.rules, all.sets);
    const detail::bit_rows together = detail::expected_together(all.rules, all.sets);
    const bool knows_candidates =
        all.options.contextual && all.conflicts.size() == 0 && all.conflicts.decisions.size() == 0;
    for (int state = 0; state < machine.states(); ++state)
        for (const int terminal : detail::members(states.ending[state])) {
            const auto competes = [&](int other) {
                return other == terminal || !knows_candidates || together.has(terminal, other);
            };
            for (const int other : detail::members(states.ending[state]))
                if (other != terminal && competes(other)) return false;
            // A longer match loses a sentence only if its next character can also begin what follows this one.
            for (int its_class = 1; its_class < machine.letters.classes; ++its_class)
                if (detail::overlap(states.reachable[machine.next(machine.sparse.roots[0], its_class)],
                                    followers[terminal]) &&
                    std::ranges::any_of(detail::members(states.reachable[machine.next(state, its_class)]), competes))
                    return false;
        }
    return true;
}

} // namespace tool

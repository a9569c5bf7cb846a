// The evidence for a conflict: the shortest input that reaches it, and the cycle of a left recursion.
#pragma once

#include <augur/analysis/conflict_search.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A use of a rule: a production and a position in its body.
struct rule_use {
    int production = -1;
    int position = 0;
};

/// The uses that lead from a start rule to `rule` after the fewest tokens, outermost first. If `follower`
/// is a terminal, only a context in which it can follow `rule` counts.
constexpr buffer<rule_use> shortest_context(const flat_grammar& grammar, const grammar_sets& sets, int rule,
                                            int follower) {
    // A vertex is a rule, doubled: odd if the follower can come after it.
    ints distance(2 * grammar.rules(), endless);
    ints previous(distance.size, -1);
    buffer<rule_use> through(distance.size, {});
    ints queue;
    for (const int start : grammar.starts) {
        queue.push(2 * start + (follower == end_of_input ? 1 : 0));
        distance[queue.back()] =
            grammar.roles[start] == role::trial ? endless / 2 : 0; // only if nothing else leads there
    }
    const int goal = 2 * rule + (follower >= 0 ? 1 : 0);
    for (int next = 0; next < queue.size; ++next) {
        const int from = queue.data[next];
        for (int production = grammar.begins.data[from / 2]; production < grammar.ends.data[from / 2]; ++production) {
            const int_span body = grammar.bodies[production];
            for (int at = 0, length = distance.data[from]; at < body.size && length < distance.data[goal]; ++at) {
                if (body.data[at] < rule_base) {
                    length += body.data[at] >= 0 ? 1 : 0;
                    continue;
                }
                const bool followed = follower >= 0 && (sets.can_begin(body.from(at + 1), follower) ||
                                                        (from % 2 == 1 && sets.derives_empty(body.from(at + 1))));
                const int to = 2 * (body.data[at] - rule_base) + (followed ? 1 : 0);
                if (length < distance.data[to]) {
                    distance.data[to] = length;
                    previous.data[to] = from;
                    through.data[to] = {production, at};
                    queue.push(to);
                }
                length += sets.shortest.data[to / 2];
            }
        }
    }
    buffer<rule_use> reversed;
    for (int at = goal; previous[at] >= 0; at = previous[at]) reversed.push(through[at]);
    buffer<rule_use> uses;
    while (reversed.size > 0) uses.push(reversed.pop());
    return uses;
}

/// Whether a conflict's terminal gets into a Predict set through Follow.
constexpr bool involves_follow(const flat_grammar& grammar, const grammar_sets& sets, const conflict& found) {
    return found.other >= 0 && !sets.can_begin(grammar.bodies[found.other], found.terminal);
}

/// The terminals of the shortest input after which the parser faces a conflict. A very long one is cut.
constexpr ints shortest_input(const flat_grammar& grammar, const grammar_sets& sets, const conflict& found) {
    constexpr int most = 2000;
    ints input;
    const int follower = involves_follow(grammar, sets, found) ? found.terminal : -1;
    for (const rule_use use : shortest_context(grammar, sets, found.rule, follower))
        derive_shortest(grammar, sets, grammar.bodies[use.production].until(use.position), input, most);
    return without_marks(input);
}

/// The productions of a shortest cycle by which `rule` stands at its own left edge.
constexpr ints left_recursive_cycle(const flat_grammar& grammar, const grammar_sets& sets, int rule) {
    if (sets.corners.cyclic[rule] == 0) return {}; // it goes through a guard
    ints through(grammar.rules(), -1);
    ints queue = ints::of({rule});
    for (int next = 0; through[rule] < 0; ++next)
        for (int production = grammar.begins[queue[next]]; production < grammar.ends[queue[next]]; ++production)
            for (const int symbol : grammar.bodies[production]) {
                if (is_rule(symbol) && through[symbol - rule_base] < 0) {
                    through[symbol - rule_base] = production;
                    queue.push(symbol - rule_base);
                }
                if (!sets.derives_empty(symbol)) break;
            }
    ints reversed = ints::of({through[rule]});
    while (grammar.heads[reversed.back()] != rule) reversed.push(through[grammar.heads[reversed.back()]]);
    ints cycle;
    while (reversed.size > 0) cycle.push(reversed.pop());
    return cycle;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

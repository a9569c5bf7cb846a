// Where the tuned machine has to ask about guards, and whether it can then find the way by itself.
#pragma once

#include <augur/analysis/guard_checks.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Whether a guard that holds tells which way to go. A `try_first` does, since its first way is always taken. Any other
/// must have only one, since it depends on what comes after the guard.
constexpr int guards_tell_ways(const flat_grammar& grammar, const grammar_sets& sets) {
    ints looking(sets.first.words, 0);
    for (int at = 0; at < grammar.guards.size; at += 3)
        if (grammar.guards[at + 2] != guard_kind::try_first) add_bit(looking, grammar.guards[at]);
    for (int rule = 0; rule < grammar.rules(); ++rule) {
        if (!overlap(sets.first[rule], looking)) continue;
        repeat_finder ways(sets.first.words);
        for (int production = grammar.begins[rule]; production < grammar.ends[rule]; ++production)
            ways.add(sets.first_of(grammar.bodies[production]));
        if (sets.shortest[rule] == 0) ways.add(sets.follow[rule]);
        if (overlap(ways.twice, looking)) return 0;
    }
    return 1;
}

/// For each guard, the terminals at which its way can be taken: those that it looks for, or else those that can come
/// after it. `plain` are the sets of the grammar `without_guards`.
constexpr bit_rows waking_terminals(const flat_grammar& grammar, const grammar_sets& plain) {
    const ints guards = guard_set(grammar);
    bit_rows waking = bit_rows::empty(grammar.terminals, grammar.terminals);
    for (int production = 0; production < grammar.productions(); ++production) {
        const int_span body = grammar.bodies[production];
        for (int at = 0; at < body.size; ++at) {
            if (!is_terminal(body.data[at]) || !has_bit(guards, body.data[at])) continue;
            const int guard = body.data[at];
            const int sought = rule_run_by(grammar, guards, guard);
            if (grammar.guards[grammar.guard_at(guard) + 2] != guard_kind::unless_ahead && plain.shortest[sought] > 0) {
                waking.unite(guard, plain.first[sought]);
                continue;
            }
            ints rest;
            for (const int symbol : body.from(at + 1))
                if (!is_terminal(symbol) || !has_bit(guards, symbol)) rest.push(symbol);
            waking.unite(guard, plain.first_of(rest));
            if (plain.derives_empty(rest)) waking.unite(guard, plain.follow[grammar.heads[production]]);
        }
    }
    return waking;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

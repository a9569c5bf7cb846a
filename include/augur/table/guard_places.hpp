// Where the tuned machine has to leave a choice to the guards.
#pragma once

#include <augur/analysis/guard_checks.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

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

// A guard is a terminal that no token is. So First and Follow stop at it, and the LL(1) check covers exactly the ways
// that have no guard. Here is what needs to see through guards.
#pragma once

#include <augur/analysis/sets.hpp>
#include <augur/support/graph.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

constexpr ints guard_set(const flat_grammar& grammar) {
    ints set(words_for(grammar.terminals), 0);
    for (int at = 0; at < grammar.guards.size; at += 3) add_bit(set, grammar.guards.data[at]);
    return set;
}

/// The grammar as the text shows it, in which every guard holds.
constexpr flat_grammar without_guards(const flat_grammar& grammar) {
    const ints guards = guard_set(grammar);
    flat_grammar plain = grammar;
    plain.bodies = {};
    for (int production = 0; production < grammar.productions(); ++production) {
        for (const int symbol : grammar.bodies[production])
            if (!is_terminal(symbol) || !has_bit(guards, symbol)) plain.bodies.items.push(symbol);
        plain.bodies.close();
    }
    return plain;
}

/// Tells what can match with no token: guards, the end of input, and what derives only those.
class tokenless_symbols {
public:
    constexpr explicit tokenless_symbols(const flat_grammar& grammar)
        : terminals_(guard_set(grammar)), rules_(grammar.rules(), 0) {
        add_bit(terminals_, end_of_input);
        for (bool changed = true; changed;) {
            changed = false;
            for (int production = grammar.productions() - 1; production >= 0; --production) {
                int& known = rules_.data[grammar.heads.data[production]];
                if (known != 0 || !has_all(grammar.bodies[production])) continue;
                known = 1;
                changed = true;
            }
        }
    }

    [[nodiscard]] constexpr bool has(int symbol) const {
        return symbol < 0 || (symbol < rule_base ? has_bit(terminals_, symbol) : rules_.data[symbol - rule_base] != 0);
    }

    [[nodiscard]] constexpr bool has_all(int_span symbols) const {
        for (int i = 0; i < symbols.size; ++i)
            if (!has(symbols.data[i])) return false;
        return true;
    }

private:
    ints terminals_;
    ints rules_;
};

/// The rule that matching a symbol runs: itself, or what a guard looks for; or -1.
constexpr int rule_run_by(const flat_grammar& grammar, const ints& guards, int symbol) {
    if (symbol >= rule_base) return symbol - rule_base;
    return symbol >= 0 && has_bit(guards, symbol) ? grammar.guards[grammar.guard_at(symbol) + 1] : -1;
}

/// A rule that can come to itself with no token between, behind a guard or inside one; or -1.
constexpr int guarded_left_recursion(const flat_grammar& grammar, const grammar_sets& sets) {
    const tokenless_symbols tokenless(grammar);
    const ints guards = guard_set(grammar);
    ints pairs;
    for (int production = 0; production < grammar.productions(); ++production)
        for (const int symbol : grammar.bodies[production]) {
            if (const int rule = rule_run_by(grammar, guards, symbol); rule >= 0) {
                pairs.push(grammar.heads.data[production]);
                pairs.push(rule);
            }
            if (!tokenless.has(symbol)) break;
        }
    const components parts = find_components(group_pairs(grammar.rules(), pairs));
    for (int rule = 0; rule < grammar.rules(); ++rule)
        if (parts.cyclic[rule] != 0 && sets.reachable[rule] != 0) return rule;
    return -1;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

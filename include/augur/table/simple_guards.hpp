// The guards that the tuned machine can try where it chooses. Some even get code of their own: a few tokens in a
// row, looked for a bounded number of times in a parse.
#pragma once

#include <augur/analysis/guard_checks.hpp>
#include <augur/automaton/lexer_tables.hpp>
#include <augur/table/guard_plan.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Appends a pair of a terminal and whether it is optional for each token of `symbols`. Returns false if they are more.
constexpr bool add_tokens_in_row(const flat_grammar& grammar, int_span symbols, ints& pairs, int depth = 0) {
    for (const int symbol : without_marks(symbols)) {
        if (is_terminal(symbol)) {
            pairs.append({symbol, 0});
            continue;
        }
        const int rule = symbol - rule_base;
        const int before = pairs.size;
        const bool optional = grammar.roles[rule] == role::option;
        if (depth > 4 || grammar.ends[rule] - grammar.begins[rule] != (optional ? 2 : 1) ||
            !add_tokens_in_row(grammar, grammar.bodies[grammar.begins[rule]], pairs, depth + 1) ||
            (optional && pairs.size != before + 2))
            return false;
        if (optional) pairs[before + 1] = 1;
    }
    return true;
}

/// Whether each guard is a `try_first` that needs a token, no other can come before it, and the lexer needs no word
/// from the parser to pass what is skipped before it.
constexpr int guards_stand_alone(const flat_grammar& grammar, const grammar_sets& sets, const grammar_sets& plain,
                                 const terminal_table& terminals) {
    const ints guards = guard_set(grammar);
    for (int at = 0; at < grammar.guards.size; at += 3)
        if (grammar.guards[at + 2] != guard_kind::try_first || plain.shortest[grammar.guards[at + 1]] == 0) return 0;
    for (int terminal = 0; terminal < terminals.size(); ++terminal)
        if (terminals.soft[terminal] != 0 || (terminals.contextual != 0 && terminals.skipped(terminal))) return 0;
    for (int production = 0; production < grammar.productions(); ++production) {
        const int rule = grammar.heads[production];
        ints leading(sets.first[rule]);
        intersect(leading, guards);
        if (members(leading).size > 1 || (sets.shortest[rule] == 0 && overlap(sets.follow[rule], guards))) return 0;
        if (!overlap(sets.first_of(grammar.bodies[production]), leading)) continue;
        for (int other = grammar.begins[rule]; other < production; ++other)
            if (overlap(sets.first_of(grammar.bodies[other]), leading)) return 0;
    }
    return 1;
}

/// For each terminal, the pairs that it looks for if it is a guard. Gives no lists unless all guards can have code.
constexpr lists simple_guards(const flat_grammar& grammar, const terminal_table& terminals) {
    ints pairs;
    for (int production = 0; production < grammar.productions(); ++production)
        for (const int symbol : grammar.bodies[production])
            if (is_rule(symbol)) pairs.append({grammar.heads[production], symbol - rule_base});
    const lists edges = group_pairs(grammar.rules(), pairs);
    const components parts = find_components(edges);
    ints cyclic;
    for (int rule = 0; rule < grammar.rules(); ++rule)
        if (parts.cyclic[rule] != 0) cyclic.push(rule);
    const ints repeated = reached_by(edges, cyclic);
    for (int production = 0; production < grammar.productions(); ++production)
        for (const int symbol : grammar.bodies[production])
            if (repeated[grammar.heads[production]] != 0 && grammar.is_guard(symbol)) return {};
    lists rows;
    for (int terminal = 0; terminal < grammar.terminals; ++terminal) {
        if (terminals.word(terminal) || terminals.contextual == 0) return {};
        ints row;
        if (const int at = grammar.guard_at(terminal);
            at >= 0 && (!add_tokens_in_row(grammar, grammar.bodies[grammar.begins[grammar.guards[at + 1]]], row) ||
                        row.back() != 0))
            return {};
        rows.add(row);
    }
    return rows;
}

template <class Definition>
using simple_guards_of = short_stage<simple_guards, final_rules<Definition>, terminals_of<Definition>>;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

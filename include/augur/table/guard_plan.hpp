// What a parser must know about its symbols in order to follow guards.
#pragma once

#include <augur/analysis/guard_checks.hpp>
#include <augur/model/terminal_table.hpp>
#include <augur/table/parse_table.hpp>

#include <utility>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Whether what a guard finds for a rule at some place is worth keeping, and what it depends on.
struct keeping {
    enum : int {
        never,
        alone,       ///< the rule always ends in a token
        with_context ///< where it ends depends on what can follow it
    };
};

struct guard_plan {
    ints keeps;          ///< for each rule
    ints foreign;        ///< the terminals that only guards look for
    int longest_way = 0; ///< at least as many moves as bring a guard to the top
    int loops = 0;       ///< whether a guard can look any distance ahead
    int nests = 0;       ///< whether that can take any amount of stack
    int deepest = 0;     ///< otherwise, the most guards that can be tried one within the other

    constexpr void fields(auto& visit) { visit(keeps, foreign, longest_way, loops, nests, deepest); }
};

/// For each rule, whether all its matches end in a token.
constexpr ints ending_in_token(const flat_grammar& grammar, const ints& guards) {
    ints closed(grammar.rules(), 1);
    for (bool changed = true; changed;) {
        changed = false;
        for (int production = grammar.productions() - 1; production >= 0; --production) {
            const int_span body = grammar.bodies[production];
            int at = body.size - 1;
            while (at >= 0 && body.data[at] < 0) --at;
            const bool open = at < 0 || (is_rule(body.data[at]) ? closed.data[body.data[at] - rule_base] == 0
                                                                : has_bit(guards, body.data[at]));
            if (open && std::exchange(closed.data[grammar.heads.data[production]], 0) != 0) changed = true;
        }
    }
    return closed;
}

/// For each rule, whether one of `open` leads to it.
constexpr ints reached_by(const lists& edges, ints open) {
    ints reached(edges.size(), 0);
    while (open.size > 0)
        if (const int rule = open.pop(); reached.data[rule]++ == 0) open.append(edges[rule]);
    return reached;
}

constexpr guard_plan plan_guards(const written_grammar& as_written, const flat_grammar& grammar,
                                 const grammar_sets& sets) {
    const ints guards = guard_set(grammar);
    ints all;     // pairs of a rule and one that it runs
    ints direct;  // those that are not through a guard
    ints waiting; // those after which something is left to do
    for (int production = 0; production < grammar.productions(); ++production) {
        const ints body = without_marks(grammar.bodies[production]);
        for (int at = 0; at < body.size; ++at) {
            const int pair[] = {grammar.heads.data[production], rule_run_by(grammar, guards, body.data[at])};
            if (pair[1] < 0) continue;
            all.append({pair, 2});
            if (is_rule(body.data[at])) direct.append({pair, 2});
            if (at + 1 < body.size || !is_rule(body.data[at])) waiting.append({pair, 2});
        }
    }
    const lists edges = group_pairs(grammar.rules(), all);
    const components parts = find_components(edges);
    const int starts = as_written.start_nodes.size;
    const ints tried = reached_by(edges, ints(grammar.starts.view().from(starts)));
    const ints parsed = reached_by(group_pairs(grammar.rules(), direct), ints(grammar.starts.view().until(starts)));
    const ints closed = ending_in_token(grammar, guards);

    guard_plan plan{{}, ints(guards.size, -1), 1};
    for (int rule = 0; rule < grammar.rules(); ++rule) {
        const bool repeats = parts.cyclic[rule] != 0 && tried[rule] != 0;
        // The loop of an `any_order` depends on the parts that have come.
        const bool counts = grammar.roles[rule] < role::tail && grammar.roles[rule] != role::named &&
                            as_written.kind(grammar.sources[rule]) == form::gathered;
        plan.keeps.push((!repeats || counts) && grammar.roles[rule] != role::trial ? keeping::never
                        : closed[rule] != 0                                        ? keeping::alone
                                                                                   : keeping::with_context);
        plan.loops |= repeats ? 1 : 0;
        plan.longest_way += overlap(sets.first[rule], guards) ? 1 : 0;
        for (int production = grammar.begins[rule]; production < grammar.ends[rule] && parsed[rule] != 0; ++production)
            for (const int symbol : grammar.bodies[production])
                if (is_terminal(symbol)) plan.foreign[symbol >> 5] &= ~(1 << (symbol & 31));
    }
    ints depths(grammar.rules(), 0);
    for (const int rule : parts.order) {
        int& depth = depths[parts.leader[rule]];
        for (const int used : edges[rule])
            if (parts.leader[used] != parts.leader[rule])
                depth = larger(depth, depths[parts.leader[used]] + (grammar.roles[used] == role::trial ? 1 : 0));
        plan.deepest = larger(plan.deepest, depth);
    }
    plan.foreign[0] &= ~1; // the end of input
    for (int i = 0; i < waiting.size; i += 2)
        if (tried[waiting[i]] != 0 && parts.leader[waiting[i]] == parts.leader[waiting[i + 1]]) plan.nests = 1;
    return plan;
}

/// One symbol of the machine.
template <class Set>
struct symbol_guarding {
    Set first;           ///< the tokens that it can begin with if its guards hold; for a guard, those that it lets come
    bool passes = false; ///< whether it can then match with no token
    bool leads = false;  ///< whether a guard can stand before its first token
    std::uint8_t keep = keeping::never;
    std::uint8_t kind = 0; ///< of a guard
    int rule = 0;          ///< the symbol that a guard looks for
    int way = 0;           ///< the first of the entries by which a rule can begin with a guard
    int ways = 0;
};

/// `plain` are the sets of the grammar `without_guards`.
template <class Set>
constexpr symbol_guarding<Set> guarding_of(const flat_grammar& grammar, const grammar_sets& plain,
                                           const guard_plan& plan, const parse_table& table, int symbol) {
    symbol_guarding<Set> made;
    if (const int rule = symbol - grammar.terminals; rule >= 0) {
        made = {Set::from(plain.first[rule]), plain.shortest[rule] == 0, false,
                static_cast<std::uint8_t>(plan.keeps[rule])};
        for (int i = 0; i < table.ways.size; i += 2)
            if (table.ways.data[i] == rule && made.ways++ == 0) made.way = table.ways[i + 1];
        made.leads = made.ways > 0;
    } else if (const int at = grammar.guard_at(symbol); at >= 0) {
        const int tried = grammar.guards[at + 1];
        const ints body = without_marks(grammar.bodies[grammar.begins[tried]]);
        made = {Set::from(ints(plain.first.words, -1)),
                true,
                true,
                keeping::never,
                static_cast<std::uint8_t>(grammar.guards[at + 2]),
                grammar.terminals + tried};
        if (made.kind == guard_kind::unless_ahead) {
            if (body.size == 1 && is_terminal(body[0])) made.first.erase(body[0]);
        } else if (plain.shortest[tried] == 0) {
            made.kind = guard_kind::if_ahead; // that it holds says nothing about the next token
        } else if (!overlap(plain.first[tried], plan.foreign)) {
            made.first = Set::from(plain.first[tried]);
        }
    } else {
        made.first.add(symbol);
    }
    return made;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

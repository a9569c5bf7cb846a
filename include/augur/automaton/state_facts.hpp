// What the fast scanner needs to know about an automaton, beyond its transitions.
#pragma once

#include <augur/automaton/automaton.hpp>
#include <augur/support/graph.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

inline constexpr int run_ranges = 4;

struct state_facts {
    ints byte_classes;
    ints first_states; ///< for each mode and byte, the state after it; 0 for a byte that begins a longer character
    ints final;        ///< for each state, whether no edge leaves it
    ints run_of;       ///< for each dense state, 1 + the index of the run that it loops on, or 0
    lists runs;        ///< up to `run_ranges` pairs of a first byte and a count
    int overruns = 0;  ///< whether a scan can go any distance past the end of the token that it finds

    constexpr void fields(auto& visit) { visit(byte_classes, first_states, final, run_of, runs, overruns); }
};

/// The `run_ranges` widest of some pairs of a first byte and a count.
constexpr ints widest_of(ints ranges) {
    for (; ranges.size > 2 * run_ranges; ranges.size -= 2) {
        int narrowest_range = 0;
        for (int i = 2; i < ranges.size; i += 2)
            if (ranges[i + 1] < ranges[narrowest_range + 1]) narrowest_range = i;
        ranges[narrowest_range] = ranges[ranges.size - 2];
        ranges[narrowest_range + 1] = ranges.back();
    }
    return ranges;
}

/// The widest ranges of ASCII on which a state loops. Any part of the loop will do for a run.
constexpr ints widest_ranges(const automaton& machine, int state) {
    ints ranges;
    const alphabet& letters = machine.letters;
    for (int at = 0; letters.bounds.data[at] < 0x80; ++at) {
        if (machine.dense.rows.data[state * letters.classes + letters.class_of.data[at]] != state) continue;
        const int count = letters.bounds.data[at + 1] - letters.bounds.data[at];
        if (ranges.size > 0 && ranges.data[ranges.size - 2] + ranges.back() == letters.bounds.data[at])
            ranges.data[ranges.size - 1] += count;
        else ranges.append(ints::of({letters.bounds.data[at], count}));
    }
    return widest_of(ranges);
}

/// For each dense state, the distinct live states that it leads to.
constexpr lists dense_edges(const automaton& machine) {
    lists edges;
    ints listed(machine.dense_states(), -1);
    const int* const rows = machine.dense.rows.data;
    for (int state = 0, cell = 0; state < listed.size; ++state) {
        for (const int end = cell + machine.letters.classes; cell < end; ++cell)
            if (rows[cell] != 0 && listed.data[rows[cell]] != state) {
                listed.data[rows[cell]] = state;
                edges.items.push(rows[cell]);
            }
        edges.close();
    }
    return edges;
}

/// Whether a cycle of states that accept nothing can be reached from a state that accepts.
constexpr bool can_overrun(const automaton& machine, const lists& edges) {
    ints seen(machine.dense_states(), 0);
    ints open;
    for (int state = 0; state < seen.size; ++state)
        if (machine.dense.accepts.data[state] != no_terminal && seen.data[state]++ == 0) open.push(state);
    for (int i = 0; i < machine.sparse.accepts.size; ++i)
        if (machine.sparse.accepts.data[i] != no_terminal && seen.data[machine.sparse.shadows.data[i]]++ == 0)
            open.push(machine.sparse.shadows.data[i]);
    ints pairs;
    while (open.size > 0) {
        const int from = open.pop();
        for (const int to : edges[from]) {
            if (machine.dense.accepts.data[to] != no_terminal) continue;
            pairs.push(from);
            pairs.push(to);
            if (seen.data[to]++ == 0) open.push(to);
        }
    }
    return pairs.size > 0 && find_components(group_pairs(seen.size, pairs)).cyclic.view().has(1);
}

constexpr state_facts find_state_facts(const automaton& machine, int bytes) {
    state_facts found;
    const alphabet& letters = machine.letters;
    const int direct = bytes != 0 ? 0x100 : 0x80;
    const int stretches = letters.stretch(direct - 1) + 1;
    const auto stretch_end = [&](int at) { return smaller(direct, letters.bounds.data[at + 1]); };
    for (int at = 0; at < stretches; ++at) found.byte_classes.resize(stretch_end(at), letters.class_of.data[at]);
    for (const int root : machine.sparse.roots) {
        const int start = found.first_states.size;
        for (int at = 0; at < stretches; ++at)
            found.first_states.resize(start + stretch_end(at), machine.next(root, letters.class_of.data[at]));
        found.first_states.resize(start + 0x100, 0);
    }
    const lists edges = dense_edges(machine);
    list_set runs;
    for (int state = 0; state < edges.size(); ++state) {
        const int_span targets = edges[state];
        ints ranges;
        if (targets.has(state)) ranges = widest_ranges(machine, state);
        found.run_of.push(ranges.size > 0 ? 1 + runs.intern(ranges) : 0);
        found.final.push(targets.size == 0 ? 1 : 0);
    }
    found.runs = runs.all;
    found.final.resize(machine.states(), 0);
    int* const final = found.final.data;
    for (int i = 0; i < machine.sparse.shadows.size; ++i)
        final[machine.dense.accepts.size + i] = final[machine.sparse.shadows.data[i]];
    for (int i = 0; i < machine.sparse.checks.size; ++i) final[machine.sparse.checks.data[i]] = 0;
    found.overruns = can_overrun(machine, edges) ? 1 : 0;
    return found;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

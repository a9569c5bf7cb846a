// What the fast scanner needs to know about an automaton, beyond its transitions.
#pragma once

#include <augur/automaton/automaton.hpp>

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
constexpr ints widest_ranges(const automaton& machine, int state, int stretches) {
    ints ranges;
    const int* const bounds = machine.letters.bounds.data;
    const int* const class_of = machine.letters.class_of.data;
    const int* const row = machine.dense.rows.data + machine.dense.row_of.data[state];
    const int* const targets = machine.dense.edges[state].data;
    for (int at = 0; at < stretches; ++at) {
        const int begin = at;
        while (at < stretches && row[class_of[at]] != 0 && targets[row[class_of[at]] - 1] == state) ++at;
        if (at == begin) continue;
        ranges.push(bounds[begin]);
        ranges.push(bounds[at] - bounds[begin]);
    }
    return widest_of(static_cast<ints&&>(ranges));
}

/// Whether a cycle of states that accept nothing can be reached from a state that accepts. It searches depth first.
constexpr bool can_overrun(const automaton& machine) {
    constexpr int unseen = -1;
    constexpr int closed = -2;
    const int* const accepts = machine.dense.accepts.data;
    const int* const ends = machine.dense.edges.ends.data;
    const int* const edges = machine.dense.edges.items.data;
    ints starts;
    for (int state = 1; state < machine.dense.accepts.size; ++state)
        if (accepts[state] != no_terminal) starts.push(state);
    for (int i = 0; i < machine.sparse.accepts.size; ++i)
        if (machine.sparse.accepts.data[i] != no_terminal) starts.push(machine.sparse.shadows.data[i]);
    ints cursors(machine.dense.accepts.size, unseen); // while a state is open, its next edge
    int* const cursor = cursors.data;
    for (ints open; starts.size > 0 || open.size > 0;) {
        if (open.size == 0) open.push(starts.data[--starts.size]);
        const int from = open.data[open.size - 1];
        int edge = cursor[from];
        if (edge == unseen) edge = from == 0 ? 0 : ends[from - 1];
        const int end = edge == closed ? closed : ends[from];
        while (edge < end && (accepts[edges[edge]] != no_terminal || cursor[edges[edge]] == closed)) ++edge;
        cursor[from] = edge == end ? closed : edge;
        if (edge == end) --open.size;
        else if (cursor[edges[edge]] != unseen) return true;
        else open.push(edges[edge]);
    }
    return false;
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
    const lists& edges = machine.dense.edges;
    const int ascii_stretches = letters.stretch(0x80);
    list_set runs;
    for (int state = 0; state < edges.size(); ++state) {
        const int_span targets = edges[state];
        int run = 0;
        if (targets.has(state)) {
            const ints ranges = widest_ranges(machine, state, ascii_stretches);
            if (ranges.size > 0) run = 1 + runs.intern(ranges);
        }
        found.run_of.push(run);
        found.final.push(targets.size == 0 ? 1 : 0);
    }
    found.runs = runs.all;
    found.final.resize(machine.states(), 0);
    int* const final = found.final.data;
    for (int i = 0; i < machine.sparse.shadows.size; ++i)
        final[machine.dense.accepts.size + i] = final[machine.sparse.shadows.data[i]];
    for (int i = 0; i < machine.sparse.checks.size; ++i) final[machine.sparse.checks.data[i]] = 0;
    found.overruns = can_overrun(machine) ? 1 : 0;
    return found;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

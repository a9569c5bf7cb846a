// Decides which states of the automaton are compiled to code, and how.
#pragma once

#include <augur/automaton/lexer_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// What the code for one dense state needs to know.
struct state_plan {
    static constexpr int most_edges = 3;
    static constexpr int most_ranges = 2;

    /// An edge whose bytes are few enough ranges to be tested by comparison.
    struct edge {
        int target = 0;
        int ranges = 0;
        int low[most_ranges]{};
        int count[most_ranges]{};
    };

    run_shape run;
    int edges = 0;       ///< to other states
    bool others = false; ///< whether it has edges that are neither in the run nor among those
    edge to[most_edges]{};
};

constexpr state_plan plan_state(const automaton& machine, const state_facts& facts, int state) {
    state_plan plan;
    const alphabet& letters = machine.letters;
    const int_span run = facts.run_of[state] == 0 ? int_span{} : facts.runs[facts.run_of[state] - 1];
    for (; 2 * plan.run.ranges < run.size; ++plan.run.ranges) {
        plan.run.low[plan.run.ranges] = run[2 * plan.run.ranges];
        plan.run.count[plan.run.ranges] = run[2 * plan.run.ranges + 1];
    }
    for (int at = 0; at < letters.bounds.size; ++at) {
        const int target = machine.dense.rows.data[state * letters.classes + letters.class_of.data[at]];
        if (target == 0) continue;
        const int low = letters.bounds.data[at];
        bool in_run = false;
        for (int i = 0; i < run.size; i += 2)
            in_run = in_run || (low >= run.data[i] && low < run.data[i] + run.data[i + 1]);
        if (in_run) continue;
        int index = 0;
        while (index < plan.edges && plan.to[index].target != target) ++index;
        if (low >= 0x80 || target == state || index == state_plan::most_edges) {
            plan.others = true;
            continue;
        }
        state_plan::edge& edge = plan.to[index];
        const int count = letters.bounds.data[at + 1] - low;
        plan.edges = larger(plan.edges, index + 1);
        edge.target = target;
        if (edge.ranges > 0 && edge.low[edge.ranges - 1] + edge.count[edge.ranges - 1] == low) {
            edge.count[edge.ranges - 1] += count;
        } else if (edge.ranges < state_plan::most_ranges) {
            edge.low[edge.ranges] = low;
            edge.count[edge.ranges++] = count;
        } else {
            plan.others = true;
        }
    }
    return plan;
}

/// Only a small automaton gets code. In a large one, the branches that choose among many pieces of code cost more than
/// the tables do.
inline constexpr int most_coded_states = 24;

/// How a token that begins with some byte is scanned. Below these, the byte is a whole token: that terminal.
struct first_byte {
    enum : int {
        blank = grammar_limits::terminals, ///< it begins a run that is skipped, and can be nothing else
        table,
        coded,                            ///< plus a dense state that has code
        word = coded + most_coded_states, ///< and above: it probably begins a `short_word`
    };
};

/// A literal that is compared in one step.
struct short_word {
    static constexpr int most = 8;

    char bytes[most]{};
    char mask[most]{};
    int size = 0;
    int state = 0;
};

/// Follows the trie from the state after `byte` along its first edges. The size is 0
/// unless that ends in a final state.
constexpr short_word word_from(const automaton& machine, const state_facts& facts, int byte) {
    short_word word{{static_cast<char>(byte)}, {'\xFF'}, 1, facts.first_states[byte]};
    const alphabet& letters = machine.letters;
    while (facts.final[word.state] == 0) {
        if (word.size == short_word::most || machine.shadow(word.state) != 0) return {};
        const int cell = machine.sparse.checks.view().find(word.state);
        const int stretch =
            letters.class_of.view().find(cell - machine.sparse.bases[word.state - machine.dense_states()]);
        if (letters.bounds[stretch] >= 0x80) return {};
        word.bytes[word.size] = static_cast<char>(letters.bounds[stretch]);
        word.mask[word.size++] = '\xFF';
        word.state = machine.sparse.targets[cell];
    }
    return word;
}

/// Whether the bytes that lead to a state from the start are exactly those of its run.
constexpr bool begins_as_it_goes_on(const state_facts& facts, const run_shape& run, int state) {
    int unmatched = 0;
    for (int byte = 0; byte < 0x100; ++byte) unmatched += facts.first_states.data[byte] == state ? 1 : 0;
    for (int range = 0; range < run.ranges; ++range)
        for (int byte = run.low[range]; byte < run.low[range] + run.count[range]; ++byte, --unmatched)
            if (facts.first_states.data[byte] != state) return false;
    return unmatched == 0;
}

struct scan_plan {
    static constexpr int most_entries = 5;
    static constexpr int most_words = 4;

    unsigned entries = 0; ///< one bit for each state that a first byte leads to, and that has code
    int blank = 0;        ///< the state, if there is one
    int words = 0;
    short_word word_list[most_words]{};
    std::uint16_t kinds[0x100]{};
};

constexpr scan_plan plan_scanner(const terminal_table& terminals, const automaton& machine, const state_facts& facts) {
    scan_plan plan;
    const bool small_enough = machine.dense_states() <= most_coded_states;
    for (int byte = 0, previous = -1, kind = 0; byte < 0x100; plan.kinds[byte++] = static_cast<std::uint16_t>(kind)) {
        const int state = facts.first_states.data[byte];
        if (state == previous) continue;
        previous = state;
        const int terminal = machine.accepts(state);
        const bool single = facts.final[state] != 0 && terminal != no_terminal && !terminals.skipped(terminal);
        kind = single ? terminal : first_byte::table;
        if (state >= machine.dense_states() && kind == first_byte::table && machine.states() <= 3 * most_coded_states &&
            plan.words < scan_plan::most_words) {
            plan.word_list[plan.words] = word_from(machine, facts, byte);
            if (plan.word_list[plan.words].size > 0) kind = first_byte::word + plan.words++;
            previous = -1;
        }
        if (state == 0 || state >= machine.dense_states() || single) continue;
        if (plan.blank == 0 && terminal != no_terminal && terminals.is_plain_skip(terminal)) {
            const state_plan its = plan_state(machine, facts, state);
            if (its.edges == 0 && !its.others && begins_as_it_goes_on(facts, its.run, state)) plan.blank = state;
        }
        if (state == plan.blank) {
            kind = first_byte::blank;
        } else if (small_enough && std::popcount(plan.entries | 1U << state) <= scan_plan::most_entries) {
            plan.entries |= 1U << state;
            kind = first_byte::coded + state;
        }
    }
    return plan;
}

/// The states that get code: those within a few edges of some entries. Each is before those that it leads to.
struct code_order {
    int size = 0;
    int states[most_coded_states]{};

    /// `entries` has one bit for each dense state.
    constexpr code_order(const automaton& machine, const state_facts& facts, unsigned entries) {
        constexpr int reach = 3;
        unsigned seen = 0;
        for (int state = most_coded_states - 1; state > 0; --state)
            if ((entries >> state & 1U) != 0) visit(machine, facts, state, reach, seen);
    }

private:
    constexpr void visit(const automaton& machine, const state_facts& facts, int state, int reach, unsigned& seen) {
        if ((seen >> state & 1U) != 0) return;
        seen |= 1U << state;
        const state_plan plan = plan_state(machine, facts, state);
        for (int edge = 0; edge < plan.edges && reach > 0; ++edge)
            visit(machine, facts, plan.to[edge].target, reach - 1, seen);
        for (int at = size++; at > 0; --at) states[at] = states[at - 1];
        states[0] = state;
    }
};

template <class Tables, unsigned Entries>
inline constexpr code_order code_order_of{Tables::source::get(), Tables::facts::get(), Entries};

template <class Tables>
inline constexpr scan_plan scan_plan_of =
    plan_scanner(terminals_of<typename Tables::definition>::get(), Tables::source::get(), Tables::facts::get());

template <class Tables, int State>
inline constexpr state_plan state_plan_of = plan_state(Tables::source::get(), Tables::facts::get(), State);

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

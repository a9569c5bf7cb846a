// Decides which states of the automaton are compiled to code, and how.
#pragma once

#include <augur/automaton/byte_state.hpp>
#include <augur/automaton/lexer_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A dense state as code needs it. It has -1 edges if they are too many.
constexpr byte_state as_byte_state(const automaton& machine, int state, int direct) {
    const alphabet& letters = machine.letters;
    byte_state made;
    bool loops_on_wide = direct == 0x80;
    for (int at = 0; at < letters.bounds.size; ++at) {
        const int target = machine.dense.next(state, letters.class_of.data[at]);
        const int low = letters.bounds.data[at];
        if (low >= direct) {
            made.unsure = made.unsure || (target != 0 && direct == 0x80);
            loops_on_wide = loops_on_wide && (target == state || low == first_surrogate || low > last_code_point);
        } else if (target != 0 && !made.add_edge(byte_span(low, smaller(letters.bounds.data[at + 1], direct)),
                                                 target == state ? 0 : target)) {
            made.edges = -1;
            return made;
        }
    }
    if (loops_on_wide) made.stays.add(all_wide);
    made.unsure = made.unsure && !loops_on_wide;
    return made;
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

/// Whether a state only loops, and on exactly the bytes that lead to it from the start.
constexpr bool is_plain_run(const state_facts& facts, const byte_state& own, int state) {
    byte_set first;
    for (int byte = 0; byte < 0x100; ++byte)
        if (facts.first_states.data[byte] == state) first.add(byte);
    return own.edges == 0 && !own.unsure && own.stays == first;
}

/// The part of a plan that is read at run time.
struct first_byte_table {
    static constexpr int most_words = 4;

    short_word word_list[most_words]{};
    std::uint16_t kinds[0x100]{};
};

template <int States>
struct scan_plan : first_byte_table {
    static constexpr int most_entries = 5;

    int blank = 0; ///< the state, if there is one
    byte_set blanks;
    int words = 0;

    /// The states that get code: those within a few edges of a first byte. Each is before those that it leads to.
    int coded = 0;
    int order[States]{};
    byte_state at[States];

    constexpr scan_plan(const terminal_table& terminals, const automaton& machine, const state_facts& facts) {
        unsigned entries = 0; // one bit for each state that a first byte leads to, and that has code
        for (int byte = 0, previous = -1, kind = 0; byte < 0x100; kinds[byte++] = static_cast<std::uint16_t>(kind)) {
            const int state = facts.first_states.data[byte];
            if (state == previous && kind < first_byte::word) continue;
            previous = state;
            const int terminal = machine.accepts(state);
            if (facts.final[state] != 0 && terminal != no_terminal && !terminals.skipped(terminal)) {
                kind = terminal;
            } else if (state >= machine.dense_states()) {
                kind = add_word(machine, facts, byte);
            } else if (terminal != no_terminal && terminals.is_plain_skip(terminal) &&
                       is_blank(machine, facts, state)) {
                kind = first_byte::blank;
            } else if (state != 0 && state < States && std::popcount(entries | 1U << state) <= most_entries) {
                entries |= 1U << state;
                kind = first_byte::coded + state;
            } else {
                kind = first_byte::table;
            }
        }
        constexpr int reach = 3;
        unsigned seen = 0;
        for (int state = States - 1; state > 0; --state)
            if ((entries >> state & 1U) != 0) give_code(machine, facts.byte_classes.size, state, reach, seen);
    }

private:
    constexpr int add_word(const automaton& machine, const state_facts& facts, int byte) {
        if (machine.states() > 3 * most_coded_states || words == most_words) return first_byte::table;
        word_list[words] = word_from(machine, facts, byte);
        return word_list[words].size > 0 ? first_byte::word + words++ : first_byte::table;
    }

    constexpr bool is_blank(const automaton& machine, const state_facts& facts, int state) {
        if (blank != 0) return state == blank;
        const byte_state own = as_byte_state(machine, state, facts.byte_classes.size);
        if (!is_plain_run(facts, own, state)) return false;
        blank = state;
        blanks = own.stays;
        return true;
    }

    constexpr void give_code(const automaton& machine, int direct, int state, int reach, unsigned& seen) {
        if ((seen >> state & 1U) != 0) return;
        seen |= 1U << state;
        const byte_state& own = at[state] = as_byte_state(machine, state, direct);
        if (own.edges < 0) return;
        for (int edge = 0; edge < own.edges && reach > 0; ++edge)
            give_code(machine, direct, own.to[edge], reach - 1, seen);
        for (int place = coded++; place > 0; --place) order[place] = order[place - 1];
        order[0] = state;
    }
};

template <class Tables>
inline constexpr scan_plan<(Tables::shape.dense <= most_coded_states ? Tables::shape.dense : 1)> scan_plan_of{
    terminals_of<typename Tables::definition>::get(), Tables::source::get(), Tables::facts::get()};

template <class Tables>
inline constexpr first_byte_table first_byte_table_of = scan_plan_of<Tables>;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

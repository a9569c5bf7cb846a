// The terminals that need no automaton once their first byte is known: literals, and regexes such as `[a-z][a-z0-9]*`.
//
// Where only one candidate begins with the byte at hand, the lexer matches it by itself. In the automaton, a long token
// would be cut into pieces by the states of others that are no candidates.
#pragma once

#include <augur/automaton/rival_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// For each terminal that is one character and then any number of a set: 1, and the bounds of that set. For each other,
/// nothing.
constexpr lists simple_runs(const terminal_table& terminals, const parsed_terminals& parsed) {
    const positions& leaves = parsed.leaves;
    const lists follows = group_pairs(leaves.set_of.size, leaves.follows);
    ints pairs; // a terminal and a position that it starts with
    for (int i = 1; i < parsed.regex_starts.size; i += 2) {
        int end = parsed.regex_starts[i];
        while (leaves.set_of[end] >= 0) ++end;
        pairs.append({-1 - leaves.set_of[end], parsed.regex_starts[i]});
    }
    const lists starts = group_pairs(terminals.size(), pairs);
    lists runs;
    const auto add_run = [&](int terminal) {
        if (starts[terminal].size != 1) return;
        const int_span next = follows[starts[terminal][0]];
        const int end = next.size == 0 ? 0 : next[next.size - 1];
        if (next.size == 0 || next.size > 2 || leaves.set_of[end] >= 0 || leaves.guard_at(end) >= 0) return;
        if (next.size == 2 && (leaves.set_of[next[0]] < 0 || !follows[next[0]].equals(next))) return;
        runs.items.push(1);
        if (next.size == 2) runs.items.append(leaves.sets[leaves.set_of[next[0]]]);
    };
    for (int terminal = 0; terminal < terminals.size(); ++terminal) {
        add_run(terminal);
        runs.close();
    }
    return runs;
}

/// For each mode and class, the terminals that can begin with it. There are none where the rules on words could apply.
constexpr bit_rows list_starters(const terminal_table& terminals, const automaton& machine,
                                 const parsed_terminals& parsed, const rival_table& rivals) {
    const int classes = machine.letters.classes;
    bit_rows starters = bit_rows::empty(parsed.modes * classes, terminals.size());

    for (int i = 0; i < parsed.literal_starts.size; i += 2) {
        int end = parsed.literal_starts[i + 1];
        const int first = parsed.leaves.set_of[end];
        while (parsed.leaves.set_of.data[end] >= 0) ++end;
        for (const int its_class : machine.letters.covered[first]) {
            starters.add(parsed.literal_starts[i] * classes + its_class, -1 - parsed.leaves.set_of[end]);
        }
    }
    ints words(starters.words, 0);
    ints keywords(starters.words, 0);
    for (int terminal = 0; terminal < terminals.size(); ++terminal) {
        if (terminals.word(terminal)) add_bit(words, terminal);
        if (is_keyword(terminals, terminal)) add_bit(keywords, terminal);
    }
    for (int row = 0; row < parsed.modes * classes; ++row) {
        const int state = machine.next(machine.dense.roots[row / classes], row % classes);
        starters.unite(row, rivals.live[state]);
        for (int i = 0; i < machine.dense.endings[state].size; i += 2)
            starters.add(row, machine.dense.endings[state][i]);
        if (overlap(starters[row], keywords) && overlap(starters[row], words))
            for (int i = 0; i < starters.words; ++i) starters.cells[row * starters.words + i] = 0;
    }
    return starters;
}

/// How a terminal is matched after its first byte.
struct simple_shape {
    enum : std::uint8_t { none, literal, run, open_run /* it also takes characters beyond ASCII */ };
    static constexpr int longest_literal = 13;

    std::uint8_t kind = none;
    std::uint8_t size = 0; ///< of a literal; for a run, its index
    char text[longest_literal + 1]{};
};

template <class Definition>
struct simple_tables {
    using lexing = lexer_tables<Definition>;
    using set = typename rival_tables<Definition>::set;
    using parsed = typename automaton_of<Definition>::parsed;
    using source = short_stage<simple_runs, terminals_of<Definition>, parsed>;

    static constexpr int most_runs = 16;
    static constexpr int run_count = [] {
        const lists all = source::get();
        int count = 0;
        for (int terminal = 0; terminal < all.size(); ++terminal) count += all[terminal].size > 1 ? 1 : 0;
        return smaller(count, most_runs);
    }();

    static constexpr auto starters = [] {
        fixed_array<set, lexing::shape.modes * lexing::shape.classes> all;
        const bit_rows rows = short_stage<list_starters, terminals_of<Definition>, automaton_of<Definition>, parsed,
                                          rivals_of<Definition>>::get();
        for (int row = 0; row < lexing::shape.modes * lexing::shape.classes; ++row) all.at[row] = set::from(rows[row]);
        return all;
    }();

    struct shapes_and_runs {
        fixed_array<simple_shape, lexing::shape.terminals> shapes;
        fixed_array<run_set, run_count> widest; ///< of each run, for vectors
        std::uint16_t members[0x100]{};         ///< for each byte, one bit for each run that has it
    };
    static constexpr shapes_and_runs simple = [] {
        shapes_and_runs all;
        const terminal_table terminals = terminals_of<Definition>::get();
        const lists runs = source::get();
        for (int terminal = 0, index = 0; terminal < terminals.size(); ++terminal) {
            simple_shape& shape = all.shapes.at[terminal];
            const int_span text = terminals.text(terminal);
            if (terminals.kind(terminal) == form::literal && text.size <= simple_shape::longest_literal) {
                shape = {simple_shape::literal, static_cast<std::uint8_t>(text.size)};
                for (int i = 0; i < text.size; ++i) shape.text[i] = static_cast<char>(text[i]);
            }
            if (runs[terminal].size == 1) shape = {simple_shape::literal, 1};
            if (runs[terminal].size <= 1 || index == most_runs) continue;
            const int_span bounds = runs[terminal].from(1);
            ints ranges;
            for (int i = 0; i < bounds.size; i += 2) {
                for (int member = bounds[i]; member < smaller(bounds[i + 1], lexing::shape.direct); ++member)
                    all.members[member] |= static_cast<std::uint16_t>(1U << index);
                if (bounds[i] < 0x80) ranges.append({bounds[i], smaller(bounds[i + 1], 0x80) - bounds[i]});
            }
            if (ranges.size == 0) ranges = ints::of({0, 0});
            all.widest.at[index] = run_set::from(widest_of(ranges));
            shape = {bounds[bounds.size - 1] > lexing::shape.direct ? simple_shape::open_run : simple_shape::run,
                     static_cast<std::uint8_t>(index++)};
        }
        return all;
    }();
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

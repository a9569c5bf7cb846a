// The dense states of the lexer's automaton: the subset construction over the regexes.
#pragma once

#include <augur/automaton/alphabet.hpp>
#include <augur/support/bits.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct lexer_limits {
    static constexpr int dense_states = 4000;
    static constexpr int dense_cells = 80'000;
    static constexpr int sparse_states = 10'000;
};

inline constexpr int no_terminal = -1;

/// Whether it matters, and `order` does not say, which of two regexes wins at equal length.
constexpr bool is_unsettled(const terminal_table& terminals, int one, int other) {
    return one != other && terminals.asks(one) == terminals.asks(other) &&
           (terminals.ranks[one] == 0 || terminals.ranks[other] == 0) &&
           !(terminals.is_plain_skip(one) && terminals.is_plain_skip(other));
}

/// State 0 is dead.
struct regex_automaton {
    fault problem; ///< for a tie, `detail` is the state where it happens
    ints rows;     ///< for each class, 1 + the index of its edge, or 0; states with equal rows share one
    ints row_of;   ///< for each state, where its row begins
    ints accepts;  ///< for each state, a terminal or `no_terminal`
    ints roots;    ///< for each mode
    ints parents;  ///< for each state, the state from which it was first reached, times the classes, plus the class; or
                   ///< -1

    lists edges;   ///< for each state, those that it leads to; some may come twice
    lists endings; ///< for each state, pairs of a terminal that can end there and its guard, or -1

    constexpr void fields(auto& visit) { visit(problem, rows, row_of, accepts, roots, parents, edges, endings); }

    [[nodiscard]] constexpr int next(int state, int its_class) const {
        const int edge = rows.data[row_of.data[state] + its_class];
        return edge == 0 ? 0 : edges.items.data[(state == 0 ? 0 : edges.ends.data[state - 1]) + edge - 1];
    }
};

/// A state is the set of positions that can come next.
struct subset_construction {
    regex_automaton result;
    list_set states;
    list_set rows;
    lists follows;
    bit_rows covered; ///< for each set of characters, its classes
    ints completed;   ///< for each terminal, whether some text matches it

    constexpr void fields(auto& visit) { visit(result, states, rows, follows, covered, completed); }

    constexpr bool advance(const terminal_table& terminals, const parsed_terminals& parsed, const alphabet& letters,
                           effort& budget) {
        if (states.size() == 0) begin(terminals, parsed, letters, budget);
        workspace room{ints(parsed.leaves.set_of.size, -1)};
        while (result.accepts.size < states.size() && result.problem.kind == fault::none) {
            if (budget.exhausted()) return false;
            ints& state = room.state;
            state.size = 0;
            state.append(states[result.accepts.size]);
            result.accepts.push(accepted(terminals, parsed, letters, state));
            add_row(parsed, letters, room, budget);
            if (states.size() > lexer_limits::dense_states * terminals.scale ||
                larger(rows.all.items.size, states.all.items.size) > lexer_limits::dense_cells * terminals.scale)
                result.problem = {fault::lexer_too_large, terminal_of(parsed, state.back())};
        }
        for (int terminal = 0; terminal < completed.size && result.problem.kind == fault::none; ++terminal)
            if (completed.data[terminal] == 0 && terminals.bases.data[terminal] == terminal &&
                (terminals.kind(terminal) == form::pattern || terminals.kind(terminal) == form::scanned))
                result.problem = {fault::matches_nothing, terminal};
        result.rows = static_cast<ints&&>(rows.all.items);
        return true;
    }

private:
    /// What is used again for each state, because constant evaluation pays for each allocation.
    struct workspace {
        ints gathered; ///< for each position, the last cell whose target has it
        ints state{};
        ints groups{}; ///< the words of each
        ints next{};
        ints row{};
    };

    static constexpr int terminal_of(const parsed_terminals& parsed, int position) {
        while (parsed.leaves.set_of[position] >= 0) ++position;
        return -1 - parsed.leaves.set_of[position];
    }

    constexpr void begin(const terminal_table& terminals, const parsed_terminals& parsed, const alphabet& letters,
                         effort& budget) {
        covered = bit_rows::empty(letters.covered.size(), letters.classes);
        for (int set = 0, at = 0; set < letters.covered.ends.size; ++set)
            for (int* const words = covered.cells.data + static_cast<std::ptrdiff_t>(set * covered.words);
                 at < letters.covered.ends.data[set]; ++at)
                words[letters.covered.items.data[at] >> 5] |= 1 << (letters.covered.items.data[at] & 31);
        budget.spend(letters.covered.items.size * 6);

        result.problem = parsed.problem;
        follows = group_pairs(parsed.leaves.set_of.size, parsed.leaves.follows);
        completed = ints(terminals.size(), 0);
        ints none;
        state_for(none, -1);
        const lists starts = group_pairs(parsed.modes, parsed.regex_starts);
        for (int mode = 0; mode < parsed.modes; ++mode) {
            ints first(starts[mode]);
            result.roots.push(state_for(first, -1));
        }
        budget.spend(parsed.leaves.set_of.size * 5 + parsed.leaves.follows.size * 2);
    }

    constexpr int state_for(ints& next, int parent) {
        sort(next);
        const int state = states.intern(next);
        if (state == result.parents.size) result.parents.push(parent);
        return state;
    }

    /// Of the terminals that end here, `order` picks one. Skips that tie need no ranking. With `contextual`, whether a
    /// tie matters depends on the grammar.
    constexpr int accepted(const terminal_table& terminals, const parsed_terminals& parsed, const alphabet& letters,
                           const ints& state) {
        int winner = no_terminal;
        ints& endings = result.endings.items;
        const int first = endings.size;
        for (int at = 0; at < state.size; ++at) {
            const int position = state.data[at];
            const int terminal = -1 - parsed.leaves.set_of.data[position];
            if (terminal < 0) continue;
            const int guard = parsed.leaves.guard_at(position);
            completed[terminal] = 1;
            for (int i = first; i < endings.size && terminals.contextual == 0; i += 2)
                if ((endings[i] == winner || parsed.leaves.guards.size() > 0) &&
                    is_unsettled(terminals, endings[i], terminal) &&
                    both_allow_some(parsed.leaves, letters, endings[i + 1], guard))
                    result.problem = {fault::tie, endings[i], terminal, result.accepts.size};
            if (winner == no_terminal ||
                (terminals.ranks[terminal] != 0 && terminals.ranks[terminal] < terminals.ranks[winner]))
                winner = terminal;
            endings.push(terminal);
            endings.push(guard);
        }
        result.endings.close();
        return winner;
    }

    /// Splits the classes into groups that the same positions match. The first group has those that none does.
    constexpr void split_classes(const int* set_of, workspace& room, effort& budget) const {
        const int words = covered.words;
        ints& groups = room.groups;
        groups.size = 0;
        groups.resize(words, -1);
        for (int at = 0, last = -1; at < room.state.size; ++at) {
            const int set = set_of[room.state.data[at]];
            if (set < 0 || set == last) continue;
            last = set;
            const int* const mask = covered.cells.data + static_cast<std::ptrdiff_t>(set * words);
            for (int group = 0, end = groups.size; group < end; group += words) {
                int inside = 0;
                int outside = group == 0 ? 1 : 0;
                for (int word = 0; word < words; ++word) {
                    inside |= groups.data[group + word] & mask[word];
                    outside |= groups.data[group + word] & ~mask[word];
                }
                if (inside == 0 || outside == 0) continue;
                if (groups.size + words > groups.capacity) groups.reserve(groups.size + words);
                for (int word = 0; word < words; ++word) {
                    groups.data[groups.size++] = groups.data[group + word] & mask[word];
                    groups.data[group + word] &= ~mask[word];
                }
            }
            budget.spend(20 + groups.size * 10);
        }
    }

    /// The classes of a group share one target. New states are numbered in the order of their first classes.
    constexpr void add_row(const parsed_terminals& parsed, const alphabet& letters, workspace& room, effort& budget) {
        const int* const set_of = parsed.leaves.set_of.data;
        split_classes(set_of, room, budget);
        const int row = result.row_of.size * letters.classes;
        const int first_edge = result.edges.items.size;
        room.row.size = 0;
        room.row.resize(letters.classes, 0);
        int* const cells = room.row.data;
        const int words = covered.words;
        int* const groups = room.groups.data; // the first comes to hold all classes that are done
        for (int word = 0; word < words;) {
            const int fresh = ~groups[word] & static_cast<int>(0U - static_cast<unsigned>(~groups[word]));
            if (fresh == 0) {
                ++word;
                continue;
            }
            int group = words;
            while ((groups[group + word] & fresh) == 0) group += words;
            const int cell = row + 32 * word + std::countr_zero(static_cast<unsigned>(fresh));
            gather(set_of, word, fresh, cell, room, budget);
            const int target = state_for(room.next, cell);
            if (target != 0) result.edges.items.push(target);
            const int edge = target == 0 ? 0 : result.edges.items.size - first_edge;
            for (int each = word; each < words; ++each) {
                groups[each] |= groups[group + each];
                int its_class = 32 * each;
                for (auto bits = static_cast<unsigned>(groups[group + each]); bits != 0; bits >>= 1U, ++its_class)
                    if ((bits & 1U) != 0) cells[its_class] = edge;
            }
            budget.spend(150 + letters.classes * 2 + room.next.size * 25);
        }
        result.edges.close();
        result.row_of.push(rows.intern(room.row) * letters.classes);
        budget.spend(200 + letters.classes * 14);
    }

    /// Finds the followers of the positions that match a class, which is one `bit` of a `word`.
    constexpr void gather(const int* set_of, int word, int bit, int cell, workspace& room, effort& budget) const {
        if (room.next.capacity == 0) room.next.reserve(room.gathered.size);
        int* const next = room.next.data;
        int* const gathered = room.gathered.data;
        const int* const ends = follows.ends.data;
        const int* const items = follows.items.data;
        int size = 0;
        int work = room.state.size;
        for (int at = 0; at < room.state.size; ++at) {
            const int position = room.state.data[at];
            if (set_of[position] < 0 || (covered.cells.data[set_of[position] * covered.words + word] & bit) == 0)
                continue;
            for (int item = position == 0 ? 0 : ends[position - 1]; item < ends[position]; ++item, ++work)
                if (gathered[items[item]] != cell) gathered[next[size++] = items[item]] = cell;
        }
        room.next.size = size;
        budget.spend(work * 6);
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

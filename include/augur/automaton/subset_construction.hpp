// The dense states of the lexer's automaton: the subset construction over the regexes.
#pragma once

#include <augur/automaton/alphabet.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct lexer_limits {
    static constexpr int dense_states = 2000;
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
    ints rows;     ///< for each state and class, the next state
    ints accepts;  ///< for each state, a terminal or `no_terminal`
    ints roots;    ///< for each mode
    ints parents;  ///< for each state, the cell of `rows` by which it was first reached, or -1

    lists endings; ///< for each state, pairs of a terminal that can end there and its guard, or -1

    constexpr void fields(auto& visit) { visit(problem, rows, accepts, roots, parents, endings); }
};

/// A state is the set of positions that can come next.
struct subset_construction {
    regex_automaton result;
    list_set states;
    lists follows;
    ints completed; ///< for each terminal, whether some text matches it

    constexpr void fields(auto& visit) { visit(result, states, follows, completed); }

    constexpr bool advance(const terminal_table& terminals, const parsed_terminals& parsed, const alphabet& letters,
                           effort& budget) {
        if (states.size() == 0) begin(terminals, parsed, budget);
        while (result.accepts.size < states.size() && result.problem.kind == fault::none) {
            if (budget.exhausted()) return false;
            const ints state(states[result.accepts.size]);
            result.accepts.push(accepted(terminals, parsed, letters, state));
            add_row(parsed, letters, state, budget);
            if (states.size() > lexer_limits::dense_states ||
                states.size() * letters.classes > lexer_limits::dense_cells ||
                states.all.items.size > lexer_limits::dense_cells)
                result.problem = {fault::lexer_too_large, terminal_of(parsed, state.back())};
        }
        for (int terminal = 0; terminal < completed.size && result.problem.kind == fault::none; ++terminal)
            if (completed.data[terminal] == 0 && terminals.bases.data[terminal] == terminal &&
                (terminals.kind(terminal) == form::pattern || terminals.kind(terminal) == form::scanned))
                result.problem = {fault::matches_nothing, terminal};
        return true;
    }

private:
    static constexpr int terminal_of(const parsed_terminals& parsed, int position) {
        while (parsed.leaves.set_of[position] >= 0) ++position;
        return -1 - parsed.leaves.set_of[position];
    }

    constexpr void begin(const terminal_table& terminals, const parsed_terminals& parsed, effort& budget) {
        result.problem = parsed.problem;
        follows = group_pairs(parsed.leaves.set_of.size, parsed.leaves.follows);
        completed = ints(terminals.size(), 0);
        state_for({}, -1);
        const lists starts = group_pairs(parsed.modes, parsed.regex_starts);
        for (int mode = 0; mode < parsed.modes; ++mode) result.roots.push(state_for(ints(starts[mode]), -1));
        budget.spend(parsed.leaves.set_of.size * 5 + parsed.leaves.follows.size * 2);
    }

    constexpr int state_for(ints next, int parent) {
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
        for (const int position : state) {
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

    /// Classes that the same positions match form a group, and share one target.
    constexpr void add_row(const parsed_terminals& parsed, const alphabet& letters, const ints& state, effort& budget) {
        const int row = result.rows.size;
        result.rows.resize(row + letters.classes, 0);
        int* const cells = result.rows.data; // first the group of each class, then its target
        ints groups = ints::of({0, -1, 0});  // for each: the group that it refines, the position added, its refinement
        for (const int position : state) {
            if (parsed.leaves.set_of.data[position] < 0) continue;
            const int fresh = groups.size;
            const int_span classes = letters.covered[parsed.leaves.set_of.data[position]];
            for (int i = 0; i < classes.size; ++i) {
                const int group = cells[row + classes.data[i]];
                if (groups.data[group + 2] < fresh) {
                    groups.data[group + 2] = groups.size;
                    groups.push(group);
                    groups.push(position);
                    groups.push(0);
                }
                cells[row + classes.data[i]] = groups.data[group + 2];
            }
            budget.spend(30 + classes.size * 6);
        }
        ints targets(groups.size, -1);
        for (int cell = row; cell < result.rows.size; ++cell) {
            if (cells[cell] == 0) continue;
            if (targets.data[cells[cell]] < 0) {
                ints next;
                for (int group = cells[cell]; group != 0; group = groups.data[group])
                    gather(groups.data[group + 1], next, budget);
                targets.data[cells[cell]] = state_for(static_cast<ints&&>(next), cell);
            }
            cells[cell] = targets.data[cells[cell]];
        }
        budget.spend(250 + letters.classes * 8);
    }

    constexpr void gather(int position, ints& next, effort& budget) const {
        for (const int follower : follows[position])
            if (!next.view().has(follower)) next.push(follower);
        budget.spend(150 + follows[position].size * (30 + 3 * next.size));
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

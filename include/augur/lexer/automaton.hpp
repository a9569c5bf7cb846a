// The lexer's automaton, over classes of characters.
//
// The regexes give dense states by the subset construction. Literals stay out of it: they give a trie of
// sparse states, each of which knows the dense state that the same text leads to. Where the trie has no
// edge, that state's row decides, so one pass finds the longest match of both.
#pragma once

#include <augur/lexer/alphabet.hpp>

namespace augur::detail {

struct lexer_limits {
    static constexpr int dense_states = 2000;
    static constexpr int dense_cells = 80'000;
    static constexpr int sparse_states = 10'000;
};

inline constexpr int no_terminal = -1;

/// State 0 is dead.
struct regex_automaton {
    fault problem; ///< for a tie, `detail` is the state where it happens
    ints rows;     ///< for each state and class, the next state
    ints accepts;  ///< for each state, a terminal or `no_terminal`
    ints roots;    ///< for each mode
    ints parents;  ///< for each state, the cell of `rows` by which it was first reached, or -1

    constexpr void fields(auto& visit) { visit(problem, rows, accepts, roots, parents); }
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
            result.accepts.push(accepted(terminals, parsed, state));
            add_row(parsed, letters, state, budget);
            if (states.size() > lexer_limits::dense_states ||
                states.size() * letters.classes > lexer_limits::dense_cells ||
                states.all.items.size > lexer_limits::dense_cells)
                result.problem = {fault::lexer_too_large, terminal_of(parsed, state.back())};
        }
        for (int terminal = 0; terminal < completed.size && result.problem.kind == fault::none; ++terminal)
            if (completed.data[terminal] == 0 &&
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

    /// Of the terminals that end here, `order` picks one. Skips that tie need no ranking.
    constexpr int accepted(const terminal_table& terminals, const parsed_terminals& parsed, const ints& state) {
        int winner = no_terminal;
        for (const int position : state) {
            const int terminal = -1 - parsed.leaves.set_of.data[position];
            if (terminal < 0) continue;
            completed[terminal] = 1;
            if (winner == no_terminal) winner = terminal;
            else if (terminals.ranks[winner] != 0 && terminals.ranks[terminal] != 0)
                winner = terminals.ranks[terminal] < terminals.ranks[winner] ? terminal : winner;
            else if (!terminals.is_plain_skip(winner) || !terminals.is_plain_skip(terminal))
                result.problem = {fault::tie, winner, terminal, result.accepts.size};
        }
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

/// The sparse states, numbered after the dense ones. Their edges share one array: the edge of state `s` for
/// class `c` is at `bases[s] + c`, if `checks` holds `s` there.
struct literal_trie {
    fault problem;
    ints accepts;
    ints shadows; ///< the dense state for the same text
    ints bases;
    ints checks;
    ints targets;
    ints roots; ///< for each mode

    constexpr void fields(auto& visit) { visit(problem, accepts, shadows, bases, checks, targets, roots); }
};

/// A state is its shadow and the next position of each literal that is still alive.
struct trie_construction {
    literal_trie result;
    list_set states;
    int first_free = 0;

    constexpr void fields(auto& visit) { visit(result, states, first_free); }

    constexpr bool advance(const terminal_table& terminals, const parsed_terminals& parsed, const alphabet& letters,
                           const regex_automaton& dense, effort& budget) {
        if (dense.problem.kind != fault::none) {
            result.problem = dense.problem;
            return true;
        }
        if (states.size() == 0) begin(parsed, letters, dense);
        while (result.bases.size < states.size()) {
            if (budget.exhausted()) return false;
            add_state(terminals, parsed, letters, dense, budget);
            if (states.size() <= lexer_limits::sparse_states) continue;
            result.problem = {fault::lexer_too_large};
            break;
        }
        return true;
    }

private:
    constexpr void begin(const parsed_terminals& parsed, const alphabet& letters, const regex_automaton& dense) {
        const lists starts = group_pairs(parsed.modes, parsed.literal_starts);
        for (int mode = 0; mode < parsed.modes; ++mode) {
            ints root(1, dense.roots[mode]);
            root.append(starts[mode]);
            result.roots.push(dense.accepts.size + states.intern(root));
        }
        result.checks = result.targets = ints(letters.classes, 0);
    }

    constexpr void add_state(const terminal_table& terminals, const parsed_terminals& parsed, const alphabet& letters,
                             const regex_automaton& dense, effort& budget) {
        const int_span state = states[result.bases.size];
        const int shadow = state.data[0];
        int literal = no_terminal;
        ints& edges = edges_; // class * spread + next position
        edges.size = 0;
        for (int i = 1; i < state.size; ++i) {
            const int set = parsed.leaves.set_of.data[state.data[i]];
            if (set >= 0)
                for (const int its_class : letters.covered[set]) edges.push(its_class * spread + state.data[i] + 1);
            else if (literal == no_terminal || terminals.kind(-1 - set) == form::literal) literal = -1 - set;
        }
        const int self = dense.accepts.size + result.bases.size;
        const bool root = result.bases.size < parsed.modes && result.roots.view().has(self); // no token is empty
        result.accepts.push(literal != no_terminal || root ? literal : dense.accepts.data[shadow]);
        result.shadows.push(shadow);
        if (edges.size > 16) sort_by_class(letters.classes);
        else if (edges.size > 1) sort(edges);
        const int base = free_base(letters.classes);
        result.bases.push(base);
        for (int i = 0; i < edges.size;) {
            const int its_class = edges.data[i] / spread;
            target_.size = 0;
            target_.push(dense.rows.data[shadow * letters.classes + its_class]);
            while (i < edges.size && edges.data[i] / spread == its_class) target_.push(edges.data[i++] % spread);
            result.checks.data[base + its_class] = self;
            result.targets.data[base + its_class] = dense.accepts.size + states.intern(target_);
        }
        budget.spend(130 + edges.size * 130);
    }

    constexpr void sort_by_class(int classes) {
        ints pairs;
        for (const int edge : edges_) {
            pairs.push(edge / spread);
            pairs.push(edge);
        }
        edges_ = group_pairs(classes, pairs).items;
    }

    /// The first base at which all the edges find free cells. Only the last cells are searched.
    constexpr int free_base(int classes) {
        if (edges_.size == 0) return 0;
        first_free = larger(first_free, result.checks.size - 2 * classes);
        while (first_free < result.checks.size && result.checks.data[first_free] != 0) ++first_free;
        int base = larger(0, first_free - edges_.data[0] / spread);
        for (int i = 0; i < edges_.size;) {
            const int cell = base + edges_.data[i] / spread;
            i = cell >= result.checks.size || result.checks.data[cell] == 0 ? i + 1 : 0;
            base += i == 0 ? 1 : 0;
        }
        if (base + classes > result.checks.size) {
            result.checks.resize(base + classes, 0);
            result.targets.resize(base + classes, 0);
        }
        return base;
    }

    static constexpr int spread = 1 << 17;
    ints edges_;
    ints target_;
};

/// The whole automaton, for the algorithms that look at it.
struct automaton {
    alphabet letters;
    regex_automaton dense;
    literal_trie sparse;

    [[nodiscard]] constexpr int dense_states() const { return dense.accepts.size; }
    [[nodiscard]] constexpr int states() const { return dense.accepts.size + sparse.accepts.size; }

    [[nodiscard]] constexpr int accepts(int state) const {
        return state < dense.accepts.size ? dense.accepts.data[state] : sparse.accepts.data[state - dense.accepts.size];
    }

    [[nodiscard]] constexpr int shadow(int state) const {
        return state < dense.accepts.size ? state : sparse.shadows.data[state - dense.accepts.size];
    }

    [[nodiscard]] constexpr int next(int state, int its_class) const {
        if (state >= dense.accepts.size) {
            const int cell = sparse.bases.data[state - dense.accepts.size] + its_class;
            if (sparse.checks.data[cell] == state) return sparse.targets.data[cell];
            state = sparse.shadows.data[state - dense.accepts.size];
        }
        return dense.rows.data[state * letters.classes + its_class];
    }

    [[nodiscard]] constexpr int class_of(int code) const { return letters.class_of.data[letters.stretch(code)]; }

    /// A character of a class that a reader would recognise, if it has one.
    [[nodiscard]] constexpr int example_of(int its_class) const {
        for (const char liked : std::string_view("ax0A1_ "))
            if (class_of(liked) == its_class) return liked;
        for (int code = '!'; code <= '~'; ++code)
            if (class_of(code) == its_class) return code;
        return letters.bounds[letters.class_of.view().find(its_class)];
    }

    /// The characters of a shortest text that leads to a dense state.
    [[nodiscard]] constexpr ints text_to(int state) const {
        ints reversed;
        for (int cell = dense.parents[state]; cell >= 0; cell = dense.parents[cell / letters.classes])
            reversed.push(example_of(cell % letters.classes));
        ints text;
        while (reversed.size > 0) text.push(reversed.pop());
        return text;
    }
};

constexpr automaton build_automaton(const terminal_table& terminals, bool bytes) {
    const parsed_terminals parsed = run_whole<terminal_parsing>(terminals, bytes ? 1 : 0);
    automaton built;
    built.letters = run_whole<alphabet_building>(parsed);
    built.dense = run_whole<subset_construction>(terminals, parsed, built.letters);
    built.sparse = run_whole<trie_construction>(terminals, parsed, built.letters, built.dense);
    return built;
}

} // namespace augur::detail

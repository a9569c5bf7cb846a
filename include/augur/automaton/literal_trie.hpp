// The sparse states of the lexer's automaton: a trie of the literals.
#pragma once

#include <augur/automaton/subset_construction.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The sparse states, numbered after the dense ones. Their edges share one array: the edge of state `s` for
/// class `c` is at `bases[s] + c`, if `checks` holds `s` there.
struct literal_trie {
    fault problem;
    ints accepts;
    ints shadows; ///< the dense state for the same text
    ints bases;
    ints checks;
    ints targets;
    ints roots;   ///< for each mode
    ints sharing; ///< pairs of the index of a state where several literals end, and one of them

    constexpr void fields(auto& visit) { visit(problem, accepts, shadows, bases, checks, targets, roots, sharing); }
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
            if (states.size() <= lexer_limits::sparse_states * terminals.scale) continue;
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
            if (set >= 0) {
                for (const int its_class : letters.covered[set]) edges.push(its_class * spread + state.data[i] + 1);
                continue;
            }
            if (literal != no_terminal)
                result.sharing.append({result.bases.size, literal, result.bases.size, -1 - set});
            if (literal == no_terminal || terminals.kind(-1 - set) == form::literal) literal = -1 - set;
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
            target_.push(dense.next(shadow, its_class));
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

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

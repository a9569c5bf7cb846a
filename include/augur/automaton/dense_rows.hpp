// The transitions of the dense states, in static storage.
#pragma once

#include <augur/automaton/subset_construction.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A cell for each state and class.
template <class Source, class State, int States, int Classes>
struct dense_rows {
    fixed_array<State, States * Classes> cells;

    constexpr explicit dense_rows(const regex_automaton& dense) {
        for (int state = 1; state < States; ++state) {
            const int* const row = dense.rows.data + dense.row_of.data[state];
            const int* const targets = dense.edges[state].data;
            State* const to = cells.at + state * Classes;
            for (int at = 0; at < Classes; ++at) to[at] = static_cast<State>(row[at] == 0 ? 0 : targets[row[at] - 1]);
        }
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr int next(int state, int its_class) const {
        return cells.at[state * Classes + its_class];
    }
};

/// If those would be more than a compiler can fill, the states keep sharing their rows.
template <class Source, class State, int States, int Classes>
    requires(States* Classes > lexer_limits::dense_cells)
struct dense_rows<Source, State, States, Classes> {
    fixed_array<narrowest<Classes>, Source::get().rows.size> rows;
    fixed_array<int, States> row_of, edge_ends;
    fixed_array<State, Source::get().edges.items.size> edges;

    constexpr explicit dense_rows(const regex_automaton& dense)
        : rows(narrowed<narrowest<Classes>, Source::get().rows.size>(dense.rows)),
          row_of(narrowed<int, States>(dense.row_of)), edge_ends(narrowed<int, States>(dense.edges.ends)),
          edges(narrowed<State, Source::get().edges.items.size>(dense.edges.items)) {}

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr int next(int state, int its_class) const {
        const int edge = rows.at[row_of.at[state] + its_class];
        return edge == 0 ? 0 : edges.at[edge_ends.at[state - 1] + edge - 1];
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

// The leftmost derivation.
#pragma once

#include <augur/parser/parse_state.hpp>
#include <augur/tree/reduction_shapes.hpp>

#include <vector>

namespace augur::detail {

/// A production that is complete, and the index of the first that was completed inside it.
struct completed_production {
    int number = 0;
    std::size_t first = 0;
};

/// Puts productions from the order in which they were completed into the order in which they began. Before
/// one come all that were complete when it began, and all that contain it.
template <class Completed>
constexpr std::vector<int> in_preorder(const Completed& done) {
    std::vector<deferred<int, Completed>> order(done.size(), 0);
    std::vector<deferred<std::size_t, Completed>> open;
    for (std::size_t at = done.size(); at-- > 0;) {
        while (!open.empty() && open.back() > at) open.pop_back();
        order[done[at].first + open.size()] = done[at].number;
        open.push_back(done[at].first);
    }
    return order;
}

template <class Definition>
struct derivation_sink {
    std::vector<deferred<completed_production, Definition>> done;
    match_starts<deferred<std::size_t, Definition>> starts;

    constexpr bool shift(const lexeme& /*token*/) { return starts.open(done.size()); }

    constexpr bool mark(int index, const lexeme& /*next*/) {
        const reduction_shape& shape = reduction_shapes<Definition>.at[index];
        const std::size_t start = starts.join(shape.operands, done.size());
        if (shape.number != 0) done.push_back({shape.number, start});
        return true;
    }
};

} // namespace augur::detail

namespace augur {

/// The numbers of the productions of the leftmost derivation, in the grammar as written.
template <grammar_type G>
constexpr parse_result<G, std::vector<int>> left_parse(std::string_view text) {
    if constexpr (detail::has_parser<G>) {
        using definition = detail::definition_of<G>;
        detail::derivation_sink<definition> sink;
        return detail::parse_with<G, detail::structure_tables<definition>>(
            text, sink, [&] { return detail::in_preorder(sink.done); });
    } else {
        return parse_result<G, std::vector<int>>(std::in_place);
    }
}

} // namespace augur

// Notes the productions of a parse, and puts them into the order of the leftmost derivation.
#pragma once

#include <augur/lexer/lexeme.hpp>
#include <augur/parser/sink.hpp>
#include <augur/tree/reduction_shapes.hpp>

#include <vector>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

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

template <class G>
struct derivation_sink : sink_defaults {
    using structure = structure_of<G>;
    static constexpr bool gains_by_code = true;

    std::vector<deferred<completed_production, G>> done;
    match_starts<deferred<std::size_t, G>> starts;

    constexpr bool shift(const lexeme& token) {
        return !structure::opens.at[token.terminal] || starts.open(done.size());
    }

    constexpr bool mark(int index, const lexeme& /*next*/) {
        const reduction_shape& shape = structure::shapes.at[index];
        const std::size_t start = starts.join(shape, done.size());
        if (shape.number != 0) done.push_back({shape.number, start});
        return true;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

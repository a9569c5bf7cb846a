// The leftmost derivation.
#pragma once

#include <augur/calls/grammar.hpp>
#include <augur/parser/parse_state.hpp>
#include <augur/tree/derivation_sink.hpp>

#include <vector>

namespace augur::inline AUGUR_DETAIL_BUILD {

/// The numbers of the productions of the leftmost derivation, in the grammar as written.
template <grammar_type G>
constexpr parse_result<G, std::vector<int>> left_parse(std::string_view text) {
    if constexpr (detail::has_parser<G>) {
        using definition = detail::definition_of<G>;
        detail::derivation_sink<definition> sink;
        return detail::parse_with<G, typename detail::structure_of<definition>::tables>(
            text, sink, [&] { return detail::in_preorder(sink.done); });
    } else {
        return parse_result<G, std::vector<int>>(std::in_place);
    }
}

} // namespace augur::inline AUGUR_DETAIL_BUILD

// The leftmost derivation.
#pragma once

#include <augur/calls/grammar.hpp>
#include <augur/parser/whole_parse.hpp>
#include <augur/tree/derivation_sink.hpp>

#include <vector>

namespace augur::inline AUGUR_DETAIL_BUILD {

/// The numbers of the productions of the leftmost derivation, in the grammar as written.
template <grammar_type G>
constexpr parse_result<G, std::vector<int>> left_parse(std::string_view text) {
    if constexpr (detail::has_parser<G>) {
        detail::derivation_sink<detail::owner_of<G>> sink;
        return detail::parse_with<G, typename decltype(sink)::structure::tables>(
            text, sink, [&] { return detail::in_preorder(sink.done); });
    } else {
        return parse_result<G, std::vector<int>>(std::in_place);
    }
}

} // namespace augur::inline AUGUR_DETAIL_BUILD

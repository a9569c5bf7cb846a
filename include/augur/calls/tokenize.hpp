// The tokens of a text as a range.
#pragma once

#include <augur/calls/parse_events.hpp>
#include <augur/tree/token_view.hpp>

namespace augur::inline AUGUR_DETAIL_BUILD {

/// The tokens of any text, with what lies between them. Their texts spell the input. It does not parse, so
/// a soft keyword is always the keyword.
template <grammar_type G>
constexpr auto tokenize(std::string_view text) {
    if constexpr (detail::has_parser<G>) return detail::token_view<detail::definition_of<G>>(text);
    else return std::vector<parse_event<G>>();
}

} // namespace augur::inline AUGUR_DETAIL_BUILD

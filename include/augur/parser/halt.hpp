// Why a machine stops, and how it reaches the lexer in its source.
#pragma once

#include <augur/support/compiler.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

enum class halt : unsigned char {
    running,
    accepted,
    rejected, ///< the current token cannot continue a sentence
    too_deep,
    overworked, ///< guards have gone past their limit
    refused,    ///< by the sink
    starved,    ///< the source needs more text
};

/// The lexer that a source is, or holds.
template <class Source>
constexpr auto& lexer_in(Source& source) {
    if constexpr (requires { source.lexer; }) return source.lexer;
    else return source;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

// Why a machine stops.
#pragma once

#include <augur/support/compiler.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

enum class halt : unsigned char {
    running,
    accepted,
    rejected, ///< the current token cannot continue a sentence
    too_deep,
    overworked, ///< guards or a search have gone past their limit
    refused,    ///< by the sink
    starved,    ///< the source needs more text
    cramped,    ///< the stack must move to a larger room, which only the caller can give
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

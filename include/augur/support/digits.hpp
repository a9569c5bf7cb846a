// Adds up decimal digits, for the ready integers and for the scanner that does their work on its way.
#pragma once

#include <augur/support/compiler.hpp>

#include <cstddef>
#include <limits>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The end of the digits at `at`, of which there is at least one. Their `sum` wraps around if they are many.
AUGUR_DETAIL_INLINE constexpr const char* sum_digits(const char* at, const char* end, std::size_t& sum) {
    sum = static_cast<unsigned>(static_cast<unsigned char>(*at) - '0');
    for (std::size_t digit = 0; ++at != end && (digit = static_cast<unsigned char>(*at) - std::size_t{'0'}) < 10;)
        sum = sum * 10 + digit;
    return at;
}

/// Whether the `sum` of `count` digits has surely not wrapped around, and fits a `T`.
template <class T>
AUGUR_DETAIL_INLINE constexpr bool is_whole_sum(std::size_t sum, std::size_t count) {
    constexpr auto most = static_cast<std::size_t>((std::numeric_limits<T>::max)());
    return count <= (sizeof sum < 8 ? 9 : 18) && (sizeof(T) >= sizeof sum || sum <= most);
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

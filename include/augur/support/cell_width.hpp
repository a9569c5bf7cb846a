// How wide a character is in a terminal.
#pragma once

#include <augur/support/width_data.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Whether `code` is in a set whose `bounds` are its first member, the first that is not, and so on.
template <int Size>
constexpr bool is_within(const int (&bounds)[Size], int code) {
    int low = 0;
    for (int high = Size; low < high;) {
        const int middle = (low + high) / 2;
        if (bounds[middle] <= code) low = middle + 1;
        else high = middle;
    }
    return low % 2 == 1;
}

/// None for a combining mark or a format character, and two where East Asian Width is wide or full.
constexpr int cell_width(int code) {
    return is_within(zero_width_bounds, code) ? 0 : is_within(wide_bounds, code) ? 2 : 1;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

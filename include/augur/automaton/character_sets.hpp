// Sets of characters, as sorted lists of bounds.
#pragma once

#include <augur/support/buffer.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A set of characters is a sorted list of bounds: the first member, the first that is not, and so on.
constexpr ints unite_ranges(int_span left, int_span right) {
    ints bounds;
    bounds.reserve(left.size + right.size);
    for (int i = 0, j = 0; i < left.size || j < right.size;) {
        const bool from_left = j == right.size || (i < left.size && left.data[i] <= right.data[j]);
        const int low = from_left ? left.data[i++] : right.data[j++];
        const int high = from_left ? left.data[i++] : right.data[j++];
        if (bounds.size == 0 || bounds.data[bounds.size - 1] < low) {
            bounds.data[bounds.size++] = low;
            bounds.data[bounds.size++] = high;
        } else if (bounds.data[bounds.size - 1] < high) {
            bounds.data[bounds.size - 1] = high;
        }
    }
    return bounds;
}

constexpr void add_range(ints& bounds, int low, int high) {
    if (bounds.size > 0 && bounds.data[bounds.size - 1] >= low) {
        const int range[] = {low, high + 1};
        bounds = unite_ranges(bounds, {range, 2});
        return;
    }
    bounds.push(low);
    bounds.push(high + 1);
}

constexpr bool holds(int_span bounds, int code) {
    int low = 0;
    for (int high = bounds.size; low < high;)
        if (const int middle = (low + high) / 2; bounds.data[middle] <= code) low = middle + 1;
        else high = middle;
    return low % 2 == 1;
}

constexpr ints complement(int_span bounds, int last) {
    ints others;
    int from = 0;
    for (int i = 0; i < bounds.size; from = bounds.data[i + 1], i += 2)
        if (from < bounds.data[i]) add_range(others, from, bounds.data[i] - 1);
    if (from <= last) add_range(others, from, last);
    return others;
}

/// `bounds` with the other case of each ASCII letter in it.
constexpr ints with_both_cases(int_span bounds) {
    ints all(bounds);
    for (int i = 0; i < bounds.size; i += 2)
        for (const int first : {int{'A'}, int{'a'}})
            if (const int low = larger(bounds[i], first), high = smaller(bounds[i + 1] - 1, first + 25); low <= high)
                add_range(all, low ^ 0x20, high ^ 0x20);
    return all;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

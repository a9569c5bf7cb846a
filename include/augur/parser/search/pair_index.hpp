// A hash map from pairs of integers to integers, which is emptied in constant time.
#pragma once

#include <augur/support/buffer.hpp>

#include <cstdint>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

class pair_index {
public:
    constexpr void clear() {
        count_ = 0;
        if (++generation_ == 0) *this = {};
    }

    /// The value of a pair. If it has none, it gets `fresh`.
    AUGUR_DETAIL_INLINE constexpr int intern(int first, int second, int fresh) {
        if (2 * count_ >= cells_.size) [[unlikely]]
            grow();
        cell& found = find(first, second);
        if (found.generation == generation_) return found.value;
        found = {first, second, fresh, generation_};
        ++count_;
        return fresh;
    }

    /// The index must not be empty.
    AUGUR_DETAIL_INLINE constexpr bool has(int first, int second) {
        return find(first, second).generation == generation_;
    }

private:
    struct cell {
        int first, second, value;
        std::uint32_t generation; ///< it is free unless that is the current one
    };

    AUGUR_DETAIL_INLINE constexpr cell& find(int first, int second) {
        const auto mask = static_cast<std::uint32_t>(cells_.size - 1);
        const std::uint32_t mixed =
            static_cast<std::uint32_t>(first) * 0x9E3779B1U + static_cast<std::uint32_t>(second) * 0x85EBCA6BU;
        for (std::uint32_t at = mixed ^ mixed >> 16U;; ++at)
            if (cell& each = cells_.data[at & mask];
                each.generation != generation_ || (each.first == first && each.second == second))
                return each;
    }

    AUGUR_DETAIL_APART constexpr void grow() {
        const buffer<cell> old = static_cast<buffer<cell>&&>(cells_);
        cells_ = buffer<cell>(larger(64, 2 * old.size), cell{});
        for (const cell& each : old)
            if (each.generation == generation_) find(each.first, each.second) = each;
    }

    buffer<cell> cells_;
    int count_ = 0;
    std::uint32_t generation_ = 1;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

// An array of small values that begins in place and, if allowed, moves to the heap.
#pragma once

#include <augur/support/compiler.hpp>

#include <cstddef>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class T, std::size_t InPlace, bool Grows>
class growing_array {
    T in_place_[InPlace];

public:
    T* data = in_place_;
    std::size_t size = 0;

    constexpr growing_array() {} // NOLINT(modernize-use-equals-default): the room is not to be zeroed
    growing_array(const growing_array&) = delete;
    growing_array& operator=(const growing_array&) = delete;
    constexpr ~growing_array() { give_back(); }

    /// Returns false if there is no room for `count` more.
    AUGUR_DETAIL_INLINE constexpr bool make_room(std::size_t count) {
        return size + count <= room_ || grow(size + count);
    }

    AUGUR_DETAIL_INLINE constexpr bool append(const T* items, std::size_t count) {
        if (!make_room(count)) [[unlikely]]
            return false;
        for (std::size_t i = 0; i < count; ++i) data[size + i] = items[i];
        size += count;
        return true;
    }

private:
    AUGUR_DETAIL_APART constexpr bool grow([[maybe_unused]] std::size_t needed) {
        if constexpr (Grows) {
            T* const moved = new T[2 * needed];
            for (std::size_t i = 0; i < size; ++i) moved[i] = data[i];
            give_back();
            data = moved;
            room_ = 2 * needed;
        }
        return Grows;
    }

    constexpr void give_back() {
        if constexpr (Grows)
            if (room_ > InPlace) delete[] data;
    }

    std::size_t room_ = InPlace;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

// An array of small values that begins in place and, if allowed, moves to the heap.
#pragma once

#include <augur/support/buffer.hpp>
#include <augur/support/compiler.hpp>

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

    /// Returns false if there is no room.
    AUGUR_DETAIL_INLINE constexpr bool append(const T* items, std::size_t count) {
        if (size + count > room_ && !grow(size + count)) [[unlikely]]
            return false;
        for (std::size_t i = 0; i < count; ++i) data[size + i] = items[i];
        size += count;
        return true;
    }

private:
    AUGUR_DETAIL_APART constexpr bool grow([[maybe_unused]] std::size_t needed) {
        if constexpr (Grows) {
            buffer<T> moved(slice<T>{data, static_cast<int>(size)});
            moved.reserve(static_cast<int>(2 * needed));
            heap_ = static_cast<buffer<T>&&>(moved);
            data = heap_.data;
            room_ = static_cast<std::size_t>(heap_.capacity);
        }
        return Grows;
    }

    std::size_t room_ = InPlace;
    [[no_unique_address]] std::conditional_t<Grows, buffer<T>, unused<>> heap_{};
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

// A stack of objects that begins in place and, if allowed, moves to the heap.
#pragma once

#include <augur/support/compiler.hpp>

#include <cstddef>
#include <utility>
#include <vector> // std::allocator and std::construct_at, at a third of the cost of <memory>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class T, std::size_t InPlace, bool Grows>
class value_stack {
public:
    // Not defaulted, so that the slots are not zeroed.
    constexpr value_stack() {} // NOLINT(modernize-use-equals-default)
    value_stack(const value_stack&) = delete;
    value_stack& operator=(const value_stack&) = delete;

    constexpr ~value_stack() {
        clear();
        release();
    }

    /// Returns false if the stack is full and cannot grow.
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool push(T&& value) {
        if (size_ == capacity_) [[unlikely]] {
            if constexpr (Grows) grow();
            else return false;
        }
        std::construct_at(&slots_[size_], static_cast<T&&>(value));
        ++size_;
        return true;
    }

    [[nodiscard]] constexpr std::size_t size() const { return size_; }

    /// The value with `above` values on top of it.
    AUGUR_DETAIL_INLINE constexpr T& peek(std::size_t above = 0) { return slots_[size_ - 1 - above].value; }

    AUGUR_DETAIL_INLINE constexpr void pop() { destroy(slots_[--size_]); }

    constexpr void clear() {
        while (size_ > 0) pop();
    }

private:
    union slot {
        char none;
        T value;
        constexpr slot() {} // NOLINT(modernize-use-equals-default)
        constexpr explicit slot(T&& from) : value(static_cast<T&&>(from)) {}
        slot(const slot&) = delete;
        slot& operator=(const slot&) = delete;
        constexpr ~slot() {} // NOLINT(modernize-use-equals-default)
    };

    AUGUR_DETAIL_INLINE static constexpr void destroy(slot& used) {
        if constexpr (!std::is_trivially_destructible_v<T>) used.value.~T();
    }

    /// Owns the new storage until every value has moved, because a move can throw.
    struct relocation {
        slot* places;
        std::size_t capacity;
        std::size_t size = 0;

        constexpr ~relocation() {
            while (size > 0) destroy(places[--size]);
            if (capacity > InPlace) std::allocator<slot>().deallocate(places, capacity);
        }
    };

    AUGUR_DETAIL_APART constexpr void grow() {
        relocation other{std::allocator<slot>().allocate(capacity_ * 4), capacity_ * 4};
        for (; other.size < size_; ++other.size)
            std::construct_at(&other.places[other.size], static_cast<T&&>(slots_[other.size].value));
        std::swap(slots_, other.places);
        std::swap(capacity_, other.capacity);
    }

    constexpr void release() {
        if constexpr (Grows)
            if (capacity_ > InPlace) std::allocator<slot>().deallocate(slots_, capacity_);
    }

    slot in_place_[InPlace];
    slot* slots_ = in_place_;
    std::size_t size_ = 0;
    std::size_t capacity_ = InPlace;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

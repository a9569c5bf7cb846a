// A stack of objects that begins in place and, if allowed, moves to the heap.
#pragma once

#include <augur/support/compiler.hpp>

#include <cstddef>
#include <utility>
#include <vector> // std::allocator and std::construct_at, at a third of the cost of <memory>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Room for a `T`, which is not initialised.
template <class T>
union value_slot {
    char none;
    T value;

    constexpr value_slot() {} // NOLINT(modernize-use-equals-default)
    constexpr explicit value_slot(T&& from) : value(static_cast<T&&>(from)) {}
    value_slot(const value_slot&) = delete;
    value_slot& operator=(const value_slot&) = delete;
    constexpr ~value_slot() {} // NOLINT(modernize-use-equals-default)

    AUGUR_DETAIL_INLINE constexpr void destroy() {
        if constexpr (!std::is_trivially_destructible_v<T>) value.~T();
    }
};

/// A stack that is known never to hold more than `Most`.
template <class T, std::size_t Most>
class bounded_stack {
public:
    constexpr bounded_stack() {} // NOLINT(modernize-use-equals-default): the slots are not to be zeroed
    bounded_stack(const bounded_stack&) = delete;
    bounded_stack& operator=(const bounded_stack&) = delete;
    constexpr ~bounded_stack() {
        while (size_ > 0) pop();
    }

    AUGUR_DETAIL_INLINE constexpr bool push(T&& value) {
        std::construct_at(&in_place_[size_], static_cast<T&&>(value));
        ++size_;
        return true;
    }
    AUGUR_DETAIL_INLINE constexpr T& peek(std::size_t above = 0) { return in_place_[size_ - 1 - above].value; }
    AUGUR_DETAIL_INLINE constexpr void pop() { in_place_[--size_].destroy(); }

private:
    value_slot<T> in_place_[Most];
    std::size_t size_ = 0;
};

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
        if (top_ == end_) [[unlikely]] {
            if constexpr (Grows) grow();
            else return false;
        }
        std::construct_at(top_, static_cast<T&&>(value));
        ++top_;
        return true;
    }

    [[nodiscard]] constexpr std::size_t size() const { return static_cast<std::size_t>(top_ - slots_); }

    /// The value with `above` values on top of it.
    AUGUR_DETAIL_INLINE constexpr T& peek(std::size_t above = 0) { return (top_ - 1 - above)->value; }

    AUGUR_DETAIL_INLINE constexpr void pop() { (--top_)->destroy(); }

    constexpr void clear() {
        while (top_ != slots_) pop();
    }

private:
    using slot = value_slot<T>;

    /// Owns the new storage until every value has moved, because a move can throw.
    struct relocation {
        slot* places;
        std::size_t capacity;
        std::size_t size = 0;

        constexpr ~relocation() {
            while (size > 0) places[--size].destroy();
            if (capacity > InPlace) std::allocator<slot>().deallocate(places, capacity);
        }
    };

    [[nodiscard]] constexpr std::size_t capacity() const { return static_cast<std::size_t>(end_ - slots_); }

    AUGUR_DETAIL_APART constexpr void grow() {
        const std::size_t full = capacity();
        relocation other{std::allocator<slot>().allocate(full * 4), full * 4};
        for (; other.size < full; ++other.size)
            std::construct_at(&other.places[other.size], static_cast<T&&>(slots_[other.size].value));
        std::swap(slots_, other.places);
        other.capacity = full;
        top_ = slots_ + full;
        end_ = slots_ + full * 4;
    }

    constexpr void release() {
        if constexpr (Grows)
            if (slots_ != in_place_) std::allocator<slot>().deallocate(slots_, capacity());
    }

    slot in_place_[InPlace];
    slot* slots_ = in_place_;
    slot* top_ = in_place_;
    slot* end_ = in_place_ + InPlace;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

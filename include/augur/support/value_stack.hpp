// A stack of objects that begins in place and, if allowed, moves to the heap.
#pragma once

#include <augur/support/compiler.hpp>

#include <cstddef>
#include <cstdlib>
#include <new>
#include <utility>
#include <vector> // std::allocator and std::construct_at, at a third of the cost of <memory>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Room for a `T`, which is not initialised.
template <class T>
union value_slot {
    char none;
    T value;

    AUGUR_DETAIL_ALWAYS constexpr value_slot() {} // NOLINT(modernize-use-equals-default)
    AUGUR_DETAIL_INLINE constexpr explicit value_slot(T&& from) : value(static_cast<T&&>(from)) {}
    AUGUR_DETAIL_INLINE value_slot(std::in_place_t /*made*/, auto& make) : value(make()) {}
    value_slot(const value_slot&) = delete;
    value_slot& operator=(const value_slot&) = delete;
    AUGUR_DETAIL_ALWAYS constexpr ~value_slot() {} // NOLINT(modernize-use-equals-default)

    // The library's are not always inlined.
    AUGUR_DETAIL_INLINE static void* operator new(std::size_t /*size*/, value_slot* place) { return place; }
    AUGUR_DETAIL_INLINE static void operator delete(void* /*made*/, value_slot* /*place*/) {}

    AUGUR_DETAIL_INLINE static constexpr void fill(value_slot* place, T&& from) {
        if (AUGUR_DETAIL_CONSTANT) std::construct_at(place, static_cast<T&&>(from));
        else new (place) value_slot(static_cast<T&&>(from));
    }

    AUGUR_DETAIL_INLINE constexpr void destroy() {
        if constexpr (!std::is_trivially_destructible_v<T>) value.~T();
    }
};

/// Destroys the values from `begin` to `end`, the last first. A large type has much code for that, so it stands once.
template <class T>
AUGUR_DETAIL_APART constexpr void destroy_values(value_slot<T>* begin, value_slot<T>* end) {
    while (end != begin) (--end)->destroy();
}

/// Room for a stack that is known never to hold more than `Most`.
template <class T, std::size_t Most>
struct bounded_room {
    using value_type = T;

    value_slot<T> bottom[Most];

    // NOLINTNEXTLINE(modernize-use-equals-default): the slots are not to be zeroed
    AUGUR_DETAIL_ALWAYS constexpr bounded_room() {}

    AUGUR_DETAIL_INLINE constexpr bool admits([[maybe_unused]] value_slot<T>*& top) const {
#if defined(AUGUR_DETAIL_CHECKED) // a sanitizer does not see an overflow within an object
        if (top == bottom + Most) std::abort();
#endif
        return true;
    }
};

template <class T, std::size_t InPlace, bool Grows>
class value_room {
    using slot = value_slot<T>;
    slot in_place_[InPlace];
    slot* end_ = in_place_ + InPlace;

public:
    using value_type = T;

    slot* bottom = in_place_;

    AUGUR_DETAIL_UNLESS_DEBUG()
    constexpr value_room() {} // NOLINT(modernize-use-equals-default): the slots are not to be zeroed
    value_room(const value_room&) = delete;
    value_room& operator=(const value_room&) = delete;
    constexpr ~value_room() {
        if constexpr (Grows)
            if (bottom != in_place_) std::allocator<slot>().deallocate(bottom, capacity());
    }

    /// Makes room for a value at `top`, which moves with the values. Returns false if there is none.
    AUGUR_DETAIL_INLINE constexpr bool admits(slot*& top) {
        if (top == end_) [[unlikely]] {
            if constexpr (Grows) top = grow();
            else return false;
        }
        return true;
    }

private:
    /// Owns the new storage until every value has moved, because a move can throw.
    struct relocation {
        slot* places;
        std::size_t capacity;
        std::size_t size = 0;

        AUGUR_DETAIL_INLINE constexpr ~relocation() {
            if constexpr (!std::is_trivially_destructible_v<T>) destroy_values(places, places + size);
            if (capacity > InPlace) std::allocator<slot>().deallocate(places, capacity);
        }
    };

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr std::size_t capacity() const {
        return static_cast<std::size_t>(end_ - bottom);
    }

    AUGUR_DETAIL_COLD constexpr slot* grow() {
        const std::size_t full = capacity();
        relocation other{std::allocator<slot>().allocate(full * 4), full * 4};
        for (; other.size < full; ++other.size)
            slot::fill(other.places + other.size, static_cast<T&&>(bottom[other.size].value));
        slot* const fresh = other.places;
        other.places = bottom;
        bottom = fresh;
        other.capacity = full;
        end_ = bottom + full * 4;
        return bottom + full;
    }
};

/// Owns the values in a `Room`. If that is an object apart, the compiler can keep the top of the stack in a register.
template <class Room>
class stack_in {
    using T = typename Room::value_type;

public:
    AUGUR_DETAIL_INLINE constexpr explicit stack_in(Room& room) : room_(&room), top_(room.bottom) {}
    // Where nothing needs destroying, a copy can go on in place of the original.
    AUGUR_DETAIL_INLINE constexpr stack_in(const stack_in& other)
        requires std::is_trivially_destructible_v<T>
        : room_(other.room_), top_(other.top_) {}
    AUGUR_DETAIL_INLINE constexpr void catch_up(const stack_in& copy) { top_ = copy.top_; }
    stack_in& operator=(const stack_in&) = delete;
    AUGUR_DETAIL_INLINE constexpr ~stack_in() {
        if constexpr (!std::is_trivially_destructible_v<T>)
            if (top_ != room_->bottom) destroy_values<T>(room_->bottom, top_);
    }

    /// Returns false if the stack is full and cannot grow.
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool push(T&& value) {
        if (!room_->admits(top_)) return false;
        refill(static_cast<T&&>(value));
        return true;
    }

    /// Pushes where there is room for certain, as after a `pop`.
    AUGUR_DETAIL_INLINE constexpr void refill(T&& value) {
        value_slot<T>::fill(top_, static_cast<T&&>(value));
        ++top_;
    }

    /// Pushes what `make` gives, with no move between.
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool push_made(auto make) {
        if (AUGUR_DETAIL_CONSTANT) return push(make());
        if (!room_->admits(top_)) return false;
        new (top_) value_slot<T>(std::in_place, make);
        ++top_;
        return true;
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr std::size_t size() const {
        return static_cast<std::size_t>(top_ - room_->bottom);
    }

    /// The value with `above` values on top of it.
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr T& peek(std::size_t above = 0) const {
        return (top_ - 1 - above)->value;
    }

    AUGUR_DETAIL_INLINE constexpr void pop() { (--top_)->destroy(); }
    AUGUR_DETAIL_INLINE constexpr void drop(std::size_t count)
        requires std::is_trivially_destructible_v<T>
    {
        top_ -= count;
    }

    constexpr void clear() {
        if constexpr (!std::is_trivially_destructible_v<T>) destroy_values<T>(room_->bottom, top_);
        top_ = room_->bottom;
    }

private:
    Room* room_;
    value_slot<T>* top_;
};

/// A stack with a room of its own.
template <class T, std::size_t InPlace, bool Grows>
struct value_stack : private value_room<T, InPlace, Grows>, stack_in<value_room<T, InPlace, Grows>> {
    constexpr value_stack() : value_stack::stack_in(static_cast<value_room<T, InPlace, Grows>&>(*this)) {}
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

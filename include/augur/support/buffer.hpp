// The growable array that the grammar algorithms work on.
//
// Constant evaluation pays for every call, and std::vector makes a dozen for each element. Here the
// members are public, so that a hot loop can index `data` directly.
#pragma once

#include <augur/support/compiler.hpp>

#include <cstddef>
#include <initializer_list>
#include <type_traits>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class T>
AUGUR_DETAIL_INLINE constexpr T larger(T left, T right) {
    return left < right ? right : left;
}

template <class T>
AUGUR_DETAIL_INLINE constexpr T smaller(T left, T right) {
    return right < left ? right : left;
}

/// A view of consecutive elements.
template <class T>
struct slice {
    const T* data = nullptr;
    int size = 0;

    [[nodiscard]] constexpr const T* begin() const { return data; }
    [[nodiscard]] constexpr const T* end() const { return size == 0 ? data : data + size; }
    constexpr const T& operator[](int index) const { return data[index]; }
    [[nodiscard]] constexpr slice from(int index) const { return {index == 0 ? data : data + index, size - index}; }
    [[nodiscard]] constexpr slice until(int index) const { return {data, index}; }

    /// The index of the first element equal to `value`, or -1.
    [[nodiscard]] constexpr int find(const T& value) const {
        for (int i = 0; i < size; ++i)
            if (data[i] == value) return i;
        return -1;
    }

    [[nodiscard]] constexpr bool has(const T& value) const { return find(value) >= 0; }

    [[nodiscard]] constexpr bool equals(slice other) const {
        if (size != other.size) return false;
        for (int i = 0; i < size; ++i)
            if (data[i] != other.data[i]) return false;
        return true;
    }
};

#if defined(AUGUR_DETAIL_EDG)
/// In a constant expression, EDG does not destroy a variable whose first value is itself a constant. With this as a
/// member, none is.
struct never_constant {
    char* held = AUGUR_DETAIL_CONSTANT ? new char() : nullptr;

    constexpr never_constant() = default;
    never_constant(const never_constant&) = delete;
    never_constant& operator=(const never_constant&) = delete;
    constexpr ~never_constant() { delete held; }
};
#endif

/// In a constant expression GCC stores only the elements that are set, so room costs nothing, and moving costs much.
#if defined(__GNUC__) && !defined(__clang__) && !defined(AUGUR_DETAIL_EDG)
inline constexpr int least_constant_room = 1 << 16;
#else
inline constexpr int least_constant_room = 16;
#endif

/// Never make one in an arm of `?:`. GCC 12 destroys it twice in a constant expression.
///
/// Owns its elements, or borrows them from a finished stage while `capacity` is zero.
template <class T>
struct buffer {
    T* data = nullptr;
    int size = 0;
    int capacity = 0;
#if defined(AUGUR_DETAIL_EDG)
    never_constant anchor;
#endif

    constexpr buffer() = default;
    constexpr buffer(int count, T value) { resize(count, value); }
    constexpr explicit buffer(slice<T> items) { append(items); }
    constexpr buffer(const buffer& other) { append(other); }

    constexpr buffer(buffer&& other) noexcept : data(other.data), size(other.size), capacity(other.capacity) {
        other.data = nullptr;
        other.size = other.capacity = 0;
    }

    constexpr buffer& operator=(buffer other) noexcept {
        if (capacity > 0) delete[] data;
        data = other.data;
        size = other.size;
        capacity = other.capacity;
        other.capacity = 0;
        return *this;
    }

    constexpr ~buffer() {
        if (capacity > 0) delete[] data;
    }

    static constexpr buffer of(std::initializer_list<T> items) {
        return buffer(slice<T>{items.begin(), static_cast<int>(items.size())});
    }

    constexpr operator slice<T>() const { return {data, size}; }
    [[nodiscard]] constexpr slice<T> view() const { return {data, size}; }
    [[nodiscard]] constexpr const T* begin() const { return data; }
    [[nodiscard]] constexpr const T* end() const { return size == 0 ? data : data + size; }
    constexpr T& operator[](int index) { return data[index]; }
    constexpr const T& operator[](int index) const { return data[index]; }
    [[nodiscard]] constexpr const T& back() const { return data[size - 1]; }
    constexpr T pop() { return data[--size]; }

    constexpr void push(T value) {
        if (size >= capacity) reserve(size + 1);
        data[size++] = value;
    }

    /// `items` must not point into this buffer.
    constexpr void append(slice<T> items) {
        if (items.size == 0) return;
        if (size + items.size > capacity) reserve(size + items.size);
        T* const to = data;
        const T* const from = items.data;
        const int start = size;
        for (int i = 0, count = items.size; i < count; ++i) to[start + i] = from[i];
        size += items.size;
    }

    constexpr void append(std::initializer_list<T> items) {
        append(slice<T>{items.begin(), static_cast<int>(items.size())});
    }

    constexpr void resize(int count, T value) {
        if (count > capacity) reserve(count);
        T* const to = data;
        for (int i = size; i < count; ++i) to[i] = value;
        size = count;
    }

    /// Makes room for at least `count` elements, which are then owned.
    AUGUR_DETAIL_COLD constexpr void reserve(int count) {
        int least = 16;
        if (std::is_arithmetic_v<T> && AUGUR_DETAIL_CONSTANT) least = least_constant_room;
        const int room = count < least ? least : count < 3 * capacity ? 3 * capacity : count;
        T* const to = new T[static_cast<std::size_t>(room)];
        const T* const from = data;
        for (int i = 0, used = size; i < used; ++i) to[i] = from[i];
        if (capacity > 0) delete[] data;
        data = to;
        capacity = room;
    }
};

using ints = buffer<int>;
using int_span = slice<int>;

/// `left` and then `right`.
constexpr ints joined(int_span left, int_span right) {
    ints both(left);
    both.append(right);
    return both;
}

/// Insertion sort: the inputs here are short or nearly sorted.
constexpr void sort(ints& values) {
    int* const data = values.data;
    for (int i = 1; i < values.size; ++i) {
        const int value = data[i];
        int at = i;
        for (; at > 0 && data[at - 1] > value; --at) data[at] = data[at - 1];
        data[at] = value;
    }
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

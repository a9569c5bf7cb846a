// What an action can ask for and what it can return, beyond its values.
#pragma once

#include <augur/support/writer.hpp>

#include <concepts>
#include <cstddef>
#include <optional>
#include <string_view>
#include <type_traits>

namespace augur {

/// Where a match lies. An action gets it by taking it before its values.
struct text_place {
    std::size_t offset = 0; ///< bytes from the start of the text
    std::size_t line = 1;   ///< from 1
    std::size_t column = 1; ///< from 1, in code points
    std::size_t size = 0;   ///< in bytes

    /// Compares all four members.
    friend constexpr bool operator==(const text_place&, const text_place&) = default;
};

/// An action's refusal of its input. It keeps a copy of the message, so it never needs the heap.
class rejection {
public:
    /// The longest message, in bytes. A longer one is cut and ends in "...".
    static constexpr std::size_t max_size = 160;

    /// Refuses with `message`.
    AUGUR_DETAIL_PER_BUILD constexpr explicit rejection(std::string_view message) : message_(message) {}

    /// Refuses with `message`, at `place` instead of the match.
    AUGUR_DETAIL_PER_BUILD constexpr rejection(std::string_view message, const text_place& place)
        : message_(message), placed_(true), place_(place) {}

    /// The place that it was given, or else `other`.
    AUGUR_DETAIL_PER_BUILD [[nodiscard]] AUGUR_DETAIL_INLINE constexpr text_place
    place_or(const text_place& other) const {
        return placed_ ? place_ : other;
    }

    /// The message.
    AUGUR_DETAIL_PER_BUILD [[nodiscard]] constexpr std::string_view message() const { return message_.view(); }

private:
    detail::short_text<max_size> message_;
    bool placed_ = false;
    text_place place_;
};

} // namespace augur

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct no_value {};

template <class T>
using stored = std::conditional_t<std::is_void_v<T>, no_value, T>;

template <class T>
concept value_or_void = std::is_void_v<T> || std::is_object_v<T>;

struct access;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur {

/// The return type of an action that can refuse: a `T` or a `rejection`.
template <detail::value_or_void T = void>
class action_result {
public:
    /// Success without a value.
    AUGUR_DETAIL_PER_BUILD constexpr action_result()
        requires std::is_void_v<T>
        : value_(std::in_place) {}

    /// Success.
    template <std::convertible_to<detail::stored<T>> From = detail::stored<T>>
        requires(!std::same_as<std::remove_cvref_t<From>, rejection> &&
                 !std::same_as<std::remove_cvref_t<From>, action_result>)
    AUGUR_DETAIL_PER_BUILD constexpr action_result(From&& value) : value_(std::in_place, static_cast<From&&>(value)) {}

    /// Refusal.
    AUGUR_DETAIL_PER_BUILD constexpr action_result(const rejection& refusal) : refusal_(refusal) {}

    /// Whether the action succeeded.
    AUGUR_DETAIL_PER_BUILD constexpr explicit operator bool() const { return value_.has_value(); }

    /// The value, on success.
    AUGUR_DETAIL_PER_BUILD constexpr detail::stored<T>& operator*() { return *value_; }
    AUGUR_DETAIL_PER_BUILD constexpr const detail::stored<T>& operator*() const { return *value_; }

    /// The refusal, on failure.
    AUGUR_DETAIL_PER_BUILD [[nodiscard]] constexpr const rejection& error() const { return *refusal_; }

private:
    std::optional<detail::stored<T>> value_;
    std::optional<detail::deferred<rejection, T>> refusal_;
};

} // namespace augur

// Whether a number keeps its value in another type.
#pragma once

#include <augur/support/compiler.hpp>

#include <limits>
#include <type_traits>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A number, or an enumeration that converts to one by itself.
template <class T>
concept numeric = std::is_arithmetic_v<T> || (std::is_enum_v<T> && std::is_convertible_v<T, int>);

template <numeric T>
using as_number = typename std::conditional_t<std::is_enum_v<T>, std::underlying_type<T>, std::type_identity<T>>::type;

/// Whether some `From` is no `To`.
template <class To, class From>
constexpr bool narrows() {
    using to = std::numeric_limits<To>;
    using from = std::numeric_limits<From>;
    if (to::is_integer && (!from::is_integer || (from::is_signed && !to::is_signed))) return true;
    return to::digits < from::digits || to::max_exponent < from::max_exponent;
}

/// Whether the whole part of `number` lies in the range of an integer type. The bounds are powers of two, so exact.
template <class Integer, class Floating>
constexpr bool lies_in_range(Floating number) {
    constexpr Integer half = (std::numeric_limits<Integer>::max)() / 2 + 1;
    constexpr long double beyond = static_cast<long double>(half) * 2;
    return static_cast<long double>(number) >= (std::is_signed_v<Integer> ? -beyond : 0) &&
           static_cast<long double>(number) < beyond;
}

/// Why `number` is no `To`, or null. A narrower floating type takes the nearest value, as it would from the text.
template <class To, class From>
AUGUR_DETAIL_INLINE constexpr const char* why_no(From number) {
    constexpr const char* out_of_range = "number out of range";
    if constexpr (std::is_integral_v<To> && std::is_integral_v<From>) {
        const auto made = static_cast<To>(+number);
        if (static_cast<From>(+made) != number) return out_of_range;
        if constexpr (std::is_signed_v<From> && !std::is_signed_v<To>) return number < 0 ? out_of_range : nullptr;
        else if constexpr (std::is_signed_v<To> && !std::is_signed_v<From>) return made < 0 ? out_of_range : nullptr;
        else return nullptr;
    } else if constexpr (std::is_integral_v<To>) {
        if (!lies_in_range<To>(number)) return out_of_range;
        return static_cast<From>(static_cast<To>(number)) == number ? nullptr : "this must be a whole number";
    } else if constexpr (std::is_integral_v<From>) {
        const auto made = static_cast<To>(number);
        return lies_in_range<From>(made) && static_cast<From>(made) == number
                   ? nullptr
                   : "this number has too many digits to be kept exactly";
    } else {
        using limits = std::numeric_limits<To>;
        const From size = number < 0 ? -number : number;
        // What is less than half a step beyond the greatest value rounds to it.
        const auto most = static_cast<From>((limits::max)());
        return size - most >= most * static_cast<From>(limits::epsilon()) / 4 &&
                       size != std::numeric_limits<From>::infinity()
                   ? out_of_range
                   : nullptr;
    }
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

// Ready-made tokens for numbers.
#pragma once

#include <augur/notation/actions.hpp>
#include <augur/notation/terminals.hpp>
#include <augur/ready/decimal_to_binary.hpp>

#include <charconv>
#include <concepts>
#include <limits>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// `std::from_chars` is not constexpr before C++23.
template <class T>
constexpr bool read_integer(std::string_view text, int base, T& value) {
    if (!std::is_constant_evaluated()) {
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
        return error == std::errc() && end == text.data() + text.size();
    }
    const bool negative = std::is_signed_v<T> && text.starts_with('-');
    const auto radix = static_cast<T>(base);
    value = 0;
    for (const char letter : rest_of(text, negative ? 1 : 0)) {
        const int digit = is_digit(letter) ? letter - '0' : is_letter(letter) ? to_lower(letter) - 'a' + 10 : base;
        const auto added = static_cast<T>(digit);
        if (digit >= base || (negative ? value < ((std::numeric_limits<T>::min)() + added) / radix : value > ((std::numeric_limits<T>::max)() - added) / radix))
            return false;
        value = static_cast<T>(negative ? value * radix - added : value * radix + added);
    }
    return text.size() > (negative ? 1U : 0U);
}

/// `text` without a plus sign. One that another sign follows stays, so that the text is no number.
constexpr std::string_view without_plus(std::string_view text) {
    return rest_of(text, text.starts_with('+') && !text.starts_with("+-") ? 1 : 0);
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

/// Tokens that most grammars need. They have a namespace of their own, because users' rules have the same names.
namespace augur::ready::inline AUGUR_DETAIL_BUILD {

/// The integer that `text` spells, with an optional sign, or a rejection if it does not fit.
template <std::integral T>
constexpr action_result<T> to_integer(std::string_view text, int base = 10) {
    T value{};
    if (detail::read_integer(detail::without_plus(text), base, value)) [[likely]]
        return value;
    return rejection("integer out of range");
}

/// The nearest value to the decimal number in `text`, or a rejection if it is too large. One too small is zero.
/// As for `std::from_chars`, the text can also be `inf`, `infinity` or `nan`.
template <std::floating_point T>
constexpr action_result<T> to_floating(std::string_view text) {
    T value{};
    if (detail::read_floating(detail::without_plus(text), value)) [[likely]]
        return value;
    return rejection("number out of range");
}

/// Decimal digits, or another `Pattern` of them, as a `T`.
template <std::integral T = int, fixed_text Pattern = "[0-9]+">
struct integer : token<Pattern> {
    static constexpr std::string_view display_name = "an integer";
    static constexpr action_result<T> action(std::string_view text) { return to_integer<T>(text); }
};

/// Decimal digits with an optional sign.
template <std::signed_integral T = int>
using signed_integer = integer<T, "[+-]?[0-9]+">;

/// `0x` and hexadecimal digits.
template <std::integral T = unsigned>
struct hex_integer : token<"0[xX][0-9a-fA-F]+"> {
    static constexpr std::string_view display_name = "a hexadecimal integer";
    static constexpr action_result<T> action(std::string_view text) {
        return to_integer<T>(detail::rest_of(text, 2), 16);
    }
};

/// A decimal number with a fraction or an exponent, so that it never ties with `integer`; or another `Pattern`.
template <std::floating_point T = double, fixed_text Pattern = R"([0-9]+(\.[0-9]+([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+))">
struct floating : token<Pattern> {
    static constexpr std::string_view display_name = "a number";
    static constexpr action_result<T> action(std::string_view text) { return to_floating<T>(text); }
};

/// Any decimal number without a sign, integers included.
template <std::floating_point T = double>
using number = floating<T, R"([0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?)">;

} // namespace augur::ready::inline AUGUR_DETAIL_BUILD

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
    if (!std::is_constant_evaluated() && !optimise_for_size) {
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

/// `text` is digits, after a sign if `Signed`. Returns false if they are many, or do not fit.
template <bool Signed, class T>
AUGUR_DETAIL_INLINE constexpr bool read_short_integer(std::string_view text, T& value) {
    const bool negative = Signed && text.starts_with('-');
    if (Signed && (negative || text.starts_with('+'))) text.remove_prefix(1);
    if (text.size() - 1 >= (sizeof(std::size_t) < 8 ? 9 : 18) || (negative && std::is_unsigned_v<T>)) return false;
    std::size_t sum = 0;
    for (const char digit : text) sum = sum * 10 + (static_cast<unsigned char>(digit) & 15U);
    if (sizeof(T) < sizeof sum && sum > static_cast<std::size_t>((std::numeric_limits<T>::max)())) return false;
    value = static_cast<T>(negative ? T{0} - static_cast<T>(sum) : static_cast<T>(sum));
    return true;
}

/// A number as a count. One that is none counts as more than any text has.
template <class T>
constexpr std::size_t as_count(const action_result<T>& number) {
    constexpr std::size_t too_many = ~std::size_t{0};
    if (!number) return too_many;
    if constexpr (std::is_signed_v<T>)
        if (*number < 0) return too_many;
    return sizeof(T) > sizeof too_many && *number > static_cast<T>(too_many) ? too_many
                                                                             : static_cast<std::size_t>(*number);
}

/// `text` without a plus sign. One that another sign follows stays, so that the text is no number.
constexpr std::string_view without_plus(std::string_view text) {
    return rest_of(text, text.starts_with('+') && !text.starts_with("+-") ? 1 : 0);
}

template <class T>
AUGUR_DETAIL_COLD constexpr std::optional<T> read_long_integer(std::string_view text) {
    if (T value{}; read_integer(without_plus(text), 10, value)) return value;
    return std::nullopt;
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
    using augur_decimal = integer;
    static constexpr std::string_view display_name = "an integer";
    static constexpr std::size_t count(std::string_view text) { return detail::as_count(action(text)); }
    AUGUR_DETAIL_INLINE static constexpr action_result<T> action(std::string_view text) {
        if constexpr (Pattern.view() == "[0-9]+" || Pattern.view() == "[+-]?[0-9]+") {
            if (T value{}; detail::read_short_integer<Pattern.view().starts_with("[+")>(text, value)) [[likely]]
                return value;
            if (const std::optional<T> value = detail::read_long_integer<T>(text)) return *value;
            return rejection("integer out of range");
        } else {
            return to_integer<T>(text);
        }
    }
};

/// Decimal digits with an optional sign.
template <std::signed_integral T = int>
using signed_integer = integer<T, "[+-]?[0-9]+">;

/// `0x` and hexadecimal digits.
template <std::integral T = unsigned>
struct hex_integer : token<"0[xX][0-9a-fA-F]+"> {
    static constexpr std::string_view display_name = "a hexadecimal integer";
    static constexpr std::size_t count(std::string_view text) { return detail::as_count(action(text)); }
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

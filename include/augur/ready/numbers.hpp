// Ready-made tokens for numbers.
#pragma once

#include <augur/notation/actions.hpp>
#include <augur/notation/terminals.hpp>

#include <cfloat>
#include <charconv>
#include <concepts>
#include <limits>

namespace augur::detail {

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

/// A decimal number taken apart: the value is `digits` times ten to the `exponent`.
struct decimal_parts {
    unsigned long long digits = 0;
    long long exponent = 0;
    int significant = 0;
    bool negative = false;
    bool valid = false;
};

constexpr decimal_parts split_decimal(std::string_view text) {
    constexpr int most_digits = 19;
    decimal_parts parts;
    parts.negative = text.starts_with('-');
    std::size_t at = parts.negative ? 1 : 0;
    for (bool fraction = false; at < text.size() && (is_digit(text[at]) || (text[at] == '.' && !fraction)); ++at) {
        fraction = fraction || text[at] == '.';
        if (text[at] == '.') continue;
        parts.valid = true;
        parts.exponent += (parts.significant < most_digits ? 0 : 1) - (fraction ? 1 : 0);
        if (parts.significant == most_digits) continue;
        parts.digits = parts.digits * 10 + static_cast<unsigned>(text[at] - '0');
        parts.significant += parts.digits != 0 ? 1 : 0;
    }
    if (at == text.size()) return parts;
    parts.valid = parts.valid && to_lower(text[at++]) == 'e';
    const bool down = at < text.size() && text[at] == '-';
    at += at < text.size() && (down || text[at] == '+') ? 1U : 0U;
    parts.valid = parts.valid && at < text.size();
    long long power = 0;
    for (; at < text.size(); ++at) {
        parts.valid = parts.valid && is_digit(text[at]);
        power = smaller(power * 10 + (text[at] & 15), 1LL << 50);
    }
    parts.exponent += down ? -power : power;
    return parts;
}

/// For constant evaluation, and for libraries whose `std::from_chars` has no floating point. It is exact for up
/// to 15 digits and powers of ten up to 22, and otherwise as good as arithmetic in `long double`.
template <class T>
constexpr bool scale_decimal(const decimal_parts& parts, T& value) {
    constexpr int limit = std::numeric_limits<T>::max_exponent10;
    const long long magnitude = parts.exponent + parts.significant;
    if (!parts.valid || (parts.digits != 0 && magnitude > limit + 1)) return false;
    value = 0;
    if (parts.digits != 0 && magnitude > -limit - 25) {
        const auto scaled = [&](auto result) {
            for (long long left = parts.exponent < 0 ? -parts.exponent : parts.exponent; left > 0;) {
                decltype(result) power = 1;
                for (int step = 0; step < 22 && left > 0; ++step, --left) power *= 10;
                if (parts.exponent > 0 && result > (std::numeric_limits<decltype(result)>::max)() / power)
                    return decltype(result){-1};
                result = parts.exponent < 0 ? result / power : result * power;
            }
            return result;
        };
        const bool exact =
            sizeof(T) <= sizeof(double) && parts.significant <= 15 && parts.exponent >= -22 && parts.exponent <= 22;
        const long double result = exact ? static_cast<long double>(scaled(static_cast<double>(parts.digits)))
                                         : scaled(static_cast<long double>(parts.digits));
        if (result < 0 || result > static_cast<long double>((std::numeric_limits<T>::max)())) return false;
        value = static_cast<T>(result);
    }
    value = parts.negative ? -value : value;
    return true;
}

/// Up to 15 characters of digits and a point. Both operands of the division are exact, so the quotient is the
/// nearest `double`.
constexpr bool read_short_decimal(std::string_view text, double& value) {
    if (text.size() > 15 || text.empty() || !is_digit(text[0])) return false;
    long long digits = 0;
    long long scale = 0; // until the point
    for (const char letter : text) {
        if (is_digit(letter)) {
            digits = digits * 10 + (letter - '0');
            scale *= 10;
        } else if (letter == '.' && scale == 0) {
            scale = 1;
        } else {
            return false;
        }
    }
    value = scale == 0 ? static_cast<double>(digits) : static_cast<double>(digits) / static_cast<double>(scale);
    return true;
}

template <class T>
constexpr bool read_floating(std::string_view text, T& value) {
    // Where arithmetic is wider than `double`, as on the x87, that quotient would be rounded twice.
    if constexpr (std::is_same_v<T, double> && FLT_EVAL_METHOD == 0)
        if (read_short_decimal(text, value)) return true;
#if defined(__cpp_lib_to_chars)
    if (!std::is_constant_evaluated()) {
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
        if (error != std::errc::result_out_of_range) return error == std::errc() && end == text.data() + text.size();
        if (const decimal_parts parts = split_decimal(text); parts.exponent + parts.significant > 0) return false;
    }
#endif
    return scale_decimal(split_decimal(text), value);
}

} // namespace augur::detail

/// Tokens that most grammars need. They have a namespace of their own, because users' rules have the same names.
namespace augur::ready {

/// The integer that `text` spells, with an optional sign, or a rejection if it does not fit.
template <std::integral T>
constexpr action_result<T> to_integer(std::string_view text, int base = 10) {
    T value{};
    if (detail::read_integer(detail::rest_of(text, text.starts_with('+') ? 1 : 0), base, value)) [[likely]]
        return value;
    return rejection("integer out of range");
}

/// The nearest value to the decimal number in `text`, or a rejection if it is too large. One too small is zero.
template <std::floating_point T>
constexpr action_result<T> to_floating(std::string_view text) {
    T value{};
    if (detail::read_floating(detail::rest_of(text, text.starts_with('+') ? 1 : 0), value)) [[likely]]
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

} // namespace augur::ready

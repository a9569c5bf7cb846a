// Ready-made tokens for numbers.
#pragma once

#include <augur/notation/actions.hpp>
#include <augur/notation/terminals.hpp>
#include <augur/ready/decimal_to_binary.hpp>
#include <augur/support/digits.hpp>

#include <concepts>
#include <limits>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// In any base up to 36; or 36 for what is no digit.
constexpr int digit_value(int code) {
    return is_digit(code) ? code - '0' : is_letter(code) ? to_lower(code) - 'a' + 10 : 36;
}

/// Returns false if the number no longer fits.
template <class T>
constexpr bool add_digit(T& value, int digit, int base, bool negative) {
    const auto radix = static_cast<T>(base);
    const auto added = static_cast<T>(digit);
    if (negative && std::is_unsigned_v<T>) return digit == 0;
    if (negative ? value < ((std::numeric_limits<T>::min)() + added) / radix : value > ((std::numeric_limits<T>::max)() - added) / radix)
        return false;
    value = static_cast<T>(negative ? value * radix - added : value * radix + added);
    return true;
}

/// As `std::from_chars`, which is slow to compile, and not constexpr before C++23.
template <class T>
constexpr bool read_integer(std::string_view text, int base, T& value) {
    using natural = std::make_unsigned_t<std::common_type_t<T, unsigned>>;
    const bool negative = std::is_signed_v<T> && text.starts_with('-');
    const natural most = static_cast<natural>((std::numeric_limits<T>::max)()) + (negative ? 1U : 0U);
    const natural most_before_digit = most / static_cast<natural>(base);
    natural sum = 0;
    for (const char letter : rest_of(text, negative ? 1 : 0)) {
        const int digit = digit_value(letter);
        if (digit >= base || sum > most_before_digit) return false;
        sum *= static_cast<natural>(base);
        if (static_cast<natural>(digit) > most - sum) return false;
        sum += static_cast<natural>(digit);
    }
    value = static_cast<T>(negative ? 0U - sum : sum);
    return text.size() > (negative ? 1U : 0U);
}

/// `text` is digits, after a sign if `Signed`. Returns false if they are many, or do not fit.
template <bool Signed, class T>
AUGUR_DETAIL_INLINE constexpr bool read_short_integer(std::string_view text, T& value) {
    const bool negative = Signed && text.starts_with('-');
    if (Signed && (negative || text.starts_with('+'))) text.remove_prefix(1);
    if (text.empty() || (negative && std::is_unsigned_v<T>)) return false;
    std::size_t sum = 0;
    sum_digits(text.data(), text.data() + text.size(), sum);
    if (!is_whole_sum<T>(sum, text.size())) return false;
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

constexpr bool is_digit_separator(char letter) { return letter == '_' || letter == '\''; }

/// Names the first character that no number of some kind has. If there is none, the number is too large.
AUGUR_DETAIL_COLD constexpr rejection refuse_number(std::string_view text, bool (*belongs)(int, int), int base,
                                                    std::string_view too_large) {
    bool digits = false;
    for (std::size_t at = text.starts_with('-') || text.starts_with('+') ? 1 : 0; at < text.size(); ++at) {
        digits = digits || hex_value(text[at]) >= 0 || base > 16;
        if (belongs(byte_at(&text[at]), base)) continue;
        char words[] = "a number cannot have '    ";
        std::size_t size = 22;
        do words[size++] = text[at++];
        while (at < text.size() && size < 25 && is_continuation(byte_at(&text[at])));
        words[size++] = '\'';
        return rejection({words, size});
    }
    return rejection(digits ? too_large : "a number needs a digit");
}

constexpr bool is_digit_in(int code, int base) { return digit_value(code) < base; }

constexpr bool is_in_decimal(int code, int /*base*/) {
    return is_digit(code) || code == '.' || code == '-' || code == '+' || to_lower(code) == 'e';
}

/// The integer in a token of any pattern: after a sign, `0x`, `0o` or `0b` gives the base.
template <class T>
constexpr action_result<T> read_written_integer(std::string_view text) {
    const bool negative = text.starts_with('-');
    text.remove_prefix(negative || text.starts_with('+') ? 1 : 0);
    const int sign = text.size() > 2 && text[0] == '0' ? to_lower(text[1]) : 0;
    const int base = sign == 'x' ? 16 : sign == 'o' ? 8 : sign == 'b' ? 2 : 10;
    text.remove_prefix(base == 10 ? 0 : 2);
    T value = 0;
    bool fits = true;
    bool any = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (is_digit_separator(text[at])) continue;
        const int digit = digit_value(byte_at(&text[at]));
        if (digit >= base) return refuse_number(rest_of(text, at), is_digit_in, base, {});
        fits = fits && add_digit(value, digit, base, negative);
        any = true;
    }
    if (fits && any) return value;
    return rejection(any ? "integer out of range" : "a number needs a digit");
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
    return detail::refuse_number(text, detail::is_digit_in, base, "integer out of range");
}

/// The nearest value to the decimal number in `text`, or a rejection if it is too large. One too small is zero.
/// As for `std::from_chars`, the text can also be `inf`, `infinity` or `nan`.
template <std::floating_point T>
constexpr action_result<T> to_floating(std::string_view text) {
    T value{};
    if (detail::read_floating(detail::without_plus(text), value)) [[likely]]
        return value;
    return detail::refuse_number(text, detail::is_in_decimal, 10, "number out of range");
}

/// Decimal digits as a `T`. In another `Pattern`, `_` and `'` are passed over, and `0x`, `0o` or `0b` gives the base.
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
            return detail::read_written_integer<T>(text);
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
    static constexpr action_result<T> action(std::string_view text) {
        if constexpr (Pattern.view().find_first_of("_'") == std::string_view::npos) {
            return to_floating<T>(text);
        } else {
            char digits[400]{};
            std::size_t size = 0;
            for (const char letter : text) {
                if (size == sizeof digits) return rejection("a number with separators can have 400 characters");
                if (!detail::is_digit_separator(letter)) digits[size++] = letter;
            }
            return to_floating<T>({digits, size});
        }
    }
};

/// Any decimal number without a sign, integers included.
template <std::floating_point T = double>
using number = floating<T, R"([0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?)">;

/// `number` with an optional sign.
template <std::floating_point T = double>
using signed_number = floating<T, R"([+-]?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?)">;

} // namespace augur::ready::inline AUGUR_DETAIL_BUILD

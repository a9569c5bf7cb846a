// Decimal text to the nearest floating-point number, with the same bits in a constant expression as at run time.
#pragma once

#include <augur/support/buffer.hpp>
#include <augur/support/utf8.hpp>

#include <bit>
#include <cfloat>
#include <charconv>
#include <cstdint>
#include <limits>
#include <type_traits>

// With `std::from_chars`, the long division only sees numbers at the ends of the range.
#if defined(__cpp_lib_to_chars)
#define AUGUR_DETAIL_EXACT AUGUR_DETAIL_COLD
#else
#define AUGUR_DETAIL_EXACT AUGUR_DETAIL_APART
#endif

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A natural number of up to `Limbs` times 32 bits, without the heap.
template <int Limbs>
struct big_natural {
    std::uint32_t limbs[static_cast<unsigned>(Limbs)]{}; ///< lowest first
    int size = 0;

    AUGUR_DETAIL_EXACT constexpr void multiply_add(std::uint32_t factor, std::uint32_t addend) {
        std::uint64_t carry = addend;
        for (int i = 0; i < size; ++i) {
            carry += std::uint64_t{limbs[i]} * factor;
            limbs[i] = static_cast<std::uint32_t>(carry);
            carry >>= 32U;
        }
        if (carry != 0) limbs[size++] = static_cast<std::uint32_t>(carry);
    }
    constexpr void multiply_by_power_of_five(int power) {
        for (; power >= 13; power -= 13) multiply_add(1'220'703'125, 0);
        for (; power > 0; --power) multiply_add(5, 0);
    }
    AUGUR_DETAIL_EXACT constexpr void shift_left(int bits) {
        multiply_add(std::uint32_t{1} << (bits % 32), 0);
        size += bits / 32;
        for (int i = size - 1; i >= 0 && bits >= 32; --i) limbs[i] = i >= bits / 32 ? limbs[i - bits / 32] : 0;
    }
    [[nodiscard]] constexpr int bits() const { return 32 * size - std::countl_zero(limbs[size - 1]); }
    [[nodiscard]] constexpr bool is_below(const big_natural& other) const {
        if (size != other.size) return size < other.size;
        int at = size - 1;
        while (at > 0 && limbs[at] == other.limbs[at]) --at;
        return limbs[at] < other.limbs[at];
    }
    constexpr void subtract(const big_natural& other) {
        std::uint64_t borrow = 0;
        for (int i = 0; i < size; ++i) {
            const std::uint64_t difference = std::uint64_t{limbs[i]} - other.limbs[i] - borrow;
            limbs[i] = static_cast<std::uint32_t>(difference);
            borrow = difference >> 63U;
        }
        while (size > 0 && limbs[size - 1] == 0) --size;
    }
};

/// A decimal number taken apart. Its value is 0.`digits` times ten to the `magnitude`.
struct decimal_parts {
    std::string_view digits{}; ///< from the first that is not zero; there may be a point among them
    long long magnitude = 0;
    bool valid = false;
};

AUGUR_DETAIL_EXACT constexpr decimal_parts split_decimal(std::string_view text) {
    decimal_parts parts;
    std::size_t at = 0;
    std::size_t zeros = 0; // and a point among them
    for (bool fraction = false; at < text.size() && (is_digit(text[at]) || (text[at] == '.' && !fraction)); ++at) {
        const bool leading = zeros == at && (text[at] == '0' || text[at] == '.');
        zeros += leading ? 1 : 0;
        fraction = fraction || text[at] == '.';
        if (text[at] == '.') continue;
        parts.valid = true;
        parts.magnitude += (leading ? 0 : 1) - (fraction ? 1 : 0);
    }
    parts.digits = {text.data() + zeros, at - zeros};
    if (at == text.size()) return parts;
    parts.valid = to_lower(text[at++]) == 'e' && parts.valid;
    const bool down = at < text.size() && text[at] == '-';
    at += at < text.size() && (down || text[at] == '+') ? 1U : 0U;
    parts.valid = parts.valid && at < text.size();
    long long power = 0;
    for (; at < text.size(); ++at) {
        parts.valid = parts.valid && is_digit(text[at]);
        power = smaller(power * 10 + (text[at] & 15), 1LL << 50);
    }
    parts.magnitude += down ? -power : power;
    return parts;
}

/// Finds the bits of a `T` by long division, which is exact.
template <class T>
class exact_decimal {
public:
    /// Returns false if the number is too large.
    AUGUR_DETAIL_EXACT constexpr bool convert(const decimal_parts& parts, T& value) {
        value = 0;
        if (parts.digits.empty() || parts.magnitude < least_magnitude) return true;
        if (parts.magnitude > limits::max_exponent10 + 1) return false;
        const int exponent = normalise(static_cast<int>(parts.magnitude) - read_digits(parts.digits));
        const int last_bit = larger(exponent - limits::digits + 1, least_bit);
        if (exponent >= limits::max_exponent || exponent < last_bit - 1) return exponent < 0;
        bool odd = false;
        bool all_ones = true;
        for (int bit = exponent; bit >= last_bit; --bit) {
            odd = next_bit();
            all_ones = all_ones && odd;
            value = value * 2 + (odd ? T{1} : T{0});
        }
        if (next_bit() && (numerator_.size > 0 || odd)) { // to the nearest, and a tie to the even one
            if (all_ones && exponent == limits::max_exponent - 1) return false;
            value += 1;
        }
        for (int left = last_bit; left != 0;) {
            const int step = smaller(left < 0 ? -left : left, 30);
            value = left < 0 ? value / static_cast<T>(1L << step) : value * static_cast<T>(1L << step);
            left += left < 0 ? step : -step;
        }
        return true;
    }

private:
    using limits = std::numeric_limits<T>;
    static constexpr int least_bit = limits::min_exponent - limits::digits;
    static constexpr int least_magnitude = least_bit * 302 / 1000 - 2;
    /// No number halfway between two values of `T` has more digits.
    static constexpr int most_digits = limits::digits - limits::min_exponent * 7 / 10 + 4;
    static constexpr int limbs = (most_digits - least_magnitude) * 10 / 3 / 32 + 4;

    /// Gives their count. Of those past `most_digits`, it only matters whether one is not zero.
    constexpr int read_digits(std::string_view digits) {
        int count = 0;
        std::uint32_t block = 0;
        std::uint32_t scale = 1;
        for (const char digit : digits) {
            if (digit == '.' || count > most_digits || (count == most_digits && digit == '0')) continue;
            block = block * 10 + static_cast<std::uint32_t>(digit - '0');
            scale *= 10;
            if (++count % 9 != 0) continue;
            numerator_.multiply_add(scale, block);
            block = 0;
            scale = 1;
        }
        numerator_.multiply_add(scale, block);
        return count;
    }

    /// Turns the digits times ten to the `power` into a fraction from 1 up to 2, and gives the power of two beside it.
    constexpr int normalise(int power) {
        denominator_.multiply_add(1, 1);
        (power < 0 ? denominator_ : numerator_).multiply_by_power_of_five(power < 0 ? -power : power);
        const int excess = numerator_.bits() - denominator_.bits();
        (excess < 0 ? numerator_ : denominator_).shift_left(excess < 0 ? -excess : excess);
        if (!numerator_.is_below(denominator_)) return power + excess;
        numerator_.shift_left(1);
        return power + excess - 1;
    }

    AUGUR_DETAIL_EXACT constexpr bool next_bit() {
        const bool set = !numerator_.is_below(denominator_);
        if (set) numerator_.subtract(denominator_);
        numerator_.multiply_add(2, 0);
        return set;
    }

    big_natural<limbs> numerator_;
    big_natural<limbs> denominator_;
};

/// Whether `text` begins with the lower-case `word`, in any case.
constexpr bool begins_with_word(std::string_view text, std::string_view word) {
    for (std::size_t at = 0; at < word.size(); ++at)
        if (at == text.size() || to_lower(text[at]) != word[at]) return false;
    return true;
}

/// `nan`, and perhaps a word in parentheses.
constexpr bool spells_nan(std::string_view text) {
    if (!begins_with_word(text, "nan")) return false;
    for (std::size_t at = 4; at + 1 < text.size(); ++at)
        if (!is_letter(text[at]) && !is_digit(text[at]) && text[at] != '_') return false;
    return text.size() == 3 || (text[3] == '(' && text.back() == ')');
}

/// What `std::from_chars` does, for constant expressions and for libraries that lack it.
template <class T>
AUGUR_DETAIL_EXACT constexpr bool read_floating_exactly(std::string_view text, T& value) {
    const bool negative = text.starts_with('-');
    text.remove_prefix(negative ? 1 : 0);
    if (begins_with_word(text, text.size() == 3 ? "inf" : "infinity") && text.size() <= 8)
        value = std::numeric_limits<T>::infinity();
    else if (spells_nan(text)) value = std::numeric_limits<T>::quiet_NaN();
    else if (const decimal_parts parts = split_decimal(text); !parts.valid || !exact_decimal<T>().convert(parts, value))
        return false;
    value = negative ? -value : value;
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
    if (!AUGUR_DETAIL_CONSTANT) {
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
        if (error != std::errc::result_out_of_range) return error == std::errc() && end == text.data() + text.size();
    }
#endif
    return read_floating_exactly(text, value);
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

#undef AUGUR_DETAIL_EXACT

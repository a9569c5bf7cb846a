// A string that can be a template argument.
#pragma once

#include <augur/support/build_tag.hpp>
#include <concepts>
#include <cstddef>
#include <string_view>

namespace augur {

/// A string literal as a template argument. `+` joins pieces, so that patterns can be built from named parts.
template <std::size_t Size>
struct fixed_text {
    /// The characters and a final zero.
    char data[Size]{};

    constexpr fixed_text() = default;

    /// Copies a literal.
    constexpr fixed_text(const char (&literal)[Size]) {
        for (std::size_t i = 0; i < Size; ++i) data[i] = literal[i];
    }

#if defined(__cpp_char8_t)
    /// Copies a `u8` literal.
    constexpr fixed_text(const char8_t (&literal)[Size]) {
        for (std::size_t i = 0; i < Size; ++i) data[i] = static_cast<char>(literal[i]);
    }
#endif

    /// A text of one character, so that `lit<'+'>` is `lit<"+">`.
    template <std::same_as<char> Char>
        requires(Size == 2)
    constexpr fixed_text(Char letter) : data{letter, '\0'} {}

    /// The characters without the final zero.
    [[nodiscard]] constexpr std::string_view view() const { return {data, Size - 1}; }
};

fixed_text(char) -> fixed_text<2>;

/// Joins two texts as they stand: a piece that holds `|` needs its own parentheses.
template <std::size_t Left, std::size_t Right>
constexpr fixed_text<Left + Right - 1> operator+(const fixed_text<Left>& left, const fixed_text<Right>& right) {
    fixed_text<Left + Right - 1> joined;
    for (std::size_t i = 0; i + 1 < Left; ++i) joined.data[i] = left.data[i];
    for (std::size_t i = 0; i < Right; ++i) joined.data[Left - 1 + i] = right.data[i];
    return joined;
}

/// Joins a text and a literal.
template <std::size_t Left, std::size_t Right>
constexpr auto operator+(const fixed_text<Left>& left, const char (&right)[Right]) {
    return left + fixed_text<Right>(right);
}

/// Joins a literal and a text.
template <std::size_t Left, std::size_t Right>
constexpr auto operator+(const char (&left)[Left], const fixed_text<Right>& right) {
    return fixed_text<Left>(left) + right;
}

} // namespace augur

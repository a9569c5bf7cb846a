// Ready-made tokens for numbers in binary formats. They need `byte_mode`.
#pragma once

#include <augur/notation/actions.hpp>
#include <augur/notation/terminals.hpp>
#include <augur/ready/numbers.hpp>

#include <bit>
#include <cstdint>
#include <limits>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class T>
concept binary_number = ((std::integral<T> && !std::is_same_v<T, bool>) || std::floating_point<T>) && sizeof(T) <= 8;

template <std::size_t Count>
inline constexpr auto any_bytes = [] {
    fixed_text pattern = R"(\C{0})";
    pattern.data[3] = static_cast<char>('0' + Count);
    return pattern;
}();

template <class T, bool BigEndian>
constexpr T from_bytes(std::string_view bytes) {
    std::uint64_t bits = 0;
    for (std::size_t at = 0; at < sizeof(T); ++at)
        bits = bits << 8U | static_cast<unsigned char>(bytes[BigEndian ? at : sizeof(T) - 1 - at]);
    if constexpr (std::integral<T>) return static_cast<T>(bits);
    else return std::bit_cast<T>(static_cast<std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t>>(bits));
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur::ready::inline AUGUR_DETAIL_BUILD {

/// The bytes of an integer or a float, the most significant first.
template <detail::binary_number T>
struct big_endian : token<detail::any_bytes<sizeof(T)>> {
    static constexpr std::string_view display_name = "a binary number";
    static constexpr T action(std::string_view bytes) { return detail::from_bytes<T, true>(bytes); }
    static constexpr std::size_t count(std::string_view bytes)
        requires std::integral<T>
    {
        return detail::as_count<T>(action(bytes));
    }
};

/// The bytes of an integer or a float, the least significant first.
template <detail::binary_number T>
struct little_endian : token<detail::any_bytes<sizeof(T)>> {
    static constexpr std::string_view display_name = "a binary number";
    static constexpr T action(std::string_view bytes) { return detail::from_bytes<T, false>(bytes); }
    static constexpr std::size_t count(std::string_view bytes)
        requires std::integral<T>
    {
        return detail::as_count<T>(action(bytes));
    }
};

/// An unsigned LEB128 number. The `\C{0}` matches nothing, and refuses a grammar that is not over bytes.
template <std::integral T>
struct varint : token<R"(\C{0}[\x80-\xFF]*[\x00-\x7F])"> {
    static constexpr std::string_view display_name = "a varint";
    static constexpr std::size_t count(std::string_view bytes) { return detail::as_count(action(bytes)); }
    static constexpr action_result<T> action(std::string_view bytes) {
        T value = 0;
        for (std::size_t at = bytes.size(); at-- > 0;) {
            if (value > (std::numeric_limits<T>::max)() / 128) return rejection("integer out of range");
            value = static_cast<T>(value * 128 + static_cast<T>(static_cast<unsigned char>(bytes[at]) % 128));
        }
        return value;
    }
};

} // namespace augur::ready::inline AUGUR_DETAIL_BUILD

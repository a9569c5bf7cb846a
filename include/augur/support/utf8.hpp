// Decoding and encoding UTF-8. Overlong forms, surrogates and values past U+10FFFF are ill-formed.
#pragma once

#include <augur/support/compiler.hpp>

#include <cstddef>
#include <string_view>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

inline constexpr int last_code_point = 0x10FFFF;
inline constexpr int first_surrogate = 0xD800;
inline constexpr int last_surrogate = 0xDFFF;

AUGUR_DETAIL_INLINE constexpr int byte_at(const char* at) { return static_cast<unsigned char>(*at); }

AUGUR_DETAIL_INLINE constexpr bool is_continuation(int byte) { return (byte & 0xC0) == 0x80; }

struct character {
    int code = 0;
    int size = 0; ///< in bytes; 0 if ill-formed or cut short
};

/// The character at `at`, which is before `end`.
AUGUR_DETAIL_INLINE constexpr character decode(const char* at, const char* end) {
    const int lead = byte_at(at);
    if (lead < 0x80) return {lead, 1};
    const std::ptrdiff_t left = end - at;
    if (left < 2 || !is_continuation(byte_at(at + 1))) return {};
    const int second = byte_at(at + 1) & 0x3F;
    if (lead < 0xE0) return lead < 0xC2 ? character{} : character{(lead & 0x1F) << 6 | second, 2};
    if (left < 3 || !is_continuation(byte_at(at + 2))) return {};
    const int middle = second << 6 | (byte_at(at + 2) & 0x3F);
    if (lead < 0xF0) {
        const int code = (lead & 0x0F) << 12 | middle;
        return code < 0x800 || (code & 0xF800) == first_surrogate ? character{} : character{code, 3};
    }
    if (left < 4 || !is_continuation(byte_at(at + 3))) return {};
    const int code = (lead & 0x0F) << 18 | middle << 6 | (byte_at(at + 3) & 0x3F);
    return code < 0x10000 || code > last_code_point ? character{} : character{code, 4};
}

/// The same, for code that seldom runs.
AUGUR_DETAIL_APART AUGUR_DETAIL_PURE constexpr character decode_apart(const char* at, const char* end) {
    return decode(at, end);
}

/// The first character from `at` on that is ill-formed, or `end`.
constexpr const char* well_formed_until(const char* at, const char* end) {
    for (int size = 0; at != end && (size = decode(at, end).size) != 0;) at += size;
    return at;
}

/// Whether the bytes from `at` to `end` are a lead byte with too few continuation bytes.
constexpr bool is_cut_short(const char* at, const char* end) {
    const int lead = byte_at(at);
    const int needed = lead < 0xC2 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (end - at >= needed) return false;
    for (++at; at != end; ++at)
        if (!is_continuation(byte_at(at))) return false;
    return true;
}

/// Calls `put(char)` with each byte of `code`.
constexpr void encode(int code, auto&& put) {
    const int tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    put(static_cast<char>(tail == 0 ? code : (0xFF80 >> tail & 0xFF) | code >> (6 * tail)));
    for (int shift = 6 * (tail - 1); shift >= 0; shift -= 6) put(static_cast<char>(0x80 | (code >> shift & 0x3F)));
}

/// `text.substr(start)` for a `start` that is known to fit. The standard one would link the code that throws.
constexpr std::string_view rest_of(std::string_view text, std::size_t start) {
    return {text.data() + start, text.size() - start};
}

/// The size of the byte order mark at the start of a text: 3 or 0.
constexpr int byte_order_mark(const char* at, std::size_t size) {
    return size >= 3 && byte_at(at) == 0xEF && byte_at(at + 1) == 0xBB && byte_at(at + 2) == 0xBF ? 3 : 0;
}

/// The value of a hexadecimal digit, or -1.
constexpr int hex_value(int digit) {
    if (digit >= '0' && digit <= '9') return digit - '0';
    const int lower = digit | 0x20;
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

constexpr bool is_letter(int code) { return (code | 0x20) >= 'a' && (code | 0x20) <= 'z'; }
constexpr bool is_digit(int code) { return code >= '0' && code <= '9'; }
constexpr bool is_word_byte(char letter) {
    return is_letter(byte_at(&letter)) || is_digit(letter) || letter == '_' || byte_at(&letter) >= 0x80;
}
constexpr int to_lower(int code) { return is_letter(code) ? code | 0x20 : code; }

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

// Tells UTF-16 and UTF-32 from 8-bit text.
//
// Without a byte order mark that is a guess, and a wrong one would silently give another text. So a wide encoding is
// chosen only on clear signs, and only if the other byte order is no likely text too.
#pragma once

#include <augur/support/utf8.hpp>

#include <initializer_list>
#include <string_view>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct encoding {
    std::size_t unit = 1; ///< in bytes
    bool big_endian = false;
    std::size_t mark = 0;
};

inline unsigned long unit_at(std::string_view bytes, std::size_t at, const encoding& coded) {
    unsigned long value = 0;
    for (std::size_t i = 0; i < coded.unit; ++i)
        value = value << 8U | static_cast<unsigned char>(bytes[at + (coded.big_endian ? i : coded.unit - 1 - i)]);
    return value;
}

constexpr bool is_ascii_text(unsigned long code) {
    return (code >= ' ' && code <= '~') || (code >= '\t' && code <= '\r');
}

/// Whether text in Latin-1 or Windows-1252 would have this byte.
constexpr bool is_legacy_text(unsigned long byte) {
    return is_ascii_text(byte) || byte >= 0xA0 || byte == 0x80 || byte == 0x85 || (byte >= 0x91 && byte <= 0x97);
}

/// Whether the first `size` of `bytes` are UTF-8 with no control characters but zeros.
AUGUR_DETAIL_COLD inline bool is_utf8_text(std::string_view bytes, std::size_t size) {
    for (std::size_t at = 0; at < size;) {
        const character next = decode_apart(&bytes[at], bytes.data() + bytes.size());
        if (next.size == 0 ||
            (next.code > 0 && next.code < ' ' && !is_ascii_text(static_cast<unsigned long>(next.code))))
            return false;
        at += static_cast<std::size_t>(next.size);
    }
    return true;
}

/// What speaks for and against reading some bytes as UTF-16 in one byte order.
struct utf16_signs {
    std::size_t units = 0;
    std::size_t narrow = 0;  ///< below U+0100, so that one byte is zero
    std::size_t telling = 0; ///< wide units that 8-bit text would hardly have
    bool anchored = false;   ///< it has white space, two ASCII characters in a row, or only those and one alphabet
    bool impossible = false; ///< it has a zero unit, or white space with its bytes swapped
    bool ordinary = true;    ///< every unit is of a common alphabet, or common in East Asian text

    AUGUR_DETAIL_COLD utf16_signs(std::string_view sample, bool big_endian) {
        bool alphabetic = true;
        for (unsigned long before = 0xFFFF; 2 * units < sample.size(); ++units) {
            const unsigned long code = unit_at(sample, 2 * units, {2, big_endian});
            const bool blank = code == ' ' || code == '\n' || code == '\r' || code == '\t';
            impossible =
                impossible || code == 0 || code == 0x2000 || code == 0x0A00 || code == 0x0D00 || code == 0x0900;
            anchored = anchored || blank || (is_ascii_text(code) && is_ascii_text(before));
            alphabetic = alphabetic && code < 0x700;
            ordinary = ordinary && (code < 0x700 || (code >= 0x2010 && code <= 0x2027) ||
                                    (code >= 0x3000 && code <= 0x30FF) || (code >= 0x4E00 && code <= 0x9FFF) ||
                                    (code >= 0xAC00 && code <= 0xD7A3) || (code >= 0xFF01 && code <= 0xFFEF));
            if (code < 0x100) ++narrow;
            else if (!is_legacy_text(code >> 8U) || !is_legacy_text(code & 0xFFU) || code >> 8U == before >> 8U)
                ++telling;
            before = code;
        }
        anchored = anchored || (alphabetic && narrow > 0);
    }

    [[nodiscard]] bool convincing(bool utf8_text, const utf16_signs& swapped) const {
        if (impossible || narrow == 0) return false;
        if (narrow == units) return true;
        if (!swapped.impossible && swapped.ordinary) return false;
        if (3 * narrow >= 2 * units) return true;
        return anchored && !utf8_text && (4 * telling >= units - narrow || (narrow >= 4 && 8 * narrow >= units));
    }
};

/// Every unit is a character of a plane that is in use.
inline bool can_be_utf32(std::string_view sample, bool big_endian) {
    for (std::size_t at = 0; at < sample.size(); at += 4)
        if (const unsigned long code = unit_at(sample, at, {4, big_endian});
            code == 0 || (code >> 16U > 3 && code >> 12U != 0xE0))
            return false;
    return true;
}

AUGUR_DETAIL_COLD inline encoding detect_encoding(std::string_view bytes) {
    if (byte_order_mark(bytes.data(), bytes.size()) != 0) return {1, false, 3};
    for (const encoding& coded : {encoding{4, false}, encoding{4, true}, encoding{2, false}, encoding{2, true}})
        if (bytes.size() >= coded.unit && unit_at(bytes, 0, coded) == 0xFEFF)
            return {coded.unit, coded.big_endian, coded.unit};
    const std::string_view sample = bytes.substr(0, 4096);
    if (bytes.size() % 4 == 0 && can_be_utf32(sample, false) != can_be_utf32(sample, true))
        return {4, can_be_utf32(sample, true)};
    if (bytes.size() % 2 != 0) return {};
    const utf16_signs little(sample, false);
    const utf16_signs big(sample, true);
    const bool utf8_text = is_utf8_text(bytes, sample.size());
    if (little.convincing(utf8_text, big) == big.convincing(utf8_text, little)) return {};
    return {2, big.convincing(utf8_text, little)};
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

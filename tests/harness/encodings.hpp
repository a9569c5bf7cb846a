// Text in UTF-16 and UTF-32.
#pragma once

#include <string>
#include <string_view>

namespace testing {

/// `unit` is 2 or 4 bytes.
inline std::string encoded(std::u32string_view text, std::size_t unit, bool big_endian) {
    std::string bytes;
    const auto put = [&](char32_t value) {
        for (std::size_t i = 0; i < unit; ++i) bytes += static_cast<char>(value >> 8 * (big_endian ? unit - 1 - i : i));
    };
    for (const char32_t code : text) {
        if (unit == 2 && code > 0xFFFF) put(0xD7C0 + (code >> 10U));
        put(unit == 2 && code > 0xFFFF ? 0xDC00 + (code & 0x3FFU) : code);
    }
    return bytes;
}

} // namespace testing

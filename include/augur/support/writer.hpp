// Builds text, in constant expressions as well as at run time.
#pragma once

#include <augur/support/buffer.hpp>
#include <augur/support/utf8.hpp>

#include <string>
#include <string_view>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Whether a terminal would act on a character, or reorder the text around it, instead of showing it; or XML
/// would refuse it.
constexpr bool is_control(int code) {
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0x61C || code == 0x200E || code == 0x200F ||
           (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069) || code == 0xFEFF ||
           code == 0xFFFE || code == 0xFFFF;
}

/// Whether a character beyond ASCII looks like a space, or like nothing.
constexpr bool is_invisible(int code) {
    return code == 0xA0 || code == 0xAD || (code >= 0x2000 && code <= 0x200B) || code == 0x202F || code == 0x205F ||
           code == 0x2060 || code == 0x3000;
}

/// Signs in UTF-8. The headers are ASCII, because some compilers read them by the local code page.
struct glyph {
    static constexpr const char* epsilon = "\xCE\xB5";
    static constexpr const char* arrow = " \xE2\x86\x92 ";
    static constexpr const char* pointer = " \xE2\x96\xB8 ";
    static constexpr const char* ellipsis = "\xE2\x80\xA6";
};

struct writer {
    buffer<char> chars;

    [[nodiscard]] constexpr std::string_view view() const {
        return chars.size == 0 ? std::string_view()
                               : std::string_view(chars.data, static_cast<std::size_t>(chars.size));
    }

    [[nodiscard]] AUGUR_DETAIL_APART std::string str() const { return std::string(view()); }

    AUGUR_DETAIL_APART constexpr writer& operator<<(std::string_view text) {
        chars.append({text.data(), static_cast<int>(text.size())});
        return *this;
    }

    AUGUR_DETAIL_APART constexpr writer& operator<<(char letter) {
        chars.push(letter);
        return *this;
    }

    constexpr writer& operator<<(int number) { return *this << static_cast<std::size_t>(number); }

    AUGUR_DETAIL_APART constexpr writer& operator<<(std::size_t number) {
        if (number >= 10) *this << number / 10;
        return *this << static_cast<char>('0' + number % 10);
    }

    AUGUR_DETAIL_APART constexpr writer& repeated(char letter, int count) {
        while (count-- > 0) chars.push(letter);
        return *this;
    }

    AUGUR_DETAIL_APART constexpr writer& hex(int number, int digits) {
        while (digits-- > 0) *this << "0123456789ABCDEF"[number >> (4 * digits) & 15];
        return *this;
    }

    /// Writes users' text with control characters and ill-formed bytes as escapes.
    AUGUR_DETAIL_COLD constexpr writer& escaped(std::string_view text, bool invisible_too = false) {
        for (std::size_t at = 0; at < text.size();) {
            if (const char letter = text.data()[at]; letter >= ' ' && letter < 0x7F) {
                chars.push(letter);
                ++at;
                continue;
            }
            const character next = decode_apart(text.data() + at, text.data() + text.size());
            const auto size = static_cast<std::size_t>(larger(next.size, 1));
            if (next.size == 0) (*this << "\\x").hex(byte_at(&text[at]), 2);
            else if (!is_control(next.code) && !(invisible_too && is_invisible(next.code)))
                *this << text.substr(at, size);
            else if (next.code == '\n') *this << "\\n";
            else if (next.code == '\r') *this << "\\r";
            else if (next.code == '\t') *this << "\\t";
            else if (next.size == 1) (*this << "\\x").hex(next.code, 2);
            else (*this << "\\u").hex(next.code, 4);
            at += size;
        }
        return *this;
    }

    AUGUR_DETAIL_APART constexpr writer& quoted(std::string_view text) {
        return (*this << '\'').escaped(text, true) << '\'';
    }
};

/// Bytes that were kept as integers.
constexpr writer bytes_of(int_span values) {
    writer out;
    for (const int value : values) out << static_cast<char>(value);
    return out;
}

/// Copies `text` to the `room` bytes at `to`, and gives the size. What does not fit is cut at a character boundary and
/// marked with "...".
AUGUR_DETAIL_COLD constexpr unsigned char copy_cut(std::string_view text, char* to, std::size_t room) {
    const char* const from = text.data();
    const bool cut = text.size() > room;
    std::size_t kept = cut ? room - 3 : text.size();
    for (int back = 0; cut && back < 3 && is_continuation(byte_at(from + kept)); ++back) --kept;
    const std::size_t size = cut ? kept + 3 : kept;
    for (std::size_t at = 0; at < size; ++at) to[at] = at < kept ? from[at] : '.';
    return static_cast<unsigned char>(size);
}

/// A short text held in place.
template <std::size_t Capacity>
class short_text {
public:
    constexpr short_text() = default;

    AUGUR_DETAIL_INLINE constexpr explicit short_text(std::string_view text) {
        size_ = copy_cut(text, data_, Capacity);
    }

    [[nodiscard]] constexpr std::string_view view() const { return {data_, size_}; }

private:
    static_assert(Capacity < 256);
    char data_[Capacity]{};
    unsigned char size_ = 0;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

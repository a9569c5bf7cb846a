// Ready-made tokens for names, strings, white space and comments.
#pragma once

#include <augur/notation/actions.hpp>
#include <augur/notation/options.hpp>
#include <augur/notation/terminals.hpp>

#include <string>

namespace augur::detail {

/// The value of `digits` hexadecimal digits at `at`, or -1.
constexpr int read_hex(std::string_view text, std::size_t at, std::size_t digits) {
    int value = at + digits <= text.size() ? 0 : -1;
    for (std::size_t i = 0; i < digits && value >= 0; ++i)
        value = hex_value(text[at + i]) < 0 ? -1 : value * 16 + hex_value(text[at + i]);
    return value;
}

/// A regex for exactly the text of `Text`.
template <fixed_text Text>
inline constexpr auto literally = [] {
    fixed_text<2 * sizeof(Text.data) - 1> spelled;
    std::size_t size = 0;
    for (const char letter : Text.view()) {
        if (letter > ' ' && letter <= '~' && !is_letter(letter) && !is_digit(letter)) spelled.data[size++] = '\\';
        spelled.data[size++] = letter;
    }
    return spelled;
}();

template <fixed_text Text>
inline constexpr auto trimmed = [] {
    fixed_text<std::string_view(Text.data).size() + 1> exact;
    for (std::size_t i = 0; i < sizeof(exact.data); ++i) exact.data[i] = Text.data[i];
    return exact;
}();

template <fixed_text Text>
inline constexpr auto pattern_for = trimmed<literally<Text>>;

} // namespace augur::detail

namespace augur::ready {

/// Appends `text` to `out` with its escapes decoded: `\b \f \n \r \t \v \0`, `\xHH` for a byte, `\uHHHH` with
/// surrogate pairs, and a backslash before any other character for that character. A lone surrogate becomes U+FFFD.
template <class String>
    requires requires(String& out, std::string_view text) { out.append(text.data(), text.size()), out.push_back('a'); }
constexpr void append_unescaped(String& out, std::string_view text) {
    for (std::size_t at = text.find('\\'); at != std::string_view::npos && at + 1 < text.size(); at = text.find('\\')) {
        out.append(text.data(), at);
        const char sign = text[at + 1];
        const std::size_t digits = sign == 'u' ? 4 : sign == 'x' ? 2 : 0;
        int code = digits == 0 ? -1 : detail::read_hex(text, at + 2, digits);
        text.remove_prefix(at + 2 + (code < 0 ? 0 : digits));
        if (code < 0) {
            const std::size_t known = std::string_view("bfnrtv0").find(sign);
            out.push_back(known == std::string_view::npos ? sign : "\b\f\n\r\t\v"[known]);
        } else if (sign == 'x') {
            out.push_back(static_cast<char>(code));
        } else {
            const int low = (code & 0xFC00) == 0xD800 && text.starts_with("\\u") ? detail::read_hex(text, 2, 4) : -1;
            if (low >= 0xDC00 && low <= detail::last_surrogate) {
                code = 0x10000 + ((code & 0x3FF) << 10) + (low & 0x3FF);
                text.remove_prefix(6);
            }
            detail::encode(code >= detail::first_surrogate && code <= detail::last_surrogate ? 0xFFFD : code,
                           [&](char byte) { out.push_back(byte); });
        }
    }
    out.append(text.data(), text.size());
}

/// A letter or `_`, then letters, digits and `_`. It yields its text.
struct identifier : token<"[A-Za-z_][A-Za-z0-9_]*"> {
    static constexpr std::string_view display_name = "an identifier";
};

/// Text on one line between two `Quote`s. It yields a `std::string` with the escapes decoded.
template <fixed_text Quote = "\"">
    requires(sizeof(Quote.data) == 2)
struct quoted_string : token<detail::pattern_for<Quote> + "([^" + detail::pattern_for<Quote> + R"(\\\r\n]|\\([)" +
                             detail::pattern_for<Quote> + R"("'\\/bfnrtv0]|x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}))*)" +
                             detail::pattern_for<Quote>> {
    static constexpr std::string_view display_name = "a string";

    static constexpr std::string action(std::string_view text) {
        detail::deferred<std::string, quoted_string> decoded;
        append_unescaped(decoded, {text.data() + 1, text.size() - 2});
        return decoded;
    }
};

/// An option that skips spaces, tabs and line breaks.
using white_space = skip<R"([ \t\r\n]+)">;

/// An option that skips spaces and tabs, for grammars in which line breaks matter.
using blanks = skip<R"([ \t]+)">;

/// An option that skips from `Opening` up to the end of the line.
template <fixed_text Opening>
using line_comments = skip<detail::pattern_for<Opening> + R"([^\r\n]*)">;

/// An option that skips `/* ... */`.
using block_comments = skip<R"(/\*([^*]|\*+[^*/])*\*+/)">;

/// A comment from `Opening` to the matching `Closing`, with comments inside it. Use it in `skip_token`.
template <fixed_text Opening, fixed_text Closing>
struct nested_comment : scanned_token<detail::pattern_for<Opening>> {
    static constexpr std::string_view display_name = "a comment";

    static constexpr std::size_t scan(std::string_view text) {
        std::size_t depth = 1;
        for (std::size_t at = Opening.view().size(); at < text.size();) {
            if (detail::rest_of(text, at).starts_with(Closing.view())) {
                at += Closing.view().size();
                if (--depth == 0) return at;
            } else if (detail::rest_of(text, at).starts_with(Opening.view())) {
                at += Opening.view().size();
                ++depth;
            } else {
                ++at;
            }
        }
        return no_token_end;
    }
};

} // namespace augur::ready

// Ready-made tokens for names, strings, white space and comments.
#pragma once

#include <augur/notation/actions.hpp>
#include <augur/notation/options.hpp>
#include <augur/notation/terminals.hpp>

#include <string>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// An escape that gives a number. Its size is that of what follows the backslash, or 0 if it is no such escape.
struct numeric_escape {
    int code = 0;
    std::size_t size = 0;
};

/// Reads from `least` to `most` digits at `at`.
constexpr numeric_escape read_digits(std::string_view text, std::size_t at, int base, std::size_t least,
                                     std::size_t most) {
    numeric_escape found{0, at};
    for (; found.size < text.size() && found.size < at + most; ++found.size) {
        const int digit = hex_value(text[found.size]);
        if (digit < 0 || digit >= base) break;
        found.code = smaller(found.code * base + digit, last_code_point + 1);
    }
    return found.size < at + least ? numeric_escape() : found;
}

/// `text` is what follows a backslash. A pair of surrogates is one escape.
constexpr numeric_escape read_escape(std::string_view text) {
    if (text[0] == 'x') return read_digits(text, 1, 16, 1, 2);
    if (text[0] == 'U') return read_digits(text, 1, 16, 8, 8);
    if (text[0] != 'u') return read_digits(text, 0, 8, 1, text[0] <= '3' ? 3 : 2);
    const numeric_escape high = read_digits(text, 1, 16, 4, 4);
    if ((high.code & 0xFC00) != 0xD800 || !rest_of(text, 5).starts_with("\\u")) return high;
    const numeric_escape low = read_digits(text, 7, 16, 4, 4);
    if ((low.code & 0xFC00) != 0xDC00) return high;
    return {0x10000 + ((high.code & 0x3FF) << 10) + (low.code & 0x3FF), low.size};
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

/// An escape needs only its shortest form here, as further digits match as themselves. But a third digit after `\4` to
/// `\7` would not fit a byte, so none may follow those.
template <fixed_text Quote>
inline constexpr auto string_pattern =
    Quote + R"(((\\[4-7][0-7]?)*([^0-7)" + Quote + R"(\\\r\n]|\\([)" + Quote +
    R"("'?\\/abfnrtv0-3]|(x|(u|U00(0[0-9a-fA-F]|10))[0-9a-fA-F]{3})[0-9a-fA-F]))|[0-7])*(\\[4-7][0-7]?)*)" + Quote;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur::ready::inline AUGUR_DETAIL_BUILD {

/// Appends `text` to `out` with its escapes decoded: `\a \b \f \n \r \t \v`; for a byte, up to three octal digits or
/// `\x` and up to two hexadecimal ones; `\uHHHH` with surrogate pairs, and `\UHHHHHHHH`; and a backslash before any
/// other character for that character. A lone surrogate becomes U+FFFD.
template <class String>
    requires requires(String& out, std::string_view text) { out.append(text.data(), text.size()), out.push_back('a'); }
constexpr void append_unescaped(String& out, std::string_view text) {
    for (std::size_t at = text.find('\\'); at != std::string_view::npos && at + 1 < text.size(); at = text.find('\\')) {
        out.append(text.data(), at);
        const char sign = text[at + 1];
        const auto [code, size] = detail::read_escape(detail::rest_of(text, at + 1));
        text.remove_prefix(at + 1 + (size == 0 ? 1 : size));
        if (size == 0) {
            const std::size_t known = std::string_view("abfnrtv").find(sign);
            out.push_back(known == std::string_view::npos ? sign : "\a\b\f\n\r\t\v"[known]);
        } else if (sign == 'u' || sign == 'U') {
            const bool valid =
                code <= detail::last_code_point && (code < detail::first_surrogate || code > detail::last_surrogate);
            detail::encode(valid ? code : 0xFFFD, [&](char unit) { out.push_back(unit); });
        } else {
            out.push_back(static_cast<char>(code));
        }
    }
    out.append(text.data(), text.size());
}

/// A letter or `_`, then letters, digits and `_`. It yields its text.
struct identifier : word_token<"[A-Za-z_][A-Za-z0-9_]*"> {
    static constexpr std::string_view display_name = "an identifier";
};

/// Text on one line between two `Quote`s. It yields a `std::string` with the escapes decoded.
template <fixed_text Quote = "\"">
    requires(sizeof(Quote.data) == 2)
struct quoted_string : token<detail::string_pattern<detail::pattern_for<Quote>>> {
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
using block_comments = skip_token<delimited<"/*", "*/">>;

/// A comment from `Opening` to the matching `Closing`, with comments inside it. Use it in `skip_token`.
template <fixed_text Opening, fixed_text Closing>
struct nested_comment : scanned_token<detail::pattern_for<Opening>> {
    using augur_text = void;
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

} // namespace augur::ready::inline AUGUR_DETAIL_BUILD

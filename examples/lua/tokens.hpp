// The tokens of Lua 5.4, after section 3.1 of its reference manual. Lua source is bytes, not UTF-8.
#pragma once

#include <augur/augur.hpp>

namespace lua {
using namespace augur;

struct name : token<"[A-Za-z_][A-Za-z0-9_]*"> {};

inline constexpr fixed_text hex = "[0-9a-fA-F]";
inline constexpr auto numeral_pattern =
    R"(((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|0[xX]()" + hex + R"(+\.?)" + hex + R"(*|\.)" + hex + R"(+)([pP][+-]?\d+)?))";

struct numeral : token<numeral_pattern> {};

/// No rule takes this, so `3x` and `1..2` are errors, and not two tokens each.
struct malformed_numeral : token<numeral_pattern + R"([\w.]+)"> {};

inline constexpr auto escape = R"(\\([abfnrtv\\"']|\r\n?|\n\r?|z\s*|x)" + hex +
                               R"({2}|[01]\d\d|2[0-4]\d|25[0-5]|u\{0*([0-7])" + hex + "{7}|" + hex + R"({1,7})\}))";

/// A decimal escape of fewer than three digits cannot have a digit after it.
template <fixed_text Quote>
inline constexpr auto string_pattern =
    Quote + R"((\d|(\\\d\d?)*([^)" + Quote + R"(\\\r\n\d]|)" + escape + R"())*(\\\d\d?)*)" + Quote;

struct short_string : token<string_pattern<"\""> + "|" + string_pattern<"'">> {
    static constexpr auto display_name = "a string";
};

/// The size of the opening long bracket, such as `[==[`, at the start of `text`; or 0.
constexpr std::size_t opening_bracket(std::string_view text) {
    const std::size_t last = text.find_first_not_of('=', 1);
    return text.starts_with('[') && last != std::string_view::npos && text[last] == '[' ? last + 1 : 0;
}

struct long_string : scanned_token<R"(\[=*\[)"> {
    static constexpr auto display_name = "a long string";
    static constexpr auto example = "[[text]]";

    static constexpr std::size_t scan(std::string_view text) {
        const std::size_t size = opening_bracket(text);
        for (std::size_t at = text.find(']', size); at != std::string_view::npos; at = text.find(']', at + 1)) {
            const std::size_t last = text.find_first_not_of('=', at + 1);
            if (last == at + size - 1 && text[last] == ']') return last + 1;
        }
        return no_token_end;
    }
};

struct comment : scanned_token<"--"> {
    static constexpr std::size_t scan(std::string_view text) {
        if (opening_bracket(text.substr(2)) > 0) {
            const std::size_t size = long_string::scan(text.substr(2));
            return size == no_token_end ? size : 2 + size;
        }
        std::size_t size = 2;
        while (size < text.size() && text[size] != '\n' && text[size] != '\r') ++size;
        return size;
    }
};

} // namespace lua

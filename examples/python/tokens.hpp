// The tokens of Python 3.11, from "Lexical analysis" in the language reference.
#pragma once

#include <augur/augur.hpp>
#include <augur/unicode.hpp>

namespace python {
using namespace augur;

// clang-format off
namespace pattern {
inline constexpr fixed_text digitpart   = "[0-9](_?[0-9])*";
inline constexpr fixed_text pointfloat  = "((" + digitpart + ")?\\." + digitpart + "|" + digitpart + "\\.)";
inline constexpr fixed_text exponent    = "[eE][-+]?" + digitpart;
inline constexpr fixed_text floatnumber = "(" + pointfloat + "(" + exponent + ")?|" + digitpart + exponent + ")";
inline constexpr fixed_text integer     = "[1-9](_?[0-9])*|0(_?0)*|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX](_?[0-9a-fA-F])+";
inline constexpr fixed_text number      = "(" + integer + "|" + floatnumber + "[jJ]?|" + digitpart + "[jJ])";

/// A string in one quote or in three. `Barred` are the characters that it cannot hold.
template <fixed_text Quote, fixed_text Barred>
inline constexpr fixed_text quoted =
    Quote + "([^" + Quote + Barred + R"(\\\r\n]|\\\r\n|\\[^)" + Barred + "])*" + Quote + "|" +
    Quote + "{3}(" + Quote + "{0,2}([^" + Quote + Barred + R"(\\]|\\[^)" + Barred + "]))*" + Quote + "{3}";

template <fixed_text Barred>
inline constexpr fixed_text any_quoted = "(" + quoted<"'", Barred> + "|" + quoted<"\"", Barred> + ")";
} // namespace pattern

struct identifier : ready::unicode_identifier { static constexpr auto display_name = "a name"; };
struct number     : token<pattern::number> {};
struct string     : token<"(?i:[ruf]|fr|rf)?" + pattern::any_quoted<R"(\x00)">> {};
struct bytes      : token<"(?i:b|br|rb)" + pattern::any_quoted<R"(\x00\x80-\u{10FFFF})">> {};

// Python does not go back to a shorter token where these begin. No rule takes them, so they are errors.
struct open_string : token<R"((?i:[rufb]|[fb]r|r[fb])?('{3}|"{3}))"> { static constexpr auto display_name = "an unterminated string"; };
struct bad_number  : token<"0[oO]|" + pattern::number + "(as|from)"> { static constexpr auto display_name = "a malformed number"; };
using malformed    = order<open_string, bad_number>;

using blanks       = skip<R"([ \t\f]+)">;
using comments     = skip<R"(#[^\r\n\x00]*)">;
using joined_lines = skip<R"(\\(\r\n?|\n))">;
// clang-format on

} // namespace python

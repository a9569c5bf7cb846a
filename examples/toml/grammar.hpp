// TOML 1.0, after its ABNF. Keys and values overlap, as in `1 = 1` and `true = true`, so the lexer asks the parser.
#pragma once

#include <augur/augur.hpp>

namespace toml {
using namespace augur;

namespace pattern {
inline constexpr fixed_text control = R"(\x00-\x08\x0A-\x1F\x7F)";
inline constexpr fixed_text newline = R"(\r?\n)";
inline constexpr fixed_text hex = "[0-9A-Fa-f]";
inline constexpr auto scalar_value =
    "((u|U0000)([0-9A-CEFa-cef]" + hex + "|[Dd][0-7])|U00(0[1-9A-Fa-f]|10)" + hex + "{2})" + hex + "{2}";
inline constexpr auto basic_char = R"(([^"\\)" + control + R"(]|\\(["\\bfnrt]|)" + scalar_value + "))";
inline constexpr auto literal_char = "[^'" + control + "]";
inline constexpr fixed_text digits = "[0-9](_?[0-9])*";
inline constexpr fixed_text decimal = "[+-]?(0|[1-9](_?[0-9])*)";
inline constexpr auto exponent = "[eE][+-]?" + digits;
inline constexpr fixed_text date = "[0-9]{4}-[0-9]{2}-[0-9]{2}";
inline constexpr fixed_text time = R"([0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?)";
inline constexpr fixed_text offset = "([Zz]|[+-][0-9]{2}:[0-9]{2})";
} // namespace pattern

template <fixed_text Name, fixed_text Pattern>
struct called : token<Pattern> {
    static constexpr std::string_view display_name = Name.view();
};

// clang-format off
struct newline : called<"a line break", pattern::newline> { using value_type = void; };
struct bare_key : called<"a key", "[A-Za-z0-9_-]+"> {};
struct basic_string : called<"a string", "\"" + pattern::basic_char + "*\""> {};
struct literal_string : called<"a string", "'" + pattern::literal_char + "*'"> {};
struct multi_line_basic_string
    : called<"a multi-line string", R"("{3}("{0,2}()" + pattern::basic_char + R"(|(\\[ \t]*)?)" + pattern::newline + R"())*"{3,5})"> {};
struct multi_line_literal_string
    : called<"a multi-line string", "'{3}('{0,2}(" + pattern::literal_char + "|" + pattern::newline + "))*'{3,5}"> {};
struct integer
    : called<"an integer", pattern::decimal + "|0x" + pattern::hex + "(_?" + pattern::hex + ")*|0o[0-7](_?[0-7])*|0b[01](_?[01])*"> {};
struct floating
    : called<"a float", pattern::decimal + "(" + pattern::exponent + R"(|\.)" + pattern::digits + "(" + pattern::exponent + ")?)|[+-]?(inf|nan)"> {};
struct date_time : called<"a date", pattern::date + "([Tt ]" + pattern::time + pattern::offset + "?)?|" + pattern::time> {};
struct boolean : alt<as_value<true, lit<"true">>, as_value<false, lit<"false">>> {};

struct value;
struct simple_key : alt<bare_key, basic_string, literal_string> { static constexpr auto display_name = "a key"; };
struct key : list<simple_key, lit<".">> {};
struct key_value : seq<key, lit<"=">, value> {};

struct gap : star<newline> {};
struct array : seq<lit<"[">, gap, opt<trailing_list<seq<value, gap>, seq<lit<",">, gap>>>, lit<"]">> {};
struct pairs : list<key_value, lit<",">> {};
struct inline_table : seq<lit<"{">, opt<pairs>, lit<"}">> {};
struct value : alt<basic_string, literal_string, multi_line_basic_string, multi_line_literal_string,
                   boolean, array, inline_table, date_time, floating, integer> {
    static constexpr auto display_name = "a value";
};

struct assignment : seq<key_value> {};
struct table_header : seq<lit<"[">, key, lit<"]">> {};
struct array_header : seq<lit<"[[">, key, lit<"]]">> {};
struct expressions : list<opt<alt<assignment, table_header, array_header>>, newline> {};
// clang-format on

// A document is destroyed and printed by recursion, so the nesting is kept low.
struct file : grammar<expressions, contextual, ready::blanks, skip<"#[^" + pattern::control + "]*">, max_depth<100>> {};

} // namespace toml

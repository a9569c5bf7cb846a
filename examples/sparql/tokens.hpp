// The terminals of SPARQL 1.1, from section 19.8 of the W3C Recommendation "SPARQL 1.1 Query Language".
#pragma once

#include <augur/augur.hpp>

namespace sparql {
using namespace augur;

namespace pattern {

inline constexpr fixed_text pn_chars_base =
    R"([A-Za-z\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C-\u200D)"
    R"(\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}])";
inline constexpr auto pn_chars_u = "(" + pn_chars_base + "|_)";
inline constexpr fixed_text marks = R"([\u00B7\u0300-\u036F\u203F-\u2040])";
inline constexpr auto varname = "(" + pn_chars_u + "|[0-9])(" + pn_chars_u + "|[0-9]|" + marks + ")*";
inline constexpr auto pn_chars = "(" + pn_chars_u + "|-|[0-9]|" + marks + ")";
inline constexpr auto dotted_rest = "((" + pn_chars + R"(|\.)*)" + pn_chars + ")?";
inline constexpr auto pn_prefix = pn_chars_base + dotted_rest;
inline constexpr fixed_text plx = R"((%[0-9A-Fa-f]{2}|\\[_~.\-!$&'()*+,;=/?#@%]))";
inline constexpr auto pn_local = "(" + pn_chars_u + "|:|[0-9]|" + plx + ")((" + pn_chars + R"(|\.|:|)" + plx + ")*(" +
                                 pn_chars + "|:|" + plx + "))?";
inline constexpr auto pname_ns = "(" + pn_prefix + ")?:";
inline constexpr fixed_text integer = "[0-9]+";
inline constexpr fixed_text decimal = R"([0-9]*\.[0-9]+)";
inline constexpr fixed_text floating = R"(([0-9]+\.[0-9]*|\.[0-9]+|[0-9]+)[eE][+-]?[0-9]+)";
inline constexpr fixed_text uchar = R"(\\((u|U0000)([0-9A-CEFa-cef][0-9A-Fa-f]|[dD][0-7])|)"
                                    R"(U00(0[1-9A-Fa-f]|10)[0-9A-Fa-f]{2})[0-9A-Fa-f]{2})";
inline constexpr auto echar = R"((\\[tbnrf\\"']|)" + uchar + ")";
inline constexpr fixed_text ws = R"(([ \t\r\n]|#[^\r\n]*[\r\n]))"; // a comment counts as white space
inline constexpr fixed_text insert = "[iI][nN][sS][eE][rR][tT]";
inline constexpr fixed_text remove = "[dD][eE][lL][eE][tT][eE]";
inline constexpr fixed_text data = "[dD][aA][tT][aA]";

} // namespace pattern

struct iriref : token<R"(<([^<>"{}|^`\\\x00-\x20]|)" + pattern::uchar + ")*>"> {};
struct pname_ns : token<pattern::pname_ns> {};
struct pname_ln : token<pattern::pname_ns + pattern::pn_local> {};
struct blank_node_label : token<"_:(" + pattern::pn_chars_u + "|[0-9])" + pattern::dotted_rest> {};
struct var1 : token<R"(\?)" + pattern::varname> {};
struct var2 : token<R"(\$)" + pattern::varname> {};
struct langtag : token<"@[a-zA-Z]+(-[a-zA-Z0-9]+)*"> {};
struct integer : token<pattern::integer> {};
struct decimal : token<pattern::decimal> {};
struct double_unsigned : token<pattern::floating> {};
struct integer_positive : token<R"(\+)" + pattern::integer> {};
struct decimal_positive : token<R"(\+)" + pattern::decimal> {};
struct double_positive : token<R"(\+)" + pattern::floating> {};
struct integer_negative : token<"-" + pattern::integer> {};
struct decimal_negative : token<"-" + pattern::decimal> {};
struct double_negative : token<"-" + pattern::floating> {};
struct string_literal1 : token<R"('([^'\\\n\r]|)" + pattern::echar + ")*'"> {};
struct string_literal2 : token<R"("([^"\\\n\r]|)" + pattern::echar + ")*\""> {};
struct string_literal_long1 : token<R"('''(('|'')?([^'\\]|)" + pattern::echar + "))*'''"> {};
struct string_literal_long2 : token<R"("""(("|"")?([^"\\]|)" + pattern::echar + R"())*""")"> {};
struct nil : token<R"(\()" + pattern::ws + R"(*\))"> {};
struct anon : token<R"(\[)" + pattern::ws + R"(*\])"> {};

struct insert_data_keyword : token<pattern::insert + pattern::ws + "*" + pattern::data> {
    static constexpr auto display_name = "'INSERT DATA'";
};

struct delete_data_keyword : token<pattern::remove + pattern::ws + "*" + pattern::data> {
    static constexpr auto display_name = "'DELETE DATA'";
};

struct delete_where_keyword : token<pattern::remove + pattern::ws + "*[wW][hH][eE][rR][eE]"> {
    static constexpr auto display_name = "'DELETE WHERE'";
};

} // namespace sparql

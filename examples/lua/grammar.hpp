// Lua 5.4, rule for rule as in section 9 of its reference manual, left recursion and common prefixes included.
// `exp` has the precedences of section 3.4.8. `greedy` says what section 3.3.1 does: an open parenthesis
// always continues a call.
#pragma once

#include "tokens.hpp"

namespace lua {

struct block;
struct exp;
struct prefixexp;

// clang-format off
struct literal_string : alt<short_string, long_string> {};
struct namelist : list<name, lit<",">> {};
struct explist : list<exp, lit<",">> {};

struct fieldsep : alt<lit<",">, lit<";">> {};
struct field : alt<seq<lit<"[">, exp, lit<"]">, lit<"=">, exp>, seq<name, lit<"=">, exp>, exp> {};
struct fieldlist : seq<field, star<fieldsep, field>, opt<fieldsep>> {};
struct tableconstructor : seq<lit<"{">, opt<fieldlist>, lit<"}">> {};

struct parlist : alt<seq<namelist, opt<lit<",">, lit<"...">>>, lit<"...">> {};
struct funcbody : seq<lit<"(">, opt<parlist>, lit<")">, block, lit<"end">> {};
struct functiondef : seq<lit<"function">, funcbody> {};

struct args : alt<seq<lit<"(">, opt<explist>, lit<")">>, tableconstructor, literal_string> {};
struct functioncall : alt<seq<prefixexp, greedy<args>>, seq<prefixexp, lit<":">, name, args>> {};
struct var : alt<name, seq<prefixexp, lit<"[">, exp, lit<"]">>, seq<prefixexp, lit<".">, name>> {};
struct varlist : list<var, lit<",">> {};
struct prefixexp : alt<var, functioncall, seq<lit<"(">, exp, lit<")">>> {};

struct exp : operators<
    alt<lit<"nil">, lit<"false">, lit<"true">, numeral, literal_string, lit<"...">, functiondef, prefixexp, tableconstructor>,
    left<lit<"or">>,
    left<lit<"and">>,
    left<lit<"<">, lit<">">, lit<"<=">, lit<">=">, lit<"~=">, lit<"==">>,
    left<lit<"|">>,
    left<lit<"~">>,
    left<lit<"&">>,
    left<lit<"<<">, lit<">>">>,
    right<lit<"..">>,
    left<lit<"+">, lit<"-">>,
    left<lit<"*">, lit<"/">, lit<"//">, lit<"%">>,
    prefix<lit<"not">, lit<"#">, lit<"-">, lit<"~">>,
    right<lit<"^">>> {
    static constexpr auto display_name = "an expression";
};

struct attrib : opt<lit<"<">, name, lit<">">> {};
struct attnamelist : seq<name, attrib, star<lit<",">, name, attrib>> {};
struct retstat : seq<lit<"return">, opt<explist>, opt<lit<";">>> {};
struct label : seq<lit<"::">, name, lit<"::">> {};
struct funcname : seq<name, star<lit<".">, name>, opt<lit<":">, name>> {};

struct stat : alt<
    lit<";">,
    seq<varlist, lit<"=">, explist>,
    functioncall,
    label,
    lit<"break">,
    seq<lit<"goto">, name>,
    seq<lit<"do">, block, lit<"end">>,
    seq<lit<"while">, exp, lit<"do">, block, lit<"end">>,
    seq<lit<"repeat">, block, lit<"until">, exp>,
    seq<lit<"if">, exp, lit<"then">, block, star<lit<"elseif">, exp, lit<"then">, block>, opt<lit<"else">, block>, lit<"end">>,
    seq<lit<"for">, name, lit<"=">, exp, lit<",">, exp, opt<lit<",">, exp>, lit<"do">, block, lit<"end">>,
    seq<lit<"for">, namelist, lit<"in">, explist, lit<"do">, block, lit<"end">>,
    seq<lit<"function">, funcname, funcbody>,
    seq<lit<"local">, lit<"function">, name, funcbody>,
    seq<lit<"local">, attnamelist, opt<lit<"=">, explist>>> {
    static constexpr auto display_name = "a statement";
};

struct block : seq<star<stat>, opt<retstat>> {};
// clang-format on

template <class... Options>
using chunk_with = grammar<block, rewrite, byte_mode, skip<R"(\s+)">, skip_token<comment>,
                           order<numeral, malformed_numeral>, Options...>;
struct chunk : chunk_with<> {};

/// A first line that begins with '#' is not Lua. Its line break stays, so that lines keep their numbers.
constexpr std::string_view without_first_line_comment(std::string_view file) {
    if (!file.starts_with('#')) return file;
    return file.find('\n') == std::string_view::npos ? std::string_view() : file.substr(file.find('\n'));
}

} // namespace lua

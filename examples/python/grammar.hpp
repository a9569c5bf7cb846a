// The statements and patterns of Python 3.11, from the language reference. What stands in the braces of an f-string is
// not checked, and neither are escapes.
#pragma once

#include "expressions.hpp"

namespace python {

// clang-format off
struct statement;

// Simple statements. Only the sign after a target tells it from an expression.
using assigned = alt<starred_expression, yield_expression>;
struct augop : alt<lit<"+=">, lit<"-=">, lit<"*=">, lit<"@=">, lit<"/=">, lit<"//=">, lit<"%=">, lit<"**=">, lit<">>=">,
                   lit<"<<=">, lit<"&=">, lit<"^=">, lit<"|=">> {};
struct updating_stmt   : seq<if_ahead<single_target, alt<augop, lit<":">>>, single_target,
                             alt<seq<augop, assigned>, seq<lit<":">, expression, opt<lit<"=">, assigned>>>> {};
struct assignment_stmt : seq<star<try_first<target_list, lit<"=">>>, assigned> {};

using names = list<identifier, lit<",">>;
using alias = opt<lit<"as">, identifier>;
using dots  = plus<alt<lit<".">, lit<"...">>>;
struct dotted_name : list<identifier, lit<".">> {};
struct import_stmt : alt<seq<lit<"import">, list<seq<dotted_name, alias>, lit<",">>>,
                         seq<lit<"from">, alt<dotted_name, seq<dots, opt<dotted_name>>>, lit<"import">,
                             alt<lit<"*">, list<seq<identifier, alias>, lit<",">>,
                                 seq<lit<"(">, commas<seq<identifier, alias>>, lit<")">>>>> {};
struct simple_stmt : alt<assignment_stmt, updating_stmt, import_stmt, lit<"pass">, lit<"break">, lit<"continue">,
                         seq<lit<"assert">, expression, opt<lit<",">, expression>>,
                         seq<lit<"del">, commas<del_target>>,
                         seq<lit<"return">, opt<starred_expression>>,
                         seq<lit<"raise">, opt<expression, opt<lit<"from">, expression>>>,
                         seq<alt<lit<"global">, lit<"nonlocal">>, names>> {};
struct stmt_list : seq<trailing_list<simple_stmt, lit<";">>, newline_token> {};

template <class Line>
using indented = seq<indent_token, plus<Line>, dedent_token>;
struct suite : seq<lit<":">, alt<stmt_list, seq<newline_token, indented<statement>>>> {};

// Patterns.
struct or_pattern;
struct as_pattern : seq<or_pattern, alias> {};
using maybe_star  = alt<as_pattern, seq<lit<"*">, identifier>>;
struct literal_pattern : alt<seq<opt<lit<"-">>, number, opt<alt<lit<"+">, lit<"-">>, number>>, strings, constant> {};
struct keyword_pattern : seq<try_first<identifier, lit<"=">>, as_pattern> {};
struct class_patterns  : alt<commas<keyword_pattern>, seq<as_pattern, then<class_patterns>>> {};
struct pair_patterns   : alt<seq<lit<"**">, identifier, opt<lit<",">>>,
                             seq<alt<literal_pattern, seq<identifier, plus<attributeref>>>, lit<":">, as_pattern,
                                 then<pair_patterns>>> {};
struct or_pattern : list<alt<literal_pattern, seq<dotted_name, opt<lit<"(">, opt<class_patterns>, lit<")">>>,
                             in_brackets<commas<maybe_star>>, seq<lit<"{">, opt<pair_patterns>, lit<"}">>>, lit<"|">> {};

// Compound statements.
using else_suite = opt<lit<"else">, suite>;
using finally    = seq<lit<"finally">, suite>;
template <class... Head>
using handlers   = seq<Head..., suite, star<lit<"except">, Head..., suite>>;
using with_item  = seq<expression, opt<lit<"as">, opt<lit<"*">>, target>>;

struct if_stmt    : seq<lit<"if">, assignment_expression, suite, star<lit<"elif">, assignment_expression, suite>, else_suite> {};
struct while_stmt : seq<lit<"while">, assignment_expression, suite, else_suite> {};
struct for_stmt   : seq<lit<"for">, target_list, lit<"in">, starred_expression, suite, else_suite> {};
struct try_stmt   : seq<lit<"try">, suite,
                        alt<finally, seq<lit<"except">, alt<handlers<opt<expression, alias>>, handlers<lit<"*">, expression, alias>>,
                                         else_suite, opt<finally>>>> {};
struct with_stmt  : seq<lit<"with">, alt<try_first<lit<"(">, commas<with_item>, lit<")">, if_ahead<lit<":">>>,
                                         list<with_item, lit<",">>>, suite> {};
struct case_block : seq<soft<"case">, commas<maybe_star>, opt<lit<"if">, assignment_expression>, suite> {};
struct match_stmt : seq<try_first<soft<"match">, commas<starred_item>, lit<":">, newline_token>, indented<case_block>> {};

struct parameter      : seq<identifier, opt<lit<":">, expression>> {};
struct star_parameter : seq<identifier, opt<lit<":">, alt<expression, star_expr>>> {};
struct funcdef   : seq<lit<"def">, identifier, lit<"(">, parameters<parameter, star_parameter>, lit<")">,
                       opt<lit<"->">, expression>, suite> {};
struct classdef  : seq<lit<"class">, identifier, opt<lit<"(">, opt<positionals>, lit<")">>, suite> {};
struct decorated : seq<plus<lit<"@">, assignment_expression, newline_token>, alt<seq<opt<lit<"async">>, funcdef>, classdef>> {};

struct statement : alt<stmt_list, if_stmt, while_stmt, for_stmt, try_stmt, with_stmt, match_stmt, funcdef, classdef,
                       decorated, seq<lit<"async">, alt<funcdef, for_stmt, with_stmt>>> {
    static constexpr auto display_name = "a statement";
};
struct file_input : star<statement> {};

struct source_file : grammar<file_input, blanks, comments, joined_lines, malformed, joins_lines<lit<"(">, lit<")">>,
                             joins_lines<lit<"[">, lit<"]">>, joins_lines<lit<"{">, lit<"}">>> {};
// clang-format on

/// The rules that only say in what order things may come.
using helpers = leave_out<assignment_expression, starred_item, or_test, or_expr, positionals, keywords, last_keywords,
                          trailers, simple_stmt, statement>;

} // namespace python

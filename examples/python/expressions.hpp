// The expressions of Python 3.11, and what can be assigned to, from the language reference.
#pragma once

#include "tokens.hpp"

namespace python {

template <class Item>
using commas = trailing_list<Item, lit<",">>;

/// What may come after a comma, which may also be the end.
template <class... Next>
using then = opt<lit<",">, opt<alt<Next...>>>;

// clang-format off
struct expression;
struct or_test;
struct or_expr;
struct u_expr;
struct target;
struct lambda_expr;

struct assignment_expression : seq<opt<try_first<identifier, lit<":=">>>, expression> {};
struct star_expr             : seq<lit<"*">, or_expr> {};
struct starred_item          : alt<assignment_expression, star_expr> {};
struct starred_expression    : commas<alt<expression, star_expr>> {};
struct yield_expression      : seq<lit<"yield">, opt<alt<seq<lit<"from">, expression>, starred_expression>>> {};

struct target_list : commas<alt<target, seq<lit<"*">, target>>> {};
struct comp_for    : plus<opt<lit<"async">>, lit<"for">, target_list, lit<"in">, or_test, star<lit<"if">, or_test>> {};

// Displays. What they are shows after their first item.
using more_items = then<commas<starred_item>>;
using items      = alt<seq<assignment_expression, alt<comp_for, more_items>>, seq<star_expr, more_items>>;
using unpacking  = seq<lit<"**">, or_expr>;
using more_pairs = then<commas<alt<seq<expression, lit<":">, expression>, unpacking>>>;

struct parenth_form : seq<lit<"(">, alt<eps, yield_expression, seq<assignment_expression, alt<comp_for, more_items>>,
                                        seq<star_expr, lit<",">, opt<commas<starred_item>>>>, lit<")">> {};
struct list_display : seq<lit<"[">, opt<items>, lit<"]">> {};
struct dict_or_set  : seq<lit<"{">, alt<eps, seq<unpacking, more_pairs>, seq<star_expr, more_items>,
                                        seq<assignment_expression, alt<seq<lit<":">, expression, alt<comp_for, more_pairs>>,
                                                                       comp_for, more_items>>>, lit<"}">> {};

// Arguments, in the order that they must have.
struct keyword_item  : seq<try_first<identifier, lit<"=">>, expression> {};
struct star_item     : seq<lit<"*">, expression> {};
struct mapping_item  : seq<lit<"**">, expression> {};
struct last_keywords : seq<mapping_item, then<commas<alt<keyword_item, mapping_item>>>> {};
struct keywords      : alt<seq<alt<keyword_item, star_item>, then<keywords>>, last_keywords> {};
struct positionals;
template <class... First>
using arguments      = alt<seq<keyword_item, then<keywords>>, last_keywords, seq<star_item, then<positionals>>, First...>;
struct positionals   : arguments<seq<assignment_expression, then<positionals>>> {};

struct slice_rest   : seq<lit<":">, opt<expression>, opt<lit<":">, opt<expression>>> {};
struct slice_item   : alt<seq<assignment_expression, opt<slice_rest>>, slice_rest, star_item> {};
struct attributeref : seq<lit<".">, identifier> {};
struct subscription : seq<lit<"[">, commas<slice_item>, lit<"]">> {};
struct call         : seq<lit<"(">, opt<arguments<seq<assignment_expression, alt<comp_for, then<positionals>>>>>, lit<")">> {};

using strings  = alt<plus<string>, plus<bytes>>;
using constant = alt<lit<"None">, lit<"True">, lit<"False">>;
using unnamed  = alt<number, strings, constant, lit<"...">, parenth_form, list_display, dict_or_set>;

struct u_expr  : alt<seq<alt<lit<"-">, lit<"+">, lit<"~">>, u_expr>,
                     seq<opt<lit<"await">>, alt<identifier, unnamed>, star<alt<attributeref, subscription, call>>,
                         opt<lit<"**">, u_expr>>> {};
struct or_expr : operators<u_expr,
                           left<lit<"|">>,
                           left<lit<"^">>,
                           left<lit<"&">>,
                           left<lit<"<<">, lit<">>">>,
                           left<lit<"+">, lit<"-">>,
                           left<lit<"*">, lit<"@">, lit<"/">, lit<"//">, lit<"%">>> {};
struct comp_operator : alt<lit<"<">, lit<">">, lit<"==">, lit<">=">, lit<"<=">, lit<"!=">,
                           seq<lit<"is">, opt<lit<"not">>>, seq<opt<lit<"not">>, lit<"in">>> {};
struct or_test    : operators<list<or_expr, comp_operator>, left<lit<"or">>, left<lit<"and">>, prefix<lit<"not">>> {};
struct expression : alt<seq<or_test, opt<lit<"if">, or_test, lit<"else">, expression>>, lambda_expr> {
    static constexpr auto display_name = "an expression";
};

// Targets: a name, a display of targets, or any primary that does not end in a call.
struct trailers : plus<star<call>, alt<attributeref, subscription>> {};
template <class Display>
using target_with = alt<seq<identifier, opt<trailers>>, seq<unnamed, trailers>,
                        try_first<Display, unless_ahead<alt<lit<".">, lit<"[">, lit<"(">>>>>;
template <class Inner>
using in_brackets = alt<seq<lit<"(">, opt<Inner>, lit<")">>, seq<lit<"[">, opt<Inner>, lit<"]">>>;

struct target        : target_with<in_brackets<target_list>> {};
struct del_target    : target_with<in_brackets<commas<del_target>>> {};
struct single_target : target_with<seq<lit<"(">, single_target, lit<")">>> {};

// Parameters: those with a default follow those without, and there is one slash and one star at the most.
struct default_value : seq<lit<"=">, expression> {};
template <class One>
struct rest_parameter : seq<lit<"**">, One, opt<lit<",">>> {};
template <class One>
struct keyword_parameters : seq<One, opt<default_value>, then<keyword_parameters<One>, rest_parameter<One>>> {};
template <class One, class Starred>
struct star_parameters : alt<seq<lit<"*">, alt<seq<Starred, then<keyword_parameters<One>, rest_parameter<One>>>,
                                               seq<lit<",">, keyword_parameters<One>>>>,
                             rest_parameter<One>> {};
template <class One, class Last>
struct defaulted : seq<One, default_value, then<defaulted<One, Last>, Last>> {};
template <class One, class AfterPlain, class AfterDefault>
struct leading : seq<One, alt<then<leading<One, AfterPlain, AfterDefault>, AfterPlain>,
                              seq<default_value, then<defaulted<One, AfterDefault>, AfterDefault>>>> {};
template <class Stars, class Before>
using slash_or = alt<Stars, seq<lit<"/">, then<Before, Stars>>>;
template <class One, class Starred, class Stars = star_parameters<One, Starred>>
using parameters = opt<alt<leading<One, slash_or<Stars, leading<One, Stars, Stars>>, slash_or<Stars, defaulted<One, Stars>>>, Stars>>;

struct lambda_expr : seq<lit<"lambda">, parameters<identifier, identifier>, lit<":">, expression> {};
// clang-format on

} // namespace python

// Faulty grammars, one to a namespace, with what the compiler must print. check_fault.sh compiles each.
#include <augur/augur.hpp>
#include <augur/textbook.hpp>

#include <iostream>

using namespace augur;

namespace common_prefix {
// says: augur: First/First conflict in rule choice on token `a`. [1] choice -> `a` [2] choice -> `a` `b`.
// says: Shortest input: `go` <here> `a`.
// says: The rewrite option would settle it. The option lookahead<2> would settle it.
// names: First/First conflict
// names: common_prefix::choice, augur::detail::on_token<'a'>
struct choice : alt<lit<"a">, seq<lit<"a">, lit<"b">>> {};
using faulty = unchecked<seq<lit<"go">, choice>>;
} // namespace common_prefix

namespace empty_counted_item {
// says: in row: the body of a counted_list can be empty
// names: empty_counted_item::row
struct row : counted_list<ready::integer<>, opt<lit<"a">>> {};
using faulty = unchecked<row>;
} // namespace empty_counted_item

namespace open_counted_item {
// says: in row: an optional part at the end of a counted item could take what comes next
// names: open_counted_item::row
struct row : counted_list<ready::integer<>, lit<"a">, opt<lit<"b">>> {};
using faulty = unchecked<seq<row, lit<"b">>>;
} // namespace open_counted_item

namespace no_count {
// says: in body: a count holds exactly one terminal with a static count function
// names: no_count::body
struct body : counted_bytes<seq<token<"[0-9]+">, lit<":">>> {};
using faulty = unchecked<body>;
} // namespace no_count

namespace dangling_else {
// says: First/Follow conflict in rule statement on token `else`, inside (`else` statement)?.
// says: Shortest input: `if` `if` `pass` <here> `else`. The option full_lookahead<statement> would settle it, and
// says: both ways match the text `if` `if` `pass` `else` `pass`. With full_lookahead, [1] wins.
// says: Or commit early, which can give up sentences: write greedy<...>
// names: First/Follow conflict
// names: dangling_else::statement
struct statement : alt<seq<lit<"if">, statement, opt<lit<"else">, statement>>, lit<"pass">> {};
using faulty = unchecked<statement>;
} // namespace dangling_else

namespace trailing_comma {
// says: in rule row, put this guard before the separator, in a seq with it: if_ahead<lit<",">, token<"[a-z]">>.
// says: The option lookahead<2> would settle it.
// names: trailing_comma::row
struct row : seq<lit<"[">, list<token<"[a-z]">, lit<",">>, opt<lit<",">>, lit<"]">> {};
using faulty = unchecked<row>;
} // namespace trailing_comma

namespace misplaced_greedy {
// says: [1] expression -> ... `+` operand (operator operand)*
// says: In rule expression, that is greedy<operators<atom, left<lit<"+">>>>.
// says: The token comes from rule expression, after atom, which can end with lambda, which can end with expression.
// names: misplaced_greedy::expression
struct expression;
struct lambda : seq<lit<"=>">, greedy<expression>> {};
struct atom : alt<lit<"x">, lambda> {};
struct expression : operators<atom, left<lit<"+">>> {};
using faulty = unchecked<expression>;
} // namespace misplaced_greedy

namespace far_lookahead {
// says: The option lookahead<4> would settle it.
// names: far_lookahead::value
struct name : token<"[a-z]"> {};
struct value : alt<seq<lit<"(">, list<name, lit<",">>, lit<")">, lit<"=>">, name>, seq<lit<"(">, name, lit<")">>> {};
using faulty = unchecked<value>;
} // namespace far_lookahead

namespace two_empty_alternatives {
// says: conflict in rule mode on token `go`
// says: Both can be empty
// names: two_empty_alternatives::mode
struct x : eps {};
struct y : eps {};
struct mode : alt<x, y> {};
using faulty = unchecked<seq<mode, lit<"go">>>;
} // namespace two_empty_alternatives

namespace several_conflicts {
// says: conflict in rule words on token word (/[a-z]+/)
// says: This is the first of 2 conflicts
// names: several_conflicts::words, several_conflicts::word
struct word : token<"[a-z]+"> {};
struct words : seq<star<word>, word, alt<lit<"!">, seq<lit<"!">, lit<"?">>>> {};
using faulty = unchecked<words>;
} // namespace several_conflicts

namespace tie_for_guard {
// says: The option full_lookahead<authority> would settle it. Or commit early
// says: in rule authority, put a guard around these parts: try_first<user, lit<"@">>.
// names: tie_for_guard::user, tie_for_guard::host
struct user : token<"[a-z0-9:]+"> {};
struct host : token<"[a-z0-9]+"> {};
struct authority : seq<opt<user, lit<"@">>, host, opt<lit<":">, token<"[0-9]+">>> {};
using faulty = unchecked<authority, contextual>;
} // namespace tie_for_guard

namespace guards_to_paste {
// says: Another: First/
// says: give up sentences: in rule inner, put a guard around these parts: try_first<plus<lit<" ">>, lit<"a">>.
// says: Or commit early with a guard
// says: First/First conflict in rule same
// says: The grammar is ambiguous: both ways match the text `(` `a` `)` `.` `!`.
// names: guards_to_paste::from
struct inner : seq<lit<"(">, lit<"a">, star<plus<lit<" ">>, lit<"a">>, star<lit<" ">>, lit<")">> {};
struct from : alt<seq<star<lit<".">>, ready::identifier>, plus<lit<".">>> {};
struct same : alt<lit<"!">, seq<opt<lit<"?">>, lit<"!">>> {};
using faulty = unchecked<seq<inner, from, same>, order<inner>>;
} // namespace guards_to_paste

namespace searched_terminal {
// says: full_lookahead takes rules that have a struct of their own
// names: misplaced notation
using faulty = unchecked<lit<"a">, full_lookahead<lit<"a">>>;
} // namespace searched_terminal

namespace search_without_heap {
// says: full_lookahead does not work beside counts, any_order, no_heap
// names: misplaced notation
using faulty = unchecked<seq<star<lit<"a">>, lit<"a">>, full_lookahead<>, no_heap<>>;
} // namespace search_without_heap

namespace guarded_recursion {
// says: left recursion in rule top, behind a guard or inside one
// names: guarded_recursion::top
struct top : alt<seq<if_ahead<top, lit<"!">>, lit<"a">>, lit<"b">> {};
using faulty = unchecked<top>;
} // namespace guarded_recursion

namespace loop_of_guards {
// says: in rule top can be empty
// names: loop_of_guards::top
struct top : seq<star<if_ahead<lit<"a">>>, lit<"a">> {};
using faulty = unchecked<top>;
} // namespace loop_of_guards

namespace guard_beside_count {
// says: counts do not work beside layout tokens or guards
// names: misplaced notation
using faulty = unchecked<seq<counted_bytes<seq<ready::integer<>, lit<":">>>, opt<try_first<lit<"a">>>>>;
} // namespace guard_beside_count

namespace wide_text {
// says: decode_text
// names: decode_text
using faulty = unchecked<lit<"a">>;
template <class G>
void use_further() {
    std::cout << parse<G>(std::u16string(u"a")).has_value();
}
} // namespace wide_text

namespace left_cycle {
// says: left recursion in rule sum: sum -> term -> call -> sum
// says: The rewrite option would settle it.
// names: left recursion
// names: left_cycle::sum, left_cycle::term, left_cycle::call
struct sum;
struct call : seq<sum, lit<"!">> {};
struct term : alt<call, lit<"n">> {};
struct sum : seq<term, lit<"+">> {};
using faulty = unchecked<sum>;
} // namespace left_cycle

namespace hidden_left_recursion {
// says: left recursion in rule top: top -> top, by [ top -> `-`? top `1` ]
// names: hidden_left_recursion::top
struct top : alt<seq<opt<lit<"-">>, top, lit<"1">>, lit<"1">> {};
using faulty = unchecked<top>;
} // namespace hidden_left_recursion

namespace remains_after_rewrite {
// says: First/Follow conflict in rule A on token `a`, which remains after rewrite
// says: A_rest2 is the rest of A after a leading S.
// names: remains_after_rewrite::A
struct A;
struct S : alt<seq<A, lit<"a">>, lit<"b">> {};
struct A : alt<seq<A, lit<"c">>, seq<S, lit<"d">>, eps> {};
using faulty = unchecked<S, rewrite>;
} // namespace remains_after_rewrite

namespace empty_loop {
// says: the body of the loop
// says: in rule top can be empty
// names: can be empty
// names: empty_loop::top
struct top : star<opt<lit<"item">>> {};
using faulty = unchecked<top>;
} // namespace empty_loop

namespace endless_rule {
// says: rule nest can never finish
// names: endless_rule::nest
struct nest : seq<lit<"(">, nest, lit<")">> {};
using faulty = unchecked<seq<lit<"x">, nest>>;
} // namespace endless_rule

namespace undefined_rule {
// says: rule body is declared but not defined
// names: undefined_rule::body
struct body;
using faulty = unchecked<seq<lit<"(">, body, lit<")">>>;
} // namespace undefined_rule

namespace foreign_type {
// says: type point is not a grammar expression
// names: foreign_type::point
struct point {};
using faulty = unchecked<seq<lit<"(">, point>>;
} // namespace foreign_type

namespace builtin_type {
// says: type int is not a grammar expression
// names: not a grammar expression
using faulty = unchecked<alt<lit<"(">, int>>;
} // namespace builtin_type

namespace option_in_rule {
// says: misplaced notation in top
// names: option_in_rule::top
struct top : seq<lit<"a">, skip<" ">> {};
using faulty = unchecked<top>;
} // namespace option_in_rule

namespace lazy_regex {
// says: malformed regex in token text (/<.*?>/) at offset 3, at `?>`: lazy repetition is not supported
// names: malformed regex
// names: lazy_regex::text
struct text : token<"<.*?>"> {};
using faulty = unchecked<text>;
} // namespace lazy_regex

namespace empty_token {
// says: token digits (/[0-9]*/) matches the empty string
// names: empty_token::digits
struct digits : token<"[0-9]*"> {};
using faulty = unchecked<digits>;
} // namespace empty_token

namespace impossible_token {
// says: token never
// says: matches nothing
// names: impossible_token::never
struct never : token<R"(a[^\s\S])"> {};
using faulty = unchecked<never>;
} // namespace impossible_token

namespace tied_tokens {
// says: tokens name (/[a-z]+/) and hex (/[0-9a-f]+/) tie: both match `a`. Make them differ, or rank them with
// says: order<First, Second>.
// names: tied_tokens::name, tied_tokens::hex
struct name : token<"[a-z]+"> {};
struct hex : token<"[0-9a-f]+"> {};
using faulty = unchecked<alt<name, hex>>;
} // namespace tied_tokens

namespace tie_apart {
// says: tokens digits (/[0-9]+/) and hex (/[0-9a-f]+/) tie: both match `0`. The option contextual would settle it.
// says: Ranking them with order<digits, hex> would take such text from one of them everywhere.
// names: tie_apart::digits, tie_apart::hex
struct digits : token<"[0-9]+"> {};
struct hex : token<"[0-9a-f]+"> {};
using faulty = unchecked<seq<digits, lit<":">, hex>>;
} // namespace tie_apart

namespace tie_together {
// says: tie: both match `0`, and both can come at: `#` `:` <here>. Make them differ.
// names: tie_together::digits, tie_together::number
struct digits : token<"[0-9]+"> {};
struct number : token<"[0-9][0-9]*"> {};
using faulty =
    unchecked<alt<seq<lit<"#">, lit<":">, digits>, seq<lit<"#">, lit<":">, number>>, contextual, lookahead<3>>;
} // namespace tie_together

namespace tied_twins {
// says: they are the same text, and change the mode differently, and both can come at: `{` <here>.
// names: two tokens tie
using faulty = unchecked<seq<lit<"{">, alt<pop_mode<lit<"}">>, seq<lit<"}">, lit<"!">>>>>;
} // namespace tied_twins

namespace dead_token {
// says: token b (/[0-9]+/) in rule either is dead
// names: dead_token::either, dead_token::b
struct a : token<"[a-z0-9]+"> {};
struct b : token<"[0-9]+"> {};
struct either : alt<a, b> {};
using faulty = unchecked<either, contextual, order<a, b>>;
} // namespace dead_token

namespace lone_no_skip {
// says: misplaced notation in call: no_skip needs the option contextual
// names: lone_no_skip::call
struct call : seq<lit<"f">, no_skip<lit<"(">>> {};
using faulty = unchecked<call>;
} // namespace lone_no_skip

namespace exploding_regex {
// says: the lexer is too large, while adding token memory
// names: exploding_regex::memory
struct memory : token<"[ab]*a[ab]{14}"> {};
using faulty = unchecked<memory>;
} // namespace exploding_regex

namespace wrong_scan {
// says: is a scanned_token without a function
// names: wrong_scan::raw
struct raw : scanned_token<"r"> {
    static std::size_t scan(int size) { return static_cast<std::size_t>(size); }
};
using faulty = unchecked<raw>;
} // namespace wrong_scan

namespace missing_scan {
// says: is a scanned_token without a function
// names: missing_scan::raw
struct raw : scanned_token<"r"> {};
using faulty = unchecked<raw>;
} // namespace missing_scan

struct sized : scanned_token<":"> {
    static constexpr std::size_t scan(std::size_t& size, std::string_view /*text*/) { return size; }
};

namespace call_without_context {
// says: the scan of sized takes a context, and this call has none
// names: a scan lacks its context
using faulty = unchecked<sized>;
using only_further = void;
template <class G>
void use_further() {
    std::cout << validate<G>(":").has_value();
}
} // namespace call_without_context

namespace parse_without_context {
// says: the scan of sized takes a context, and this call has none
// names: a scan lacks its context
using faulty = unchecked<sized>;
using only_further = void;
template <class G>
void use_further() {
    std::cout << *parse<G>(":");
}
} // namespace parse_without_context

namespace counts_with_recovery {
// says: has no recovery
// names: has no recovery
using faulty = unchecked<counted_list<ready::integer<int>, lit<"a">>>;
using only_further = void;
template <class G>
void use_further() {
    std::cout << find_errors<G>("1a").size() << parse_recovering<G>("1a").errors.size()
              << parse_tree_recovering<G>("1a").errors.size();
}
} // namespace counts_with_recovery

namespace too_many_rules {
// says: the grammar is too large. The limits are 1200 named types
// names: the grammar is too large
template <class Number>
struct rule : seq<lit<"a">> {};
using faulty = unchecked<boost::mp11::mp_apply<seq, boost::mp11::mp_transform<rule, boost::mp11::mp_iota_c<1201>>>>;
} // namespace too_many_rules

namespace wrong_action {
// says: the action of pair cannot take its values (std::string_view, int)
// names: wrong_action::pair
struct pair : seq<token<"[a-z]+">, lit<"=">, ready::integer<int>> {
    static int action(int number) { return number; }
};
using faulty = unchecked<pair>;
} // namespace wrong_action

namespace action_not_static {
// says: It is not static
// names: action_not_static::word
struct word : token<"[a-z]+"> {
    [[nodiscard]] std::size_t action(std::string_view text) const { return text.size() + extra; }
    std::size_t extra = 0;
};
using faulty = unchecked<word>;
} // namespace action_not_static

namespace place_last {
// says: It takes its text_place last
// names: place_last::word
struct word : token<"[a-z]+"> {
    static std::size_t action(std::string_view text, text_place place) { return text.size() + place.line; }
};
using faulty = unchecked<word>;
} // namespace place_last

namespace value_by_reference {
// says: by a reference that is not const
// names: value_by_reference::row
struct row : seq<ready::quoted_string<>> {
    static std::string action(std::string& text) { return text += '!'; }
};
using faulty = unchecked<row>;
} // namespace value_by_reference

namespace idle_operator {
// says: the operator `+` has no action to join its values (int, int)
// names: idle_operator::sum
struct sum : operators<ready::integer<int>, left<lit<"+">>> {};
using faulty = unchecked<sum>;
} // namespace idle_operator

namespace wrong_member_of_derived {
// says: value 2 (std::string_view) does not fit its member
// names: wrong_member_of_derived::pair
struct base {
    text_place place;
    int first;
};
struct both : base {
    int second;
};
struct pair : seq<ready::integer<int>, token<"[a-z]+">> {
    using value_type = both;
};
using faulty = unchecked<pair>;
} // namespace wrong_member_of_derived

namespace stray_replacement {
// says: replace_rule names a rule or terminal that the grammar does not have
// says: stray_replacement::stray
// names: stray_replacement::stray
struct stray : lit<"b"> {};
using faulty = unchecked<lit<"a">>;
template <class G>
void use_further() {
    static_cast<void>(validate<with_rules<G, replace_rule<stray, lit<"c">>>>(""));
}
} // namespace stray_replacement

namespace stray_recovery_point {
// says: recover_at names something that is not a terminal of the grammar
// names: stray_recovery_point::stray
struct stray : lit<";"> {};
using faulty = unchecked<lit<"a">, recover_at<stray>>;
} // namespace stray_recovery_point

namespace comments_not_kept {
// says: need the option skip_comments
// names: need the option skip_comments
using faulty = unchecked<seq<ready::leading_comments, lit<"a">>>;
} // namespace comments_not_kept

namespace wrong_member {
// says: in rule pair, its values (std::string, int) do not fit its value_type wrong_member::entry:
// says: value 2 (int) does not fit member 2, count (std::string)
// names: do not fit the value_type
// names: wrong_member::pair
struct entry {
    std::string name;
    std::string count;
};
struct pair : seq<token<"[a-z]+">, lit<"=">, ready::integer<int>> {
    using value_type = entry;
};
using faulty = unchecked<star<pair>>;
using streamed = void;
template <class G>
void use_further() {
    stream<G> pieces;
    const auto all = pieces.finish();
    for (const entry& each : *all) std::cout << each.name << all->size();
}
} // namespace wrong_member

namespace ambiguous_member {
// says: in rule top, its values
// says: an item (std::string_view) does not fit an element
// says: it is ambiguous, as std::string_view could become any of (std::string, ambiguous_member::label)
// names: ambiguous_member::top
struct label {
    explicit label(std::string_view /*text*/) {}
};
struct top : star<token<"[a-z]">> {
    using value_type = std::vector<std::variant<std::string, label>>;
};
using faulty = unchecked<top>;
} // namespace ambiguous_member

namespace repeat_runs_on {
// says: First/Follow conflict in rule top on token `a`, inside repeat_between(2, 100, `a`).
// names: repeat_runs_on::top
struct top : seq<repeat_between<2, 100, lit<"a">>, lit<"a">> {};
using faulty = unchecked<top>;
} // namespace repeat_runs_on

namespace recursive_value {
// says: the value type of rule
// says: cannot be deduced
// names: cannot be deduced
// names: recursive_value::tree
struct tree : alt<token<"[a-z]+">, seq<lit<"(">, star<tree>, lit<")">>> {};
using faulty = unchecked<tree>;
} // namespace recursive_value

namespace dangling_view {
// says: would dangle in a stream
// names: dangling_view::word
struct word : token<"[a-z]+"> {
    static std::string_view action(std::string_view text) { return text; }
};
using faulty = unchecked<word>;
using streamed = void;
} // namespace dangling_view

namespace view_member_in_stream {
// says: would dangle in a stream
// names: view_member_in_stream::setting
template <class T>
struct field {
    std::string_view name;
    T value;
};
struct setting : seq<ready::identifier, lit<"=">, ready::integer<int>> {
    using value_type = field<int>;
};
using faulty = unchecked<setting>;
using streamed = void;
} // namespace view_member_in_stream

namespace view_of_a_string {
// says: it would be a view of a std::string that is freed at once
// names: view_of_a_string::names
struct names : star<ready::quoted_string<>> {
    using value_type = std::vector<std::string_view>;
};
using faulty = unchecked<names>;
} // namespace view_of_a_string

namespace no_operator_grammar {
// says: not an operator grammar: pair -> item item
// names: no_operator_grammar::pair
struct item : seq<lit<"i">> {};
struct pair : seq<item, item> {};
using faulty = unchecked<pair>;
using by_precedence = void;
} // namespace no_operator_grammar

namespace unstated_precedence {
// says: precedence conflict: `+` has more than one relation to `+`
// names: no operator precedence table
struct sum : alt<seq<sum, lit<"+">, sum>, lit<"i">> {};
using faulty = unchecked<sum>;
using by_precedence = void;
} // namespace unstated_precedence

// A namespace above says how its grammar is used by hiding one of these.
using streamed = int;
using by_precedence = int;
using only_further = int;
template <class G>
void use_further() {}

#ifdef FAULT
namespace FAULT {
struct unused {};
struct declared : std::conditional_t<std::is_void_v<by_precedence>, operator_precedence<faulty>,
                                     boost::mp11::mp_rename<faulty, grammar>> {};
using used = std::conditional_t<std::is_void_v<by_precedence>, grammar<lit<"a">>, declared>;
using everywhere = std::conditional_t<std::is_void_v<only_further>, grammar<lit<"a">>, used>;

void use() {
    use_further<used>();
    std::conditional_t<std::is_void_v<streamed>, stream<everywhere>, unused> pieces;

    const auto result = parse<std::conditional_t<std::is_void_v<streamed>, grammar<lit<"a">>, everywhere>>("text");
    if (!result) std::cerr << result.error().message() << render_error(result.error(), "text");
    std::cout << validate<everywhere>("text").has_value() << find_errors<everywhere>("text").size();
    std::cout << parse_tree<everywhere>("text").has_value() << completions<everywhere>("").size()
              << left_parse<everywhere>("")->size();
}
} // namespace FAULT
#endif

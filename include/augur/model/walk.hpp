// The Mp11 walk from notation types to syntax items.
#pragma once

#include <augur/model/syntax.hpp>
#include <augur/notation/expressions.hpp>
#include <augur/notation/options.hpp>
#include <augur/notation/terminals.hpp>

#include <boost/mp11/algorithm.hpp>
#include <boost/mp11/list.hpp>
#include <boost/mp11/set.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

namespace mp = boost::mp11;

template <class T>
concept defined = requires { sizeof(T); };

template <class T>
concept notation = requires { typename T::augur_form; };

// An expression is spelled as an mp_list of these, in prefix order.

template <int Kind, int Children = 0, int Value = 0, int Extra = -1>
struct plain_item {};
template <class Constant, int Children>
struct constant_item {};

template <int Kind, auto Text, int Children = 0, int Value = 0>
struct text_item {};

template <int Kind, class Mode>
struct mode_item {};

template <class Named>
struct named_use {};

template <class Count>
struct count_part {};
template <int Kind>
struct cue_part {};

template <auto Value>
struct constant {
    static constexpr auto value = Value;
};

/// The rules that `ready::leading_comments` and `ready::trailing_comments` stand for.
struct comments_before : without_node<eps> {};
struct comments_after : without_node<eps> {};

/// Anything that is not notation itself is a named type, even if that turns out to be a fault.
template <class X>
struct spell {
    using type = mp::mp_list<named_use<X>>;
};

template <class Head, class... Children>
struct spell_node {
    using type = mp::mp_append<mp::mp_list<Head>, typename spell<Children>::type...>;
};

template <int Kind, class... Children>
using spell_plain = spell_node<plain_item<Kind, sizeof...(Children)>, Children...>;

template <class X>
    requires std::is_same_v<typename X::augur_form, X> && requires { typename X::augur_texts; }
struct spell<X> : spell<typename X::augur_texts> {};

// clang-format off
template <auto T> struct spell<text_notation<texted::lit, T>> { using type = mp::mp_list<text_item<form::literal, T>>; };
template <auto T> struct spell<text_notation<texted::ilit, T>> : spell_node<text_item<form::caseless, T>> {};
template <auto T> struct spell<text_notation<texted::token, T>> : spell_node<text_item<form::pattern, T>> {};
template <auto T> struct spell<text_notation<texted::scanned_token, T>> : spell_node<text_item<form::scanned, T>> {};
template <auto T> struct spell<text_notation<texted::soft, T>> : spell_plain<form::soft, lit<T>> {};
template <auto T> struct spell<text_notation<texted::isoft, T>> : spell_plain<form::soft, ilit<T>> {};
template <auto T> struct spell<text_notation<texted::word_token, T>> : spell_plain<form::word, token<T>> {};
template <auto O, auto C> struct spell<text_notation<texted::delimited, O, text_notation<texted::lit, C>>> : spell_node<text_item<form::pattern, O + C, 0, sizeof(O.data) - 1>> {};
template <class X> struct spell<no_skip<X>> : spell_plain<form::adjacent, X> {};
template <auto T> struct spell<text_notation<texted::skip, T>> : spell_plain<form::skipped, token<T>> {};
template <auto K> struct spell<external_token<K>> : spell_node<plain_item<form::external, 0, static_cast<int>(K)>> {};
template <> struct spell<eof> : spell_plain<form::end> {};
template <> struct spell<newline_token> : spell_plain<form::newline> {};
template <> struct spell<indent_token> : spell_plain<form::indent> {};
template <> struct spell<dedent_token> : spell_plain<form::dedent> {};
template <class M, class X> struct spell<in_mode<M, X>> : spell_node<mode_item<form::in_mode, M>, X> {};
template <class M, class X> struct spell<push_mode<M, X>> : spell_node<mode_item<form::push_mode, M>, X> {};
template <class X> struct spell<pop_mode<X>> : spell_plain<form::pop_mode, X> {};
template <class X> struct spell<skip_token<X>> : spell_plain<form::skipped, X> {};
template <> struct spell<eps> : spell_plain<form::sequence> {};
template <> struct spell<ready::leading_comments> : spell_plain<form::sequence, comments_before> {};
template <> struct spell<ready::trailing_comments> : spell_plain<form::sequence, comments_after> {};
template <class... X> struct spell<seq<X...>> : spell_plain<form::sequence, X...> {};
template <class... X> struct spell<alt<X...>> : spell_plain<form::choice, X...> {};
template <class... X> struct spell<opt<X...>> : spell_plain<form::option, X...> {};
template <class... X> struct spell<star<X...>> : spell_plain<form::star, X...> {};
template <class... X> struct spell<plus<X...>> : spell_plain<form::plus, X...> {};
template <class X, class S> struct spell<list<X, S>> : spell_plain<form::list, X, S> {};
template <class X, class S> struct spell<trailing_list<X, S>> : spell_plain<form::trailing, X, S> {};
template <std::size_t N, class... X> struct spell<repeat_n<N, X...>> : spell_node<plain_item<form::array, sizeof...(X), N, N>, X...> {};
template <std::size_t L, std::size_t M, class... X> struct spell<repeat_between<L, M, X...>> : spell_node<plain_item<form::repeat, sizeof...(X), L, M>, X...> {};
template <class... X> struct spell<any_order<X...>> : spell_plain<form::any_order, X...> {};
template <class... X> struct spell<as_text<X...>> : spell_plain<form::text, X...> {};
template <class... X> struct spell<with_text<X...>> : spell_plain<form::captured, X...> {};
template <class... X> struct spell<as_flag<X...>> : spell_plain<form::flag, X...> {};
template <auto V, class... X> struct spell<as_value<V, X...>> : spell_node<constant_item<constant<V>, sizeof...(X)>, X...> {};
template <class C> struct spell<count_part<C>> : spell_plain<form::count, C> {};
template <int K> struct spell<cue_part<K>> : spell_node<plain_item<form::cue, 0, K>> {};
template <class C> struct spell<counted_bytes<C>> : spell_plain<form::sequence, count_part<C>, cue_part<cue::bytes>> {};
template <class C, class... X> struct spell<within_bytes<C, X...>> : spell_plain<form::sequence, count_part<C>, cue_part<cue::enter>, X..., cue_part<cue::leave>> {};
template <class C, class... X> struct spell<counted_list<C, X...>> : spell_plain<form::sequence, count_part<C>, cue_part<cue::list>, star<cue_part<cue::item>, X...>, cue_part<cue::done>> {};
template <class... X> struct spell<if_ahead<X...>> : spell_node<plain_item<form::ahead, sizeof...(X), guard_kind::if_ahead>, X...> {};
template <class... X> struct spell<unless_ahead<X...>> : spell_node<plain_item<form::ahead, sizeof...(X), guard_kind::unless_ahead>, X...> {};
template <class... X> struct spell<try_first<X...>> : spell_node<plain_item<form::ahead, sizeof...(X), guard_kind::try_first>, X...> {};
template <class X> struct spell<greedy<X>> : spell_plain<form::greedy, X> {};
template <auto T, class... X>
struct spell<text_notation<texted::error_production, T, X...>> : spell_node<text_item<form::mistake, T, sizeof...(X)>, X...> {};
template <class A, class... L> struct spell<operators<A, L...>> : spell_plain<form::operators, A, L...> {};
template <class... X> struct spell<left<X...>> : spell_plain<form::left, X...> {};
template <class... X> struct spell<right<X...>> : spell_plain<form::right, X...> {};
template <class... X> struct spell<nonassoc<X...>> : spell_plain<form::nonassoc, X...> {};
template <class... X> struct spell<prefix<X...>> : spell_plain<form::prefix, X...> {};
template <class... X> struct spell<postfix<X...>> : spell_plain<form::postfix, X...> {};
template <class... X> struct spell<no_operand<X...>> : spell_plain<form::no_operand, X...> {};
template <class... X> struct spell<start_rules<X...>> : spell_plain<form::start, X...> {};
template <class... X> struct spell<full_lookahead<X...>> : spell_plain<form::full_lookahead, X...> {};
template <class... X> struct spell<order<X...>> : spell_plain<form::order, X...> {};
template <class O, class C> struct spell<joins_lines<O, C>> : spell_plain<form::joins_lines, O, C> {};
// clang-format on

/// The items of what a named type stands for. dialects.hpp has the case of `with_rules`.
template <class Named, class Dialects>
struct spell_body : spell_plain<defined<Named> ? form::foreign : form::undefined> {};

template <notation Named>
struct spell_body<Named, mp::mp_list<>> : spell<typename Named::augur_form> {};

template <class Item>
struct mentioned {
    using named = mp::mp_list<>;
    using modes = mp::mp_list<>;
};

template <class Named>
struct mentioned<named_use<Named>> {
    using named = mp::mp_list<Named>;
    using modes = mp::mp_list<>;
};

template <int Kind, class Mode>
struct mentioned<mode_item<Kind, Mode>> {
    using named = mp::mp_list<>;
    using modes = mp::mp_list<Mode>;
};

template <class... Items>
using named_in = mp::mp_append<mp::mp_list<>, typename mentioned<Items>::named...>;

template <class... Items>
using modes_in = mp::mp_append<mp::mp_list<>, typename mentioned<Items>::modes...>;

template <class Named, class Dialects>
using body_items = typename spell_body<Named, Dialects>::type;

template <class Named, class Dialects>
using named_by = mp::mp_apply<named_in, body_items<Named, Dialects>>;

/// `mp_count` for a long list. That of Boost 1.74 is a fold, which nests too deeply for Clang.
template <class T, class... All>
consteval std::size_t occurrences(mp::mp_list<All...> /*all*/) {
    const bool each[] = {false, std::is_same_v<T, All>...};
    std::size_t count = 0;
    for (const bool same : each) count += same ? 1 : 0;
    return count;
}

template <class List>
using without_repeats = mp::mp_fold<List, mp::mp_list<>, mp::mp_set_push_back>;

/// The state of a breadth-first search for named types. `Known` derives from each one's `mp_identity`,
/// and grows by one class for each level: a fresh Mp11 set for each level makes a long chain cubic.
template <class Dialects, class Known, class Found, class Frontier>
struct search_level;

template <class Known, class... More>
struct known_types : Known, mp::mp_identity<More>... {};

template <class Dialects, class Known, class... Found, class... Frontier>
struct search_level<Dialects, Known, mp::mp_list<Found...>, mp::mp_list<Frontier...>> {
    using known = known_types<Known, Frontier...>;
    using found = mp::mp_list<Found..., Frontier...>;

    template <class Named>
    using is_known = std::is_base_of<mp::mp_identity<Named>, known>;

    using fresh =
        without_repeats<mp::mp_remove_if<mp::mp_append<mp::mp_list<>, named_by<Frontier, Dialects>...>, is_known>>;
    static constexpr bool done = sizeof...(Frontier) == 0 || sizeof...(Found) > grammar_limits::named_types;
    using next = std::conditional_t<done, search_level, search_level<Dialects, known, found, fresh>>;
};

/// Takes four levels at a time, to stay far from the limit on nested instantiations.
template <class Level, bool Done = Level::done>
struct search : search<typename Level::next::next::next::next> {};

template <class Level>
struct search<Level, true> {
    using type = typename Level::found;
};

/// Every named type that `Items` leads to; or if there are too many, more than the limit.
template <class Items, class Dialects>
using reachable_from = typename search<
    search_level<Dialects, mp::mp_list<>, mp::mp_list<>, without_repeats<mp::mp_apply<named_in, Items>>>>::type;

/// The syntax item for an `Item`. `Names` is the definition, which numbers the types that items mention.
template <class Names, class Item>
inline constexpr syntax_item item_value{};

template <class Names, int Kind, int Children, int Value, int Extra>
inline constexpr syntax_item item_value<Names, plain_item<Kind, Children, Value, Extra>>{Kind, Children, Value,
                                                                                         "",   0,        Extra};
template <class Names, class Constant, int Children>
inline constexpr syntax_item item_value<Names, constant_item<Constant, Children>>{form::constant, Children,
                                                                                  Names::template constant<Constant>};

template <class Names, int Kind, auto Text, int Children, int Value>
inline constexpr syntax_item item_value<Names, text_item<Kind, Text, Children, Value>>{
    Kind, Children, Value, Text.data, sizeof(Text.data) - 1, Names::template hooks_of_terminal<Kind, Text>()};

template <class Names, int Kind, class Mode>
inline constexpr syntax_item item_value<Names, mode_item<Kind, Mode>>{Kind, 1, Names::template mode<Mode>};

template <class Names, class Named>
inline constexpr syntax_item item_value<Names, named_use<Named>>{form::named, 0, Names::template index<Named>};

template <class Names, class Items>
struct item_array;

template <class Names, class... Items>
struct item_array<Names, mp::mp_list<Items...>> {
    static constexpr syntax_item items[sizeof...(Items)] = {item_value<Names, Items>...};
    static constexpr slice<syntax_item> all{items, sizeof...(Items)};
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

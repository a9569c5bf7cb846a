// The replacements of `with_rules`. They are applied to the notation of each named type as the walk comes to it, so
// nothing after the walk knows of them.
#pragma once

#include <augur/model/walk.hpp>

#include <boost/mp11/bind.hpp>
#include <boost/mp11/function.hpp>
#include <boost/mp11/map.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The option that `with_rules` adds. Its `replace_rule`s are an Mp11 map.
template <class... Replacements>
struct dialect {};

template <class Option>
using is_dialect = mp::mp_similar<Option, dialect<>>;

template <class X>
concept is_name = std::is_same_v<typename spell<X>::type, mp::mp_list<named_use<X>>>;

/// The notation whose parts are alternatives or a plain list, so that several can take the place of one.
template <class X>
concept takes_any_number =
    mp::mp_any_of_q<mp::mp_list<alt<>, left<>, right<>, nonassoc<>, prefix<>, postfix<>, no_operand<>, order<>,
                                start_rules<>, full_lookahead<>, skip_comments<>, recover_at<>>,
                    mp::mp_bind_front<mp::mp_similar, X>>::value;

template <class X>
concept wraps_terminal =
    mp::mp_any_of_q<mp::mp_list<no_skip<eps>, pop_mode<eps>, skip_token<eps>, in_mode<eps, eps>, push_mode<eps, eps>>,
                    mp::mp_bind_front<mp::mp_similar, X>>::value;

template <class Alternatives>
using one_of = std::conditional_t<mp::mp_size<Alternatives>::value == 1, mp::mp_first<Alternatives>,
                                  mp::mp_rename<Alternatives, alt>>;

/// A list of the alternatives that `X` becomes when its parts are replaced. A name has no parts.
template <class Rules, class X>
struct parts_replaced {
    using type = mp::mp_list<X>;
};

/// The same when `X` itself may be replaced. In what replaces it, it is the original.
template <class Rules, class X, class Found = mp::mp_map_find<Rules, X>>
struct replacing : parts_replaced<Rules, X> {};

template <class Rules, class X, class... New>
struct replacing<Rules, X, replace_rule<X, New...>> {
    using type = mp::mp_append<typename parts_replaced<mp::mp_map_erase<Rules, X>, New>::type...>;
};

template <class Rules, class X>
using replaced = typename replacing<Rules, X>::type;

template <class Rules, template <class...> class Notation, class... Parts>
    requires(!is_name<Notation<Parts...>> || takes_any_number<Notation<Parts...>>)
struct parts_replaced<Rules, Notation<Parts...>> {
    using whole = Notation<Parts...>;
    template <class Terminal>
    using around = mp::mp_replace_at_c<whole, sizeof...(Parts) - 1, Terminal>;

    static auto made() {
        if constexpr (takes_any_number<whole>)
            return mp::mp_list<mp::mp_append<Notation<>, replaced<Rules, Parts>...>>();
        else if constexpr (wraps_terminal<whole>)
            return mp::mp_transform<around, replaced<Rules, mp::mp_back<whole>>>();
        else return mp::mp_list<Notation<one_of<replaced<Rules, Parts>>...>>();
    }
    using type = decltype(made());
};

template <class Rules, std::size_t Count, class... Parts>
struct parts_replaced<Rules, repeat_n<Count, Parts...>> {
    using type = mp::mp_list<repeat_n<Count, one_of<replaced<Rules, Parts>>...>>;
};
template <class Rules, std::size_t Least, std::size_t Most, class... Parts>
struct parts_replaced<Rules, repeat_between<Least, Most, Parts...>> {
    using type = mp::mp_list<repeat_between<Least, Most, one_of<replaced<Rules, Parts>>...>>;
};
template <class Rules, auto Value, class... Parts>
struct parts_replaced<Rules, as_value<Value, Parts...>> {
    using type = mp::mp_list<as_value<Value, one_of<replaced<Rules, Parts>>...>>;
};
template <class Rules, auto Text, class... Parts>
struct parts_replaced<Rules, text_notation<texted::error_production, Text, Parts...>> {
    using type = mp::mp_list<text_notation<texted::error_production, Text, one_of<replaced<Rules, Parts>>...>>;
};

template <auto Text, class... Parts>
void has_message(text_notation<texted::error_production, Text, Parts...>* mistake);

template <class Rules, class X>
    requires std::is_same_v<typename X::augur_form, X> &&
             requires(typename X::augur_texts* texts) { has_message(texts); }
struct parts_replaced<Rules, X> : parts_replaced<Rules, typename X::augur_texts> {};

/// Applies a dialect to the notation of `Named`. In the definition of a new rule, the old one is the original.
template <class Named>
struct in_definition_of {
    template <class Rule>
    using brings_it = mp::mp_bool<mp::mp_contains<mp::mp_pop_front<mp::mp_rename<Rule, mp::mp_list>>, Named>::value &&
                                  !std::is_same_v<mp::mp_first<Rule>, Named>>;
    template <class Form, class Dialect>
    using fn =
        one_of<typename parts_replaced<mp::mp_remove_if<mp::mp_rename<Dialect, mp::mp_list>, brings_it>, Form>::type>;
};

template <notation Named, class Dialect, class... Later>
struct spell_body<Named, mp::mp_list<Dialect, Later...>>
    : spell<mp::mp_fold_q<mp::mp_list<Dialect, Later...>, typename Named::augur_form, in_definition_of<Named>>> {};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

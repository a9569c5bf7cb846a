// Declaring a grammar, and the public names of the types that depend on one.
#pragma once

#include <augur/errors/result.hpp>
#include <augur/model/packed_skip.hpp>
#include <augur/parser/start_rule.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Start, class... Options>
using definition_for = definition<Start, packed_option<Options>...>;

template <class Terminal, bool Known>
void check_recovery_point() {
    static_assert(Known, "augur: recover_at names something that is not a terminal of the grammar");
}

template <class Definition, class... Terminals>
constexpr bool checks_recovery_points(mp::mp_list<Terminals...> /*all*/) {
    if constexpr (usable<Definition>)
        return (... && stopped_by(&check_recovery_point<Terminals, (terminal_index<Definition, Terminals> > 0)>));
    else return true;
}

template <class Option>
struct is_replacement : std::false_type {};
template <class Old, class... New>
struct is_replacement<replace_rule<Old, New...>> : std::true_type {};

template <class Definition, class Old>
constexpr bool mentions() {
    if constexpr (is_name<Old>) return Definition::template index<Old> >= 0;
    else return occurrences<mp::mp_back<typename spell<Old>::type>>(typename mentions_of<Definition>::items()) > 0;
}

template <class Old, bool Known, bool Once>
void check_replacement() {
    static_assert(Known, "augur: replace_rule names a rule or terminal that the grammar does not have");
    static_assert(!Known || Once,
                  "augur: one with_rules replaces a rule twice; list all that is new in one replace_rule");
}

/// `Definition` with the replacements `Rules`, and more `Options`.
template <class Definition, class Rules, class Options>
struct dialect_of;

template <class Start, class... Own, class... Rules, class... Options>
struct dialect_of<definition<Start, Own...>, mp::mp_list<Rules...>, mp::mp_list<Options...>> {
    using olds = mp::mp_list<mp::mp_first<Rules>...>;
    template <class Old>
    static constexpr auto check =
        &check_replacement<Old, mentions<definition<Start, Own...>, Old>(), (mp::mp_count<olds, Old>::value == 1)>;
    static_assert((... && stopped_by(check<mp::mp_first<Rules>>)));

    using rules = std::conditional_t<mp::mp_is_set<olds>::value, mp::mp_list<Rules...>, mp::mp_list<>>;
    template <class X>
    using in_place_of = one_of<replaced<rules, X>>;
    using type = mp::mp_append<definition<in_place_of<Start>>, replaced<rules, Own>...,
                               mp::mp_list<mp::mp_rename<rules, dialect>, packed_option<Options>...>>;
};

template <class G, class... Changes>
using dialect_for = dialect_of<definition_of<G>, mp::mp_copy_if<mp::mp_list<Changes...>, is_replacement>,
                               mp::mp_remove_if<mp::mp_list<Changes...>, is_replacement>>;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur {

/// A grammar that is not checked where it is declared, so that its conflicts can be inspected.
template <class Start, class... Options>
struct unchecked {
    using augur_definition = detail::definition_for<Start, Options...>;
    using augur_start = Start;
};

/// A grammar. Deriving from it stops the build if it has a fault. Its arguments are checked then, not by
/// concepts, so that a fault gives one error in the user's own names.
template <class Start, class... Options>
struct grammar : unchecked<Start, Options...> {
#if !defined(AUGUR_DETAIL_UNCHECKED) // as in the program that augur_add_report makes
    static_assert(detail::checked<detail::definition_for<Start, Options...>>);
    static_assert(detail::checks_recovery_points<detail::definition_for<Start, Options...>>(
        detail::listed_by<recover_at, Options...>()));
#endif
};

/// A `grammar`, an `unchecked`, or a type derived from one.
template <class G>
concept grammar_type = requires { typename G::augur_definition; };

/// `G`, parsing from `Rule`, which is one of its `start_rules`. It shares the tables of `G`.
template <grammar_type G, detail::notation Rule>
struct starting_at {
    static_assert(!detail::usable<detail::definition_of<G>> || detail::start_rule<detail::definition_of<G>, Rule> >= 0,
                  "augur: starting_at needs a named rule that is listed in the option start_rules<...>");

    using augur_definition = detail::definition_of<G>;
    using augur_start = Rule;
    using augur_owner = detail::owner_of<G>;
};

/// `G` with other actions. The `action`, `value_type`, `fold`, `initial` and `placeholder` of `Actions<Rule>` stand in
/// for those of `Rule`, if it has any of them. A specialisation can also be for a terminal without a name.
template <grammar_type G, template <class> class Actions>
struct with_actions {
    using augur_definition = boost::mp11::mp_push_back<detail::definition_of<G>, detail::acting<Actions>>;
    using augur_start = typename G::augur_start;
};

/// A dialect of `G`. Each of `Changes` is a `replace_rule` or a further option. It is checked like a `grammar`.
template <grammar_type G, class... Changes>
struct with_rules {
    using augur_definition = typename detail::dialect_for<G, Changes...>::type;
    using augur_start = typename detail::dialect_for<G, Changes...>::template in_place_of<typename G::augur_start>;
#if !defined(AUGUR_DETAIL_UNCHECKED)
    static_assert(detail::checked<augur_definition>);
    static_assert(detail::checks_recovery_points<augur_definition>(typename augur_definition::recovery_points()));
#endif
};

/// A set of the terminals of `G`.
template <grammar_type G>
using terminal_set = detail::basic_terminal_set<detail::definition_of<G>>;

/// An error in an input of `G`.
template <grammar_type G>
using parse_error = detail::basic_error<detail::definition_of<G>>;

/// A `T` or a `parse_error<G>`.
template <grammar_type G, detail::value_or_void T = void>
using parse_result = detail::basic_result<T, parse_error<G>>;

} // namespace augur

// The members by which a rule makes its value, and where they are: in the rule, or in a class of `with_actions`.
#pragma once

#include <augur/model/walk.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Names that a rule may define. Deriving from both makes a name ambiguous exactly if the rule has it,
/// which finds overloaded and templated functions too.
struct hook_names {
    int action;
    int fold;
    int initial;
    int placeholder;
    int scan;
};
template <class Hooks>
struct hook_probe : Hooks, hook_names {};

template <class Hooks>
concept derivable = std::is_class_v<Hooks> && defined<Hooks> && !std::is_final_v<Hooks>;
template <class Hooks>
concept has_action = requires { &Hooks::action; } || (derivable<Hooks> && !requires { &hook_probe<Hooks>::action; });
template <class Hooks>
concept names_fold = requires { &Hooks::fold; } || (derivable<Hooks> && !requires { &hook_probe<Hooks>::fold; });
template <class Hooks>
concept states_type = requires { typename Hooks::value_type; };
template <class Hooks>
concept has_hooks = has_action<Hooks> || names_fold<Hooks> || states_type<Hooks> || requires { &Hooks::initial; } ||
                    requires { &Hooks::placeholder; } || (derivable<Hooks> && !requires {
                        &hook_probe<Hooks>::initial;
                        &hook_probe<Hooks>::placeholder;
                    });

template <class Form>
inline constexpr bool is_loop = false;
template <class... X>
inline constexpr bool is_loop<star<X...>> = true;
template <class... X>
inline constexpr bool is_loop<plus<X...>> = true;
template <class X, class S>
inline constexpr bool is_loop<list<X, S>> = true;
template <class X>
inline constexpr bool is_loop<greedy<X>> = is_loop<X>;

template <class X, class S>
inline constexpr bool is_loop<trailing_list<X, S>> = true;
template <std::size_t N, class... X>
inline constexpr bool is_loop<repeat_n<N, X...>> = true;
template <std::size_t L, std::size_t M, class... X>
inline constexpr bool is_loop<repeat_between<L, M, X...>> = true;

template <class C, class... X>
inline constexpr bool is_loop<counted_list<C, X...>> = true;

template <class Named, class Hooks>
concept has_fold = is_loop<typename Named::augur_form> && names_fold<Hooks>;

/// The option that `with_actions` adds.
template <template <class> class Actions>
struct acting {
    template <class Hooks, class Named>
    using instead_of = std::conditional_t<has_hooks<Actions<Named>>, Actions<Named>, Hooks>;
    /// Actions that every type has are meant for the rules. Only a specialisation is for a terminal without a name.
    template <class Terminal>
    static constexpr bool serves = !has_hooks<Actions<eps>> && has_hooks<Actions<Terminal>>;
};

template <class Option>
struct is_acting : std::false_type {};
template <template <class> class Actions>
struct is_acting<acting<Actions>> : std::true_type {};

template <class Named, class Actings, class Hooks = Named>
struct find_hooks {
    using type = Hooks;
};
template <class Named, class Acting, class... Later, class Hooks>
struct find_hooks<Named, mp::mp_list<Acting, Later...>, Hooks>
    : find_hooks<Named, mp::mp_list<Later...>, typename Acting::template instead_of<Hooks, Named>> {};

/// The type that a user writes for a terminal without a name, or `eps`.
template <class Item>
struct written_as {
    using type = eps;
};
template <int Kind, auto Text>
    requires(Kind >= form::literal && Kind <= form::pattern)
struct written_as<text_item<Kind, Text>> {
    using type = std::conditional_t<Kind == form::literal, lit<Text>,
                                    std::conditional_t<Kind == form::caseless, ilit<Text>, token<Text>>>;
};

template <class Terminal, class... Actings>
struct serves_any : mp::mp_any<mp::mp_bool<Actings::template serves<Terminal>>...> {};

/// The terminals without a name that have actions.
template <class Actings, class Named, class Roots, class Dialects>
struct served_terminals {
    using type = mp::mp_list<>;
};
template <class Acting, class... More, class... Named, class Roots, class Dialects>
struct served_terminals<mp::mp_list<Acting, More...>, mp::mp_list<Named...>, Roots, Dialects> {
    template <class Item>
    using type_of = typename written_as<Item>::type;
    template <class Terminal>
    using is_served = serves_any<Terminal, Acting, More...>;
    template <class Items>
    using among = mp::mp_copy_if<mp::mp_transform<type_of, Items>, is_served>;
    using type = without_repeats<mp::mp_append<among<Roots>, among<body_items<Named, Dialects>>...>>;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

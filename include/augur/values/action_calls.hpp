// Calls the user's `action`, `fold` and `initial` in whichever of their forms is defined.
#pragma once

#include <augur/model/definition.hpp>
#include <augur/notation/actions.hpp>

#include <tuple>
#include <variant>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The context of a parse that has none.
struct no_context {};

// Each hook forwards to one static function, and can be called exactly if that can.

template <class Named>
struct action_hook {
    template <class Self = Named, class... Arguments>
    AUGUR_DETAIL_UNLESS_DEBUG()
    static constexpr auto call(Arguments&&... arguments)
        -> decltype(Self::action(static_cast<Arguments&&>(arguments)...)) {
        return Self::action(static_cast<Arguments&&>(arguments)...);
    }
};

template <class Named>
struct fold_hook {
    template <class Self = Named, class... Arguments>
    AUGUR_DETAIL_UNLESS_DEBUG()
    static constexpr auto call(Arguments&&... arguments)
        -> decltype(Self::fold(static_cast<Arguments&&>(arguments)...)) {
        return Self::fold(static_cast<Arguments&&>(arguments)...);
    }
};

template <class Named>
struct initial_hook {
    template <class Self = Named, class... Arguments>
    AUGUR_DETAIL_UNLESS_DEBUG()
    static constexpr auto call(Arguments&&... arguments)
        -> decltype(Self::initial(static_cast<Arguments&&>(arguments)...)) {
        return Self::initial(static_cast<Arguments&&>(arguments)...);
    }
};

template <class Named>
struct placeholder_hook {
    template <class Self = Named, class... Arguments>
    AUGUR_DETAIL_UNLESS_DEBUG()
    static constexpr auto call(Arguments&&... arguments)
        -> decltype(Self::placeholder(static_cast<Arguments&&>(arguments)...)) {
        return Self::placeholder(static_cast<Arguments&&>(arguments)...);
    }
};

template <class Hook, class... Arguments>
concept callable = requires(Arguments&&... arguments) { Hook::call(static_cast<Arguments&&>(arguments)...); };

/// The return type of an action that is one plain function.
template <class Result, class... Parameters>
Result result_of_function(Result (*)(Parameters...));

template <class Named>
concept plain_action = requires { result_of_function(&Named::action); };

/// Whether the action is that of a ready integer, which a lexer may do as it scans.
template <class Hooks>
concept converts_digits = std::is_same_v<constant<&Hooks::action>, constant<&Hooks::augur_decimal::action>>;

/// Several values as one: nothing is `std::monostate`, and more than one a `std::tuple`.
template <class Values>
struct packing {
    using type = mp::mp_rename<Values, std::tuple>;
};

template <>
struct packing<mp::mp_list<>> {
    using type = std::monostate;
};

template <class Value>
struct packing<mp::mp_list<Value>> {
    using type = Value;
};

template <class Values>
using packed = typename packing<Values>::type;

template <class Value>
struct unpacking {
    using type = mp::mp_list<Value>;
    static constexpr decltype(auto) into(auto&& use, Value& value) { return use(static_cast<Value&&>(value)); }
};

template <>
struct unpacking<std::monostate> {
    using type = mp::mp_list<>;
    static constexpr decltype(auto) into(auto&& use, std::monostate& /*value*/) { return use(); }
};

template <class... Values>
struct unpacking<std::tuple<Values...>> {
    using type = mp::mp_list<Values...>;
    static constexpr decltype(auto) into(auto&& use, std::tuple<Values...>& value) {
        return std::apply(use, static_cast<std::tuple<Values...>&&>(value));
    }
};

template <class T>
struct unwrapping {
    using type = T;
    static constexpr bool can_reject = false;
};

template <class T>
struct unwrapping<action_result<T>> {
    using type = T;
    static constexpr bool can_reject = true;
};

template <class T>
using is_action_result = mp::mp_bool<unwrapping<T>::can_reject>;

/// A hook that cannot take what it is offered.
struct no_call {
    static constexpr bool possible = false;
    static constexpr bool takes_place = false;
    using result = void;
};

template <class Hook, class Context, bool TakesContext, bool TakesPlace, class... Values>
struct direct_call {
    static constexpr bool possible = true;
    static constexpr bool takes_place = TakesPlace;

    using target = Hook; ///< its `call` takes those `before`, and then the values
    using before = mp::mp_append<mp::mp_take_c<mp::mp_list<Context&>, TakesContext>,
                                 mp::mp_take_c<mp::mp_list<text_place>, TakesPlace>>;

    template <class... Leading>
    using result_after = decltype(Hook::call(std::declval<Leading>()..., std::declval<Values>()...));

    using result = std::decay_t<mp::mp_apply<result_after, before>>;
};

/// The context or the place, whichever is a `Wanted`.
template <class Wanted>
AUGUR_DETAIL_INLINE constexpr Wanted leading_argument([[maybe_unused]] auto& context,
                                                      [[maybe_unused]] const text_place& place) {
    if constexpr (std::is_reference_v<Wanted>) return context;
    else return place;
}

template <class Call, class... Before, class... Values>
AUGUR_DETAIL_INLINE constexpr auto call_hook(mp::mp_list<Before...> /*before*/, [[maybe_unused]] auto& context,
                                             [[maybe_unused]] const text_place& place, Values&&... values) {
    return Call::target::call(leading_argument<Before>(context, place)..., static_cast<Values&&>(values)...);
}

template <class Value>
struct is_variant : std::false_type {};

template <class... Alternatives>
struct is_variant<std::variant<Alternatives...>> : std::true_type {};

template <class Hook, class Context, class Before, class Variant, class After>
struct visiting_call;

template <class Hook, class Context, class... Values>
constexpr auto choose_call(mp::mp_list<Values...> /*values*/) {
    constexpr bool has_context = !std::is_same_v<Context, no_context>;
    if constexpr (callable<Hook, Values...>) return direct_call<Hook, Context, false, false, Values...>{};
    else if constexpr (has_context && callable<Hook, Context&, Values...>)
        return direct_call<Hook, Context, true, false, Values...>{};
    else if constexpr (callable<Hook, text_place, Values...>)
        return direct_call<Hook, Context, false, true, Values...>{};
    else if constexpr (has_context && callable<Hook, Context&, text_place, Values...>)
        return direct_call<Hook, Context, true, true, Values...>{};
    else if constexpr (requires { requires Hook::template converted<Context, Values...>::possible; })
        return typename Hook::template converted<Context, Values...>{};
    else {
        using all = mp::mp_list<Values...>;
        constexpr std::size_t at = mp::mp_find_if<all, is_variant>::value;
        if constexpr (at == sizeof...(Values)) return no_call{};
        else
            return visiting_call<Hook, Context, mp::mp_take_c<all, at>, mp::mp_at_c<all, at>,
                                 mp::mp_drop_c<all, at + 1>>{};
    }
}

/// How to call `Hook` with the list of `Values`: alone, after the context, after the place, or after both.
/// Failing that, a variant among them is taken apart, so that overloads can serve its alternatives.
template <class Hook, class Context, class Values>
using call_of = decltype(choose_call<Hook, Context>(Values{}));

template <class Hook, class Context, class... Before, class... Alternatives, class... After>
struct visiting_call<Hook, Context, mp::mp_list<Before...>, std::variant<Alternatives...>, mp::mp_list<After...>> {
    template <class Alternative>
    using inner =
        call_of<Hook, Context,
                mp::mp_append<mp::mp_list<Before...>, typename unpacking<Alternative>::type, mp::mp_list<After...>>>;

    using results = mp::mp_list<typename inner<Alternatives>::result...>;
    using result = mp::mp_at_c<results, mp::mp_find_if<results, is_action_result>::value % sizeof...(Alternatives)>;

    static constexpr bool possible =
        (inner<Alternatives>::possible && ...) &&
        mp::mp_same<typename unwrapping<typename inner<Alternatives>::result>::type...>::value;
    static constexpr bool takes_place = (inner<Alternatives>::takes_place || ...);

    using target = visiting_call;
    using before = mp::mp_list<Context&, text_place>;

    static constexpr result call(Context& context, const text_place& place, Before&&... before,
                                 std::variant<Alternatives...>&& chosen, After&&... after) {
        const auto visitor = [&]<class Alternative>(Alternative& value) -> result {
            const auto use = [&](auto&&... parts) {
                return call_hook<inner<Alternative>>(
                    typename inner<Alternative>::before(), context, place, static_cast<Before&&>(before)...,
                    static_cast<decltype(parts)>(parts)..., static_cast<After&&>(after)...);
            };
            if constexpr (std::is_void_v<typename inner<Alternative>::result>) {
                unpacking<Alternative>::into(use, value);
                return result();
            } else {
                return unpacking<Alternative>::into(use, value);
            }
        };
        return std::visit(visitor, chosen);
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

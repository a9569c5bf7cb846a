// Calls an action that cannot take its values as they are. Its parameters are made like the members of a `value_type`.
#pragma once

#include <augur/values/conversion_rules.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Result, class... Parameters>
mp::mp_list<Parameters...> parameters_of(Result (*function)(Parameters...));

/// The action that `Direct` calls is one function, whose parameters after the context and the place are `Targets`.
template <class Direct, class Context, class Targets, class Conversion, class... Values>
struct converted_call {
    static constexpr bool possible = true;
    static constexpr bool takes_place = Direct::takes_place || Conversion::takes_place;

    using target = converted_call;
    using before = mp::mp_list<Context&, text_place>;
    using result =
        std::conditional_t<Conversion::can_refuse, action_result<typename unwrapping<typename Direct::result>::type>,
                           typename Direct::result>;

    static constexpr result call(Context& context, const text_place& place, Values&&... values) {
        making_site<Context, true> site{context, nullptr, place};
        auto made = Conversion::run(packed<mp::mp_list<Values...>>(static_cast<Values&&>(values)...), site);
        const auto use = [&](auto&... parts) {
            return call_hook<Direct>(typename Direct::before(), context, place, std::move(parts)...);
        };
        const auto use_all = [&] {
            if constexpr (mp::mp_size<Targets>::value == 1) return use(made);
            else return std::apply(use, made);
        };
        if constexpr (Conversion::can_refuse)
            if (site.refusal != nullptr) return rejection(site.refusal);
        if constexpr (std::is_void_v<typename Direct::result>) {
            use_all();
            return result();
        } else {
            return use_all();
        }
    }
};

/// A value that a parameter takes without loss stays as it is, so that the parameter may be a view of it.
template <class Parameter, class Value>
using target_for = std::conditional_t<std::is_convertible_v<Value, Parameter> && !numeric<Value>, Value,
                                      std::remove_cvref_t<Parameter>>;

template <bool OneEach, class Parameters, class Values>
constexpr auto targets_among() {
    if constexpr (OneEach) return mp::mp_transform<target_for, mp::mp_take<Parameters, mp::mp_size<Values>>, Values>();
    else return mp::mp_transform<std::remove_cvref_t, Parameters>();
}

/// The ways to call a hook are numbered: bit 0 is for the context, and bit 1 for the place.
template <class Hook, class Context, int Form, class... Arguments>
using call_in_form = direct_call<Hook, Context, (Form & 1) != 0, (Form & 2) != 0, Arguments...>;

template <class Hook, class Context, int Form, class... Arguments>
constexpr bool can_call_in_form() {
    if constexpr ((Form & 1) != 0 && std::is_same_v<Context, no_context>) return false;
    else if constexpr (Form == 0) return callable<Hook, Arguments...>;
    else if constexpr (Form == 1) return callable<Hook, Context&, Arguments...>;
    else if constexpr (Form == 2) return callable<Hook, text_place, Arguments...>;
    else return callable<Hook, Context&, text_place, Arguments...>;
}

template <class Hook, class Context, int Form, class... Targets, class... Values>
constexpr auto call_with_targets(mp::mp_list<Targets...> targets, mp::mp_list<Values...> values) {
    if constexpr (sizeof...(Targets) == 0 || (... || std::is_abstract_v<Targets>)) return no_call();
    else if constexpr (!can_call_in_form<Hook, Context, Form, Targets...>()) return no_call();
    else if constexpr (mp::mp_contains<decltype(targets), text_place>::value && !holds_place<packed<decltype(values)>>)
        return no_call();
    else if constexpr (!conversion<packed<decltype(targets)>, packed<decltype(values)>>::possible) return no_call();
    else
        return converted_call<call_in_form<Hook, Context, Form, Targets...>, Context, decltype(targets),
                              conversion<packed<decltype(targets)>, packed<decltype(values)>>, Values...>();
}

/// For an action that is one function. Each value goes to one parameter, or else all of them to all.
template <class Hook, class Context, class Parameters, class Values, int Attempt = 0>
constexpr auto call_function() {
    constexpr int form = Attempt % 4;
    constexpr std::size_t leading = (form & 1) + (form >> 1);
    constexpr std::size_t count = Attempt < 4 ? mp::mp_size<Values>::value : 1;
    if constexpr (Attempt == 8) {
        return no_call();
    } else if constexpr (mp::mp_size<Parameters>::value < leading + count) {
        return call_function<Hook, Context, Parameters, Values, Attempt + 1>();
    } else {
        using rest = mp::mp_drop_c<Parameters, leading>;
        using targets = decltype(targets_among<(Attempt < 4), rest, Values>());
        using tried = decltype(call_with_targets<Hook, Context, form>(targets(), Values()));
        if constexpr (tried::possible) return tried();
        else return call_function<Hook, Context, Parameters, Values, Attempt + 1>();
    }
}

/// Makes the parameter of whichever overload is chosen. That happens within the call, where the action could not be
/// kept from a wrong value, so it takes no conversion that can refuse.
template <class Value, class Context, bool Strict>
struct parameter_maker {
    Value& value;
    making_site<Context, true>& site;

    static constexpr bool blocks = false;
    template <class T>
    static constexpr bool takes =
        conversion<T, Value>::possible && !conversion<T, Value>::can_refuse &&
        (!Strict || (conversion<T, Value>::rank == fit::plain && !conversion<T, Value>::takes_place));
    template <class T>
    [[nodiscard]] constexpr T make() const {
        return conversion<T, Value>::run(std::move(value), site);
    }
};

/// A call of overloads or a template. `Lazy` has a bit for each value that is converted.
template <class Hook, class Context, int Form, bool Strict, unsigned Lazy, class Values,
          class Indices = std::make_index_sequence<mp::mp_size<Values>::value>>
struct overloaded_call;

template <class Hook, class Context, int Form, bool Strict, unsigned Lazy, class... Values, std::size_t... Index>
struct overloaded_call<Hook, Context, Form, Strict, Lazy, mp::mp_list<Values...>, std::index_sequence<Index...>> {
    template <std::size_t At, class Value>
    using argument =
        std::conditional_t<(Lazy >> At & 1U) != 0, lazy_argument<parameter_maker<Value, Context, Strict>>, Value&&>;

    static constexpr bool fits = can_call_in_form<Hook, Context, Form, argument<Index, Values>...>();

    struct chosen {
        using direct = call_in_form<Hook, Context, Form, argument<Index, Values>...>;
        static constexpr bool possible = true;
        static constexpr bool takes_place = direct::takes_place || !Strict;

        using target = chosen;
        using before = mp::mp_list<Context&, text_place>;
        using result = typename direct::result;

        static constexpr result call(Context& context, const text_place& place, Values&&... values) {
            making_site<Context, true> site{context, nullptr, place};
            return call_hook<direct>(typename direct::before(), context, place, pass<Index>(values, site)...);
        }
    };

private:
    template <std::size_t At, class Value>
    static constexpr argument<At, Value> pass(Value& value, [[maybe_unused]] making_site<Context, true>& site) {
        if constexpr ((Lazy >> At & 1U) != 0) return argument<At, Value>({value, site});
        else return std::move(value);
    }
};

/// It converts as few values as will do, so that a parameter that is `auto` gets its value as it is. Of many values, it
/// converts all.
template <class Hook, class Context, class Values, unsigned Lazy, int Attempt = 0>
constexpr auto call_overloads() {
    using tried = overloaded_call<Hook, Context, Attempt % 4, (Attempt < 4), Lazy, Values>;
    if constexpr (tried::fits) return typename tried::chosen();
    else if constexpr (Attempt < 7) return call_overloads<Hook, Context, Values, Lazy, Attempt + 1>();
    else if constexpr (Lazy + 1 < 1U << mp::mp_size<Values>::value)
        return call_overloads<Hook, Context, Values, Lazy + 1>();
    else return no_call();
}

template <class Hooks>
struct converting_hook : action_hook<Hooks> {
    template <class Context, class... Values>
    static constexpr auto choose() {
        constexpr std::size_t count = sizeof...(Values);
        constexpr std::size_t few = 5;
        if constexpr (count == 0 || count > most_members) return no_call();
        else if constexpr (plain_action<Hooks>)
            return call_function<action_hook<Hooks>, Context, decltype(parameters_of(&Hooks::action)),
                                 mp::mp_list<Values...>>();
        else
            return call_overloads<action_hook<Hooks>, Context, mp::mp_list<Values...>,
                                  (count <= few ? 1 : (1U << count) - 1)>();
    }

    template <class Context, class... Values>
    using converted = decltype(choose<Context, Values...>());
};

/// How to call the action of `Hooks`: with the values as they are, if that can be done.
template <class Hooks, class Context, class Values>
constexpr auto choose_action_call() {
    if constexpr (call_of<action_hook<Hooks>, Context, Values>::possible)
        return call_of<action_hook<Hooks>, Context, Values>();
    else return call_of<converting_hook<Hooks>, Context, Values>();
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

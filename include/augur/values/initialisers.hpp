// Gives values to a constructor, or to the braces of an aggregate.
//
// What those do with a value cannot be seen, but what type they take it as can. A value that would be narrowed, or
// viewed after its end, goes in as an object that converts by the same rules as a member.
#pragma once

#include <augur/values/conversions.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class To, class... Arguments>
concept initialised_by = (std::is_aggregate_v<To> && requires { braced<To>(std::declval<Arguments>()...); }) ||
                         (!std::is_aggregate_v<To> && std::is_constructible_v<To, Arguments...>);

/// The types, other than `Whole`, that the language would turn a `Value` into with less care than a conversion has.
template <class Whole, class Value>
struct careless_type {
    template <class T>
    static constexpr bool test() {
        if constexpr (std::is_same_v<T, Whole> || std::is_same_v<T, Value> || !std::is_convertible_v<Value, T>)
            return false;
        else if constexpr (numeric<T> && numeric<Value>) return !requires(Value value) { T{value}; };
        else if constexpr (!std::is_aggregate_v<Whole> && is_view<T>)
            return holds_view<Whole>() && would_dangle<T, Value>;
        else if constexpr (std::is_aggregate_v<T>) return false;
        else return conversion<T, Value>::can_refuse || conversion<T, Value>::dangles;
    }

    template <class T>
    static constexpr bool holds = test<std::remove_cv_t<T>>();

    template <class T>
    static constexpr bool converts() {
        if constexpr (holds<T>) return conversion<std::remove_cv_t<T>, Value>::possible;
        else return false;
    }
};

/// If one of these is taken too, the language chooses it, or finds the call ambiguous.
template <class Whole, class Value>
struct harmless_type {
    template <class T>
    static constexpr bool holds = !std::is_same_v<std::remove_cv_t<T>, Whole> && std::is_convertible_v<Value, T> &&
                                  !careless_type<Whole, Value>::template holds<T>;
};

template <class Value>
struct numeric_type {
    template <class T>
    static constexpr bool holds = std::is_convertible_v<Value, T>;
};

template <class T>
using is_owner = mp::mp_bool<owner<T>>;

template <class Whole, class Value, class Site>
struct careful_argument {
    Value& value;
    Site& site;

    template <class T>
        requires(careless_type<Whole, Value>::template converts<T>())
    constexpr operator T() const {
        return conversion<std::remove_cv_t<T>, Value>::run(std::move(value), site);
    }
};

template <class To, class From, class Values = parts_of<From>,
          class Indices = std::make_index_sequence<mp::mp_size<Values>::value>>
struct initialiser;

template <class To, class From, class... Values, std::size_t... Index>
struct initialiser<To, From, mp::mp_list<Values...>, std::index_sequence<Index...>> {
    template <std::size_t At>
    using value = mp::mp_at_c<mp::mp_list<Values...>, At>;

    /// Other numbers must not get in the way by narrowing.
    template <std::size_t At, class Test>
    static constexpr bool takes =
        initialised_by<To, std::conditional_t<Index == At, member_probe<Test>,
                                              std::conditional_t<numeric<Values> && std::is_aggregate_v<To>,
                                                                 member_probe<numeric_type<Values>>, Values>>...>;

    template <std::size_t At>
    static constexpr bool needs_care() {
        if constexpr (is_view<value<At>>) return false;
        else if constexpr (!takes<At, careless_type<To, value<At>>>) return false;
        else return !takes<At, harmless_type<To, value<At>>>;
    }

    template <std::size_t At, class Site>
    using argument = std::conditional_t<needs_care<At>(), careful_argument<To, value<At>, Site>, value<At>&&>;

    static constexpr bool any_care = (... || needs_care<Index>());
    static constexpr bool careful = any_care && initialised_by<To, argument<Index, making_site<no_context>>...>;

    static constexpr bool plain =
        initialised_by<To, Values...> && !(... || (needs_care<Index>() && (std::is_aggregate_v<To> || owner<Values>)));

    AUGUR_DETAIL_INLINE static constexpr To run(From&& from, auto& site) {
        if constexpr (std::is_aggregate_v<To>) return braced<To>(pass<Index>(from, site)...);
        else return site.template make<To>(pass<Index>(from, site)...);
    }

private:
    template <std::size_t At, class Site>
    AUGUR_DETAIL_INLINE static constexpr decltype(auto) pass(From& from, [[maybe_unused]] Site& site) {
        value<At>& part = [&]() AUGUR_DETAIL_INLINE_LAMBDA -> value<At>& {
            if constexpr (sizeof...(Values) == 1) return from;
            else return part_of<At>(from);
        }();
        if constexpr (careful && needs_care<At>()) return argument<At, Site>{part, site};
        else return static_cast<value<At>&&>(part);
    }
};

template <class To, class From, class Values, class Call = initialiser<To, From, Values>>
struct by_initialiser : conversion_of<Call::careful ? fit::checked
                                      : Call::plain ? fit::plain
                                                    : fit::none,
                                      void> {
    static constexpr bool dangles =
        Call::any_care && !Call::careful && !Call::plain && mp::mp_any_of<Values, is_owner>::value;

    AUGUR_DETAIL_INLINE static constexpr To run(From&& from, auto& site) { return Call::run(std::move(from), site); }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

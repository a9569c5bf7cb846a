// Makes the value of a node from the values of its parts.
#pragma once

#include <augur/model/flat_grammar.hpp>
#include <augur/values/conversions.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Makes the user's type of some values, as a hook, so that a variant among them is taken apart.
template <class Target>
struct constructing_hook {
    static constexpr bool values_only = true;

    template <class... Values>
    static constexpr bool braced = std::is_aggregate_v<Target> && requires { Target{std::declval<Values>()...}; };

    template <class... Values>
        requires(braced<Values...> || std::is_constructible_v<Target, Values...>)
    static constexpr Target call(Values&&... values) {
        if constexpr (braced<Values...>) return Target{static_cast<Values&&>(values)...};
        else return Target(static_cast<Values&&>(values)...);
    }
};

template <class Target, class Values>
concept is_one_alternative = is_variant<Target>::value && mp::mp_count<Target, packed<Values>>::value == 1;

/// Whether `Target` takes the values as they are. Only if not are they converted.
template <class Target, class Values>
concept made_directly =
    is_one_alternative<Target, Values> || call_of<constructing_hook<Target>, no_context, Values>::possible;

template <class Target, class Values>
constexpr bool can_repeat_key() {
    if constexpr (made_directly<Target, Values>) return false;
    else return conversion<Target, packed<Values>>::can_repeat;
}

/// Makes a `Target` of some values: an optional, a vector or a variant that holds them, or the user's type. It sets
/// `repeated` if a key comes twice.
template <class Target, int Step, class... Values>
AUGUR_DETAIL_INLINE constexpr Target converted([[maybe_unused]] bool& repeated, Values&&... values) {
    using together = packed<mp::mp_list<Values...>>;
    if constexpr (Step == step::absent || Step == step::no_items) {
        return Target();
    } else if constexpr (Step == step::present) {
        return Target(std::in_place, static_cast<Values&&>(values)...);
    } else if constexpr (Step == step::first_item) {
        Target items;
        items.emplace_back(static_cast<Values&&>(values)...);
        return items;
    } else if constexpr (Step == step::finish) {
        return (values.finish(), ...);
    } else if constexpr (is_one_alternative<Target, mp::mp_list<Values...>>) {
        return Target(std::in_place_type<together>, static_cast<Values&&>(values)...);
    } else if constexpr (made_directly<Target, mp::mp_list<Values...>>) {
        no_context none;
        return call_of<constructing_hook<Target>, no_context, mp::mp_list<Values...>>::call(
            none, {}, static_cast<Values&&>(values)...);
    } else {
        return conversion<Target, together>::run(static_cast<together&&>(together(static_cast<Values&&>(values)...)),
                                                 repeated);
    }
}

template <class Target, int Step, class... Values>
constexpr bool can_convert(mp::mp_list<Target> /*to*/, mp::mp_list<Values...> /*from*/, auto stated) {
    using together = packed<mp::mp_list<Values...>>;
    if constexpr (Step == step::present || Step == step::first_item)
        return std::is_same_v<typename Target::value_type, together>;
    else if constexpr (Step == step::absent || Step == step::no_items ||
                       is_one_alternative<Target, mp::mp_list<Values...>>)
        return true;
    else if constexpr (Step == step::finish) return is_array_builder<together>;
    else if constexpr (!stated) return false;
    else if constexpr (made_directly<Target, mp::mp_list<Values...>>) return true;
    else return conversion<Target, together>::possible;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

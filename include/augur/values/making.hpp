// Makes the value of a node from the values of its parts.
#pragma once

#include <augur/model/flat_grammar.hpp>
#include <augur/values/conversion_rules.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Target, class Values>
concept is_one_alternative = is_variant<Target>::value && mp::mp_count<Target, packed<Values>>::value == 1;

/// How a `value_type` is made of a list of values.
template <class Target, class Values>
using making = conversion<Target, packed<Values>, outermost>;

/// Makes a `Target` of some values: an optional, a vector or a variant that holds them, or the user's type.
template <class Target, int Step, class... Values>
AUGUR_DETAIL_INLINE constexpr Target converted([[maybe_unused]] auto& site, Values&&... values) {
    using together = packed<mp::mp_list<Values...>>;
    if constexpr (Step == step::absent || Step == step::no_items) {
        return site.template make<Target>();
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
    } else if constexpr (sizeof...(Values) == 1) {
        return making<Target, mp::mp_list<Values...>>::run(static_cast<Values&&>(values)..., site);
    } else {
        return making<Target, mp::mp_list<Values...>>::run(together(static_cast<Values&&>(values)...), site);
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
    else return making<Target, mp::mp_list<Values...>>::possible;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

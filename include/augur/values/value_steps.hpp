// For each reduction, what happens to the values; and the compile error if nothing can.
#pragma once

#include <augur/diagnostics/check_grammar.hpp>
#include <augur/table/packing.hpp>
#include <augur/values/value_types.hpp>
#include <augur/values/view_detection.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

enum class method : unsigned char {
    none,    ///< the values stay as they are
    convert, ///< to the node's type, or to nothing
    act,
    append,
    fold, ///< the first value is the accumulator, or `initial` makes one
    action_mismatch,
    undeducible,
    dangling,
};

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

/// Makes a `Target` of some values: an optional, a vector or a variant that holds them, or the user's type.
template <class Target, int Step, class... Values>
constexpr Target converted(Values&&... values) {
    using together = packed<mp::mp_list<Values...>>;
    if constexpr (Step == step::absent || Step == step::no_items) {
        return Target();
    } else if constexpr (Step == step::present) {
        return Target(std::in_place, static_cast<Values&&>(values)...);
    } else if constexpr (Step == step::first_item) {
        Target items;
        items.emplace_back(static_cast<Values&&>(values)...);
        return items;
    } else if constexpr (requires {
                             requires is_variant<Target>::value && mp::mp_count<Target, together>::value == 1;
                         }) {
        return Target(std::in_place_type<together>, static_cast<Values&&>(values)...);
    } else {
        no_context none;
        return call_of<constructing_hook<Target>, no_context, mp::mp_list<Values...>>::call(
            none, {}, static_cast<Values&&>(values)...);
    }
}

template <class Target, int Step, class... Values>
constexpr bool can_convert(mp::mp_list<Target> /*to*/, mp::mp_list<Values...> /*from*/, bool stated) {
    using together = packed<mp::mp_list<Values...>>;
    if constexpr (Step == step::present || Step == step::first_item)
        return std::is_same_v<typename Target::value_type, together>;
    else if constexpr (Step == step::absent || Step == step::no_items) return true;
    else if constexpr (requires { requires is_variant<Target>::value && mp::mp_count<Target, together>::value == 1; })
        return true;
    else return stated && call_of<constructing_hook<Target>, no_context, mp::mp_list<Values...>>::possible;
}

template <class Model, int Reduction>
struct value_step {
    static constexpr int its_step = Model::steps.at[Reduction];
    static constexpr int node = Model::targets.at[Reduction];
    static constexpr bool stated = Model::given_by.at[node] >= 0;
    static constexpr bool folds = Model::is_loop(node) && Model::named(node) >= 0;
    static constexpr bool from_initial =
        folds && its_step != step::next_item && Model::declares(Model::named(node), declared::initial);

    /// The named type whose action or fold runs, or -1.
    static constexpr int actor =
        its_step == step::application ? Model::named(Model::details.at[Reduction]) : Model::named(node);

    using out = yield_of<Model, node>;
    /// The values that it takes from the stacks, or for a token, from the text.
    using in =
        std::conditional_t<its_step == step::token, offered<Model, Reduction>, values_of_operands<Model, Reduction>>;
    static constexpr std::size_t outs = mp::mp_size<out>::value;

    static constexpr auto choose_call_type() {
        if constexpr (folds && outs == 1 && its_step != step::no_items &&
                      (its_step == step::next_item || from_initial)) {
            using values = mp::mp_push_front<values_of_operands<Model, Reduction, its_step == step::next_item ? 1 : 0>,
                                             mp::mp_first<out>&>;
            return call_of<fold_hook<named_in_model<Model, actor>>, typename Model::context, values>{};
        } else if constexpr (its_step == step::application ? Model::declares(actor, declared::action)
                                                           : Model::acts(node)) {
            return action_call<Model, actor, in>{};
        } else {
            return nothing_called{};
        }
    }

    struct nothing_called : no_call {};

    template <class From, int Step, bool Stated>
    static constexpr bool converts() {
        if constexpr (outs == 1) return can_convert<mp::mp_first<out>, Step>(out{}, From{}, Stated);
        else return outs == 0 && Stated;
    }
};

template <class Model, int Reduction>
using call_in = decltype(value_step<Model, Reduction>::choose_call_type());

template <class Model, int Reduction>
constexpr method method_of_call() {
    using plan = value_step<Model, Reduction>;
    using call = call_in<Model, Reduction>;
    using results = values_from<call>;
    if constexpr (!call::possible) return method::action_mismatch;
    else if constexpr (plan::folds)
        return mp::mp_empty<results>::value || std::is_same_v<results, typename plan::out> ? method::fold
                                                                                           : method::undeducible;
    else if constexpr (std::is_same_v<results, typename plan::out>) return method::act;
    else if constexpr (mp::mp_empty<results>::value) return method::undeducible;
    else
        return plan::template converts<results, step::alternative,
                                       plan::stated || (plan::its_step == step::application && plan::outs == 1)>()
                   ? method::act
                   : method::undeducible;
}

template <class Model, int Reduction>
constexpr method method_without_call() {
    using plan = value_step<Model, Reduction>;
    using in = typename plan::in;
    using out = typename plan::out;
    constexpr int its_step = plan::its_step;
    constexpr bool same = std::is_same_v<in, out>;
    if constexpr (plan::folds) {
        if constexpr (plan::from_initial && plan::outs == 1) return method::fold;
        else if constexpr (plan::outs != 1 || (its_step == step::no_items && !plan::stated)) return method::undeducible;
        else if constexpr (same) return method::none;
        else return plan::template converts<in, step::alternative, true>() ? method::convert : method::undeducible;
    } else if constexpr (its_step == step::application) {
        return same ? method::none : plan::outs == 0 ? method::convert : method::action_mismatch;
    } else if constexpr (its_step == step::next_item) {
        using item = offered<Model, Reduction>;
        if constexpr (plan::outs == 0)
            return !mp::mp_empty<item>::value ? method::undeducible : same ? method::none : method::convert;
        else return plan::template converts<item, step::first_item, false>() ? method::append : method::undeducible;
    } else if constexpr (same && (its_step != step::token || plan::outs == 0) &&
                         (plan::outs == 0 || (its_step != step::present && its_step != step::first_item))) {
        return method::none;
    } else {
        return plan::template converts<in, its_step, plan::stated || same>() ? method::convert : method::undeducible;
    }
}

template <class Model, int Reduction>
constexpr method choose_method() {
    using plan = value_step<Model, Reduction>;
    if constexpr (plan::its_step == step::mistake) {
        return method::none;
    } else if constexpr (Model::transient && plan::outs == 1 &&
                         holds_view<mp::mp_first<mp::mp_push_back<typename plan::out, void>>,
                                    Model::transient ? 0 : 9>() &&
                         (Model::named(plan::node) >= 0 && (Model::acts(plan::node) || plan::stated || plan::folds))) {
        return method::dangling;
    } else if constexpr (std::is_same_v<call_in<Model, Reduction>, typename plan::nothing_called>) {
        return method_without_call<Model, Reduction>();
    } else {
        return method_of_call<Model, Reduction>();
    }
}

template <class Model, int Reduction>
inline constexpr method method_of = choose_method<Model, Reduction>();

template <class Model, class Types = typename all_yields<Model>::types,
          class Indices = std::make_integer_sequence<int, Model::reduction_count>>
struct value_steps;

template <class Model, class Types, int... Reduction>
struct value_steps<Model, Types, std::integer_sequence<int, Reduction...>> {
    using types = Types;

    static constexpr method methods[sizeof...(Reduction)] = {method_of<Model, Reduction>...};
    static constexpr int takes_place[sizeof...(Reduction)] = {call_in<Model, Reduction>::takes_place ? 1 : 0 ...};

    /// Whether it needs the place of its first operand, to give to an action or to report a rejection at.
    static constexpr int wants_place[sizeof...(Reduction)] = {
        call_in<Model, Reduction>::takes_place || unwrapping<typename call_in<Model, Reduction>::result>::can_reject
            ? 1
            : 0 ...};

    /// The reduction with the most telling fault, or -1.
    static constexpr int faulty = [] {
        int found = -1;
        for (int reduction = 0; reduction < Model::reduction_count; ++reduction) {
            if (methods[reduction] < method::action_mismatch) continue;
            const auto rank = [](int each) {
                return int_span{Model::order.at, Model::node_count}.find(Model::targets.at[each]);
            };
            if (found < 0 || rank(reduction) < rank(found)) found = reduction;
        }
        return found;
    }();

    static constexpr int_span get() { return {wants_place, Model::reduction_count}; }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

// For each reduction, what happens to the values; and the compile error if nothing can.
#pragma once

#include <augur/diagnostics/check_grammar.hpp>
#include <augur/table/packing.hpp>
#include <augur/values/containers_in_place.hpp>
#include <augur/values/view_detection.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

enum class method : unsigned char {
    none,    ///< the values stay as they are
    convert, ///< to the node's type, or to nothing
    act,
    append,
    insert, ///< an item, converted, into the user's container
    fixed,  ///< the values give way to a flag, a constant or the text
    begin_text,
    comments,
    capture, ///< the text comes before the values
    store,   ///< a part of an `any_order`
    spread,  ///< all its parts
    fold,    ///< the first value is the accumulator, or `initial` makes one
    action_mismatch,
    undeducible,
    dangling,
};

template <class Call>
struct consuming_fold : Call {
    using takes_total = void;
};

/// A fold that gives a new total gets the old one as a temporary, if it can take that.
template <class Hooks, class Context, class Total, class Item>
constexpr auto fold_call() {
    using in_place = call_of<fold_hook<Hooks>, Context, mp::mp_push_front<Item, Total&>>;
    if constexpr (in_place::possible && mp::mp_empty<values_from<in_place>>::value) {
        return in_place();
    } else {
        using consuming = call_of<fold_hook<Hooks>, Context, mp::mp_push_front<Item, Total>>;
        if constexpr (consuming::possible && !mp::mp_empty<values_from<consuming>>::value)
            return consuming_fold<consuming>();
        else return in_place();
    }
}

template <class Model, int Reduction>
struct value_step {
    static constexpr int its_step = Model::steps.at[Reduction];
    static constexpr int node = Model::targets.at[Reduction];
    static constexpr int kind = Model::kind(node);
    static constexpr bool stated = Model::given_by.at[node] >= 0 || Model::unwanted.at[node];
    static constexpr bool folds = Model::is_loop(node) && Model::named(node) >= 0;
    static constexpr bool from_initial =
        folds && its_step != step::next_item && Model::declares(Model::named(node), declared::initial);

    /// The named type whose action or fold runs, or -1.
    static constexpr int actor = its_step == step::application && !(Model::effects_only && Model::unwanted.at[node])
                                     ? Model::named(Model::details.at[Reduction])
                                     : Model::named(node);

    using out = yield_of<Model, node>;
    /// The values that it takes from the stacks, or for a token, from the text.
    using in =
        std::conditional_t<its_step == step::token, offered<Model, Reduction>, values_of_operands<Model, Reduction>>;
    static constexpr std::size_t outs = mp::mp_size<out>::value;

    static constexpr auto choose_call_type() {
        if constexpr (its_step >= step::separator) {
            return nothing_called{};
        } else if constexpr (folds && outs == 1 && its_step != step::no_items &&
                             (its_step == step::next_item || from_initial)) {
            return fold_call<named_in_model<Model, actor>, typename Model::context, mp::mp_first<out>,
                             values_of_operands<Model, Reduction, its_step == step::next_item ? 1 : 0>>();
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
        if constexpr (outs == 1) return can_convert<mp::mp_first<out>, Step>(out{}, From{}, mp::mp_bool<Stated>());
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
    if constexpr (its_step == step::separator) {
        return mp::mp_empty<values_of_operands<Model, Reduction, 1>>::value ? method::none : method::convert;
    } else if constexpr (Model::unwanted.at[plan::node] || plan::kind == form::count) {
        return same ? method::none : method::convert;
    } else if constexpr (Model::declares(Model::named(plan::node), declared::comments)) {
        return method::comments;
    } else if constexpr (ignores_values(plan::kind)) {
        return method::fixed;
    } else if constexpr (plan::kind == form::captured) {
        return std::is_same_v<mp::mp_push_front<in, typename Model::text>, out> ? method::capture : method::undeducible;
    } else if constexpr (its_step == step::store) {
        return mp::mp_empty<offered<Model, Reduction>>::value ? method::none
               : plan::outs == 1                              ? method::store
                                                              : method::undeducible;
    } else if constexpr (plan::kind == form::any_order) {
        return same ? method::none : method::spread;
    } else if constexpr (!std::is_void_v<typename Model::template container<plan::node>> &&
                         its_step != step::no_items) {
        return method::insert;
    } else if constexpr (plan::folds) {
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
    if constexpr (plan::its_step >= step::mistake) {
        return plan::its_step == step::begin_text && plan::outs > 0 ? method::begin_text : method::none;
    } else if constexpr (Model::transient && plan::outs == 1 &&
                         holds_view<mp::mp_first<mp::mp_push_back<
                             mp::mp_take_c<typename plan::out, Model::transient ? plan::outs : 0>, void>>>() &&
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

/// The conversion by which a reduction makes a type of the user's.
template <class Model, int Reduction>
constexpr auto conversion_at() {
    using plan = value_step<Model, Reduction>;
    constexpr method how = method_of<Model, Reduction>;
    if constexpr (how == method::insert)
        return conversion<element_of<mp::mp_first<typename plan::out>>, packed<offered<Model, Reduction>>>();
    else if constexpr (plan::outs != 1 || !(plan::stated || plan::folds || plan::its_step == step::application) ||
                       plan::its_step == step::separator || plan::its_step == step::no_items)
        return no_conversion();
    else if constexpr (how == method::convert) return making<mp::mp_first<typename plan::out>, typename plan::in>();
    else if constexpr (how == method::act)
        return making<mp::mp_first<typename plan::out>, values_from<call_in<Model, Reduction>>>();
    else return no_conversion();
}

template <class Model, int Reduction>
using conversion_in = decltype(conversion_at<Model, Reduction>());

/// Whether a reduction can find that its values do not fit: a number is out of range, or a key comes twice.
template <class Model, int Reduction>
constexpr bool can_refuse_values() {
    if constexpr (method_of<Model, Reduction> == method::insert)
        if (has_unique_keys<mp::mp_first<typename value_step<Model, Reduction>::out>>) return true;
    return conversion_in<Model, Reduction>::can_refuse;
}

/// 1 + the operand whose place a reduction needs, to give to an action or a member, or to report a rejection at; or 0.
template <class Model, int Reduction>
constexpr int place_wanted() {
    using call = call_in<Model, Reduction>;
    const bool next = Model::steps.at[Reduction] == step::next_item;
    if (call::takes_place || unwrapping<typename call::result>::can_reject) return next ? 2 : 1;
    if (!can_refuse_values<Model, Reduction>() && !conversion_in<Model, Reduction>::takes_place) return 0;
    return next ? 2 + Model::details.at[Reduction] : 1;
}

template <class Model, class Types = typename all_yields<Model>::types,
          class Indices = std::make_integer_sequence<int, Model::reduction_count>>
struct value_steps;

template <class Model, class Types, int... Reduction>
struct value_steps<Model, Types, std::integer_sequence<int, Reduction...>> {
    using types = Types;

    static constexpr method methods[sizeof...(Reduction)] = {method_of<Model, Reduction>...};
    static constexpr bool fills_place[sizeof...(Reduction)] = {conversion_in<Model, Reduction>::takes_place...};
    static constexpr int takes_place[sizeof...(Reduction)] = {
        call_in<Model, Reduction>::takes_place || fills_place[Reduction] ? 1 : 0 ...};

    static constexpr int wants_place[sizeof...(Reduction)] = {place_wanted<Model, Reduction>()...};

    static constexpr bool wants_any_place = [] {
        for (const int each : wants_place)
            if (each != 0) return true;
        return false;
    }();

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

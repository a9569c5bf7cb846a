// Finds the loops whose items can go straight into a container of the user's, with no vector between.
//
// Types are deduced from the parts up, but a `value_type` says from above what a loop is to become. So each type that
// needs converting is followed down through the rules that only pass values on. A loop that all its uses want as the
// same container is then filled as that, and the types above it are deduced again.
#pragma once

#include <augur/values/making.hpp>
#include <augur/values/value_types.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A use of a node, by a reduction, whose values are wanted as `Targets`.
template <int Node, int Reduction, int Operand, class Targets, class Container>
struct demand {
    static constexpr int facts[] = {Node, Reduction, Operand};
    using targets = Targets;
    using container = Container;
};

/// What each of `Values` becomes when together they become a `Target`.
template <class Target, class Values>
constexpr auto targets_within() {
    if constexpr (mp::mp_size<Values>::value == 1) {
        return mp::mp_list<Target>();
    } else {
        using whole = typename conversion<Target, packed<Values>>::destination;
        if constexpr (mp::mp_size<Values>::value > 1 && has_members<whole>) return members_of<whole>();
        else return Values();
    }
}

template <class Builder>
using array_of = typename Builder::result;

template <class Model, int Node, int Reduction, int Operand, class Targets, class Path>
constexpr auto demands_on_node();

/// `Targets` are for the values of the operands from `Operand` on.
template <class Model, int Reduction, int Operand, class Targets, class Path>
constexpr auto demands_on_operands() {
    if constexpr (Operand >= Model::operands.size(Reduction)) {
        return mp::mp_list<>();
    } else {
        constexpr int node = Model::operands.at(Reduction, Operand);
        constexpr std::size_t count = Model::kind(node) == form::gathered ? mp::mp_size<Targets>::value
                                                                          : mp::mp_size<yield_of<Model, node>>::value;
        return mp::mp_append<
            decltype(demands_on_node<Model, node, Reduction, Operand, mp::mp_take_c<Targets, count>, Path>()),
            decltype(demands_on_operands<Model, Reduction, Operand + 1, mp::mp_drop_c<Targets, count>, Path>())>();
    }
}

/// The demands through one of the reductions that make a node.
template <class Model, int Node, int Reduction, class Targets, class Path>
constexpr auto demands_through() {
    constexpr int its_step = Model::steps.at[Reduction];
    using values = offered<Model, Reduction>;
    if constexpr (its_step == step::store) {
        constexpr std::size_t before = []<int... Part>(std::integer_sequence<int, Part...>) {
            return (std::size_t{0} + ... + mp::mp_size<offered<Model, Model::store_of(Node, Part)>>::value);
        }(std::make_integer_sequence<int, Model::details.at[Reduction]>());
        return demands_on_operands<Model, Reduction, 1, mp::mp_drop_c<Targets, before>, Path>();
    } else if constexpr (Model::kind(Node) == form::captured) {
        return demands_on_operands<Model, Reduction, 0, mp::mp_pop_front<Targets>, Path>();
    } else if constexpr (its_step == step::finish ||
                         (its_step == step::alternative && std::is_same_v<values, yield_of<Model, Node>>)) {
        return demands_on_operands<Model, Reduction, 0, Targets, Path>();
    } else if constexpr (mp::mp_size<Targets>::value == 1 &&
                         (its_step == step::alternative || its_step == step::present || its_step == step::first_item ||
                          its_step == step::next_item)) {
        return demands_on_operands<Model, Reduction, its_step == step::next_item ? 1 + Model::details.at[Reduction] : 0,
                                   decltype(targets_within<mp::mp_first<Targets>, values>()), Path>();
    } else {
        return mp::mp_list<>();
    }
}

/// For each node, the reductions that make it.
constexpr lists reductions_by_node(const written_grammar& as_written) {
    ints pairs;
    for (int reduction = 0; reduction < as_written.reductions.size(); ++reduction) {
        if (as_written.reductions.steps.data[reduction] >= step::mistake) continue;
        pairs.push(as_written.reductions.nodes.data[reduction]);
        pairs.push(reduction);
    }
    return group_pairs(as_written.nodes.size(), pairs);
}

template <class Model, int Node, class Targets, class Path>
constexpr auto demands_below() {
    using makers = short_stage<reductions_by_node, typename Model::source>;
    return []<int... Index>(std::integer_sequence<int, Index...>) {
        return mp::mp_append<mp::mp_list<>,
                             decltype(demands_through<Model, Node, constant_lists_of<makers>.at(Node, Index), Targets,
                                                      mp::mp_push_back<Path, mp::mp_int<Node>>>())...>();
    }(std::make_integer_sequence<int, constant_lists_of<makers>.size(Node)>());
}

template <class Model, int Node, int Reduction, int Operand, class Targets, class Path>
constexpr auto demands_on_node() {
    using values = yield_of<Model, Node>;
    constexpr int kind = Model::kind(Node);
    constexpr bool own_type = Model::given_by.at[Node] >= 0 || Model::acts(Node) ||
                              (Model::is_loop(Node) && Model::named(Node) >= 0) || kind == form::literal ||
                              kind == form::operators || ignores_values(kind);
    if constexpr (own_type || mp::mp_empty<values>::value || std::is_same_v<Targets, values> ||
                  mp::mp_contains<Path, mp::mp_int<Node>>::value) {
        return mp::mp_list<>();
    } else if constexpr (Model::is_loop(Node) || kind == form::option) {
        using value = mp::mp_first<values>;
        using finished = mp::mp_eval_if_not<mp::mp_bool<is_array_builder<value>>, value, array_of, value>;
        using whole = typename conversion<mp::mp_first<Targets>, finished>::destination;
        if constexpr (kind == form::option && !std::is_void_v<whole> && !std::is_same_v<whole, value>)
            return mp::mp_push_front<decltype(demands_below<Model, Node, mp::mp_list<whole>, Path>()),
                                     demand<Node, Reduction, Operand, Targets, void>>();
        else if constexpr (fillable<whole> && kind != form::option && !std::is_same_v<whole, value>)
            return mp::mp_push_front<decltype(demands_below<Model, Node, mp::mp_list<element_of<whole>>, Path>()),
                                     demand<Node, Reduction, Operand, Targets, whole>>();
        else return mp::mp_list<>();
    } else {
        return mp::mp_push_front<decltype(demands_below<Model, Node, Targets, Path>()),
                                 demand<Node, Reduction, Operand, Targets, void>>();
    }
}

/// The demands of a reduction that makes a `value_type` which cannot take its values as they are.
template <class Model, int Reduction>
constexpr auto demands_of_stated() {
    constexpr int node = Model::targets.at[Reduction];
    using values = offered<Model, Reduction>;
    using stated = mp::mp_first<mp::mp_push_back<yield_of<Model, node>, void>>;
    if constexpr (std::is_void_v<stated>) return mp::mp_list<>();
    else if constexpr (std::is_same_v<mp::mp_list<stated>, values> || is_one_alternative<stated, values>)
        return mp::mp_list<>();
    else if constexpr (!making<stated, values>::possible ||
                       std::is_void_v<typename making<stated, values>::destination>)
        return mp::mp_list<>();
    else return demands_on_operands<Model, Reduction, 0, decltype(targets_within<stated, values>()), mp::mp_list<>>();
}

/// For each node, the index of a demand that all its uses agree on, or -1. Each of `demands` is a node, a reduction, an
/// operand, and a number for the targets.
constexpr ints agreed_demands(const written_grammar& as_written, int_span given_by, const lists& demands) {
    const reduction_table& reductions = as_written.reductions;
    ints agreed(as_written.nodes.size(), -1);
    list_set uses;
    for (int index = 0; index < demands.size(); ++index) {
        int& known = agreed[demands[index][0]];
        known = known == -1 ? index : known >= 0 && demands[known][3] == demands[index][3] ? known : -2;
        uses.intern(demands[index].from(1).until(2));
    }
    for (const int start : as_written.start_nodes) agreed[start] = -2;
    for (bool changed = true; changed;) {
        changed = false;
        for (int reduction = 0; reduction < reductions.size(); ++reduction) {
            const int user = reductions.nodes.data[reduction];
            const int_span operands = reductions.operands[reduction];
            for (int at = 0; at < operands.size; ++at) {
                const int node = operands.data[at];
                if (agreed.data[node] < 0 || (node == user && at == 0)) continue;
                if (uses.find(ints::of({reduction, at})) >= 0 && (given_by[user] >= 0 || agreed[user] >= 0)) continue;
                agreed[node] = -2;
                changed = true;
            }
        }
    }
    return agreed;
}

template <class Natural, class... Demands>
struct refined_model : Natural {
    using natural = Natural;
    static constexpr bool refined = true;
    static constexpr auto agreed = [] {
        lists all;
        for (const int_span facts : {int_span{Demands::facts, 3}...}) all.add(joined(facts, ints(1, 0)));
        int index = 0;
        for (const std::size_t number :
             {mp::mp_find<mp::mp_list<typename Demands::targets...>, typename Demands::targets>::value...})
            all.items[4 * index++ + 3] = static_cast<int>(number);
        return narrowed<int, Natural::node_count>(
            agreed_demands(Natural::source::get(), {Natural::given_by.at, Natural::node_count}, all));
    }();

    static constexpr bool changes(int node) { return agreed.at[node] >= 0; }
    template <int Node>
    using container = mp::mp_at_c<mp::mp_list<void, typename Demands::container...>,
                                  static_cast<std::size_t>(larger(agreed.at[Node], -1) + 1)>;
};

template <class Natural>
struct refining {
    /// The reductions that make a `value_type` with no action.
    static constexpr bool states(int reduction) {
        const int giver = Natural::given_by.at[Natural::targets.at[reduction]];
        const int its_step = Natural::steps.at[reduction];
        return Natural::declares(giver, declared::stated) &&
               !Natural::declares(giver, declared::action | declared::drops) &&
               (its_step == step::alternative || its_step == step::atom);
    }
    static constexpr auto stating = [] {
        fixed_array<int, Natural::reduction_count + 1> list; // the count comes first
        for (int reduction = 0; reduction < Natural::reduction_count; ++reduction)
            if (states(reduction)) list.at[++list.at[0]] = reduction;
        return list;
    }();

    template <int... Index>
    static auto all_demands(std::integer_sequence<int, Index...> /*all*/)
        -> mp::mp_append<mp::mp_list<>, decltype(demands_of_stated<Natural, stating.at[Index + 1]>())...>;

    using in_order = typename all_yields<Natural>::types;
    using demands = decltype(all_demands(std::make_integer_sequence<int, stating.at[0]>()));
    using type = std::conditional_t<mp::mp_empty<demands>::value, Natural,
                                    mp::mp_apply<refined_model, mp::mp_push_front<demands, Natural>>>;
};

template <class Definition, class Context, bool Transient>
using value_model = typename refining<natural_model<Definition, Context, Transient>>::type;

/// A short name for the model of `G`. What exists at run time is keyed on this, since a model spells out much.
template <class G, class Context, bool Transient = false>
struct values_of_grammar {
    using grammar = G;
    using model = value_model<typename G::augur_definition, Context, Transient>;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

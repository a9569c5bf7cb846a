// The types of the values that each node yields. They are found by node number, in the planned order, so
// each is found once.
#pragma once

#include <augur/analysis/pipeline.hpp>
#include <augur/values/accumulators.hpp>
#include <augur/values/converted_calls.hpp>
#include <augur/values/deduction_order.hpp>

#include <optional>
#include <string>
#include <vector>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Stands for the context of a call that gives no value, and runs only the actions that take the context.
template <class Context>
struct effects_on {};

template <class Context>
struct context_in {
    using type = Context;
    static constexpr bool effects_only = false;
};
template <class Context>
struct context_in<effects_on<Context>> {
    using type = Context;
    static constexpr bool effects_only = true;
};

template <class Context, class Result, class First, class... Others>
constexpr bool begins_with(Result (* /*hook*/)(First, Others...)) {
    return std::is_convertible_v<Context&, First> && !std::is_same_v<First, std::string_view>;
}
template <class Context, class Result>
constexpr bool begins_with(Result (* /*hook*/)()) {
    return false;
}

/// What overloads and templates take shows only with their values, so they all count.
template <class Named, class Hooks, class Context>
constexpr bool may_take_context() {
    if constexpr (requires { begins_with<Context>(&Hooks::initial); })
        if (begins_with<Context>(&Hooks::initial)) return true;
    if constexpr (requires { begins_with<Context>(&Hooks::fold); }) {
        if (begins_with<Context>(&Hooks::fold)) return true;
    } else if (has_fold<Named, Hooks>) {
        return true;
    }
    if constexpr (plain_action<Hooks>) return begins_with<Context>(&Hooks::action);
    else return has_action<Hooks>;
}

template <class Named, class Hooks, class Context>
constexpr int declaration_of() {
    if constexpr (std::is_same_v<Named, comments_before> || std::is_same_v<Named, comments_after>)
        return declared::comments | declared::fixed | (context_in<Context>::effects_only ? declared::idle : 0);
    int flags = (has_action<Hooks> ? declared::action : 0) | (plain_action<Hooks> ? declared::fixed : 0);
    if constexpr (states_type<Hooks>)
        flags |= declared::fixed | declared::stated |
                 (std::is_void_v<typename Hooks::value_type> && !has_action<Hooks> ? declared::drops : 0);
    if constexpr (requires { typename Hooks::augur_takes_text; }) flags |= declared::takes_text;
    using context = typename context_in<Context>::type;
    if constexpr (has_fold<Named, Hooks>)
        flags |= call_of<initial_hook<Hooks>, context, mp::mp_list<>>::possible ? declared::initial : 0;
    if constexpr (context_in<Context>::effects_only)
        flags |= may_take_context<Named, Hooks, context>() ? 0 : declared::idle;
    return flags;
}

template <class Definition, class Named, class Context>
struct declarations_source;

template <class Definition, class... Named, class Context>
struct declarations_source<Definition, mp::mp_list<Named...>, Context> {
    static constexpr int all[sizeof...(Named) + 1] = {declaration_of<Named, hooks_in<Definition, Named>, Context>()...,
                                                      0};
    static constexpr int_span get() { return {all, sizeof...(Named)}; }
};

/// What the templates need to know about a grammar's values. If `Transient`, the text does not outlive a
/// token, so a token without an action yields a `std::string`.
template <class Definition, class Context, bool Transient>
struct natural_model {
    using definition = Definition;
    using context = typename context_in<Context>::type;
    static constexpr bool effects_only = context_in<Context>::effects_only;
    using source = written<Definition>;
    using declarations = declarations_source<Definition, typename Definition::named, Context>;
    using plan = stage<deduction_planning, source, declarations, number_source<effects_only ? 1 : 0>>;

    static constexpr bool transient = Transient;
    using text = std::conditional_t<Transient, std::string, std::string_view>;
    /// The container that a loop is filled into in place of a `std::vector`, or `void`. See containers_in_place.hpp.
    template <int Node>
    using container = void;
    static constexpr bool refined = false;
    static constexpr int node_count = source::get().nodes.size();
    static constexpr int node_items = source::get().nodes.items.size;
    static constexpr int reduction_count = source::get().reductions.size();
    static constexpr int operand_count = source::get().reductions.operands.items.size;
    static constexpr int terminal_count = source::get().terminals.size();
    static constexpr int start_count = source::get().start_nodes.size;

    static constexpr constant_lists<node_count, node_items> nodes{source::get().nodes};
    static constexpr constant_lists<reduction_count, operand_count> operands{source::get().reductions.operands};
    static constexpr constant_lists<node_count, reduction_count> grounds{plan::get().grounds};
    static constexpr auto steps = narrowed<int, reduction_count>(source::get().reductions.steps);
    static constexpr auto targets = narrowed<int, reduction_count>(source::get().reductions.nodes);
    static constexpr auto details = narrowed<int, reduction_count>(source::get().reductions.details);
    static constexpr auto order = narrowed<int, node_count>(plan::get().order);
    static constexpr auto unwanted = narrowed<bool, node_count>(plan::get().unwanted);
    static constexpr auto given_by = narrowed<int, node_count>(plan::get().given_by);
    static constexpr auto is_operator = narrowed<bool, Definition::named_count>(plan::get().is_operator);

    static constexpr auto has_text = [] {
        fixed_array<bool, terminal_count> all;
        const written_grammar as_written = source::get();
        for (int terminal = 0; terminal < terminal_count; ++terminal)
            all.at[terminal] = (as_written.terminals.kind(terminal) >= form::pattern &&
                                as_written.terminals.kind(terminal) <= form::external) ||
                               as_written.terminals.cue_of(terminal) == cue::bytes;
        return all;
    }();

    /// For each terminal, the bytes at its start and at its end that are not part of its value.
    static constexpr auto trims = [] {
        fixed_array<std::size_t[2], terminal_count> all;
        const written_grammar as_written = source::get();
        for (int terminal = 0; terminal < terminal_count; ++terminal)
            if (const int opening = as_written.terminals.opening(terminal); opening > 0) {
                all.at[terminal][0] = static_cast<std::size_t>(opening);
                all.at[terminal][1] = static_cast<std::size_t>(as_written.terminals.text(terminal).size - opening);
            }
        return all;
    }();

    static constexpr int kind(int node) { return nodes.at(node, 0); }
    static constexpr bool is_loop(int node) { return kind(node) >= form::star && kind(node) <= form::repeat; }

    /// The size of the `std::array` that a loop gives, or 0.
    static constexpr std::size_t fills_array(int node) {
        if (kind(node) != form::repeat) return 0;
        const written_grammar as_written = source::get();
        return as_written.counts_of(node)[2] < 0 ? static_cast<std::size_t>(as_written.counts_of(node)[0]) : 0;
    }

    /// The reduction that stores a part of an `any_order`.
    static constexpr int store_of(int gathered, int part) {
        int reduction = 0;
        while (steps.at[reduction] != step::store || targets.at[reduction] != gathered || details.at[reduction] != part)
            ++reduction;
        return reduction;
    }

    /// The named type whose hooks serve a node, or -1.
    static constexpr int named(int node) {
        if (effects_only && unwanted.at[node]) return -1;
        if (kind(node) == form::literal) return nodes.size(node) > 3 ? nodes.at(node, 3) : -1;
        return kind(node) == form::named || is_loop(node) ? nodes.at(node, 1) : -1;
    }

    static constexpr bool declares(int type, int flag) { return type >= 0 && (declarations::all[type] & flag) != 0; }

    /// Whether a node's own reductions run an action.
    static constexpr bool acts(int node) {
        return !is_loop(node) && declares(named(node), declared::action) && !is_operator.at[named(node)];
    }
};

template <class T>
using values_of = std::conditional_t<std::is_void_v<T>, mp::mp_list<>, mp::mp_list<T>>;

template <class Call>
using values_from = values_of<typename unwrapping<typename Call::result>::type>;

template <class Model, int Node>
constexpr auto deduce_yield();

template <class Model, int Node>
struct yielding {
    using type = decltype(deduce_yield<Model, Node>());
};
template <class Model, int Node>
    requires Model::refined && (!Model::changes(Node))
struct yielding<Model, Node> : yielding<typename Model::natural, Node> {};

/// The list of the types that a node yields.
template <class Model, int Node>
using yield_of = typename yielding<Model, Node>::type;

template <class Model, int Reduction, int From, class Indices>
struct operand_values;

template <class Model, int Reduction, int From, int... Index>
struct operand_values<Model, Reduction, From, std::integer_sequence<int, Index...>> {
    using type = mp::mp_append<mp::mp_list<>, yield_of<Model, Model::operands.at(Reduction, From + Index)>...>;
};

/// The values of a reduction's operands, from operand `From` on.
template <class Model, int Reduction, int From = 0>
using values_of_operands =
    typename operand_values<Model, Reduction, From,
                            std::make_integer_sequence<int, Model::operands.size(Reduction) - From>>::type;

/// The values that a reduction starts from. For the next item of a loop, they are those of the item.
template <class Model, int Reduction>
constexpr auto offered_by() {
    constexpr int node = Model::targets.at[Reduction];
    if constexpr (Model::steps.at[Reduction] == step::next_item)
        return values_of_operands<Model, Reduction, 1 + Model::details.at[Reduction]>{};
    else if constexpr (Model::steps.at[Reduction] == step::store) return values_of_operands<Model, Reduction, 1>{};
    else if constexpr (Model::steps.at[Reduction] != step::token) return values_of_operands<Model, Reduction>{};
    else if constexpr ((!Model::has_text.at[Model::details.at[Reduction]] &&
                        !Model::declares(Model::named(node), declared::takes_text)) ||
                       Model::unwanted.at[node])
        return mp::mp_list<>{};
    else if constexpr (Model::transient && !Model::acts(node)) return mp::mp_list<std::string>{};
    else return mp::mp_list<std::string_view>{};
}

template <class Model, int Reduction>
using offered = decltype(offered_by<Model, Reduction>());

template <class Model, int Named>
using named_in_model = hooks_in<typename Model::definition, named_type<typename Model::definition, Named>>;

template <class Model, int Named, class Values>
using action_call = decltype(choose_action_call<named_in_model<Model, Named>, typename Model::context, Values>());

template <class Model, int Named>
using initial_call = call_of<initial_hook<named_in_model<Model, Named>>, typename Model::context, mp::mp_list<>>;

template <class Model, int Node>
using constant_at = mp::mp_at_c<typename mentions_of<typename Model::definition>::constants,
                                static_cast<std::size_t>(Model::nodes.at(Node, 1))>;

template <class Model, int Node, int... Index>
constexpr auto deduce_from(std::integer_sequence<int, Index...> /*grounds*/) {
    using distinct = without_repeats<mp::mp_list<offered<Model, Model::grounds.at(Node, Index)>...>>;
    using values = mp::mp_first<distinct>;
    constexpr bool empty = mp::mp_empty<values>::value;
    if constexpr (Model::kind(Node) == form::gathered) {
        constexpr bool known = sizeof...(Index) + 3 == Model::nodes.size(Node);
        if constexpr (known && !(mp::mp_size<distinct>::value == 1 && empty))
            return mp::mp_list<part_slots<offered<Model, Model::store_of(Node, Index)>...>>{};
        else return mp::mp_list<>{};
    } else if constexpr (Model::kind(Node) == form::captured) return mp::mp_push_front<values, typename Model::text>{};
    else if constexpr (Model::acts(Node)) return values_from<action_call<Model, Model::named(Node), values>>{};
    else if constexpr (mp::mp_size<distinct>::value > 1)
        return mp::mp_list<mp::mp_rename<without_repeats<mp::mp_transform<packed, distinct>>, std::variant>>{};
    else if constexpr (Model::kind(Node) == form::any_order && !empty) return typename mp::mp_first<values>::values{};
    else if constexpr (Model::kind(Node) == form::array && is_array_builder<packed<values>>)
        return mp::mp_list<typename packed<values>::result>{};
    else if constexpr (Model::kind(Node) == form::option && !empty) return mp::mp_list<std::optional<packed<values>>>{};
    else if constexpr (!Model::is_loop(Node) || empty) return values{};
    else if constexpr (Model::named(Node) < 0 && Model::fills_array(Node) > 0)
        return mp::mp_list<array_builder<packed<values>, Model::fills_array(Node)>>{};
    else if constexpr (Model::named(Node) < 0) return mp::mp_list<std::vector<packed<values>>>{};
    else return mp::mp_list<packed<values>>{};
}

template <class Model, int Node>
constexpr auto deduce_yield() {
    constexpr int giver = Model::given_by.at[Node];
    if constexpr (Model::unwanted.at[Node] || Model::kind(Node) == form::count) {
        return mp::mp_list<>{};
    } else if constexpr (!std::is_void_v<typename Model::template container<Node>>) {
        return mp::mp_list<typename Model::template container<Node>>{};
    } else if constexpr (Model::kind(Node) == form::flag) {
        return mp::mp_list<bool>{};
    } else if constexpr (Model::kind(Node) == form::text) {
        return mp::mp_list<typename Model::text>{};
    } else if constexpr (Model::kind(Node) == form::constant) {
        return mp::mp_list<std::remove_const_t<decltype(constant_at<Model, Node>::value)>>{};
    } else if constexpr (giver < 0) {
        if constexpr (Model::grounds.size(Node) == 0) return mp::mp_list<>{};
        else return deduce_from<Model, Node>(std::make_integer_sequence<int, Model::grounds.size(Node)>());
    } else if constexpr (Model::declares(giver, declared::comments)) {
        return mp::mp_list<std::vector<typename Model::text>>{};
    } else if constexpr (Model::is_loop(Node) && Model::declares(giver, declared::initial)) {
        return values_from<initial_call<Model, giver>>{};
    } else if constexpr (Model::declares(giver, declared::stated)) {
        return values_of<typename named_in_model<Model, giver>::value_type>{};
    } else {
        return values_of<typename unwrapping<
            std::decay_t<decltype(result_of_function(&named_in_model<Model, giver>::action))>>::type>{};
    }
}

template <class Model, class Indices = std::make_integer_sequence<int, Model::node_count>>
struct all_yields;

/// Naming this finds the types in the planned order, so that no instantiation nests deeply.
template <class Model, int... Index>
struct all_yields<Model, std::integer_sequence<int, Index...>> {
    using types = without_repeats<mp::mp_append<mp::mp_list<>, yield_of<Model, Model::order.at[Index]>...>>;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

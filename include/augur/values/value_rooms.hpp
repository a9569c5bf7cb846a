// How much room the values of each type get before they need the heap.
#pragma once

#include <augur/analysis/empty_matches.hpp>
#include <augur/support/value_stack.hpp>
#include <augur/table/parser_tables.hpp>
#include <augur/values/value_steps.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// For each node, whether its values can wait while the reduction that they wait for begins again.
constexpr ints piling_nodes(const written_grammar& as_written, int nodes) {
    const reduction_table& all = as_written.reductions;
    ints pairs;
    for (int reduction = 0; reduction < all.size(); ++reduction)
        for (const int operand : all.operands[reduction]) pairs.append({all.nodes.data[reduction], operand});
    const components parts = find_components(group_pairs(nodes, pairs));
    ints piling(nodes, 0);
    for (int reduction = 0; reduction < all.size(); ++reduction) {
        const int_span operands = all.operands[reduction];
        int at = operands.size - 1;
        while (at > 0 && parts.leader.data[operands.data[at]] != parts.leader.data[all.nodes.data[reduction]]) --at;
        while (at > 0) piling.data[operands.data[--at]] = 1;
    }
    return piling;
}

/// The types whose stacks grow with the nesting.
template <class Model, int... Node>
auto piling_types(std::integer_sequence<int, Node...> /*all*/) {
    if constexpr (growth_of<typename Model::definition, 1>.per_level == 0) {
        return mp::mp_list<>();
    } else {
        constexpr auto piles = narrowed<bool, Model::node_count>(piling_nodes(Model::source::get(), Model::node_count));
        return mp::mp_append<std::conditional_t<piles.at[Node], yield_of<Model, Node>, mp::mp_list<>>...>();
    }
}

template <class Model, int... Reduction>
auto all_operands(std::integer_sequence<int, Reduction...> /*all*/)
    -> mp::mp_append<typename value_step<Model, Reduction>::in...>;

template <class... Rooms>
struct room_set : Rooms... {
    AUGUR_DETAIL_ALWAYS constexpr room_set() {} // NOLINT(modernize-use-equals-default): the slots are not to be zeroed
    AUGUR_DETAIL_UNLESS_DEBUG() constexpr ~room_set() = default;
};

/// One stack in each room.
template <class... Rooms>
struct stack_set : stack_in<Rooms>... {
    AUGUR_DETAIL_INLINE constexpr explicit stack_set([[maybe_unused]] room_set<Rooms...>& rooms)
        : stack_in<Rooms>(rooms)... {}
    AUGUR_DETAIL_INLINE constexpr stack_set(const stack_set&) = default;
    AUGUR_DETAIL_UNLESS_DEBUG() constexpr ~stack_set() = default;

    AUGUR_DETAIL_INLINE constexpr void catch_up([[maybe_unused]] const stack_set& copy) {
        (stack_in<Rooms>::catch_up(copy), ...);
    }
};

template <class Model, bool Recovering>
struct value_rooms {
    static constexpr std::size_t fixed_slots = Model::definition::options.value_slots;

    /// For any other type, each reduction waits for its values at most once at a time, which bounds their stack.
    static constexpr bool bounds = !Recovering && fixed_slots == 0;
    using piling = decltype(piling_types<Model>(std::make_integer_sequence<int, bounds ? Model::node_count : 0>()));
    using taken = decltype(all_operands<Model>(std::make_integer_sequence<int, bounds ? Model::reduction_count : 0>()));

    /// The rooms lie on the call stack, so a grammar with many types has less for each.
    static constexpr std::size_t bytes_each =
        smaller<std::size_t>(1024, 12'288 / (1 + mp::mp_size<typename value_steps<Model>::types>::value));

    template <class T>
    static constexpr std::size_t in_place =
        fixed_slots != 0
            ? fixed_slots
            : larger<std::size_t>(sizeof(T) > 1024 ? 1 : 2, smaller<std::size_t>(32, bytes_each / sizeof(T)));

    template <class T>
    static constexpr std::size_t bound() {
        return bounds && occurrences<T>(piling()) == 0 ? 1 + occurrences<T>(taken()) : 0;
    }
    template <class T, std::size_t Bound = bound<T>()>
    using room_of = std::conditional_t<(Bound > 0 && Bound * sizeof(T) <= larger(bytes_each, 2 * sizeof(T))),
                                       bounded_room<T, Bound>, value_room<T, in_place<T>, fixed_slots == 0>>;
    template <class T>
    using room_for = room_of<T>;

    template <class T>
    using own_stack = value_stack<T, in_place<T>, fixed_slots == 0>;

    using all = mp::mp_rename<mp::mp_transform<room_for, typename value_steps<Model>::types>, room_set>;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

// How much room the values of each type get before they need the heap.
#pragma once

#include <augur/analysis/empty_matches.hpp>
#include <augur/support/value_stack.hpp>
#include <augur/table/parser_tables.hpp>
#include <augur/values/value_steps.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Model, bool Recovering>
struct value_rooms {
    static constexpr std::size_t fixed_slots = Model::definition::options.value_slots;

    /// Without recursion, each reduction waits for its values at most once at a time, which bounds each stack.
    static constexpr bool bounded =
        !Recovering && growth_of<typename Model::definition, 1>.per_level == 0 && Model::reduction_count <= 100;
    template <class T>
    static constexpr std::size_t bound = []<int... Reduction>(std::integer_sequence<int, Reduction...>) {
        return (std::size_t{1} + ... + mp::mp_count<typename value_step<Model, Reduction>::in, T>::value);
    }(std::make_integer_sequence<int, bounded ? Model::reduction_count : 0>());

    template <class T>
    static constexpr std::size_t in_place =
        fixed_slots != 0 ? fixed_slots : larger<std::size_t>(2, smaller<std::size_t>(32, 1024 / sizeof(T)));

    template <class T>
    using room_of = std::conditional_t<bounded && bound<T> * sizeof(T) <= 1024 && fixed_slots == 0,
                                       bounded_room<T, bound<T>>, value_room<T, in_place<T>, fixed_slots == 0>>;
    template <class T>
    using own_stack = value_stack<T, in_place<T>, fixed_slots == 0>;

    template <class... Types>
    struct rooms : room_of<Types>... {
        constexpr rooms() {} // NOLINT(modernize-use-equals-default): the slots are not to be zeroed
    };
    using all = mp::mp_rename<typename value_steps<Model>::types, rooms>;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

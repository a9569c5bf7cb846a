// The parse tables for a parse with values: which reductions they mark.
#pragma once

#include <augur/analysis/empty_matches.hpp>
#include <augur/parser/event_ordering.hpp>
#include <augur/table/parser_tables.hpp>
#include <augur/values/value_steps.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Model>
using tracking_of = short_stage<tracked_nodes, typename Model::source, value_steps<Model>>;

template <class Model>
using empty_endings = short_stage<reductions_ending_empty, typename Model::source, value_steps<Model>>;

template <class Model>
constexpr bool places_empties_in() {
    if constexpr (value_steps<Model>::wants_any_place) return empty_endings<Model>::get().size > 0;
    else return false;
}

/// The reductions at which something happens to a value or a place; with recovery, all of them.
template <class Model, bool Recovering>
constexpr mark_selection select_value_marks(const written_grammar& as_written, const ints& tracked) {
    mark_selection selected = select_common_marks(as_written);
    ints ending;
    if constexpr (places_empties_in<Model>()) ending = empty_endings<Model>::get();
    for (int reduction = 0; reduction < Model::reduction_count; ++reduction) {
        if (Model::steps.at[reduction] >= step::mistake) {
            if (value_steps<Model>::methods[reduction] == method::begin_text)
                selected.marks.push(mark::make(mark::reduce, reduction));
            continue;
        }
        const int_span operands = as_written.reductions.operands[reduction];
        int places = 0;
        for (const int operand : operands) places += tracked.data[operand] != 0 ? 1 : 0;
        if (Recovering || (ending.size > 0 && ending[reduction] != 0) ||
            value_steps<Model>::methods[reduction] != method::none ||
            places != (tracked[Model::targets.at[reduction]] != 0 ? 1 : 0))
            selected.marks.push(mark::make(mark::reduce, reduction));
    }
    return selected;
}

template <class Values, bool Recovering>
struct value_marks : selection_for<typename Values::grammar> {
    static constexpr mark_selection get() {
        using model = typename Values::model;
        return short_stage<select_value_marks<model, Recovering>, typename model::source, tracking_of<model>>::get();
    }
};

template <class Values, bool Recovering = false>
using value_tables = parser_tables<value_marks<Values, Recovering>>;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

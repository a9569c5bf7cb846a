// The reductions as data, for the consumers that follow the structure of the grammar as written.
#pragma once

#include <augur/support/value_stack.hpp>
#include <augur/table/parser_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The reductions that change the shape of a tree: all but tokens, and nameless ones of one operand.
constexpr mark_selection select_structure(const written_grammar& as_written) {
    mark_selection selected = select_common_marks(as_written);
    const reduction_table& all = as_written.reductions;
    for (int reduction = 0; reduction < all.steps.size; ++reduction)
        if (all.steps.data[reduction] != step::token && all.steps.data[reduction] < step::mistake &&
            (all.rules.data[reduction] >= 0 || all.operands[reduction].size != 1))
            selected.marks.push(mark::make(mark::reduce, reduction));
    return selected;
}

template <class Definition>
using structure_marks = short_stage<select_structure, written<Definition>>;

template <class Definition>
using structure_tables = parser_tables<Definition, structure_marks<Definition>>;

struct reduction_shape {
    std::uint16_t operands = 0;
    std::int16_t rule = -1; ///< the named type, or -1
    std::uint16_t number = 0;
};

/// By the index that a sink is given.
template <class Definition>
inline constexpr auto reduction_shapes = [] {
    constexpr int count = structure_marks<Definition>::get().marks.size;
    const mark_selection selected = structure_marks<Definition>::get();
    const written_grammar as_written = written<Definition>::get();
    fixed_array<reduction_shape, count> shapes;
    for (int index = selected.common; index < count; ++index) {
        const int reduction = mark::index_of(selected.marks.data[index]);
        shapes.at[index - selected.common] = {
            static_cast<std::uint16_t>(as_written.reductions.operands[reduction].size),
            static_cast<std::int16_t>(as_written.reductions.rules.data[reduction]),
            static_cast<std::uint16_t>(as_written.reductions.numbers.data[reduction])};
    }
    return shapes;
}();

/// For each match that waits to be reduced, where its output begins.
template <class Index>
class match_starts {
public:
    AUGUR_DETAIL_INLINE constexpr bool open(Index start) { return starts_.push(static_cast<Index&&>(start)); }

    /// Joins the last `count` matches, and gives the start of the whole. None makes an empty match at `here`.
    AUGUR_DETAIL_INLINE constexpr Index join(unsigned count, Index here) {
        if (count == 0) open(here);
        for (; count > 1; --count) starts_.pop();
        return starts_.peek();
    }

private:
    value_stack<Index, 128, true> starts_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

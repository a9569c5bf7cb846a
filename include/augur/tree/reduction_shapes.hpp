// The reductions as data, for the consumers that follow the structure of the grammar as written.
//
// Only a match that can begin a node leaves its start on a stack, so most reductions without a name need no mark.
#pragma once

#include <augur/analysis/empty_matches.hpp>
#include <augur/support/value_stack.hpp>
#include <augur/table/parser_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct structure_plan {
    mark_selection selected;
    ints opens;   ///< for each terminal, whether it leaves its start
    lists shapes; ///< for each mark past the common ones, the members of a `reduction_shape`

    constexpr void fields(auto& visit) { visit(selected, opens, shapes); }
};

struct reduction_shape {
    std::uint16_t starts = 0; ///< those that its operands have left
    bool kept = false;        ///< whether it leaves its own
    bool placed = false;      ///< whether its own is needed
    std::int16_t rule = -1;   ///< the named type that gets a node, or -1
    std::uint16_t number = 0;

    static constexpr reduction_shape from(int_span parts) {
        return {static_cast<std::uint16_t>(parts.data[0]), parts.data[1] != 0, parts.data[2] != 0,
                static_cast<std::int16_t>(parts.data[3]), static_cast<std::uint16_t>(parts.data[4])};
    }
};

/// For each reduction, whether it gets a node or can end in an empty one, whose place it then settles.
constexpr ints placed_reductions(const written_grammar& as_written, const ints& shown) {
    const reduction_table& all = as_written.reductions;
    const ints empty = empty_nodes(as_written);
    ints placed = shown;
    ints ends_in_node(empty.size, 0);
    bool changed = false;
    for (int reduction = 0; reduction < all.size(); ++reduction)
        if (shown.data[reduction] != 0 && can_be_empty_by(all, reduction, empty)) {
            ends_in_node.data[all.nodes.data[reduction]] = 1;
            changed = true;
        }
    while (std::exchange(changed, false))
        for (int reduction = all.size() - 1; reduction >= 0; --reduction) {
            const int_span operands = all.operands[reduction];
            int at = operands.size - 1;
            while (at > 0 && empty.data[operands.data[at]] != 0 && ends_in_node.data[operands.data[at]] == 0) --at;
            if (at < 0 || ends_in_node.data[operands.data[at]] == 0 || all.steps.data[reduction] >= step::mistake)
                continue;
            if (operands.size > 1) placed.data[reduction] = 1;
            changed = std::exchange(ends_in_node.data[all.nodes.data[reduction]], 1) == 0 || changed;
        }
    return placed;
}

/// The named types that are `omitted` get no node.
constexpr structure_plan plan_structure(const written_grammar& as_written, int_span omitted) {
    const reduction_table& all = as_written.reductions;
    const auto is_match = [&](int reduction) {
        return all.steps.data[reduction] != step::token && all.steps.data[reduction] < step::mistake;
    };
    ints has_node(as_written.symbols.size, 1);
    for (const int named : joined(omitted, as_written.without_nodes))
        if (named >= 0) has_node[named] = 0;
    ints shown;
    for (int reduction = 0; reduction < all.size(); ++reduction)
        shown.push(is_match(reduction) && all.rules.data[reduction] >= 0 ? has_node.data[all.rules.data[reduction]]
                                                                         : 0);
    const ints placed = placed_reductions(as_written, shown);
    ints tracked = tracked_nodes(as_written, placed);
    structure_plan plan{select_common_marks(as_written), ints(as_written.terminals.size(), 0), {}};
    for (int pass = 0; pass < 2; ++pass) // all nodes of a terminal do alike
        for (int reduction = 0; reduction < all.size(); ++reduction)
            if (all.steps.data[reduction] == step::token) {
                int& opens = plan.opens[all.details.data[reduction]];
                tracked.data[all.nodes.data[reduction]] = opens =
                    opens + tracked.data[all.nodes.data[reduction]] != 0 ? 1 : 0;
            }
    for (int reduction = 0; reduction < all.size(); ++reduction) {
        if (!is_match(reduction)) continue;
        int starts = 0;
        for (const int operand : all.operands[reduction]) starts += tracked.data[operand] != 0 ? 1 : 0;
        const int kept = tracked.data[all.nodes.data[reduction]] != 0 ? 1 : 0;
        if (placed.data[reduction] == 0 && starts == kept) continue;
        plan.selected.marks.push(mark::make(mark::reduce, reduction));
        const int rule = all.rules.data[reduction];
        const bool hidden = rule >= 0 && shown.data[reduction] == 0;
        plan.shapes.add(ints::of(
            {starts, kept, placed.data[reduction], hidden ? -1 : rule, hidden ? 0 : all.numbers.data[reduction]}));
    }
    return plan;
}

template <class G, class... Omitted>
struct structure_of {
    using Definition = typename G::augur_definition;
    struct omitted {
        static constexpr int all[] = {Definition::template index<Omitted>..., -1};
        static constexpr int_span get() { return {all, sizeof...(Omitted)}; }
    };
    using plan = short_stage<plan_structure, written<Definition>, omitted>;
    struct selection : selection_for<G> {
        static constexpr mark_selection get() { return staged_front<plan, mark_selection>(); }
    };
    using tables = parser_tables<selection>;

    static constexpr auto opens = narrowed<bool, plan::get().opens.size>(plan::get().opens);
    /// By the index that a sink is given.
    static constexpr auto shapes = [] {
        const structure_plan planned = plan::get();
        fixed_array<reduction_shape, plan::get().shapes.size()> all;
        for (int index = 0; index < planned.shapes.size(); ++index)
            all.at[index] = reduction_shape::from(planned.shapes[index]);
        return all;
    }();
    static constexpr bool has_empty_starts = [] {
        for (int index = 0; index < plan::get().shapes.size(); ++index)
            if (shapes.at[index].starts == 0) return true;
        return false;
    }();
};

/// For each match that waits to be reduced and can begin a node, where its output begins.
template <class Index>
class match_starts {
public:
    AUGUR_DETAIL_INLINE constexpr bool open(Index start) { return starts_.push(static_cast<Index&&>(start)); }

    /// Joins the operands of a reduction, and gives its start if that is `placed`. An empty match lies `here`.
    AUGUR_DETAIL_INLINE constexpr Index join(const reduction_shape& shape, Index here) {
        if (shape.starts == 0) {
            if (shape.kept) open(here);
            return here;
        }
        const Index start = starts_.peek(shape.starts - 1U);
        starts_.drop(shape.starts - (shape.kept ? 1U : 0U));
        return start;
    }

    /// Something is put in before the last matches, which begin at `start` or later.
    AUGUR_DETAIL_INLINE constexpr void move_on_from(Index start) {
        for (std::size_t above = 0; above < starts_.size() && starts_.peek(above) >= start; ++above)
            ++starts_.peek(above);
    }

private:
    value_stack<Index, 128, true> starts_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

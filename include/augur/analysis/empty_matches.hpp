// Which matches of the grammar as written can be empty, or end in one that is.
#pragma once

#include <augur/model/flat_grammar.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

constexpr bool can_be_empty_by(const reduction_table& all, int reduction, const ints& empty_nodes) {
    if (all.steps.data[reduction] == step::token || all.steps.data[reduction] >= step::mistake) return false;
    for (const int operand : all.operands[reduction])
        if (empty_nodes.data[operand] == 0) return false;
    return true;
}

/// For each node, whether a match of it can be empty.
constexpr ints empty_nodes(const written_grammar& as_written) {
    const reduction_table& all = as_written.reductions;
    ints empty(as_written.nodes.size(), 0);
    for (bool changed = true; changed;) {
        changed = false;
        for (int reduction = all.size() - 1; reduction >= 0; --reduction) {
            if (empty.data[all.nodes.data[reduction]] != 0 || !can_be_empty_by(all, reduction, empty)) continue;
            empty.data[all.nodes.data[reduction]] = 1;
            changed = true;
        }
    }
    return empty;
}

/// For each reduction, whether it can be empty or end in an empty match. It gives nothing if none of those that are
/// `placed` can be empty.
constexpr ints reductions_ending_empty(const written_grammar& as_written, int_span placed) {
    const reduction_table& all = as_written.reductions;
    bool wanted = false;
    for (const int each : placed) wanted = wanted || each != 0;
    if (!wanted) return {};
    const ints empty = empty_nodes(as_written);
    ints ending;
    wanted = false;
    for (int reduction = 0; reduction < all.size(); ++reduction) {
        const int_span operands = all.operands[reduction];
        const bool whole = can_be_empty_by(all, reduction, empty);
        wanted = wanted || (whole && placed.data[reduction] != 0);
        ending.push(whole || (operands.size > 0 && empty.data[operands.data[operands.size - 1]] != 0) ? 1 : 0);
    }
    ending.size = wanted ? ending.size : 0;
    return ending;
}

/// For each node, whether its matches leave their starting place on a stack. A reduction that `wants` its
/// place gets it from an operand: `wants` is 1 + its index.
constexpr ints tracked_nodes(const written_grammar& as_written, int_span wants) {
    const reduction_table& reductions = as_written.reductions;
    ints tracked(as_written.nodes.size(), 0);
    bool any = false;
    for (int i = 0; i < wants.size; ++i) any = any || wants.data[i] != 0;
    if (!any) return tracked;
    ints open;
    const auto track = [&](int reduction, int operand) {
        const int_span operands = reductions.operands[reduction];
        if (operand < operands.size && tracked.data[operands.data[operand]]++ == 0) open.push(operands.data[operand]);
    };
    ints pairs;
    for (int reduction = 0; reduction < reductions.size(); ++reduction) {
        if (wants.data[reduction] != 0) track(reduction, wants.data[reduction] - 1);
        pairs.push(reductions.nodes.data[reduction]);
        pairs.push(reduction);
    }
    const lists making = group_pairs(tracked.size, pairs);
    while (open.size > 0)
        for (const int reduction : making[open.pop()]) track(reduction, 0);
    return tracked;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

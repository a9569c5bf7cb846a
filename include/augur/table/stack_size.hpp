// The size of a stack that the caller provides.
#pragma once

#include <augur/table/parser_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The most symbols that `start` ever stands for on the stack. Only the last symbol of a body may recurse.
constexpr int tallest_stack(const flat_grammar& grammar, const parse_table& table, const packed_table& packed) {
    ints uses;    // pairs of a rule and a rule that it pushes
    ints waiting; // pairs of that rule and the symbols under the pushed one
    ints heights(grammar.rules(), 1);
    const auto push = [&](int rule, int entry) {
        heights[rule] = larger(heights[rule], packed.counts[entry]);
        for (int at = 0; at < packed.counts[entry]; ++at) {
            const int pushed = packed.pool[packed.offsets[entry] + at] - grammar.terminals;
            if (pushed < 0 || pushed >= grammar.rules()) continue;
            uses.append({rule, pushed});
            waiting.append({rule, at});
        }
    };
    for (int rule = 0; rule < grammar.rules(); ++rule)
        for (int entry = table.begins[rule]; entry < table.ends[rule]; ++entry) {
            if (table.kinds[entry] != move_kind::decide) push(rule, entry);
            else
                for (int index = 0; index < packed.counts[entry]; ++index) push(rule, packed.offsets[entry] + index);
        }

    for (int i = 0; i < table.ways.size; i += 2) push(table.ways[i], table.ways[i + 1]);
    const lists pushes = group_pairs(grammar.rules(), uses);
    const lists under = group_pairs(grammar.rules(), waiting);
    const components parts = find_components(pushes);
    for (const int rule : parts.order) {
        int& shared = heights[parts.leader[rule]];
        shared = larger(shared, heights[rule]);
        for (int i = 0; i < pushes[rule].size; ++i)
            shared = larger(shared, under[rule][i] + heights[parts.leader[pushes[rule][i]]]);
    }
    int tallest = 0;
    for (const int start : grammar.starts) tallest = larger(tallest, heights[parts.leader[start]]);
    return tallest;
}

/// Exact for a grammar without recursion, and otherwise enough for the nesting limit.
template <class Tables>
constexpr std::size_t stack_size_for() {
    if constexpr (Tables::nests) return Tables::needed;
    else
        return 1 + static_cast<std::size_t>(
                       tallest_stack(Tables::rule_source::get(), Tables::table::get(), Tables::packed::get()));
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

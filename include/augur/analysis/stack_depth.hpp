// How much stack a grammar needs.
#pragma once

#include <augur/model/flat_grammar.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The stack holds at most `base` symbols, and `per_level` more for each level of nesting.
struct stack_growth {
    int base = 0;
    int per_level = 0; ///< 0 if the grammar has no recursion but loops and tail calls

    constexpr void fields(auto& visit) { visit(base, per_level); }
};

/// While a rule is being matched, the rest of the body that uses it waits on the stack. A search from the
/// start finds the uses that lead back to an open rule: each of those is one level of nesting, and between
/// two of them the stack grows by at most the heaviest path that has none. Marks count
/// as symbols if `with_marks` is 1.
constexpr stack_growth measure_stack(const flat_grammar& grammar, int with_marks) {
    constexpr int unseen = -2;
    constexpr int closed = -1;
    ints cursors(grammar.rules(), unseen); // while a rule is open, the production that it has reached
    ints heights(grammar.rules(), 0);      // the most symbols that a rule stands for, without nesting
    ints to_nesting(grammar.rules(), -1);  // the most that wait when it nests, or -1
    ints reentered(grammar.rules(), 0);
    int* const cursor = cursors.data;
    int* const height = heights.data;
    int* const nesting = to_nesting.data;
    stack_growth growth;
    for (ints open = grammar.starts; open.size > 0;) {
        const int rule = open.back();
        if (cursor[rule] == unseen) cursor[rule] = grammar.begins.data[rule];
        if (cursor[rule] == closed || cursor[rule] == grammar.ends.data[rule]) {
            cursor[open.pop()] = closed;
            continue;
        }
        const int_span body = grammar.bodies[cursor[rule]];
        const int before = open.size;
        for (int at = body.size - 1; at >= 0; --at)
            if (body.data[at] >= rule_base && cursor[body.data[at] - rule_base] == unseen)
                open.push(body.data[at] - rule_base);
        if (open.size > before) continue;
        for (int at = body.size - 1, waiting = 0; at >= 0; waiting += body.data[at--] >= 0 ? 1 : with_marks) {
            const int used = body.data[at] - rule_base;
            const bool inner = used >= 0 && cursor[used] == closed;
            const int tallest = waiting + (inner && height[used] > 1 ? height[used] : 1);
            if (tallest > height[rule]) height[rule] = tallest;
            if (used < 0 || (used == rule && waiting == 0) || (inner && nesting[used] < 0)) continue;
            if (!inner) reentered.data[used] = 1;
            nesting[rule] = larger(nesting[rule], waiting + (inner ? nesting[used] : 0));
        }
        ++cursor[rule];
    }
    int inner_height = 0;
    for (int rule = 0; rule < heights.size; ++rule)
        if (reentered.data[rule] != 0) {
            growth.per_level = larger(growth.per_level, nesting[rule]);
            inner_height = larger(inner_height, height[rule]);
        }
    for (const int start : grammar.starts)
        growth.base =
            larger(growth.base, larger(height[start], nesting[start] < 0 ? 0 : nesting[start] + inner_height));
    return growth;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

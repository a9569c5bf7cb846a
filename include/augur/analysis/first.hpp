// First: the terminals that a rule can begin with.
#pragma once

#include <augur/analysis/set_equations.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// For A -> X Y ..., First(A) has X if that is a terminal, and includes First(X) if it is a rule. If X can be empty,
/// the same holds for Y, and so on.
constexpr void add_first_equations(set_equations& first, const production_view& production, const grammar_sets& sets) {
    for (int at = 0; at < production.body.size; ++at) {
        const int symbol = production.body.data[at];
        if (is_rule(symbol)) first.includes(production.head, symbol - rule_base);
        else if (is_terminal(symbol)) first.has(production.head, symbol);
        if (!sets.derives_empty(symbol)) return;
    }
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

// Follow: the terminals that can come right after a rule.
#pragma once

#include <augur/analysis/growing_suffix.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The end of input follows a start rule.
constexpr void add_follow_of_starts(set_equations& follow, const flat_grammar& grammar) {
    for (const int start : grammar.starts) follow.has(start, end_of_input);
}

/// For A -> x B y, Follow(B) has all of First(y). If y can be empty, it also includes Follow(A).
constexpr void add_follow_equations(set_equations& follow, const production_view& production,
                                    const grammar_sets& sets) {
    growing_suffix y{sets};
    for (int at = production.body.size - 1; at >= 0; --at) {
        const int symbol = production.body.data[at];
        if (symbol < 0) continue; // a mark
        if (is_rule(symbol)) {
            y.add_first_to(follow, symbol - rule_base);
            if (y.derives_empty()) follow.includes(symbol - rule_base, production.head);
        }
        y.prepend(symbol);
    }
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

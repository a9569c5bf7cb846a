// Empty and First of the end of a production, as it grows to the left.
#pragma once

#include <augur/analysis/set_equations.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Most symbols cannot be empty, and then it keeps only that symbol, and makes no set.
struct growing_suffix {
    const grammar_sets& sets;
    int solid = -1;   ///< the first symbol that cannot be empty
    ints before_it{}; ///< First of those before it, or nothing

    [[nodiscard]] constexpr bool derives_empty() const { return solid < 0; }

    constexpr void add_first_to(set_equations& equations, int rule) const {
        if (before_it.size > 0) equations.has_all(rule, before_it);
        if (solid >= rule_base) equations.has_all(rule, sets.first[solid - rule_base]);
        else if (solid >= 0) equations.has(rule, solid);
    }

    constexpr void prepend(int symbol) {
        if (symbol >= rule_base && sets.shortest.data[symbol - rule_base] == 0) {
            before_it.resize(sets.first.words, 0);
            unite(before_it, sets.first[symbol - rule_base]);
        } else {
            solid = symbol;
            before_it.size = 0;
        }
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

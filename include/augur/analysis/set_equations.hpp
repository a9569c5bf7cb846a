// Equations of the two forms "this set has a terminal" and "this set includes that one", and their least solution.
#pragma once

#include <augur/analysis/sets.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// There is one set of terminals for each rule.
struct set_equations {
    bit_rows sets;
    ints inclusions; ///< pairs of a rule and one whose set its own includes

    constexpr void fields(auto& visit) { visit(sets, inclusions); }

    constexpr void has(int rule, int terminal) { sets.add(rule, terminal); }
    constexpr void has_all(int rule, int_span terminals) { sets.unite(rule, terminals); }
    constexpr void includes(int rule, int other) {
        inclusions.push(rule);
        inclusions.push(other);
    }

    /// Makes the sets the least that satisfy the equations. Where the textbook repeats until nothing changes, one pass
    /// over the components of the relation does the same. It gives those components.
    constexpr components solve(int rules) {
        const lists included = group_pairs(rules, inclusions);
        components parts = find_components(included);
        include_reached(sets, included, parts);
        inclusions.size = 0;
        return parts;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

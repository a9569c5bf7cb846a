// Empty: the rules that derive the empty string.
//
// A rule derives it exactly if its shortest sentence has length 0. So this finds the shortest sentences, which recovery
// and the examples in messages need anyway. Every rule starts with none, and productions are tried until nothing
// changes.
#pragma once

#include <augur/analysis/sets.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A -> x gives A a sentence as short as that of x. Returns whether that is shorter than any before.
constexpr bool shorten(grammar_sets& sets, const production_view& production, int number) {
    const int length = sets.length_of(production.body);
    if (length >= sets.shortest.data[production.head]) return false;
    sets.shortest.data[production.head] = length;
    sets.cheapest.data[production.head] = number;
    return true;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

// Sets of characters by Unicode property, and by case.
#pragma once

#include <augur/automaton/character_sets.hpp>
#include <augur/model/unicode_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

constexpr bool lists_name(std::string_view names, int_span name) {
    const auto size = static_cast<std::size_t>(name.size);
    const char* const letters = names.data();
    for (std::size_t start = 1; start + size < names.size(); ++start) {
        if (letters[start + size] != ' ' || letters[start - 1] != ' ') continue;
        int same = 0;
        while (same < name.size && name.data[same] != ' ' &&
               letters[start + static_cast<std::size_t>(same)] == name.data[same])
            ++same;
        if (same == name.size) return true;
    }
    return false;
}

/// The property that `Lu`, `Greek` or `sc=Greek` names, or null.
constexpr const unicode_property* find_property(const unicode_tables& tables, int_span name) {
    const int equals = name.find('=');
    for (const unicode_property& property : tables.properties)
        if (lists_name(property.names, name.from(equals + 1)) &&
            (equals < 0 || lists_name(property.kinds, name.until(equals))))
            return &property;
    return nullptr;
}

/// `bounds` with the other cases of its characters. An ASCII letter brings only its ASCII twin, so that a regex means
/// the same with and without the tables.
constexpr ints with_all_cases(const unicode_tables& tables, int_span bounds) {
    if (bounds.size == 0 || bounds[bounds.size - 1] <= 0x80) return with_both_cases(bounds);
    ints added;
    const int* const pairs = tables.other_cases.data;
    const int lowest = larger(bounds[0], 0x80);
    const int beyond = bounds[bounds.size - 1];
    for (int i = 0, count = tables.other_cases.size; i < count; i += 2)
        if (pairs[i + 1] >= lowest && pairs[i + 1] < beyond &&
            (added.size == 0 || added.data[added.size - 1] <= pairs[i]) && holds(bounds, pairs[i + 1])) {
            added.push(pairs[i]);
            added.push(pairs[i] + 1);
        }
    return with_both_cases(unite_ranges(bounds, added));
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

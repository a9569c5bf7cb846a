// Spells the characters of a grammar as their bytes in UTF-8.
#pragma once

#include "ebnf.hpp"

namespace tool {

/// Adds the byte sequences of the characters from `low` to `high`.
inline void add_utf8_ranges(int low, int high, const text_place& place, std::vector<expression>& all) {
    const auto split_after = [&](int last) {
        add_utf8_ranges(low, last, place, all);
        add_utf8_ranges(last + 1, high, place, all);
    };
    for (const int last : {0x7F, 0x7FF, 0xFFFF})
        if (low <= last && last < high) return split_after(last);
    // Each later byte must be the same in both ends, or go through all its values.
    for (int mask = 0x3F; low > 0x7F && mask <= 0x3FFFF; mask = mask << 6 | 0x3F) {
        if ((low & ~mask) == (high & ~mask)) break;
        if ((low & mask) != 0) return split_after(low | mask);
        if ((high & mask) != mask) return split_after((high & ~mask) - 1);
    }
    std::vector<int> firsts;
    detail::encode(low, [&](char unit) { firsts.push_back(detail::byte_at(&unit)); });
    std::vector<expression> bytes;
    detail::encode(high, [&](char unit) {
        bytes.push_back(ebnf::characters_in({firsts[bytes.size()], detail::byte_at(&unit) + 1}, place));
    });
    all.push_back(joined(expression::sequence, place, std::move(bytes)));
}

/// Does so for each class that has a character from `least` on.
inline void spell_as_bytes(expression& part, int least) {
    for (expression& child : part.children) spell_as_bytes(child, least);
    if (part.kind != expression::characters || part.bounds.empty() || part.bounds.back() <= least) return;
    std::vector<expression> all;
    for (std::size_t at = 0; at < part.bounds.size(); at += 2)
        add_utf8_ranges(part.bounds[at], part.bounds[at + 1] - 1, part.place, all);
    part = joined(expression::choice, part.place, std::move(all));
}

} // namespace tool

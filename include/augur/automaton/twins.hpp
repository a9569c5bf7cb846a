// Terminals that are spelled alike, and differ only in what they do to the mode.
#pragma once

#include <augur/analysis/pipeline.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Pairs of a terminal that has a twin, and the one that the automaton knows. Those that change the mode come first.
constexpr ints list_twins(const terminal_table& terminals) {
    ints sizes(terminals.size(), 0);
    for (const int base : terminals.bases) ++sizes.data[base];
    ints pairs;
    if (!sizes.view().has(0)) return pairs;
    for (const bool changes : {true, false})
        for (int terminal = 0; terminal < sizes.size; ++terminal)
            if (sizes[terminals.bases[terminal]] > 1 && (terminals.effects[terminal] != mode_change::none) == changes)
                pairs.append({terminal, terminals.bases[terminal]});
    return pairs;
}

template <class Definition>
struct static_twins {
    static constexpr int size = list_twins(written<Definition>::get().terminals).size;
    static constexpr auto pairs = [] {
        if constexpr (size == 0) return fixed_array<short, 0>();
        else return narrowed<short, size>(list_twins(written<Definition>::get().terminals));
    }();
};

/// `Pairs` has what `list_twins` gives.
template <class Pairs>
struct twin_list : Pairs {
    using Pairs::pairs, Pairs::size;

    /// The terminal by which users know it.
    [[nodiscard]] constexpr int base(int terminal) const {
        for (int i = 0; i < size; i += 2)
            if (pairs.at[i] == terminal) return pairs.at[i + 1];
        return terminal;
    }

    template <class Set>
    [[nodiscard]] constexpr Set as_bases(Set set) const {
        for (int i = 0; i < size; i += 2) {
            if (!set.has(pairs.at[i])) continue;
            set.erase(pairs.at[i]);
            set.add(pairs.at[i + 1]);
        }
        return set;
    }

    /// The twin of `base` that is expected, or else the first.
    [[nodiscard]] constexpr int meant(int base, const auto& expected) const {
        int found = -1;
        for (int i = 0; i < size; i += 2) {
            if (pairs.at[i + 1] != base) continue;
            if (expected.has(pairs.at[i])) return pairs.at[i];
            if (found < 0) found = pairs.at[i];
        }
        return found < 0 ? base : found;
    }
};

template <class Definition>
struct twins_of : twin_list<static_twins<Definition>> {};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

// A state of an automaton in the form that is compiled to code: its edges are sets of bytes.
#pragma once

#include <augur/support/bits.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Bytes, and one more member that stands for all the characters beyond ASCII.
using byte_set = fixed_bits<0x101>;
inline constexpr int all_wide = 0x100;

constexpr byte_set byte_span(int begin, int end) {
    byte_set set;
    for (int word = begin / 32; begin < end; begin = 32 * ++word)
        set.words[word] = ~0U << (begin % 32) & (end >= 32 * word + 32 ? ~0U : ~(~0U << (end % 32)));
    return set;
}

struct byte_state {
    static constexpr int most_edges = 6;

    bool accepts = false;
    bool unsure = false; ///< whether it leaves the characters beyond ASCII to the tables
    byte_set stays;
    int edges = 0;
    byte_set on[most_edges];
    int to[most_edges]{};

    /// A `target` of 0 is the state itself. Returns false if there is no room.
    constexpr bool add_edge(byte_set bytes, int target) {
        if (target == 0) {
            stays.unite(bytes);
            return true;
        }
        unsure = unsure || bytes.has(all_wide);
        bytes.erase(all_wide);
        int edge = int_span{to, edges}.find(target);
        if (edge < 0 && edges == most_edges) return false;
        if (edge < 0) to[edge = edges++] = target;
        on[edge].unite(bytes);
        return true;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

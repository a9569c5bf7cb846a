// The bytes of a run, in the two forms that the scanner tests a vector of text against.
#pragma once

#include <augur/automaton/state_facts.hpp>

#include <cstdint>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Up to `run_ranges` ranges of ASCII as data. A byte is in a range if, after adding the bias, it is less than the
/// bound as a signed number. Each is repeated to fill a vector.
struct alignas(16) run_set {
    /// The same for every instruction set, because source files with different flags share the tables.
    static constexpr int width = 32;

    std::int8_t bias[run_ranges][width]{};
    std::int8_t bound[run_ranges][width]{};

    static constexpr run_set from(int_span ranges) {
        run_set set;
        for (int range = 0; range < run_ranges; ++range) {
            const int pair = 2 * range < ranges.size ? 2 * range : 0;
            const auto its_bias = static_cast<std::int8_t>(0x80 - ranges[pair]);
            const auto its_bound = static_cast<std::int8_t>(ranges[pair + 1] - 0x80);
            for (int lane = 0; lane < width; ++lane) {
                set.bias[range][lane] = its_bias;
                set.bound[range][lane] = its_bound;
            }
        }
        return set;
    }

    template <class Lanes>
    [[nodiscard]] AUGUR_DETAIL_INLINE std::uint64_t outside(Lanes text) const {
        return ((inside(text, 0) | inside(text, 1)) | (inside(text, 2) | inside(text, 3))).mask() ^ Lanes::full_mask;
    }

private:
    template <class Lanes>
    [[nodiscard]] AUGUR_DETAIL_INLINE Lanes inside(Lanes text, int range) const {
        return Lanes::load(bound[range]) > text + Lanes::load(bias[range]);
    }
};

/// The same ranges as a template argument.
struct run_shape {
    int ranges = 0;
    int low[run_ranges]{};
    int count[run_ranges]{};

    /// Whether the ranges ascend to the end of ASCII with single bytes between them, as in the body of a string.
    [[nodiscard]] constexpr bool has_only_holes() const {
        for (int range = 1; range < ranges; ++range)
            if (low[range] != low[range - 1] + count[range - 1] + 1) return false;
        return low[ranges - 1] + count[ranges - 1] == 0x80;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

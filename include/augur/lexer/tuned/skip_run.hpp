// Skips a run of bytes a vector at a time.
//
// The next token cannot be looked at until the end of a run is known, so what counts here is the length of the
// chain from the load to the mask, and not the number of instructions.
#pragma once

#include <augur/automaton/run_ranges.hpp>
#include <augur/support/byte_vectors.hpp>

#include <cstring>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The ranges as code.
template <run_shape Shape>
struct coded_run {
    template <class Lanes>
    [[nodiscard]] AUGUR_DETAIL_INLINE static std::uint64_t outside(Lanes text) {
        return join<0, Shape.ranges>(text).mask() ^ (by_holes ? 0 : Lanes::full_mask);
    }

private:
    static constexpr bool by_holes = Shape.has_only_holes();

    /// The lanes that are in these ranges, or with `by_holes`, just before them.
    template <int Begin, int End, class Lanes>
    AUGUR_DETAIL_INLINE static Lanes join(Lanes text) {
        constexpr int low = Shape.low[Begin];
        constexpr int count = Shape.count[Begin];
        if constexpr (End - Begin > 1) return join<Begin, (Begin + End) / 2>(text) | join<(Begin + End) / 2, End>(text);
        else if constexpr (by_holes && Begin == 0) return Lanes::all(low) > text;
        else if constexpr (by_holes || count == 1) return text.equals(Lanes::all(by_holes ? low - 1 : low));
        else return text + Lanes::all(0x80 - low - count) > Lanes::all(0x7F - count);
    }
};

/// A run that ends with at least this many bytes left has truly ended.
inline constexpr int widest_tail = 16;

/// Moves `at` over one vector, or to the end of the run. Returns whether that was found.
template <class Lanes, class Run>
AUGUR_DETAIL_INLINE bool ends_in_vector(const Run& run, const char*& at) {
    const std::uint64_t outside = run.outside(Lanes::load(at));
    if (outside == 0) [[unlikely]] {
        at += Lanes::size;
        return false;
    }
    at += Lanes::first_of(outside);
    return true;
}

/// The first byte from `at` on that is outside the run, or an earlier one where less than a vector is left. It reads
/// nothing past `end`. Most runs are short, and a narrow vector gives its answer sooner, so one of those comes first.
template <class Run, class Lanes = lanes, class WideLanes = wide_lanes>
AUGUR_DETAIL_INLINE const char* skip_run([[maybe_unused]] const Run& run, const char* at,
                                         [[maybe_unused]] const char* end) {
    if constexpr (Lanes::size > 0)
        while (end - at >= Lanes::size) {
            if (ends_in_vector<Lanes>(run, at)) return at;
            if constexpr (WideLanes::size > 0)
                while (end - at >= WideLanes::size)
                    if (ends_in_vector<WideLanes>(run, at)) return at;
        }
    return at;
}

/// Counts the bytes from `low` to `low + count - 1` in as many whole blocks as there are, and moves `at` past them.
template <class Lanes = lanes>
std::size_t count_by_vectors([[maybe_unused]] int low, [[maybe_unused]] int count, [[maybe_unused]] const char*& at,
                             [[maybe_unused]] const char* end) {
    std::size_t total = 0;
    if constexpr (Lanes::size > 0) {
        const auto inside = [bias = Lanes::all(0x80 - low), bound = Lanes::all(count - 0x80)](const char* from) {
            return bound > Lanes::load(from) + bias;
        };
        while (end - at >= 64) {
            Lanes negated = Lanes::all(0); // each lane counts down, to -252 at most
            const char* from = at;
            for (int round = 0; round < 63 && end - from >= 64; ++round, from += 64)
                negated = negated + ((inside(from) + inside(from + 16)) + (inside(from + 32) + inside(from + 48)));
            at = from;
            unsigned char counts[16];
            std::memcpy(counts, &negated, sizeof counts);
            for (const unsigned char each : counts) total += (0x100U - each) & 0xFFU;
        }
    }
    return total;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

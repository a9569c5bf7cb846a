// Passes over the text where no sentence can begin, a vector at a time.
#pragma once

#include <augur/automaton/opening_bytes.hpp>
#include <augur/lexer/tuned/skip_run.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition, int Start>
class opening_filter {
public:
    /// The first place from `at` on whose bytes can begin a sentence, or `end`.
    static constexpr const char* find(const char* at, const char* end) {
        if constexpr (has_vectors)
            if (!AUGUR_DETAIL_CONSTANT)
                if (find_by_vectors<lanes>(at, end, std::make_integer_sequence<int, size - 1>())) return at;
        for (; end - at >= size; ++at)
            if (fits(at)) return at;
        return end;
    }

private:
    using source =
        short_stage<opening_bytes, final_rules<Definition>, terminals_of<Definition>, automaton_of<Definition>,
                    rivals_of<Definition>, typename automaton_of<Definition>::bytes, number_source<Start>>;

    static constexpr int size = source::get().cells.size / source::get().words;
    /// For each byte, a bit for each offset where it can stand.
    static constexpr auto offsets = [] {
        const bit_rows sets = source::get();
        fixed_array<unsigned char, 0x100> all;
        for (int offset = 0; offset < size; ++offset)
            for (const int byte : members(sets[offset]))
                all.at[byte] = static_cast<unsigned char>(all.at[byte] | 1 << offset);
        return all;
    }();
    template <int Offset>
    static constexpr run_shape ranges = covering_ranges(source::get()[Offset]);

    AUGUR_DETAIL_INLINE static constexpr bool fits(const char* at) {
        for (int offset = 0; offset < size; ++offset)
            if ((offsets.at[byte_at(at + offset)] >> offset & 1) == 0) return false;
        return true;
    }

    template <class Lanes, int Offset>
    AUGUR_DETAIL_INLINE static std::uint64_t misfits([[maybe_unused]] const char* at) {
        if constexpr (ranges<Offset>.ranges == 0 || ranges<Offset>.count[0] == 0x100) return 0;
        else return coded_run<ranges<Offset>>::outside(Lanes::load(at + Offset));
    }

    /// Moves `at` to such a place, or to where less than a vector is left.
    template <class Lanes, int... Later>
    static bool find_by_vectors(const char*& at, const char* end, std::integer_sequence<int, Later...> /*offsets*/) {
        const char* from = at;
        for (; end - from >= Lanes::size + size; from += Lanes::size) {
            const std::uint64_t first = misfits<Lanes, 0>(from);
            if (first == Lanes::full_mask) continue;
            for (std::uint64_t left = (first | ... | misfits<Lanes, Later + 1>(from)) ^ Lanes::full_mask; left != 0;
                 left &= left - 1) {
                at = from + std::countr_zero(left) / Lanes::mask_bits;
                if (fits(at)) return true;
            }
        }
        at = from;
        return false;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

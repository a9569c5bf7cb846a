// Sets of small integers: sized at run time for the algorithms, and of fixed size for results.
#pragma once

#include <augur/support/lists.hpp>

#include <bit>
#include <cstdint>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

AUGUR_DETAIL_INLINE constexpr int words_for(int bits) { return (bits + 31) / 32; }

constexpr bool has_bit(int_span set, int bit) { return (set.data[bit >> 5] >> (bit & 31) & 1) != 0; }

constexpr void add_bit(ints& set, int bit) { set.data[bit >> 5] |= 1 << (bit & 31); }

constexpr void unite(ints& set, int_span other) {
    for (int i = 0; i < other.size; ++i) set.data[i] |= other.data[i];
}

constexpr void intersect(ints& set, int_span other) {
    for (int i = 0; i < other.size; ++i) set.data[i] &= other.data[i];
}

constexpr void subtract(ints& set, int_span other) {
    for (int i = 0; i < other.size; ++i) set.data[i] &= ~other.data[i];
}

constexpr bool is_subset(int_span set, int_span other) {
    for (int i = 0; i < set.size; ++i)
        if ((set.data[i] & ~other.data[i]) != 0) return false;
    return true;
}

constexpr bool overlap(int_span left, int_span right) {
    for (int i = 0; i < left.size; ++i)
        if ((left.data[i] & right.data[i]) != 0) return true;
    return false;
}

/// The members of `set`, ascending.
constexpr ints members(int_span set) {
    ints found;
    for (int i = 0; i < set.size; ++i)
        for (auto word = static_cast<unsigned>(set.data[i]); word != 0; word &= word - 1)
            found.push(i * 32 + std::countr_zero(word));
    return found;
}

/// Splits each of some sets that has members both inside and outside `other`.
constexpr void split_sets(lists& sets, int_span other) {
    for (int index = 0, count = sets.size(); index < count; ++index) {
        if (!overlap(sets[index], other) || is_subset(sets[index], other)) continue;
        for (int word = 0; word < other.size; ++word) {
            sets.items.push(sets[index][word] & other[word]);
            sets.items[index * other.size + word] &= ~other[word];
        }
        sets.close();
    }
}

/// Finds the members that come in more than one of some sets.
struct repeat_finder {
    ints once;
    ints twice;

    constexpr explicit repeat_finder(int words) : once(words, 0), twice(words, 0) {}

    constexpr void add(int member) { add_bit(has_bit(once, member) ? twice : once, member); }
    constexpr void add(int_span set) {
        for (int i = 0; i < set.size; ++i) {
            const int word = set.data[i];
            if (word == 0) continue;
            twice.data[i] |= once.data[i] & word;
            once.data[i] |= word;
        }
    }
};

/// One set for each row.
struct bit_rows {
    int words = 0;
    ints cells;

    constexpr void fields(auto& visit) { visit(words, cells); }

    static constexpr bit_rows empty(int rows, int bits) { return {words_for(bits), ints(rows * words_for(bits), 0)}; }

    constexpr int_span operator[](int row) const {
        return {cells.data + static_cast<std::ptrdiff_t>(row * words), words};
    }

    [[nodiscard]] constexpr bool has(int row, int bit) const {
        return (cells.data[row * words + (bit >> 5)] >> (bit & 31) & 1) != 0;
    }

    constexpr void add(int row, int bit) { cells.data[row * words + (bit >> 5)] |= 1 << (bit & 31); }

    constexpr void unite(int row, int_span other) {
        int* const to = cells.data;
        for (int i = 0, start = row * words; i < other.size; ++i)
            if (const int word = other.data[i]; word != 0) to[start + i] |= word;
    }

    constexpr void unite_rows(int row, int other) {
        int* const all = cells.data;
        for (int i = 0, count = words; i < count; ++i)
            if (const int word = all[other * count + i]; word != 0) all[row * count + i] |= word;
    }
};

/// A set of the integers below `Size`, without the heap.
template <int Size>
struct fixed_bits {
    std::uint32_t words[static_cast<unsigned>(words_for(Size + 1))]{};

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool has(int bit) const {
        return (words[bit >> 5] >> (bit & 31) & 1U) != 0;
    }
    constexpr void add(int bit) { words[bit >> 5] |= std::uint32_t{1} << (bit & 31); }

    AUGUR_DETAIL_INLINE constexpr void unite(const fixed_bits& other) {
        for (int i = 0; i < words_for(Size); ++i) words[i] |= other.words[i];
    }

    constexpr void remove(const fixed_bits& other) {
        for (int i = 0; i < words_for(Size); ++i) words[i] &= ~other.words[i];
    }

    constexpr void erase(int bit) { words[bit >> 5] &= ~(std::uint32_t{1} << (bit & 31)); }
    AUGUR_DETAIL_INLINE constexpr void intersect(const fixed_bits& other) {
        for (int i = 0; i < words_for(Size); ++i) words[i] &= other.words[i];
    }
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool overlaps(const fixed_bits& other) const {
        std::uint32_t common = 0;
        for (int i = 0; i < words_for(Size); ++i) common |= words[i] & other.words[i];
        return common != 0;
    }
    [[nodiscard]] constexpr bool has_all(fixed_bits other) const {
        other.remove(*this);
        return other == fixed_bits();
    }
    [[nodiscard]] constexpr int size() const {
        int total = 0;
        for (const std::uint32_t word : words) total += std::popcount(word);
        return total;
    }

    /// The member of a set that has exactly one, or -1.
    [[nodiscard]] constexpr int sole() const {
        if constexpr (Size <= 64) {
            const std::uint64_t both = words[0] | (Size > 32 ? std::uint64_t{words[Size > 32 ? 1 : 0]} << 32U : 0);
            return both != 0 && (both & (both - 1)) == 0 ? std::countr_zero(both) : -1;
        } else {
            int found = -1;
            for (int i = 0; i < words_for(Size); ++i) {
                if (words[i] == 0) continue;
                if (found >= 0 || (words[i] & (words[i] - 1)) != 0) return -1;
                found = 32 * i + std::countr_zero(words[i]);
            }
            return found;
        }
    }

    /// The least member of a set that has one.
    [[nodiscard]] constexpr int lowest() const {
        int word = 0;
        while (words[word] == 0) ++word;
        return 32 * word + std::countr_zero(words[word]);
    }

    static constexpr fixed_bits from(int_span set) {
        fixed_bits copy;
        for (int i = 0; i < set.size; ++i) copy.words[i] = static_cast<std::uint32_t>(set.data[i]);
        return copy;
    }

    friend constexpr bool operator==(const fixed_bits&, const fixed_bits&) = default;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

// Lists of lists of integers in two flat arrays, plain or with equal lists stored once.
#pragma once

#include <augur/support/buffer.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Lists that are only ever added to. Adding invalidates the views handed out.
struct lists {
    ints ends;
    ints items;

    constexpr void fields(auto& visit) { visit(ends, items); }

    [[nodiscard]] constexpr int size() const { return ends.size; }

    constexpr int_span operator[](int index) const {
        const int start = index == 0 ? 0 : ends.data[index - 1];
        return {start == 0 ? items.data : items.data + start, ends.data[index] - start};
    }

    /// Makes a list of the items pushed since the last one.
    constexpr int close() {
        ends.push(items.size);
        return ends.size - 1;
    }

    constexpr int add(int_span list) {
        items.append(list);
        return close();
    }
};

/// Groups `pairs` (key, value, key, value, ...) into one list of values for each key below `keys`.
constexpr lists group_pairs(int keys, const ints& pairs) {
    lists grouped{ints(keys, 0), ints(pairs.size / 2, 0)};
    int* const ends = grouped.ends.data;
    int* const items = grouped.items.data;
    const int* const pair = pairs.data;
    for (int i = 0; i < pairs.size; i += 2) ++ends[pair[i]];
    for (int key = 0, total = 0; key < keys; ++key) {
        total += ends[key];
        ends[key] = total - ends[key];
    }
    for (int i = 0; i < pairs.size; i += 2) items[ends[pair[i]]++] = pair[i + 1];
    return grouped;
}

/// An offset as two items of a list.
constexpr int low_half(std::size_t offset) { return static_cast<int>(offset & 0xFFFFFFFFU); }
constexpr int high_half(std::size_t offset) { return static_cast<int>(offset >> 16U >> 16U); }

/// Gives each distinct list a number, counting from 0.
struct list_set {
    lists all;
    ints hashes;
    ints chain;
    ints buckets;

    constexpr void fields(auto& visit) { visit(all, hashes, chain, buckets); }

    [[nodiscard]] constexpr int size() const { return hashes.size; }
    constexpr int_span operator[](int index) const { return all[index]; }

    /// The number of `list`, which is added if it is new.
    constexpr int intern(int_span list) {
        const int hash = hash_of(list);
        if (hashes.size >= 2 * buckets.size) spread();
        int& bucket = buckets.data[hash % buckets.size];
        for (int at = bucket; at >= 0; at = chain.data[at])
            if (hashes.data[at] == hash && all[at].equals(list)) return at;
        chain.push(bucket);
        hashes.push(hash);
        bucket = all.add(list);
        return bucket;
    }

    constexpr int intern(std::initializer_list<int> list) {
        return intern(int_span{list.begin(), static_cast<int>(list.size())});
    }

    /// The number of `list`, or -1.
    [[nodiscard]] constexpr int find(int_span list) const {
        int at = buckets.size == 0 ? -1 : buckets.data[hash_of(list) % buckets.size];
        while (at >= 0 && !all[at].equals(list)) at = chain.data[at];
        return at;
    }

private:
    static constexpr int hash_of(int_span list) {
        unsigned mixed = 0;
        for (int i = 0; i < list.size; ++i) mixed = mixed * 1000003U + static_cast<unsigned>(list.data[i]) + 1U;
        return static_cast<int>(mixed & 0x7FFFFFFFU);
    }

    constexpr void spread() {
        buckets = ints(buckets.size * 8 + 31, -1);
        for (int i = 0; i < hashes.size; ++i) {
            int& bucket = buckets.data[hashes.data[i] % buckets.size];
            chain.data[i] = bucket;
            bucket = i;
        }
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

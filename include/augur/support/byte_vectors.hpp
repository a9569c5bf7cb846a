// Vectors of signed bytes. This is the only file that knows about instruction sets: SSE2, AVX2 and NEON.
//
// It uses the vector types of GCC and Clang, because the headers of intrinsics take up to half a second to compile.
// Other compilers and targets have no vectors, and scan a byte at a time.
#pragma once

#include <augur/support/compiler.hpp>

#include <cstdint>
#include <cstring>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A comparison sets a whole lane, and `mask` gives `mask_bits` bits for each lane, the first lane lowest.
template <class Set>
struct basic_lanes {
    using vector = typename Set::vector;
    using wrapping = typename Set::wrapping;

    static constexpr int size = sizeof(vector);
    static constexpr int mask_bits = Set::mask_bits;
    static constexpr std::uint64_t full_mask = ~std::uint64_t{0} >> (64 - size * mask_bits);

    vector bytes;

    AUGUR_DETAIL_INLINE static basic_lanes load(const void* from) {
        vector loaded;
        std::memcpy(&loaded, from, sizeof loaded);
        return {loaded};
    }

    AUGUR_DETAIL_INLINE static basic_lanes all(int byte) { return {vector{} + static_cast<signed char>(byte)}; }

    AUGUR_DETAIL_INLINE basic_lanes operator+(basic_lanes other) const {
        return {reinterpret_cast<vector>(reinterpret_cast<wrapping>(bytes) + reinterpret_cast<wrapping>(other.bytes))};
    }
    AUGUR_DETAIL_INLINE basic_lanes operator|(basic_lanes other) const { return {bytes | other.bytes}; }
    AUGUR_DETAIL_INLINE basic_lanes operator>(basic_lanes other) const {
        return {reinterpret_cast<vector>(bytes > other.bytes)};
    }
    [[nodiscard]] AUGUR_DETAIL_INLINE basic_lanes equals(basic_lanes other) const {
        return {reinterpret_cast<vector>(bytes == other.bytes)};
    }
    [[nodiscard]] AUGUR_DETAIL_INLINE std::uint64_t mask() const { return Set::mask(bytes); }
    /// The first lane that is set in a `mask`.
    AUGUR_DETAIL_INLINE static unsigned first_of(std::uint64_t mask) {
        return static_cast<unsigned>(__builtin_ctzll(mask)) / mask_bits;
    }
};

struct no_lanes {
    static constexpr int size = 0;
};

#if defined(__GNUC__) && defined(__SSE2__)

struct sse2 {
    using vector = signed char __attribute__((vector_size(16)));
    using wrapping = unsigned char __attribute__((vector_size(16)));
    using plain = char __attribute__((vector_size(16)));
    static constexpr int mask_bits = 1;

    AUGUR_DETAIL_INLINE static unsigned mask(vector bytes) {
        return static_cast<unsigned>(__builtin_ia32_pmovmskb128(reinterpret_cast<plain>(bytes)));
    }
};
using lanes = basic_lanes<sse2>;

#elif defined(__GNUC__) && defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN)

struct neon {
    using vector = signed char __attribute__((vector_size(16)));
    using wrapping = unsigned char __attribute__((vector_size(16)));
    static constexpr int mask_bits = 4;

    /// There is no move-mask, but a narrowing shift leaves four bits of each lane.
    AUGUR_DETAIL_INLINE static std::uint64_t mask(vector bytes) {
        using pairs = std::uint16_t __attribute__((vector_size(16)));
        using halves = std::uint8_t __attribute__((vector_size(8)));
        return reinterpret_cast<std::uint64_t>(__builtin_convertvector(reinterpret_cast<pairs>(bytes) >> 4, halves));
    }
};
using lanes = basic_lanes<neon>;

#else
using lanes = no_lanes;
#endif

#if defined(__GNUC__) && defined(__AVX2__)

struct avx2 {
    using vector = signed char __attribute__((vector_size(32)));
    using wrapping = unsigned char __attribute__((vector_size(32)));
    using plain = char __attribute__((vector_size(32)));
    static constexpr int mask_bits = 1;

    AUGUR_DETAIL_INLINE static unsigned mask(vector bytes) {
        return static_cast<unsigned>(__builtin_ia32_pmovmskb256(reinterpret_cast<plain>(bytes)));
    }
};
using wide_lanes = basic_lanes<avx2>;

#else
using wide_lanes = no_lanes;
#endif

inline constexpr bool has_vectors = lanes::size > 0;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

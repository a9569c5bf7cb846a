// Vectors of signed bytes. This is the only file that knows about instruction sets.
//
// A comparison sets a whole lane, and `mask` gives `mask_bits` bits for each lane, the first lane lowest.
#pragma once

#include <augur/support/compiler.hpp>

#include <cstdint>

#if defined(__AVX2__)
#include <immintrin.h>
#elif defined(__SSE2__) || defined(_M_X64)
#include <emmintrin.h>
#elif defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN)
#include <arm_neon.h>
#endif

namespace augur::detail {

// NOLINTBEGIN(portability-simd-intrinsics)
#if defined(__SSE2__) || defined(_M_X64)

struct lanes {
    static constexpr int size = 16;
    static constexpr int mask_bits = 1;
    static constexpr std::uint64_t full_mask = 0xFFFF;

    __m128i bytes;

    AUGUR_DETAIL_INLINE static lanes load(const void* from) {
        return {_mm_loadu_si128(static_cast<const __m128i*>(from))};
    }
    AUGUR_DETAIL_INLINE static lanes repeat(const void* sixteen) { return load(sixteen); }
    AUGUR_DETAIL_INLINE static lanes all(int byte) { return {_mm_set1_epi8(static_cast<char>(byte))}; }
    AUGUR_DETAIL_INLINE lanes operator+(lanes other) const { return {_mm_add_epi8(bytes, other.bytes)}; }
    AUGUR_DETAIL_INLINE lanes operator|(lanes other) const { return {_mm_or_si128(bytes, other.bytes)}; }
    AUGUR_DETAIL_INLINE lanes operator>(lanes other) const { return {_mm_cmpgt_epi8(bytes, other.bytes)}; }
    [[nodiscard]] AUGUR_DETAIL_INLINE lanes equals(lanes other) const { return {_mm_cmpeq_epi8(bytes, other.bytes)}; }
    [[nodiscard]] AUGUR_DETAIL_INLINE std::uint64_t mask() const {
        return static_cast<unsigned>(_mm_movemask_epi8(bytes));
    }
};

#elif defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN)

struct lanes {
    static constexpr int size = 16;
    static constexpr int mask_bits = 4; ///< NEON has no move-mask, but narrowing leaves four bits of each lane
    static constexpr std::uint64_t full_mask = ~std::uint64_t{0};

    int8x16_t bytes;

    AUGUR_DETAIL_INLINE static lanes load(const void* from) {
        return {vld1q_s8(static_cast<const std::int8_t*>(from))};
    }
    AUGUR_DETAIL_INLINE static lanes repeat(const void* sixteen) { return load(sixteen); }
    AUGUR_DETAIL_INLINE static lanes all(int byte) { return {vdupq_n_s8(static_cast<std::int8_t>(byte))}; }
    AUGUR_DETAIL_INLINE lanes operator+(lanes other) const {
        return {vreinterpretq_s8_u8(vaddq_u8(vreinterpretq_u8_s8(bytes), vreinterpretq_u8_s8(other.bytes)))};
    }
    AUGUR_DETAIL_INLINE lanes operator|(lanes other) const { return {vorrq_s8(bytes, other.bytes)}; }
    AUGUR_DETAIL_INLINE lanes operator>(lanes other) const {
        return {vreinterpretq_s8_u8(vcgtq_s8(bytes, other.bytes))};
    }
    [[nodiscard]] AUGUR_DETAIL_INLINE lanes equals(lanes other) const {
        return {vreinterpretq_s8_u8(vceqq_s8(bytes, other.bytes))};
    }
    [[nodiscard]] AUGUR_DETAIL_INLINE std::uint64_t mask() const {
        return vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_s8(bytes), 4)), 0);
    }
};

#else

struct lanes {
    static constexpr int size = 0;
};

#endif

#if defined(__AVX2__)

struct wide_lanes {
    static constexpr int size = 32;
    static constexpr int mask_bits = 1;
    static constexpr std::uint64_t full_mask = 0xFFFFFFFF;

    __m256i bytes;

    AUGUR_DETAIL_INLINE static wide_lanes load(const void* from) {
        return {_mm256_loadu_si256(static_cast<const __m256i*>(from))};
    }
    AUGUR_DETAIL_INLINE static wide_lanes repeat(const void* sixteen) {
        return {_mm256_broadcastsi128_si256(lanes::load(sixteen).bytes)};
    }
    AUGUR_DETAIL_INLINE static wide_lanes all(int byte) { return {_mm256_set1_epi8(static_cast<char>(byte))}; }
    AUGUR_DETAIL_INLINE wide_lanes operator+(wide_lanes other) const { return {_mm256_add_epi8(bytes, other.bytes)}; }
    AUGUR_DETAIL_INLINE wide_lanes operator|(wide_lanes other) const { return {_mm256_or_si256(bytes, other.bytes)}; }
    AUGUR_DETAIL_INLINE wide_lanes operator>(wide_lanes other) const { return {_mm256_cmpgt_epi8(bytes, other.bytes)}; }
    [[nodiscard]] AUGUR_DETAIL_INLINE wide_lanes equals(wide_lanes other) const {
        return {_mm256_cmpeq_epi8(bytes, other.bytes)};
    }
    [[nodiscard]] AUGUR_DETAIL_INLINE std::uint64_t mask() const {
        return static_cast<unsigned>(_mm256_movemask_epi8(bytes));
    }
};

#else

struct wide_lanes {
    static constexpr int size = 0;
};

#endif
// NOLINTEND(portability-simd-intrinsics)

inline constexpr bool has_vectors = lanes::size > 0;

} // namespace augur::detail

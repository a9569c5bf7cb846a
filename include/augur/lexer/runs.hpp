// Skips a run of bytes a vector at a time. This is the only file that knows about instruction sets.
#pragma once

#include <augur/lexer/shortcuts.hpp>
#include <augur/support/compiler.hpp>

#include <bit>
#include <cstdint>

#if defined(__AVX2__)
#include <immintrin.h>
#elif defined(__SSE2__) || defined(_M_X64)
#include <emmintrin.h>
#elif defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN)
#include <arm_neon.h>
#endif

namespace augur::detail {

/// Up to `run_ranges` ranges of ASCII. A byte is in a range if, after adding the bias, it is less than the
/// bound as a signed number. Each is repeated to fill a vector.
struct alignas(16) run_set {
    std::int8_t bias[run_ranges][16]{};
    std::int8_t bound[run_ranges][16]{};

    static constexpr run_set from(int_span ranges) {
        run_set set;
        for (int range = 0; range < run_ranges; ++range) {
            const int pair = 2 * range < ranges.size ? 2 * range : 0;
            const auto its_bias = static_cast<std::int8_t>(0x80 - ranges[pair]);
            const auto its_bound = static_cast<std::int8_t>(ranges[pair + 1] - 0x80);
            for (int lane = 0; lane < 16; ++lane) {
                set.bias[range][lane] = its_bias;
                set.bound[range][lane] = its_bound;
            }
        }
        return set;
    }
};

/// A run that ends with at least this many bytes left has truly ended.
inline constexpr int widest_tail = 16;

// `skip_run<Ranges>(set, at, end)` gives the first byte from `at` on that is in none of the set's first
// `Ranges` ranges, or stops earlier where less than a vector is left. It reads nothing past `end`.

#if defined(__SSE2__) || defined(_M_X64)

inline constexpr bool has_vectors = true;

// NOLINTBEGIN(portability-simd-intrinsics)
AUGUR_DETAIL_INLINE __m128i load_vector(const void* from) { return _mm_loadu_si128(static_cast<const __m128i*>(from)); }

AUGUR_DETAIL_INLINE __m128i in_range(__m128i bytes, const run_set& set, int range) {
    return _mm_cmpgt_epi8(load_vector(set.bound[range]), _mm_add_epi8(bytes, load_vector(set.bias[range])));
}

#if defined(__AVX2__)
AUGUR_DETAIL_INLINE __m256i in_range(__m256i bytes, const run_set& set, int range) {
    return _mm256_cmpgt_epi8(_mm256_broadcastsi128_si256(load_vector(set.bound[range])),
                             _mm256_add_epi8(bytes, _mm256_broadcastsi128_si256(load_vector(set.bias[range]))));
}
#endif

template <int Ranges>
AUGUR_DETAIL_INLINE const char* skip_run(const run_set& set, const char* at, const char* end) {
#if defined(__AVX2__)
    for (; end - at >= 32; at += 32) {
        const __m256i bytes = _mm256_loadu_si256(static_cast<const __m256i*>(static_cast<const void*>(at)));
        __m256i inside = in_range(bytes, set, 0);
        if constexpr (Ranges > 1) inside = _mm256_or_si256(inside, in_range(bytes, set, 1));
        if constexpr (Ranges > 2) inside = _mm256_or_si256(inside, in_range(bytes, set, 2));
        if constexpr (Ranges > 3) inside = _mm256_or_si256(inside, in_range(bytes, set, 3));
        const unsigned outside = ~static_cast<unsigned>(_mm256_movemask_epi8(inside));
        if (outside != 0) [[likely]]
            return at + std::countr_zero(outside);
    }
#endif
    for (; end - at >= 16; at += 16) {
        const __m128i bytes = load_vector(at);
        __m128i inside = in_range(bytes, set, 0);
        if constexpr (Ranges > 1) inside = _mm_or_si128(inside, in_range(bytes, set, 1));
        if constexpr (Ranges > 2) inside = _mm_or_si128(inside, in_range(bytes, set, 2));
        if constexpr (Ranges > 3) inside = _mm_or_si128(inside, in_range(bytes, set, 3));
        const unsigned outside = static_cast<unsigned>(_mm_movemask_epi8(inside)) ^ 0xFFFFU;
        if (outside != 0) [[likely]]
            return at + static_cast<unsigned>(std::countr_zero(outside));
    }
    return at;
}

/// Counts the bytes from `low` to `low + count - 1` in as many whole vectors as there are, and moves `at` past them.
inline std::size_t count_by_vectors(int low, int count, const char*& at, const char* end) {
    const __m128i bias = _mm_set1_epi8(static_cast<char>(0x80 - low));
    const __m128i bound = _mm_set1_epi8(static_cast<char>(count - 0x80));
    const auto inside = [&](int skipped) {
        return _mm_cmpgt_epi8(bound, _mm_add_epi8(load_vector(at + skipped), bias));
    };
    std::size_t total = 0;
    while (end - at >= 64) {
        __m128i lanes = _mm_setzero_si128();
        for (int turn = 0; turn < 63 && end - at >= 64; ++turn, at += 64) // a lane holds up to 255
            lanes = _mm_sub_epi8(
                lanes, _mm_add_epi8(_mm_add_epi8(inside(0), inside(16)), _mm_add_epi8(inside(32), inside(48))));
        const __m128i halves = _mm_sad_epu8(lanes, _mm_setzero_si128());
        total += static_cast<std::size_t>(_mm_cvtsi128_si32(halves)) +
                 static_cast<std::size_t>(_mm_extract_epi16(halves, 4));
    }
    return total;
}
// NOLINTEND(portability-simd-intrinsics)

#elif defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN)

inline constexpr bool has_vectors = true;

template <int Ranges>
AUGUR_DETAIL_INLINE const char* skip_run(const run_set& set, const char* at, const char* end) {
    for (; end - at >= 16; at += 16) {
        const int8x16_t bytes = vld1q_s8(static_cast<const std::int8_t*>(static_cast<const void*>(at)));
        uint8x16_t inside = vdupq_n_u8(0);
        for (int range = 0; range < Ranges; ++range)
            inside = vorrq_u8(inside, vcltq_s8(vaddq_s8(bytes, vld1q_s8(set.bias[range])), vld1q_s8(set.bound[range])));
        // NEON has no move-mask; narrowing leaves four bits for each byte.
        const std::uint64_t outside =
            ~vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(inside), 4)), 0);
        if (outside != 0) return at + std::countr_zero(outside) / 4;
    }
    return at;
}

#else

inline constexpr bool has_vectors = false;

template <int Ranges>
inline const char* skip_run(const run_set& /*set*/, const char* at, const char* /*end*/) {
    return at;
}

#endif

#if !defined(__SSE2__) && !defined(_M_X64)
/// Blocks of a fixed size, which optimisers turn into vector code.
inline std::size_t count_by_vectors(int low, int count, const char*& at, const char* end) {
    std::size_t total = 0;
    for (; end - at >= 64; at += 64) {
        std::uint8_t found = 0;
        for (int i = 0; i < 64; ++i)
            found = static_cast<std::uint8_t>(found + (static_cast<std::uint8_t>(at[i] - low) < count ? 1 : 0));
        total += found;
    }
    return total;
}
#endif

} // namespace augur::detail

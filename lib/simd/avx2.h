/* The vector layer on AVX2 with FMA. */
#ifndef BIGMUL_SIMD_AVX2_H
#define BIGMUL_SIMD_AVX2_H

#include "runtime/base.h"

#include <immintrin.h>

#define ISA_SYMBOL(name) name##_avx2
#define LANES ((size_t)4)
#define INTEGER_MULTIPLIER 0
#define GATHER_REACH ((size_t)128)

typedef uint64_t words __attribute__((vector_size(32)));
typedef double reals __attribute__((vector_size(32)));

ALWAYS_INLINE words words_of(uint64_t x) {
    return (words){x, x, x, x};
}

ALWAYS_INLINE reals reals_of(double x) {
    return _mm256_set1_pd(x);
}

ALWAYS_INLINE reals mul_add(reals a, reals b, reals c) {
    return _mm256_fmadd_pd(a, b, c);
}

ALWAYS_INLINE reals mul_sub(reals a, reals b, reals c) {
    return _mm256_fmsub_pd(a, b, c);
}

ALWAYS_INLINE reals sub_mul(reals a, reals b, reals c) {
    return _mm256_fnmadd_pd(a, b, c);
}

ALWAYS_INLINE void transpose(words x[LANES]) {
    __m256i even01 = _mm256_unpacklo_epi64((__m256i)x[0], (__m256i)x[1]);
    __m256i odd01 = _mm256_unpackhi_epi64((__m256i)x[0], (__m256i)x[1]);
    __m256i even23 = _mm256_unpacklo_epi64((__m256i)x[2], (__m256i)x[3]);
    __m256i odd23 = _mm256_unpackhi_epi64((__m256i)x[2], (__m256i)x[3]);
    x[0] = (words)_mm256_inserti128_si256(even01, _mm256_castsi256_si128(even23), 1);
    x[1] = (words)_mm256_inserti128_si256(odd01, _mm256_castsi256_si128(odd23), 1);
    x[2] = (words)_mm256_permute2x128_si256(even01, even23, 0x31);
    x[3] = (words)_mm256_permute2x128_si256(odd01, odd23, 0x31);
}

typedef struct {
    size_t of[LANES];
} lane_offsets;

ALWAYS_INLINE lane_offsets lane_offsets_of(words bytes) {
    return (lane_offsets){{bytes[0], bytes[1], bytes[2], bytes[3]}};
}

/* Four broadcasts and three blends take less time than the gather instruction. */
ALWAYS_INLINE words gather(const uint8_t *from, const lane_offsets *offsets) {
    __m256i x[LANES];
    UNROLL
    for (size_t i = 0; i < LANES; i++)
        x[i] = (__m256i)words_of(load_word(from + offsets->of[i]));
    return (words)_mm256_blend_epi32(_mm256_blend_epi32(x[0], x[1], 0x0c),
                                     _mm256_blend_epi32(x[2], x[3], 0xc0), 0xf0);
}

#endif

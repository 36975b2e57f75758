/* What the two vector layers on AVX-512 have in common. It needs F, DQ, BW and VL. */
#ifndef BIGMUL_SIMD_EIGHT_LANES_H
#define BIGMUL_SIMD_EIGHT_LANES_H

#include "runtime/base.h"

#include <immintrin.h>

#define LANES ((size_t)8)
#ifndef KEEP_IN_REGISTER /* which an emulation has no registers for */
#define KEEP_IN_REGISTER(vector) __asm__("" : "+v"(vector))
#endif

typedef uint64_t words __attribute__((vector_size(64)));
typedef double reals __attribute__((vector_size(64)));

ALWAYS_INLINE reals mul_add(reals a, reals b, reals c) {
    return _mm512_fmadd_pd(a, b, c);
}

ALWAYS_INLINE reals mul_sub(reals a, reals b, reals c) {
    return _mm512_fmsub_pd(a, b, c);
}

ALWAYS_INLINE reals sub_mul(reals a, reals b, reals c) {
    return _mm512_fnmadd_pd(a, b, c);
}

ALWAYS_INLINE words halves_min(words a, words b) {
    return (words)_mm512_min_epu32((__m512i)a, (__m512i)b);
}

ALWAYS_INLINE words mul_halves(words a, words b) {
    return (words)_mm512_mul_epu32((__m512i)a, (__m512i)b);
}

ALWAYS_INLINE word_pair carryless_product(uint64_t a, uint64_t b) {
    return (word_pair)_mm_clmulepi64_si128((__m128i)(word_pair){a}, (__m128i)(word_pair){b}, 0);
}

ALWAYS_INLINE void transpose_pairs(words *x, words *y) {
    __m512i even = _mm512_unpacklo_epi64((__m512i)*x, (__m512i)*y);
    *y = (words)_mm512_unpackhi_epi64((__m512i)*x, (__m512i)*y);
    *x = (words)even;
}

/* Transposes the 2 by 2 matrices of single lanes, then twice deals out pairs of lanes. */
ALWAYS_INLINE void transpose(words x[LANES]) {
    __m512i y[LANES];
    UNROLL
    for (size_t i = 0; i < LANES; i += 2) {
        transpose_pairs(&x[i], &x[i + 1]);
        y[i] = (__m512i)x[i];
        y[i + 1] = (__m512i)x[i + 1];
    }
    UNROLL
    for (size_t i = 0; i < 2; i++) {
        __m512i even_low = _mm512_shuffle_i64x2(y[i], y[i + 2], 0x88);
        __m512i odd_low = _mm512_shuffle_i64x2(y[i], y[i + 2], 0xdd);
        __m512i even_high = _mm512_shuffle_i64x2(y[i + 4], y[i + 6], 0x88);
        __m512i odd_high = _mm512_shuffle_i64x2(y[i + 4], y[i + 6], 0xdd);
        x[i] = (words)_mm512_shuffle_i64x2(even_low, even_high, 0x88);
        x[i + 2] = (words)_mm512_shuffle_i64x2(odd_low, odd_high, 0x88);
        x[i + 4] = (words)_mm512_shuffle_i64x2(even_low, even_high, 0xdd);
        x[i + 6] = (words)_mm512_shuffle_i64x2(odd_low, odd_high, 0xdd);
    }
}

ALWAYS_INLINE words shift_lanes_in(words x, words before, size_t count) {
    return (words)(count == 1   ? _mm512_alignr_epi64((__m512i)x, (__m512i)before, 7)
                   : count == 2 ? _mm512_alignr_epi64((__m512i)x, (__m512i)before, 6)
                                : _mm512_alignr_epi64((__m512i)x, (__m512i)before, 4));
}

ALWAYS_INLINE bool any_bit_set(words x) {
    return _mm512_test_epi64_mask((__m512i)x, (__m512i)x) != 0;
}

#endif

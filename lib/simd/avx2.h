/* The vector layer on AVX2 with FMA. */
#ifndef BIGMUL_SIMD_AVX2_H
#define BIGMUL_SIMD_AVX2_H

#include "runtime/base.h"

#include <immintrin.h>

#define ISA_SYMBOL(name) name##_avx2
#define LANES ((size_t)4)
#define DIGIT_BITS 48U
#define KEEP_IN_REGISTER(vector) __asm__("" : "+x"(vector))

typedef uint64_t words __attribute__((vector_size(32)));
typedef double reals __attribute__((vector_size(32)));

ALWAYS_INLINE reals mul_add(reals a, reals b, reals c) {
    return _mm256_fmadd_pd(a, b, c);
}

ALWAYS_INLINE reals mul_sub(reals a, reals b, reals c) {
    return _mm256_fmsub_pd(a, b, c);
}

ALWAYS_INLINE reals sub_mul(reals a, reals b, reals c) {
    return _mm256_fnmadd_pd(a, b, c);
}

ALWAYS_INLINE words halves_min(words a, words b) {
    return (words)_mm256_min_epu32((__m256i)a, (__m256i)b);
}

ALWAYS_INLINE words mul_halves(words a, words b) {
    return (words)_mm256_mul_epu32((__m256i)a, (__m256i)b);
}

ALWAYS_INLINE word_pair carryless_product(uint64_t a, uint64_t b) {
    return (word_pair)_mm_clmulepi64_si128((__m128i)(word_pair){a}, (__m128i)(word_pair){b}, 0);
}

ALWAYS_INLINE void transpose_pairs(words *x, words *y) {
    __m256i even = _mm256_unpacklo_epi64((__m256i)*x, (__m256i)*y);
    *y = (words)_mm256_unpackhi_epi64((__m256i)*x, (__m256i)*y);
    *x = (words)even;
}

ALWAYS_INLINE void transpose(words x[LANES]) {
    transpose_pairs(&x[0], &x[1]);
    transpose_pairs(&x[2], &x[3]);
    UNROLL
    for (size_t i = 0; i < 2; i++) {
        __m256i upper = (__m256i)x[i], lower = (__m256i)x[i + 2];
        x[i] = (words)_mm256_inserti128_si256(upper, _mm256_castsi256_si128(lower), 1);
        x[i + 2] = (words)_mm256_permute2x128_si256(upper, lower, 0x31);
    }
}

ALWAYS_INLINE words shift_lanes_in(words x, words before, size_t count) {
    __m256i by_two = _mm256_permute2x128_si256((__m256i)before, (__m256i)x, 0x21);
    return (words)(count == 2 ? by_two : _mm256_alignr_epi8((__m256i)x, by_two, 8));
}

ALWAYS_INLINE bool any_bit_set(words x) {
    return !_mm256_testz_si256((__m256i)x, (__m256i)x);
}

typedef struct {
    size_t low, high; /* where each pair of lanes is loaded from */
    __m256i shuffle;
} lane_offsets;

ALWAYS_INLINE lane_offsets lane_offsets_of(words bytes) {
    const uint64_t each_eight = 0x0808080808080808U;
    __m256i within =
        (__m256i)(bytes - (words)_mm256_unpacklo_epi64((__m256i)bytes, (__m256i)bytes));
    words spread =
        (words)_mm256_shuffle_epi8(within, (__m256i)(words){0, each_eight, 0, each_eight});
    return (lane_offsets){bytes[0], bytes[2], (__m256i)(spread + 0x0706050403020100U)};
}

ALWAYS_INLINE words gather(const uint8_t *from, const lane_offsets *offsets) {
    __m256i pairs = _mm256_loadu2_m128i((const void *)(from + offsets->high),
                                        (const void *)(from + offsets->low));
    return (words)_mm256_shuffle_epi8(pairs, offsets->shuffle);
}

ALWAYS_INLINE lane_offsets near_offsets_of(words bytes) {
    const uint64_t each_eight = 0x0808080808080808U;
    words spread = (words)_mm256_shuffle_epi8((__m256i)(bytes - bytes[0]),
                                              (__m256i)(words){0, each_eight, 0, each_eight});
    return (lane_offsets){bytes[0], bytes[0], (__m256i)(spread + 0x0706050403020100U)};
}

ALWAYS_INLINE words gather_near(const uint8_t *from, const lane_offsets *offsets) {
    __m256i twice =
        _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)(from + offsets->low)));
    return (words)_mm256_shuffle_epi8(twice, offsets->shuffle);
}

/* Three limbs make four digits: twelve bytes to each half of the vector. */
ALWAYS_INLINE words unpack_digits(const uint8_t *from, size_t available) {
    __m256i wanted =
        _mm256_cmpgt_epi64((__m256i)words_of(available), (__m256i)(words){0, 8, 16, 24});
    __m256i limbs = _mm256_maskload_epi64((const void *)from, wanted);
    __m256i halves = _mm256_permutevar8x32_epi32(limbs, _mm256_setr_epi32(0, 1, 2, 0, 3, 4, 5, 0));
    const uint64_t even = 0xffff050403020100U, odd = 0xffff0b0a09080706U;
    return (words)_mm256_shuffle_epi8(halves, (__m256i)(words){even, odd, even, odd});
}

ALWAYS_INLINE void pack_digits(uint8_t *to, size_t room, words digits) {
    const uint64_t front = 0x0908050403020100U, back = 0x0d0c0b0aU;
    __m256i halves =
        _mm256_shuffle_epi8((__m256i)digits, (__m256i)(words){front, back, front, back});
    __m256i limbs = _mm256_permutevar8x32_epi32(halves, _mm256_setr_epi32(0, 1, 2, 4, 5, 6, 0, 0));
    if (room >= sizeof limbs) {
        _mm256_storeu_si256((void *)to, limbs);
        return;
    }
    UNROLL
    for (size_t i = 0; i < 3; i++)
        if (8 * i < room)
            store_word(to + 8 * i, ((words)limbs)[i]);
}

#endif

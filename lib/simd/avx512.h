/* The vector layer on AVX-512 with IFMA and VBMI. */
#ifndef BIGMUL_SIMD_AVX512_H
#define BIGMUL_SIMD_AVX512_H

#include "simd/eight_lanes.h"

#define ISA_SYMBOL(name) name##_avx512
#define DIGIT_BITS 52U

ALWAYS_INLINE words add_low52(words c, words a, words b) {
    return (words)_mm512_madd52lo_epu64((__m512i)c, (__m512i)a, (__m512i)b);
}

ALWAYS_INLINE words add_high52(words c, words a, words b) {
    return (words)_mm512_madd52hi_epu64((__m512i)c, (__m512i)a, (__m512i)b);
}

ALWAYS_INLINE words words_min(words a, words b) {
    return (words)_mm512_min_epu64((__m512i)a, (__m512i)b);
}

typedef words word_table;

ALWAYS_INLINE word_table word_table_of(const uint64_t entries[8]) {
    return (words)_mm512_loadu_si512(entries);
}

ALWAYS_INLINE words look_up(const word_table *table, words index) {
    return (words)_mm512_permutexvar_epi64((__m512i)index, (__m512i)*table);
}

typedef words lane_offsets; /* the source of each of the 64 bytes */

ALWAYS_INLINE lane_offsets lane_offsets_of(words bytes) {
    return bytes * 0x0101010101010101U + 0x0706050403020100U;
}

ALWAYS_INLINE words gather(const uint8_t *from, const lane_offsets *offsets) {
    return (words)_mm512_permutex2var_epi8(_mm512_loadu_si512(from), (__m512i)*offsets,
                                           _mm512_loadu_si512(from + 64));
}

ALWAYS_INLINE words gather_near(const uint8_t *from, const lane_offsets *offsets) {
    return (words)_mm512_permutexvar_epi8((__m512i)*offsets, _mm512_loadu_si512(from));
}

ALWAYS_INLINE uint64_t first_bytes(size_t count) {
    return low_mask((unsigned)min_size(count, DIGIT_BITS));
}

ALWAYS_INLINE words unpack_digits(const uint8_t *from, size_t available) {
    const words bit = (words){0, 1, 2, 3, 4, 5, 6, 7} * DIGIT_BITS;
    __m512i bytes = _mm512_maskz_loadu_epi8(first_bytes(available), from);
    words x = (words)_mm512_permutexvar_epi8((__m512i)lane_offsets_of(bit >> 3), bytes);
    return x >> (bit & 7) & low_mask(DIGIT_BITS);
}

/* Each pair of digits is first joined into the low 13 bytes of its pair of lanes. */
ALWAYS_INLINE void pack_digits(uint8_t *to, size_t room, words digits) {
    static const uint8_t source[64] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11, 12,
                                       16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28,
                                       32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44,
                                       48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60};
    words spill = (words)_mm512_unpackhi_epi64((__m512i)(digits << 52), (__m512i)words_of(0));
    words pairs = digits >> (words){0, 12, 0, 12, 0, 12, 0, 12} | spill;
    _mm512_mask_storeu_epi8(to, first_bytes(room),
                            _mm512_permutexvar_epi8(_mm512_loadu_si512(source), (__m512i)pairs));
}

#endif

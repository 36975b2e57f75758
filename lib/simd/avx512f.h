/* The vector layer on AVX-512 without IFMA and VBMI. Products come from FMA. Single bytes move only
 * within a quarter of a vector, so gathers move pairs of them. */
#ifndef BIGMUL_SIMD_AVX512F_H
#define BIGMUL_SIMD_AVX512F_H

#include "simd/eight_lanes.h"

#define ISA_SYMBOL(name) name##_avx512f
#define DIGIT_BITS 48U
#define GATHER_GRAIN 2U

typedef words lane_offsets; /* the source of each of the 32 pairs of bytes */

ALWAYS_INLINE lane_offsets lane_offsets_of(words bytes) {
    return (bytes >> 1) * 0x0001000100010001U + 0x0003000200010000U;
}

ALWAYS_INLINE words gather(const uint8_t *from, const lane_offsets *offsets) {
    return (words)_mm512_permutex2var_epi16(_mm512_loadu_si512(from), (__m512i)*offsets,
                                            _mm512_loadu_si512(from + 64));
}

ALWAYS_INLINE words gather_near(const uint8_t *from, const lane_offsets *offsets) {
    return (words)_mm512_permutexvar_epi16((__m512i)*offsets, _mm512_loadu_si512(from));
}

ALWAYS_INLINE words pick_bytes(__m512i quarters, words bytes) {
    return (words)_mm512_shuffle_epi8(quarters, (__m512i)bytes);
}

/* Six limbs make eight digits: twelve bytes to each quarter of the vector. */
ALWAYS_INLINE uint8_t first_limbs(size_t bytes) {
    return (uint8_t)low_mask((unsigned)min_size(bytes / 8, 6));
}

ALWAYS_INLINE words unpack_digits(const uint8_t *from, size_t available) {
    static const uint32_t source[16] = {0, 1, 2, 0, 3, 4, 5, 0, 6, 7, 8, 0, 9, 10, 11, 0};
    const uint64_t even = 0xffff050403020100U, odd = 0xffff0b0a09080706U;
    __m512i limbs = _mm512_maskz_loadu_epi64(first_limbs(available), from);
    return pick_bytes(_mm512_permutexvar_epi32(_mm512_loadu_si512(source), limbs),
                      (words){even, odd, even, odd, even, odd, even, odd});
}

ALWAYS_INLINE void pack_digits(uint8_t *to, size_t room, words digits) {
    static const uint32_t source[16] = {0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14};
    const uint64_t front = 0x0908050403020100U, back = 0x0d0c0b0aU;
    words quarters =
        pick_bytes((__m512i)digits, (words){front, back, front, back, front, back, front, back});
    _mm512_mask_storeu_epi64(
        to, first_limbs(room),
        _mm512_permutexvar_epi32(_mm512_loadu_si512(source), (__m512i)quarters));
}

#endif

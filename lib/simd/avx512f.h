/* The vector layer on AVX-512 without IFMA and VBMI. Products come from FMA, and bytes move only
 * within a quarter of a vector, so wider parts are brought there first. */
#ifndef BIGMUL_SIMD_AVX512F_H
#define BIGMUL_SIMD_AVX512F_H

#include "simd/eight_lanes.h"

#define ISA_SYMBOL(name) name##_avx512f
#define DIGIT_BITS 48U
#ifndef KEEP_IN_REGISTER /* which an emulation has no registers for */
#define KEEP_IN_REGISTER(vector) __asm__("" : "+v"(vector))
#endif

typedef struct {
    words parts, later, bits; /* gather joins two words from this bit on; */
    words bytes;              /* gather_near takes parts of four bytes, and then picks these */
} lane_offsets;

ALWAYS_INLINE words pick_bytes(__m512i quarters, words bytes) {
    return (words)_mm512_shuffle_epi8(quarters, (__m512i)bytes);
}

ALWAYS_INLINE lane_offsets lane_offsets_of(words bytes) {
    return (lane_offsets){.parts = bytes >> 3, .later = (bytes >> 3) + 1, .bits = (bytes & 7) * 8};
}

ALWAYS_INLINE words gather(const uint8_t *from, const lane_offsets *offsets) {
    __m512i a = _mm512_loadu_si512(from), b = _mm512_loadu_si512(from + 64);
    words low = (words)_mm512_permutex2var_epi64(a, (__m512i)offsets->parts, b);
    words high = (words)_mm512_permutex2var_epi64(a, (__m512i)offsets->later, b);
    return low >> offsets->bits |
           (words)_mm512_sllv_epi64((__m512i)high, (__m512i)(64 - offsets->bits));
}

ALWAYS_INLINE lane_offsets near_offsets_of(words bytes) {
    const uint64_t low = 0x100000000U, high = 0x300000002U;
    words start = (words)_mm512_unpacklo_epi64((__m512i)bytes, (__m512i)bytes) >> 2;
    return (lane_offsets){
        .parts = (start | start << 32) + (words){low, high, low, high, low, high, low, high},
        .bytes = mul_halves(bytes - 4 * start, words_of(0x01010101U)) + 0x03020100U};
}

ALWAYS_INLINE words gather_near(const uint8_t *from, const lane_offsets *offsets) {
    return pick_bytes(_mm512_permutexvar_epi32((__m512i)offsets->parts, _mm512_loadu_si512(from)),
                      offsets->bytes);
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

/* The AVX-512 intrinsics that lib/simd/ uses, in plain C, so that the eight-lane kernels can be
 * tested on a CPU without them. If the compiler is told that the CPU has AVX-512, only IFMA and
 * VBMI are replaced. They are not inlined, to keep the build short. */
#ifndef TEST_EMULATED_IMMINTRIN_H
#define TEST_EMULATED_IMMINTRIN_H

#include <math.h>
#include <stdint.h>
#include <string.h>

// NOLINTBEGIN(bugprone-reserved-identifier)
#define EMULATED static __attribute__((noinline, unused, const))
#define RETURN_LANES(type, expression)                                                             \
    type result;                                                                                   \
    for (unsigned i = 0; i < 8; i++)                                                               \
        result[i] = (expression);                                                                  \
    return result

#ifdef __AVX512F__
#include_next <immintrin.h>
#else
#define KEEP_IN_REGISTER(vector) ((void)0)

typedef uint64_t __m512i __attribute__((vector_size(64)));
typedef uint64_t __m128i __attribute__((vector_size(16)));
typedef double __m512d __attribute__((vector_size(64)));

EMULATED __m512d _mm512_fmadd_pd(__m512d a, __m512d b, __m512d c) {
    RETURN_LANES(__m512d, fma(a[i], b[i], c[i]));
}

EMULATED __m512d _mm512_fmsub_pd(__m512d a, __m512d b, __m512d c) {
    RETURN_LANES(__m512d, fma(a[i], b[i], -c[i]));
}

EMULATED __m512d _mm512_fnmadd_pd(__m512d a, __m512d b, __m512d c) {
    RETURN_LANES(__m512d, fma(-a[i], b[i], c[i]));
}

EMULATED __m512i _mm512_min_epu32(__m512i a, __m512i b) {
    RETURN_LANES(__m512i, (a[i] < b[i] ? a[i] : b[i]) >> 32 << 32 |
                              (uint32_t)((uint32_t)a[i] < (uint32_t)b[i] ? a[i] : b[i]));
}

EMULATED __m512i _mm512_mul_epu32(__m512i a, __m512i b) {
    RETURN_LANES(__m512i, (uint64_t)(uint32_t)a[i] * (uint32_t)b[i]);
}

EMULATED __m128i _mm_clmulepi64_si128(__m128i a, __m128i b, unsigned control) {
    unsigned __int128 product = 0;
    for (unsigned i = 0; i < 64; i++)
        product ^= (unsigned __int128)(a[control & 1] * (b[control >> 4] >> i & 1)) << i;
    return (__m128i){(uint64_t)product, (uint64_t)(product >> 64)};
}

EMULATED __m512i _mm512_min_epu64(__m512i a, __m512i b) {
    RETURN_LANES(__m512i, a[i] < b[i] ? a[i] : b[i]);
}

EMULATED __m512i _mm512_unpacklo_epi64(__m512i a, __m512i b) {
    RETURN_LANES(__m512i, i % 2 ? b[i - 1] : a[i]);
}

EMULATED __m512i _mm512_unpackhi_epi64(__m512i a, __m512i b) {
    RETURN_LANES(__m512i, i % 2 ? b[i] : a[i + 1]);
}

EMULATED __m512i _mm512_shuffle_i64x2(__m512i a, __m512i b, unsigned control) {
    RETURN_LANES(__m512i, (i < 4 ? a : b)[(control >> i / 2 * 2 & 3) * 2 + i % 2]);
}

EMULATED __m512i _mm512_permutexvar_epi64(__m512i index, __m512i a) {
    RETURN_LANES(__m512i, a[index[i] % 8]);
}

EMULATED __m512i _mm512_alignr_epi64(__m512i a, __m512i b, unsigned count) {
    RETURN_LANES(__m512i, i + count < 8 ? b[i + count] : a[i + count - 8]);
}

EMULATED unsigned _mm512_test_epi64_mask(__m512i a, __m512i b) {
    unsigned mask = 0;
    for (unsigned i = 0; i < 8; i++)
        mask |= (unsigned)((a[i] & b[i]) != 0) << i;
    return mask;
}

static inline __m512i _mm512_maskz_loadu_epi8(uint64_t mask, const void *from) {
    __m512i result = {0};
    for (unsigned i = 0; i < 64; i++)
        if (mask >> i & 1)
            ((uint8_t *)&result)[i] = ((const uint8_t *)from)[i];
    return result;
}

static inline void _mm512_mask_storeu_epi8(void *to, uint64_t mask, __m512i a) {
    for (unsigned i = 0; i < 64; i++)
        if (mask >> i & 1)
            ((uint8_t *)to)[i] = ((uint8_t *)&a)[i];
}

static inline __m512i _mm512_loadu_si512(const void *from) {
    __m512i result;
    memcpy(&result, from, sizeof result);
    return result;
}

EMULATED __m512i _mm512_permutex2var_epi16(__m512i a, __m512i index, __m512i b) {
    __m512i both[2] = {a, b}, result;
    for (unsigned i = 0; i < 32; i++)
        ((uint16_t *)&result)[i] = ((uint16_t *)both)[((uint16_t *)&index)[i] % 64];
    return result;
}

EMULATED __m512i _mm512_permutexvar_epi16(__m512i index, __m512i a) {
    return _mm512_permutex2var_epi16(a, index, a);
}

EMULATED __m512i _mm512_permutexvar_epi32(__m512i index, __m512i a) {
    __m512i result;
    for (unsigned i = 0; i < 16; i++)
        ((uint32_t *)&result)[i] = ((uint32_t *)&a)[((uint32_t *)&index)[i] % 16];
    return result;
}

EMULATED __m512i _mm512_shuffle_epi8(__m512i a, __m512i index) {
    __m512i result;
    for (unsigned i = 0; i < 64; i++) {
        uint8_t source = ((uint8_t *)&index)[i];
        ((uint8_t *)&result)[i] = source & 0x80 ? 0 : ((uint8_t *)&a)[i / 16 * 16 + source % 16];
    }
    return result;
}

static inline __m512i _mm512_maskz_loadu_epi64(uint8_t mask, const void *from) {
    __m512i result = {0};
    for (size_t i = 0; i < 8; i++)
        memcpy((uint64_t *)&result + i, (const char *)from + 8 * i, mask >> i & 1 ? 8 : 0);
    return result;
}

static inline void _mm512_mask_storeu_epi64(void *to, uint8_t mask, __m512i a) {
    for (size_t i = 0; i < 8; i++)
        memcpy((char *)to + 8 * i, (uint64_t *)&a + i, mask >> i & 1 ? 8 : 0);
}
#endif

#define _mm512_madd52lo_epu64 emulated_madd52lo_epu64
#define _mm512_madd52hi_epu64 emulated_madd52hi_epu64
#define _mm512_permutex2var_epi8 emulated_permutex2var_epi8
#define _mm512_permutexvar_epi8 emulated_permutexvar_epi8

static inline unsigned __int128 product52(uint64_t a, uint64_t b) {
    return (unsigned __int128)(a << 12 >> 12) * (b << 12 >> 12);
}

EMULATED __m512i emulated_madd52lo_epu64(__m512i c, __m512i a, __m512i b) {
    RETURN_LANES(__m512i, (uint64_t)c[i] +
                              ((uint64_t)product52((uint64_t)a[i], (uint64_t)b[i]) << 12 >> 12));
}

EMULATED __m512i emulated_madd52hi_epu64(__m512i c, __m512i a, __m512i b) {
    RETURN_LANES(__m512i,
                 (uint64_t)c[i] + (uint64_t)(product52((uint64_t)a[i], (uint64_t)b[i]) >> 52));
}

EMULATED __m512i emulated_permutex2var_epi8(__m512i a, __m512i index, __m512i b) {
    __m512i both[2] = {a, b}, result;
    for (unsigned i = 0; i < 64; i++)
        ((uint8_t *)&result)[i] = ((uint8_t *)both)[((uint8_t *)&index)[i] % 128];
    return result;
}

EMULATED __m512i emulated_permutexvar_epi8(__m512i index, __m512i a) {
    return emulated_permutex2var_epi8(a, index, a);
}
// NOLINTEND(bugprone-reserved-identifier)

#endif

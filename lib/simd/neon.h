/* The vector layer on AArch64's Advanced SIMD. */
#ifndef BIGMUL_SIMD_NEON_H
#define BIGMUL_SIMD_NEON_H

#include "runtime/base.h"

#include <arm_neon.h>

#define ISA_SYMBOL(name) name##_neon
#define LANES ((size_t)2)
#define DIGIT_BITS 48U
#define KEEP_IN_REGISTER(vector) __asm__("" : "+w"(vector))

typedef uint64x2_t words;
typedef float64x2_t reals;

ALWAYS_INLINE reals mul_add(reals a, reals b, reals c) {
    return vfmaq_f64(c, a, b);
}

ALWAYS_INLINE reals mul_sub(reals a, reals b, reals c) {
    return vfmaq_f64(-c, a, b);
}

ALWAYS_INLINE reals sub_mul(reals a, reals b, reals c) {
    return vfmsq_f64(c, a, b);
}

ALWAYS_INLINE words halves_min(words a, words b) {
    return (words)vminq_u32((uint32x4_t)a, (uint32x4_t)b);
}

ALWAYS_INLINE words mul_halves(words a, words b) {
    return vmull_u32(vmovn_u64(a), vmovn_u64(b));
}

/* In assembly, so that the rest of the library needs no compiler flag for this optional
 * extension. */
ALWAYS_INLINE word_pair carryless_product(uint64_t a, uint64_t b) {
    word_pair product;
    __asm__(".arch_extension aes\n\tpmull %0.1q, %1.1d, %2.1d" : "=w"(product) : "w"(a), "w"(b));
    return product;
}

ALWAYS_INLINE void transpose_pairs(words *x, words *y) {
    words even = vtrn1q_u64(*x, *y);
    *y = vtrn2q_u64(*x, *y);
    *x = even;
}

ALWAYS_INLINE void transpose(words x[LANES]) {
    transpose_pairs(&x[0], &x[1]);
}

ALWAYS_INLINE words shift_lanes_in(words x, words before, size_t count) {
    (void)count;
    return vextq_u64(before, x, 1);
}

ALWAYS_INLINE bool any_bit_set(words x) {
    return (x[0] | x[1]) != 0;
}

typedef struct {
    size_t low, high;
} lane_offsets;

ALWAYS_INLINE lane_offsets lane_offsets_of(words bytes) {
    return (lane_offsets){bytes[0], bytes[1]};
}

ALWAYS_INLINE words gather(const uint8_t *from, const lane_offsets *offsets) {
    return (words)vcombine_u8(vld1_u8(from + offsets->low), vld1_u8(from + offsets->high));
}

ALWAYS_INLINE words gather_near(const uint8_t *from, const lane_offsets *offsets) {
    return gather(from, offsets);
}

/* Twelve bytes make two digits, so fewer than 16 bytes are left only at an array's end. */
ALWAYS_INLINE words unpack_digits(const uint8_t *from, size_t available) {
    uint8x16_t bytes = vdupq_n_u8(0);
    if (available >= sizeof bytes)
        bytes = vld1q_u8(from);
    else
        memcpy(&bytes, from, available);
    return (words)vqtbl1q_u8(bytes, (uint8x16_t)(words){0xffff050403020100U, 0xffff0b0a09080706U});
}

ALWAYS_INLINE void pack_digits(uint8_t *to, size_t room, words digits) {
    uint8x16_t bytes =
        vqtbl1q_u8((uint8x16_t)digits, (uint8x16_t)(words){0x0908050403020100U, 0x0d0c0b0aU});
    if (room >= sizeof bytes)
        vst1q_u8(to, bytes);
    else
        memcpy(to, &bytes, room);
}

#endif

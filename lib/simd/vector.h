/* The vector layer, for files named *.simd.c. The build compiles each of those once for every
 * instruction set, with SIMD_<NAME> defined.
 *
 * C's operators work on the two vector types, lane by lane. The instruction set's header adds what
 * they cannot say:
 *
 *   LANES, words, reals        1, 2, 4 or 8 lanes of uint64_t and of double
 *   KEEP_IN_REGISTER           makes the compiler load or compute a vector once, here and now
 *   mul_add, mul_sub, sub_mul  ab + c, ab - c, c - ab: rounded once, or twice in portable C
 *   mul_halves                 the product of the low 32 bits of two lanes
 *   halves_min                 the unsigned minimum of each 32-bit half
 *   carryless_product          of two words, as polynomials modulo 2; see runtime/cpu.h
 *   any_bit_set                whether any lane is not 0
 *   transpose                  LANES vectors as a square matrix
 *   transpose_pairs            swaps the odd lanes of one vector with the even lanes of another
 *   shift_lanes_in             moves each lane up by 1, or by 2 or 4 if that is fewer than LANES;
 *                              the lowest lanes become the top lanes of the vector before
 *   lane_offsets, gather       the word at some byte offset in each lane; an odd lane's offset is
 *                              0 to 8 above its even neighbour's, which is at most
 *                              GATHER_REACH - 16
 *   near_offsets, gather_near  the same, for at least the low 3 + GATHER_GRAIN bytes of each lane,
 *                              whose offsets are at most 3 LANES above the first
 *   unpack_digits, pack_digits between LANES digits of DIGIT_BITS bits and their bytes in an
 *                              array of limbs, touching nothing past the bytes that remain of it
 *
 * INTEGER_MULTIPLIER says whether exact products come from integers or from FMA. If it is 1:
 *
 *   add_low52, add_high52      c + the low or high half of (a mod 2^52)(b mod 2^52)
 *   word_table, look_up        one of eight words, chosen by the low three bits of each lane
 *   words_min                  the unsigned minimum */
#ifndef BIGMUL_SIMD_VECTOR_H
#define BIGMUL_SIMD_VECTOR_H

#include "runtime/cpu.h"

/* The low and the high word of a product. */
typedef uint64_t word_pair __attribute__((vector_size(16)));

/* One value in every lane. */
#define words_of(x) ((uint64_t)(x) - (words){0})
#define reals_of(x) ((double)(x) - (reals){0})

#if defined(SIMD_AVX512)
#include "simd/avx512.h"
#elif defined(SIMD_AVX512F)
#include "simd/avx512f.h"
#elif defined(SIMD_AVX2)
#include "simd/avx2.h"
#elif defined(SIMD_NEON)
#include "simd/neon.h"
#else
#include "simd/portable.h"
#endif

/* The offsets of a gather are multiples of this. */
#ifndef GATHER_GRAIN
#define GATHER_GRAIN 1U
#endif

/* Only AVX2 has a form of its own for near offsets. */
#ifndef SIMD_AVX2
ALWAYS_INLINE lane_offsets near_offsets_of(words bytes) {
    return lane_offsets_of(bytes);
}
#endif

#define INTEGER_MULTIPLIER ISA_SYMBOL(MULTIPLIES_INTEGERS)

/* AVX2 has only 16 vector registers. If a kernel reads more values than that, the compiler loads
 * each one once and then spills it. After this it reads `memory` afresh, within the instructions
 * that use it. */
ALWAYS_INLINE void reread_if_registers_are_few(const void *memory) {
    if (LANES == 4)
        __asm__ volatile("" : : "r"(memory) : "memory");
}

/* The bytes that a gather may read. */
#define GATHER_REACH ((size_t)128)

/* Adding this to x, |x| <= 2^51, rounds x to an integer, which the sum's low bits then hold. */
#define ROUNDER 0x1.8p52

ALWAYS_INLINE words bits_of(reals x) {
    words bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

ALWAYS_INLINE reals with_bits(words bits) {
    reals x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* From and to any address. */
ALWAYS_INLINE words load_words(const void *from) {
    words x;
    memcpy(&x, from, sizeof x);
    return x;
}

ALWAYS_INLINE void store_words(void *to, words x) {
    memcpy(to, &x, sizeof x);
}

ALWAYS_INLINE void transpose_reals(reals x[LANES]) {
    words bits[LANES];
    UNROLL
    for (size_t i = 0; i < LANES; i++)
        bits[i] = bits_of(x[i]);
    transpose(bits);
    UNROLL
    for (size_t i = 0; i < LANES; i++)
        x[i] = with_bits(bits[i]);
}

/* first, first + 1, ... */
ALWAYS_INLINE words lane_numbers(size_t first) {
    static const uint64_t numbers[8] = {0, 1, 2, 3, 4, 5, 6, 7};
    return load_words(numbers) + first;
}

ALWAYS_INLINE reals real_power_of_two(unsigned exponent) {
    return with_bits(words_of((uint64_t)(1023 + exponent) << 52));
}

/* x 2^shift, exactly, for x < 2^52. */
ALWAYS_INLINE reals scaled_to_reals(words x, unsigned shift) {
    reals unit = real_power_of_two(52 + shift);
    return with_bits(x | bits_of(unit)) - unit;
}

/* For assertions: whether in every lane x < bound, or low <= x <= high. */
static inline bool all_below(words x, words bound) {
    uint64_t lanes[2][LANES];
    store_words(lanes[0], x);
    store_words(lanes[1], bound);
    bool below = true;
    for (size_t l = 0; l < LANES; l++)
        below &= lanes[0][l] < lanes[1][l];
    return below;
}

static inline bool all_between(reals low, reals x, reals high) {
    words signs = bits_of(x - low + 0.0) | bits_of(high - x + 0.0);
    return all_below(signs, words_of((uint64_t)1 << 63));
}

#endif

/* Decimal words on vectors. A word below 10^18 is two *nines*, numbers of nine digits, which
 * mul_halves can multiply. A word below 10^17 has only eight digits in its upper part. */
#ifndef BIGMUL_SIMD_NINES_H
#define BIGMUL_SIMD_NINES_H

#include "simd/vector.h"

#define BILLION ((uint64_t)1000000000)

/* Returns x / d and leaves the remainder. With x < 2^30, the reciprocal's excess of less than
 * 2^-(30 + bit_length(d)) adds less than 1/d. */
ALWAYS_INLINE words divide_short(words *x, uint64_t d) {
    unsigned shift = 30 + bit_length(d);
    words quotient = mul_halves(*x, words_of(power_of_two(shift) / d + 1)) >> shift;
    *x -= mul_halves(quotient, words_of(d));
    return quotient;
}

/* Returns a word's upper nine, and leaves the lower. The estimate drops 28 bits of the word and the
 * fraction of the reciprocal, and so is at most 1 too small. */
ALWAYS_INLINE words take_upper_nine(words *x) {
    words upper = mul_halves(*x >> 28, words_of(power_of_two(61) / BILLION)) >> 33;
    upper += (*x - mul_halves(upper, words_of(BILLION)) + (power_of_two(31) - BILLION)) >> 31;
    *x -= mul_halves(upper, words_of(BILLION));
    return upper;
}

/* 10^8 or 10^9, prepared for the division below. */
typedef struct {
    words d, shift, reciprocal;
} nine_divisor;

ALWAYS_INLINE nine_divisor nine_divisor_of(uint64_t d) {
    unsigned shift = bit_length(d) - 3;
    return (nine_divisor){words_of(d), words_of(shift), words_of(power_of_two(shift + 34) / d)};
}

/* For x < 2^29 d, returns a quotient that leaves less than 1.5 d. The bits that are dropped from x
 * and from the reciprocal each cost less than a quarter, and the rounding less than 1. */
ALWAYS_INLINE words divide_roughly(words *x, const nine_divisor *by) {
    ASSERT_BOUND(all_below(*x, by->d << 29));
    words quotient = mul_halves(*x >> by->shift, by->reciprocal) >> 34;
    *x -= mul_halves(quotient, by->d);
    ASSERT_BOUND(all_below(*x, by->d + (by->d >> 1)));
    return quotient;
}

/* For sums of products in the two places of a word: returns a word below 1.6 times the base, and
 * sets *above to what goes on to the next word, which is below 2^29. It needs lower < 2^29 10^9,
 * and upper + 2^29 < 2^29 upper_base. */
ALWAYS_INLINE words join_sums(words lower, words upper, const nine_divisor *upper_base,
                              words *above) {
    const nine_divisor billion = nine_divisor_of(BILLION);
    upper += divide_roughly(&lower, &billion);
    *above = divide_roughly(&upper, upper_base);
    return lower + mul_halves(upper, billion.d);
}

#endif

/* Exact sums of products of integers below 2^52, kept as a high and a low part.
 *
 * With an integer multiplier the parts are what add_high52 and add_low52 collect.
 *
 * With FMA, `high` starts at a large offset, so that each product is rounded to a multiple of one
 * unit as it is added. The change in `high` is then exact, a second FMA finds what the rounding
 * dropped, at most half a unit, and `low` collects that. */
#ifndef BIGMUL_SIMD_PRODUCT_SUM_H
#define BIGMUL_SIMD_PRODUCT_SUM_H

#include "simd/vector.h"

#if INTEGER_MULTIPLIER

typedef words factors;

typedef struct {
    words high, low;
} product_sum;

ALWAYS_INLINE factors factors_of(words x) {
    return x;
}

ALWAYS_INLINE void add_product(product_sum *sum, factors a, factors b) {
    sum->high = add_high52(sum->high, a, b);
    sum->low = add_low52(sum->low, a, b);
}

/* A sum in radix 2^bits is high 2^bits + low. One factor of each product is a radix_factor, below
 * 2^bits. It is exact for up to 2^11 products. */
ALWAYS_INLINE product_sum radix_sum(unsigned bits) {
    (void)bits;
    return (product_sum){words_of(0), words_of(0)};
}

/* As if each product had been added twice. */
ALWAYS_INLINE product_sum twice_sum(product_sum sum, unsigned bits) {
    (void)bits;
    return (product_sum){sum.high + sum.high, sum.low + sum.low};
}

ALWAYS_INLINE factors radix_factor(words x, unsigned bits) {
    return x << (52 - bits);
}

ALWAYS_INLINE words high_part(product_sum sum, unsigned bits) {
    (void)bits;
    return sum.high;
}

ALWAYS_INLINE words low_part(product_sum sum, unsigned bits) {
    return sum.low >> (52 - bits);
}

#else

typedef reals factors;

typedef struct {
    reals high, low;
} product_sum;

ALWAYS_INLINE factors factors_of(words x) {
    return scaled_to_reals(x, 0);
}

ALWAYS_INLINE void add_product(product_sum *sum, factors a, factors b) {
    reals high = mul_add(a, b, sum->high);
    sum->low += mul_add(a, b, sum->high - high);
    sum->high = high;
    KEEP_IN_REGISTER(sum->low); /* or gcc puts off all the additions, and spills their terms */
}

/* A sum in radix 2^bits is high 2^bits + low, with low in two's complement. It is exact for up to
 * 2^(52 - bits) products that are not negative, while high stays at most 2^52. */
ALWAYS_INLINE product_sum radix_sum(unsigned bits) {
    return (product_sum){real_power_of_two(52 + bits), reals_of(ROUNDER)};
}

ALWAYS_INLINE product_sum twice_sum(product_sum sum, unsigned bits) {
    product_sum zero = radix_sum(bits);
    return (product_sum){mul_sub(sum.high, reals_of(2), zero.high),
                         mul_sub(sum.low, reals_of(2), zero.low)};
}

ALWAYS_INLINE factors radix_factor(words x, unsigned bits) {
    (void)bits;
    return factors_of(x);
}

ALWAYS_INLINE words high_part(product_sum sum, unsigned bits) {
    return bits_of(sum.high) - bits_of(radix_sum(bits).high);
}

ALWAYS_INLINE words low_part(product_sum sum, unsigned bits) {
    return bits_of(sum.low) - bits_of(radix_sum(bits).low);
}

#endif

/* From any address, and one value to every lane. */
ALWAYS_INLINE factors load_factors(const void *from) {
    factors x;
    memcpy(&x, from, sizeof x);
    return x;
}

ALWAYS_INLINE factors broadcast_factor(const void *from) {
    words x = words_of(load_word(from));
    return load_factors(&x);
}

#endif

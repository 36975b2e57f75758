/* Residues as signed integers held in doubles. Included by residue.h, which names the ranges.
 *
 * Every value is an integer below 2^53, so sums are exact. The only inexact step is the estimate
 * of a quotient, and a poor estimate makes a residue larger, never wrong. As p < 7/8 2^50,
 * 2^52 > 4.57p. */
#ifndef BIGMUL_MODULAR_RESIDUE_REAL_H
#define BIGMUL_MODULAR_RESIDUE_REAL_H

/* leaf_result divides by 2 to this power. */
#define LEAF_SHIFT 0

typedef struct {
    reals p;
    reals inverse, inverse_tail; /* their sum is 1/p to 104 bits */
} modulus;

ALWAYS_INLINE modulus modulus_of(const modular_prime *prime) {
    reals p = reals_of((double)prime->p), inverse = 1.0 / p;
    return (modulus){p, inverse, sub_mul(p, inverse, reals_of(1.0)) * inverse};
}

/* Whether |x| <= factor p, but for the few units that matter only to a tiny modulus. */
ALWAYS_INLINE bool is_within(residues x, double factor, const modulus *m) {
    return all_between(-factor * m->p - 4.0, x, factor * m->p + 4.0);
}

ALWAYS_INLINE bool in_range(residues x, residue_range range, const modulus *m) {
    return is_within(x, range == PRODUCT_RANGE ? 0.625 : range == FORWARD_RANGE ? 1.8 : 1.13, m);
}

/* The integer nearest to the exact product xy, if that is at most 2^51. */
ALWAYS_INLINE reals round_product(reals x, reals y) {
    ASSERT_BOUND(all_between(reals_of(-0x1p51), x * y, reals_of(0x1p51)));
    return mul_add(x, y, reals_of(ROUNDER)) - ROUNDER;
}

/* x less a multiple of p, for any integer |x| < 2^100 with |x|/p <= 2^51, so that the quotient
 * can be rounded. It is at most p/2 + |x| 2^-53, which for |x| <= 2^53 is p/2 + 1. */
ALWAYS_INLINE residues settle(residues x, const modulus *m) {
    return sub_mul(round_product(x, m->inverse), m->p, x);
}

/* xw - qp, for |x| <= 4.56p. As |w| < p/2, the stored quotient is within 2^-55 + 2^-100 of w/p. So
 * the result is at most p (1/2 + |x| 2^-55) + 1: a product. One FMA recovers what rounding xw
 * dropped; the other is exact because its result is an integer below 2^53. */
ALWAYS_INLINE residues residue_mul(residues x, twiddle w, const modulus *m) {
    reals rounded = x * w.value, q = round_product(x, w.quotient);
    reals dropped = mul_sub(x, w.value, rounded);
    residues product = sub_mul(q, m->p, rounded) + dropped;
    ASSERT_BOUND(is_within(x, 4.56, m) && in_range(product, PRODUCT_RANGE, m));
    return product;
}

/* From a product. */
ALWAYS_INLINE residues canonical(residues x, const modulus *m) {
    ASSERT_BOUND(all_between(-m->p, x, m->p - 1.0));
    return x + with_bits((words)(x < 0.0) & bits_of(m->p));
}

/* A product less a number below 2^50, as an input for residue_mul. */
ALWAYS_INLINE residues residue_sub(residues x, residues y, const modulus *m) {
    (void)m;
    return x - y;
}

/* From |w| <= p. Then w/p is at least 1/(2p) from the nearest half, and settle's estimate errs by
 * less than 2^-53, so it finds the least residue. */
ALWAYS_INLINE twiddle twiddle_of(residues w, const modulus *m) {
    ASSERT_BOUND(is_within(w, 1, m));
    w = settle(w, m);
    return (twiddle){w, mul_add(w, m->inverse, w * m->inverse_tail)};
}

ALWAYS_INLINE twiddle negate_twiddle(twiddle w, const modulus *m) {
    (void)m;
    return (twiddle){-w.value, -w.quotient};
}

typedef unsigned half_radix;

ALWAYS_INLINE half_radix half_radix_of(unsigned bits, const modular_prime *prime) {
    (void)prime;
    return bits;
}

/* high 2^bits + low in the forward range, for high, low < 2^bits <= 2^48 and p > 2^49. */
ALWAYS_INLINE residues join_halves(words low, words high, half_radix bits, const modulus *m) {
    return settle(scaled_to_reals(high, bits), m) + factors_of(low);
}

/* (x, y) <- (x + wy, x - wy): each exceeds |x| by at most 0.625p. A pass of two levels settles its
 * first input, on which all its outputs build, and so gives at most 0.5p + 1 + 1.25p. */
ALWAYS_INLINE void forward_butterfly(residues *x, residues *y, twiddle w, const modulus *m) {
    residues v = residue_mul(*y, w, m);
    *y = *x - v;
    *x += v;
}

/* (x, y) <- (x + y, w(x - y)). In a pass of two levels on inputs up to 1.13p, the first gives sums
 * up to 2.26p and products up to 0.562p. The second multiplies at most 4.52p; of its two sums one
 * is settled, and the other is at most 1.124p. */
ALWAYS_INLINE void inverse_butterfly(residues *x, residues *y, twiddle w, const modulus *m) {
    residues difference = *x - *y;
    *x += *y;
    *y = residue_mul(difference, w, m);
}

/* Exact up to 9p. The caller settles them in time. */
ALWAYS_INLINE residues lazy_add(residues x, residues y, const modulus *m) {
    (void)m;
    ASSERT_BOUND(is_within(x + y, 9, m));
    return x + y;
}

ALWAYS_INLINE residues lazy_sub(residues x, residues y, const modulus *m) {
    ASSERT_BOUND(is_within(x - y, 9, m));
    return residue_sub(x, y, m);
}

/* From the forward range to at most p/2 + 1. Times a twiddle it is at most 0.514p. */
ALWAYS_INLINE residues leaf_factor(residues x, const modulus *m) {
    return settle(x, m);
}

/* At most 13 products of a leaf factor and one times a twiddle sum to less than 3.35p^2, which is
 * below 2.6 2^100. So `high` stays between 2^101 and 2^103, where its unit is 2^49 or 2^50, and
 * `low` stays within 13 2^49. */
#define LEAF_OFFSET 0x5p100

ALWAYS_INLINE product_sum leaf_sum(void) {
    return (product_sum){reals_of(LEAF_OFFSET), reals_of(-0.0)};
}

/* To the inverse range. The quotient may pass 2^51, so it is rounded to an even number, and is off
 * by at most 1.33. The remainder and `low` then sum to less than 7.7 2^50, which is exact. */
ALWAYS_INLINE residues leaf_result(product_sum sum, const modulus *m) {
    ASSERT_BOUND(all_between(reals_of(0x1p101), sum.high, reals_of(0x1p103)) &&
                 all_between(reals_of(-0xdp49), sum.low, reals_of(0xdp49)));
    reals high = sum.high - LEAF_OFFSET;
    reals q = mul_add(high, m->inverse, reals_of(2 * ROUNDER)) - 2 * ROUNDER;
    return settle(sub_mul(q, m->p, high) + sum.low, m);
}

#endif

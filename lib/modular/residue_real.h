/* Products of residues by fused multiply-adds. Included by residue.h.
 *
 * The window is [2^52, 2^53), where the doubles are exactly the integers. So an FMA whose result
 * lies in the window rounds it to an integer at no cost, and a lane's bits, read as an integer, go
 * up by 1 when its value does.
 *
 * The unit is 2p. The centre is 8p above the first multiple of p in the window, and the window
 * reaches 8p above the centre too. That first multiple is below 2^52 + p, which is enough for
 * p <= 2^52 / 17. For a larger p it is 17p, and 33p < 2^53 by MODULUS_LIMIT. */
#ifndef BIGMUL_MODULAR_RESIDUE_REAL_H
#define BIGMUL_MODULAR_RESIDUE_REAL_H

/* The lane that holds the window's first number, and that number. */
#define WINDOW_START_LANE ((uint64_t)0x433 << 52)
#define WINDOW_START ((uint64_t)1 << 52)

/* leaf_result divides by 2 to this power. */
#define LEAF_SHIFT 0

typedef struct {
    reals p;
    reals inverse, inverse_tail; /* their sum is 1/p to 104 bits */
    words unit, centre;
    reals centre_rounder; /* ROUNDER + centre / p */
    reals middle;         /* centre + (p - 1) / 2 */
} modulus;

ALWAYS_INLINE modulus modulus_of(const modular_prime *prime) {
    reals p = reals_of((double)prime->p), inverse = 1.0 / p;
    reals multiple = reals_of((double)prime->centre_multiple), centre = multiple * p;
    return (modulus){.p = p,
                     .inverse = inverse,
                     .inverse_tail = sub_mul(p, inverse, reals_of(1.0)) * inverse,
                     .unit = words_of(2 * prime->p),
                     .centre = bits_of(centre),
                     .centre_rounder = multiple + ROUNDER,
                     .middle = centre + (p - 1.0) * 0.5};
}

/* For assertions. */
ALWAYS_INLINE words from_centre(residues x, const modulus *m) {
    return x - m->centre;
}

/* The residue yw is p times the fractional part of yw/p, and this finds that part directly.
 *
 * The twiddle's parts sum to w/p within 2^-104, with w chosen so that the first is between 1 and 2
 * in magnitude and the second at most 2^-53. So y times the first is between 2^52 and 2^54, and
 * rounds to an integer q. One FMA recovers what that dropped, at most 1, exactly. The next adds y
 * times the second, which is below 1, and gives f = yw/p - q to within 2^-50. So fp is within 1/4
 * of the integer yw - qp, which is at most 2p, and an FMA that adds it to x rounds to it. */
ALWAYS_INLINE reals fraction_of(residues y, twiddle w, const modulus *m) {
    (void)m;
    ASSERT_BOUND(all_below(y - WINDOW_START_LANE, words_of(WINDOW_START))); /* in the window */
    reals q = with_bits(y) * w.first;
    return mul_add(with_bits(y), w.second, mul_sub(with_bits(y), w.first, q));
}

ALWAYS_INLINE residues add_times(residues x, residues y, twiddle w, const modulus *m) {
    reals f = fraction_of(y, w, m), sum = mul_add(f, m->p, with_bits(x));
    ASSERT_BOUND(
        all_within(from_centre(x, m), m->unit * 3) && all_within(bits_of(sum) - x, m->unit) &&
        all_between(reals_of(-0.25), sub_mul(f, m->p, sum - with_bits(x)), reals_of(0.25)));
    return bits_of(sum);
}

ALWAYS_INLINE void add_and_subtract_times(residues *x, residues *y, twiddle w, const modulus *m) {
    residues sum = add_times(*x, *y, w, m);
    *y = bits_of(sub_mul(fraction_of(*y, w, m), m->p, with_bits(*x)));
    *x = sum;
}

/* ROUNDER plus the integer nearest to x/p, or to a number within |x| 2^-53 / p of that. It needs
 * |x|/p <= 2^51, which holds for a residue of size up to 4 as p >= 3. */
ALWAYS_INLINE reals rounded_quotient(reals x, const modulus *m) {
    ASSERT_BOUND(all_between(-0x1p51 * m->p, x, 0x1p51 * m->p));
    return mul_add(x, m->inverse, reals_of(ROUNDER));
}

/* To within p/2 + 1 of the centre. The last FMA is exact, as its result is an integer below
 * 2^53. */
ALWAYS_INLINE residues settle(residues x, const modulus *m) {
    ASSERT_BOUND(all_within(from_centre(x, m), m->unit * 4));
    reals q = rounded_quotient(with_bits(x), m) - m->centre_rounder;
    return bits_of(sub_mul(q, m->p, with_bits(x)));
}

/* ROUNDER + floor((x - centre) / p), exactly: (x - middle) / p is at least 1/(2p) > 2^-49 from the
 * nearest half, and its estimate errs by less than 9 2^-53. */
ALWAYS_INLINE reals floor_quotient(residues x, const modulus *m) {
    ASSERT_BOUND(all_within(from_centre(x, m), m->unit * 4));
    return rounded_quotient(with_bits(x) - m->middle, m);
}

/* The number in [0, p). */
ALWAYS_INLINE words least_residue(residues x, const modulus *m) {
    return bits_of(sub_mul(floor_quotient(x, m) - ROUNDER, m->p, with_bits(x))) - m->centre;
}

/* Takes the w in [p, 2p). The first part is w/p, found to 2^-103 and then rounded. That rounds it
 * correctly, as w/p is more than 2^-101 from any midpoint of two doubles. w less p times that part
 * is exact, and the second part takes two roundings from it. */
ALWAYS_INLINE twiddle twiddle_of(residues x, const modulus *m) {
    reals q = floor_quotient(x, m) + (m->centre_rounder - 2 * ROUNDER - 1.0);
    reals w = sub_mul(q, m->p, with_bits(x));
    reals first = mul_add(w, m->inverse, w * m->inverse_tail);
    ASSERT_BOUND(all_between(m->p, w, m->p + m->p - 1.0));
    return (twiddle){first, sub_mul(first, m->p, w) * m->inverse};
}

ALWAYS_INLINE twiddle negate_twiddle(twiddle w, const modulus *m) {
    (void)m;
    return (twiddle){-w.first, -w.second};
}

/* The two factors of a leaf's term: at most 2p from a size up to 1, and p/2 + 1 from any size. */
ALWAYS_INLINE factors wide_factor(residues x, const modulus *m) {
    ASSERT_BOUND(all_within(from_centre(x, m), m->unit));
    return with_bits(x) - with_bits(m->centre);
}

ALWAYS_INLINE factors narrow_factor(residues x, const modulus *m) {
    ASSERT_BOUND(all_within(from_centre(x, m), m->unit * 4));
    return sub_mul(rounded_quotient(with_bits(x), m) - ROUNDER, m->p, with_bits(x));
}

/* At most 13 terms sum to less than 13p (p + 2) < 2^100. So `high` stays between 2^101 and 2^102,
 * where its unit is 2^49, and `low` stays within 13 2^48. */
#define LEAF_OFFSET 0x1.8p101

ALWAYS_INLINE product_sum leaf_sum(void) {
    return (product_sum){reals_of(LEAF_OFFSET), reals_of(-0.0)};
}

/* To a size of at most 1. The quotient is below 2^52, but may pass 2^51, so it is rounded to an
 * even number. With the two roundings before that, it is off by at most 1 + 13 (p + 2) 2^-52 < 1.8.
 * Every sum after it is an integer below 2^53, and so exact. */
ALWAYS_INLINE residues leaf_result(product_sum sum, const modulus *m) {
    ASSERT_BOUND(all_between(reals_of(0x1p101), sum.high, reals_of(0x1p102)) &&
                 all_between(reals_of(-0xdp48), sum.low, reals_of(0xdp48)));
    reals high = sum.high - LEAF_OFFSET;
    reals q = mul_add(high + sum.low, m->inverse, reals_of(2 * ROUNDER)) - 2 * ROUNDER;
    return bits_of(sub_mul(q, m->p, high) + sum.low + with_bits(m->centre));
}

#endif

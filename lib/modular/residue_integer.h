/* Products of residues by a 52-bit integer multiplier. Included by residue.h.
 *
 * The window is [0, 2^52). The multiplier ignores the top 12 bits of a lane, so they may hold
 * anything. The unit is the largest multiple of p below 2^49, and the centre is 4 units. */
#ifndef BIGMUL_MODULAR_RESIDUE_INTEGER_H
#define BIGMUL_MODULAR_RESIDUE_INTEGER_H

/* The lane that holds the window's first number, 0. */
#define WINDOW_START_LANE ((uint64_t)0)
#define WINDOW_START ((uint64_t)0)

/* leaf_result divides by 2 to this power. */
#define LEAF_SHIFT 52

typedef struct {
    words p, unit, centre;
    words negated;         /* -p mod 2^52 */
    words negated_inverse; /* -1/p mod 2^52 */
    twiddle radix;         /* 2^52 mod p */
    word_table settling;   /* what settle adds, by the top three bits */
} modulus;

ALWAYS_INLINE modulus modulus_of(const modular_prime *prime) {
    const integer_constants *k = &prime->integer;
    return (modulus){.p = words_of(prime->p),
                     .unit = words_of(k->unit),
                     .centre = words_of(4 * k->unit),
                     .negated = words_of(-prime->p),
                     .negated_inverse = words_of(k->negated_inverse),
                     .radix = {words_of(k->radix + prime->p), words_of(k->radix_quotient + 1)},
                     .settling = word_table_of(k->settling)};
}

/* For assertions. */
ALWAYS_INLINE words from_centre(residues x, const modulus *m) {
    return (x & low_mask(52)) - m->centre;
}

/* Shoup's product. For w < p, the twiddle is w + p and floor(w 2^52 / p) + 1. The high half q of y
 * times the latter is less than 1 from yw/p, so yw - qp is between -p and p. It is found as
 * y (w + p) - (y + q) p, which lets q take y's register. */
ALWAYS_INLINE residues add_times(residues x, residues y, twiddle w, const modulus *m) {
    ASSERT_BOUND(all_within(from_centre(x, m), m->unit * 3));
    residues sum = add_low52(x, y, w.first);
    KEEP_IN_REGISTER(sum);
    sum = add_low52(sum, add_high52(y, y, w.second), m->negated);
    ASSERT_BOUND(all_within(from_centre(sum, m) - from_centre(x, m), m->p));
    return sum;
}

ALWAYS_INLINE void add_and_subtract_times(residues *x, residues *y, twiddle w, const modulus *m) {
    KEEP_IN_REGISTER(*x);
    KEEP_IN_REGISTER(*y);
    residues twice = *x + *x;
    KEEP_IN_REGISTER(twice);
    *x = add_times(*x, *y, w, m);
    *y = twice - *x;
}

/* The top three bits say which eighth of the window x is in, and the table has the multiple of p
 * that moves all of that eighth to at least 3 units and below 5. primes.c checks that there is
 * one. */
ALWAYS_INLINE residues settle(residues x, const modulus *m) {
    residues settled = x + look_up(&m->settling, x >> 49);
    ASSERT_BOUND(all_within(from_centre(settled, m), m->unit));
    return settled;
}

/* The number in [0, p), for an x in [-p, p) from the centre: a product, or a result of settle if p
 * is one of the usual primes, whose unit is p. A size of 1 is not enough, as it allows x = p. */
ALWAYS_INLINE words least_residue(residues x, const modulus *m) {
    words positive = (x - (m->centre - m->p)) & low_mask(52);
    ASSERT_BOUND(all_below(positive, m->p + m->p));
    return words_min(positive, positive - m->p);
}

/* From a product. w 2^52 = quotient p + remainder, which modulo 2^52 gives the quotient. */
ALWAYS_INLINE twiddle twiddle_of(residues w, const modulus *m) {
    words remainder = least_residue(add_times(m->centre, w, m->radix, m), m);
    return (twiddle){least_residue(w, m) + m->p,
                     add_low52(words_of(1), remainder, m->negated_inverse)};
}

/* For w != 0. */
ALWAYS_INLINE twiddle negate_twiddle(twiddle w, const modulus *m) {
    return (twiddle){3 * m->p - w.first, power_of_two(52) + 1 - w.second};
}

/* The two factors of a leaf's term, from a size up to 1 and from any size. Both are at most 2
 * units. */
ALWAYS_INLINE factors wide_factor(residues x, const modulus *m) {
    ASSERT_BOUND(all_within(from_centre(x, m), m->unit));
    return x - (m->centre - m->unit);
}

ALWAYS_INLINE factors narrow_factor(residues x, const modulus *m) {
    return wide_factor(settle(x, m), m);
}

ALWAYS_INLINE product_sum leaf_sum(void) {
    return radix_sum(52);
}

/* Montgomery's reduction, to a size of at most 1. A term is below 2^51 units, so 13 of them over
 * 2^52 are below 6.5 units. The reduction adds less than p, so the window holds the result. */
ALWAYS_INLINE residues leaf_result(product_sum sum, const modulus *m) {
    add_product(&sum, add_low52(words_of(0), sum.low, m->negated_inverse), m->p);
    words x = sum.high + (sum.low >> 52);
    ASSERT_BOUND(all_below(x, m->unit * 8));
    return settle(x, m);
}

#endif

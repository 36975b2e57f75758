/* Residues as 52-bit integers: Shoup's product and Harvey's lazy butterflies. Included by
 * residue.h, which names the ranges. Everything rests on 4p < 2^52. */
#ifndef BIGMUL_MODULAR_RESIDUE_INTEGER_H
#define BIGMUL_MODULAR_RESIDUE_INTEGER_H

/* leaf_result divides by 2 to this power. */
#define LEAF_SHIFT 52

typedef struct {
    words p, twice_p;
    words negated;         /* 2^52 - p */
    words negated_inverse; /* -1/p mod 2^52 */
    twiddle radix;         /* 2^52 mod p */
} modulus;

ALWAYS_INLINE twiddle scalar_twiddle(uint64_t w, uint64_t p) {
    return (twiddle){words_of(w), words_of((uint64_t)(((uint128)w << 52) / p))};
}

ALWAYS_INLINE modulus modulus_of(const modular_prime *prime) {
    uint64_t p = prime->p, radix = (uint64_t)1 << 52;
    return (modulus){words_of(p), words_of(2 * p), words_of(radix - p),
                     words_of(prime->negated_inverse & (radix - 1)), scalar_twiddle(radix % p, p)};
}

ALWAYS_INLINE bool in_range(residues x, residue_range range, const modulus *m) {
    return all_below(x, range == FORWARD_RANGE ? m->twice_p + m->twice_p : m->twice_p);
}

/* [0, 2 bound) to [0, bound). */
ALWAYS_INLINE residues reduce_below(residues x, words bound) {
    ASSERT_BOUND(all_below(x, bound + bound));
    return words_min(x, x - bound);
}

/* xw in [0, 2p), for any x < 2^52: q falls short of xw/p by less than 2. */
ALWAYS_INLINE residues residue_mul(residues x, twiddle w, const modulus *m) {
    ASSERT_BOUND(all_below(x, words_of(power_of_two(52))));
    words q = add_high52(words_of(0), x, w.quotient);
    residues product = add_low52(add_low52(words_of(0), x, w.value), q, m->negated) & low_mask(52);
    ASSERT_BOUND(in_range(product, PRODUCT_RANGE, m));
    return product;
}

/* From a product. */
ALWAYS_INLINE residues canonical(residues x, const modulus *m) {
    return reduce_below(x, m->p);
}

/* A product less a number below 2^50, as an input for residue_mul. */
ALWAYS_INLINE residues residue_sub(residues x, residues y, const modulus *m) {
    return x + m->twice_p - y;
}

/* From a product. w 2^52 = quotient p + remainder, which modulo 2^52 gives the quotient. */
ALWAYS_INLINE twiddle twiddle_of(residues w, const modulus *m) {
    words remainder = canonical(residue_mul(w, m->radix, m), m);
    return (twiddle){canonical(w, m), add_low52(words_of(0), remainder, m->negated_inverse)};
}

/* For w != 0. */
ALWAYS_INLINE twiddle negate_twiddle(twiddle w, const modulus *m) {
    return (twiddle){m->p - w.value, low_mask(52) - w.quotient};
}

typedef twiddle half_radix;

ALWAYS_INLINE half_radix half_radix_of(unsigned bits, const modular_prime *prime) {
    return scalar_twiddle(power_of_two(bits) % prime->p, prime->p);
}

/* high 2^bits + low in the forward range, for high, low < 2^bits <= 2^48. */
ALWAYS_INLINE residues join_halves(words low, words high, half_radix radix, const modulus *m) {
    return residue_mul(high, radix, m) + low;
}

/* (x, y) <- (x + wy, x - wy). Takes and gives values in [0, 4p). */
ALWAYS_INLINE void forward_butterfly(residues *x, residues *y, twiddle w, const modulus *m) {
    residues u = reduce_below(*x, m->twice_p), v = residue_mul(*y, w, m);
    *x = u + v;
    *y = residue_sub(u, v, m);
}

/* (x, y) <- (x + y, w(x - y)). Takes and gives values in [0, 2p). */
ALWAYS_INLINE void inverse_butterfly(residues *x, residues *y, twiddle w, const modulus *m) {
    residues sum = *x + *y;
    *y = residue_mul(residue_sub(*x, *y, m), w, m);
    *x = reduce_below(sum, m->twice_p);
}

/* Sums and differences within the inverse range. */
ALWAYS_INLINE residues lazy_add(residues x, residues y, const modulus *m) {
    return reduce_below(x + y, m->twice_p);
}

ALWAYS_INLINE residues lazy_sub(residues x, residues y, const modulus *m) {
    return reduce_below(residue_sub(x, y, m), m->twice_p);
}

/* These butterflies keep their own ranges. */
ALWAYS_INLINE residues settle(residues x, const modulus *m) {
    (void)m;
    return x;
}

/* From the forward range to [0, p). */
ALWAYS_INLINE residues leaf_factor(residues x, const modulus *m) {
    return canonical(reduce_below(x, m->twice_p), m);
}

ALWAYS_INLINE product_sum leaf_sum(void) {
    return radix_sum(52);
}

/* Montgomery's reduction, to the inverse range. At most 13 products of a leaf factor and a product
 * sum to less than 26p^2 < 5.7p 2^52, and the reduction adds less than p. */
ALWAYS_INLINE residues leaf_result(product_sum sum, const modulus *m) {
    add_product(&sum, add_low52(words_of(0), sum.low, m->negated_inverse), m->p);
    words x = sum.high + (sum.low >> 52);
    return reduce_below(reduce_below(x, m->twice_p + m->twice_p), m->twice_p);
}

#endif

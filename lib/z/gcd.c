/* The gcd, its cofactors, the lcm and inverses, with GMP's conventions for signs. */
#include "natural/gcd.h"
#include "limbs/divide_word.h"
#include "natural/words.h"
#include "runtime/pool.h"
#include "z/integer.h"

static bigmul_z_struct view_of(signed_limbs x, bool negated) {
    return z_view(x.limbs, x.size, x.negative != negated);
}

/* For a, b > 0. */
static uint64_t gcd_with_word(const uint64_t *a, size_t an, uint64_t b) {
    int twos = __builtin_ctzll(a[0] | b);
    b >>= __builtin_ctzll(b);
    return bigmul_gcd_with_odd_word(an == 1 ? a[0] : bigmul_n_scaled_residue(a, an, b), b) << twos;
}

/* Low zero limbs only decide the gcd's power of 2, so the rest is found without them. */
static bigmul_status gcd_of_even_numbers(bigmul_z_ptr g, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    size_t a_twos = z_trailing_zeros(a), b_twos = z_trailing_zeros(b);
    const bigmul_z_struct x = z_above(a, a_twos / 64), y = z_above(b, b_twos / 64);
    size_t room = min_size(z_size(&x), z_size(&y)) + 1;
    TEMPORARY_LIMBS(limbs, room);
    bigmul_z_struct odd = z_in_room(limbs, room);
    TRY(bigmul_z_gcd(&odd, &x, &y));
    TRY(bigmul_z_tdiv_q_2exp(&odd, &odd, z_trailing_zeros(&odd)));
    return bigmul_z_mul_2exp(g, &odd, min_size(a_twos, b_twos));
}

bigmul_status bigmul_z_gcd(bigmul_z_ptr g, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    if (z_size(a) < z_size(b))
        return bigmul_z_gcd(g, b, a);
    if (z_size(b) == 1)
        return z_store_word(g, gcd_with_word(a->limbs, z_size(a), b->limbs[0]), false);
    if (z_size(b) == 0 || bigmul_z_cmpabs(a, b) == 0)
        return bigmul_z_abs(g, a);
    if (z_size(a) == 2) {
        uint128 gcd = bigmul_gcd_of_double_words(n_double_word(a->limbs), n_double_word(b->limbs));
        return z_store(g, (const uint64_t[]){(uint64_t)gcd, (uint64_t)(gcd >> 64)}, 2, false);
    }
    if (!a->limbs[0] || !b->limbs[0])
        return gcd_of_even_numbers(g, a, b);
    TEMPORARY_LIMBS(limbs, z_size(b));
    signed_limbs gcd = {.limbs = limbs};
    TRY(bigmul_n_gcd(&gcd, NULL, a->limbs, z_size(a), b->limbs, z_size(b)));
    return z_store(g, limbs, gcd.size, false);
}

bigmul_status bigmul_z_gcd_ui(bigmul_z_ptr g, bigmul_z_srcptr a, unsigned long b,
                              unsigned long *word) {
    uint64_t gcd = b && a->size     ? gcd_with_word(a->limbs, z_size(a), b)
                   : z_size(a) == 1 ? a->limbs[0]
                                    : b;
    if (g)
        TRY(b ? z_store_word(g, gcd, false) : bigmul_z_abs(g, a));
    GIVE(word, gcd == (unsigned long)gcd ? (unsigned long)gcd : 0);
    return BIGMUL_OK;
}

static bigmul_status lcm_with_word(bigmul_z_ptr r, bigmul_z_srcptr a, uint64_t b) {
    if (!a->size || !b)
        return z_store_zero(r);
    uint64_t common = gcd_with_word(a->limbs, z_size(a), b);
    TRY(bigmul_z_mul(r, a, Z_OF_WORD(common > 1 ? b / common : b, false)));
    r->size = (ptrdiff_t)z_size(r);
    return BIGMUL_OK;
}

bigmul_status bigmul_z_lcm_ui(bigmul_z_ptr r, bigmul_z_srcptr a, unsigned long b) {
    return lcm_with_word(r, a, b);
}

/* b is the shorter. */
NEVER_INLINE bigmul_status lcm_of_long_numbers(bigmul_z_ptr r, bigmul_z_srcptr a,
                                               bigmul_z_srcptr b) {
    KEEP_HELPERS;
    size_t room = z_size(b) + 2;
    TEMPORARY_LIMBS(limbs, room);
    bigmul_z_struct factor = z_in_room(limbs, room);
    TRY(bigmul_z_gcd(&factor, a, b));
    TRY(bigmul_z_divexact(&factor, b, &factor));
    TRY(bigmul_z_mul(r, a, &factor));
    r->size = (ptrdiff_t)z_size(r);
    return BIGMUL_OK;
}

bigmul_status bigmul_z_lcm(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    bigmul_z_srcptr longer = z_size(a) < z_size(b) ? b : a, shorter = longer == a ? b : a;
    if (z_size(shorter) > 1)
        return lcm_of_long_numbers(r, longer, shorter);
    return lcm_with_word(r, longer, z_low_limb(shorter));
}

/* t <- (g - s a) / b. The numerator has all the room that it needs, so it never grows. */
static bigmul_status second_cofactor(bigmul_z_ptr t, bigmul_z_srcptr g, bigmul_z_srcptr s,
                                     bigmul_z_srcptr a, bigmul_z_srcptr b) {
    if (z_size(a) == 1 && z_size(b) == 1 && s->size) {
        bool same_sign = z_negative(a) == z_negative(s);
        uint128 x = (uint128)a->limbs[0] * s->limbs[0];
        uint64_t rest,
            q = divide_wide(&rest, same_sign ? x - g->limbs[0] : x + g->limbs[0], b->limbs[0]);
        return z_store_word(t, q, same_sign != z_negative(b));
    }
    size_t n = z_size(a) + z_size(s), room = max_size(n, z_size(g)) + 1;
    TEMPORARY_LIMBS(limbs, room);
    bigmul_z_struct numerator = z_in_room(limbs, room);
    TRY(bigmul_n_mul(limbs, a->limbs, z_size(a), s->limbs, z_size(s)));
    z_finish(&numerator, n, z_negative(a) != z_negative(s));
    TRY(bigmul_z_sub(&numerator, g, &numerator));
    return bigmul_z_divexact(t, &numerator, b);
}

/* Views of the gcd and of a's cofactor, in 2 size(b) + 2 limbs; a and b are not 0. If a is one word
 * and b is longer, b's cofactor is a word too, and is found first. */
static bigmul_status gcd_and_cofactor(bigmul_z_struct *g, bigmul_z_struct *s, uint64_t *limbs,
                                      bigmul_z_srcptr a, bigmul_z_srcptr b) {
    if (z_size(a) == 1 && z_size(b) > 1) {
        bigmul_z_struct t;
        TRY(gcd_and_cofactor(g, &t, limbs, b, a));
        *s = z_in_room(limbs + 2, 2 * z_size(b));
        return second_cofactor(s, g, &t, b, a);
    }
    uint64_t rest;
    bigmul_z_struct top = *a;
    if (z_size(b) == 1 && z_size(a) > 1) {
        rest = bigmul_n_remainder_1(a->limbs, z_size(a), b->limbs[0]);
        top = rest ? z_view(&rest, 1, false) : *b;
    }
    signed_limbs gcd = {.limbs = limbs}, cofactor = {.limbs = limbs + z_size(b)};
    TRY(bigmul_n_gcd(&gcd, &cofactor, top.limbs, z_size(&top), b->limbs, z_size(b)));
    *g = view_of(gcd, false);
    *s = view_of(cofactor, z_negative(a));
    return BIGMUL_OK;
}

/* If one number is the gcd, its cofactor is its sign, and the other's is 0. */
static bigmul_status take_as_gcd(bigmul_z_ptr g, bigmul_z_ptr own, bigmul_z_ptr other,
                                 bigmul_z_srcptr x) {
    int sign = bigmul_z_sgn(x);
    TRY(own ? z_reserve(own, 1) : BIGMUL_OK);
    TRY(g ? bigmul_z_abs(g, x) : BIGMUL_OK);
    TRY(own ? z_store_word(own, sign != 0, sign < 0) : BIGMUL_OK);
    return other ? z_store_zero(other) : BIGMUL_OK;
}

bigmul_status bigmul_z_gcdext(bigmul_z_ptr g, bigmul_z_ptr s, bigmul_z_ptr t, bigmul_z_srcptr a,
                              bigmul_z_srcptr b) {
    if (!a->size || !b->size || bigmul_z_cmpabs(a, b) == 0)
        return b->size ? take_as_gcd(g, t, s, b) : take_as_gcd(g, s, t, a);
    KEEP_HELPERS;
    TEMPORARY_LIMBS(limbs, 2 * z_size(b) + 2);
    bigmul_z_struct gcd, cofactor;
    TRY(gcd_and_cofactor(&gcd, &cofactor, limbs, a, b));
    TRY(g ? z_reserve(g, z_size(&gcd)) : BIGMUL_OK);
    TRY(s ? z_reserve(s, z_size(&cofactor)) : BIGMUL_OK);
    if (t)
        TRY(second_cofactor(t, &gcd, &cofactor, a, b));
    return z_store_both(g, gcd, s, cofactor);
}

bigmul_status bigmul_z_invert(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr modulus) {
    size_t n = z_size(modulus);
    if (!n)
        return BIGMUL_DIVISION_BY_ZERO;
    if (a->size == 0 || bigmul_z_cmpabs(a, modulus) == 0)
        return z_is_unit(modulus) ? bigmul_z_set_ui(r, 0) : BIGMUL_NOT_INVERTIBLE;
    TEMPORARY_LIMBS(limbs, 2 * n + 2);
    bigmul_z_struct gcd, inverse;
    TRY(gcd_and_cofactor(&gcd, &inverse, limbs, a, modulus));
    if (!z_is_unit(&gcd))
        return BIGMUL_NOT_INVERTIBLE;
    if (!z_negative(&inverse))
        return bigmul_z_set(r, &inverse);
    TRY(z_reserve(r, n));
    n_sub(r->limbs, modulus->limbs, n, inverse.limbs, z_size(&inverse));
    z_finish(r, n, false);
    return BIGMUL_OK;
}

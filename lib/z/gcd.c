#include "natural/gcd.h"
#include "limbs/divide_word.h"
#include "runtime/crew.h"
#include "z/integer.h"

static bigmul_z_struct view_of(signed_limbs x, bool negated) {
    return z_view(x.limbs, x.size, x.negative != negated);
}

bigmul_status bigmul_z_gcd(bigmul_z_ptr g, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    if (z_size(a) < z_size(b))
        return bigmul_z_gcd(g, b, a);
    if (z_size(b) == 0)
        return bigmul_z_abs(g, a);
    if (z_size(b) == 1) {
        uint64_t word = b->limbs[0], rest = bigmul_n_divide_1(NULL, a->limbs, z_size(a), word);
        return bigmul_z_set_ui(g, rest ? gcd_of_words(rest, word) : word);
    }
    TEMPORARY_LIMBS(limbs, z_size(b));
    signed_limbs gcd = {.limbs = limbs};
    TRY(bigmul_n_gcd(&gcd, NULL, a->limbs, z_size(a), b->limbs, z_size(b)));
    return z_store(g, limbs, gcd.size, false);
}

/* Views of the gcd and of a's cofactor, in 2 size(b) limbs; a and b are not 0. */
static bigmul_status gcd_and_cofactor(bigmul_z_struct *g, bigmul_z_struct *s, uint64_t *limbs,
                                      bigmul_z_srcptr a, bigmul_z_srcptr b) {
    signed_limbs gcd = {.limbs = limbs}, cofactor = {.limbs = limbs + z_size(b)};
    TRY(bigmul_n_gcd(&gcd, &cofactor, a->limbs, z_size(a), b->limbs, z_size(b)));
    *g = view_of(gcd, false);
    *s = view_of(cofactor, z_negative(a));
    return BIGMUL_OK;
}

/* t <- (g - s a) / b. The numerator has all the room that it needs, so it never grows. */
static bigmul_status second_cofactor(bigmul_z_ptr t, bigmul_z_srcptr g, bigmul_z_srcptr s,
                                     bigmul_z_srcptr a, bigmul_z_srcptr b) {
    if (b->size == 0)
        return bigmul_z_set_ui(t, 0);
    size_t n = z_size(a) + z_size(s), room = max_size(n, z_size(g)) + 1;
    TEMPORARY_LIMBS(limbs, room);
    bigmul_z_struct numerator = {limbs, 0, room};
    TRY(bigmul_n_mul(limbs, a->limbs, z_size(a), s->limbs, z_size(s)));
    z_finish(&numerator, n, z_negative(a) != z_negative(s));
    TRY(bigmul_z_sub(&numerator, g, &numerator));
    return bigmul_z_divexact(t, &numerator, b);
}

bigmul_status bigmul_z_gcdext(bigmul_z_ptr g, bigmul_z_ptr s, bigmul_z_ptr t, bigmul_z_srcptr a,
                              bigmul_z_srcptr b) {
    KEEP_HELPERS;
    TEMPORARY_LIMBS(limbs, 2 * z_size(b) + (b->size ? 0 : z_size(a)));
    const uint64_t one = 1;
    bigmul_z_struct gcd, cofactor = z_view(&one, a->size != 0, z_negative(a));
    if (a->size && b->size) {
        TRY(gcd_and_cofactor(&gcd, &cofactor, limbs, a, b));
    } else {
        bigmul_z_srcptr other = a->size ? a : b;
        n_copy(limbs, other->limbs, z_size(other));
        gcd = z_view(limbs, z_size(other), false);
    }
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
    if (a->size == 0)
        return z_bit_length(modulus) == 1 ? bigmul_z_set_ui(r, 0) : BIGMUL_NOT_INVERTIBLE;
    TEMPORARY_LIMBS(limbs, 2 * n);
    bigmul_z_struct gcd, inverse;
    TRY(gcd_and_cofactor(&gcd, &inverse, limbs, a, modulus));
    if (z_bit_length(&gcd) != 1)
        return BIGMUL_NOT_INVERTIBLE;
    if (!z_negative(&inverse))
        return bigmul_z_set(r, &inverse);
    n_sub(limbs, modulus->limbs, n, inverse.limbs, z_size(&inverse));
    return z_store(r, limbs, n, false);
}

/* Tests of divisibility and congruence. As in GMP, only 0 is a multiple of 0. */
#include "limbs/divide_word.h"
#include "natural/divide.h"
#include "z/integer.h"

int bigmul_z_divisible_2exp_p(bigmul_z_srcptr n, size_t bits) {
    return z_is_multiple_2exp(n, bits);
}

static bool divisible_by_word(bigmul_z_srcptr n, uint64_t d) {
    if (!d || !n->size || (z_size(n) == 1 && n->limbs[0] < d))
        return n->size == 0;
    unsigned twos = (unsigned)__builtin_ctzll(d);
    return !(n->limbs[0] & low_mask(twos)) &&
           bigmul_n_scaled_residue(n->limbs, z_size(n), d >> twos) == 0;
}

int bigmul_z_divisible_ui_p(bigmul_z_srcptr n, unsigned long d) {
    return divisible_by_word(n, d);
}

/* Adding multiples of d's odd part clears the low limbs of n > 0. What is left above them is
 * positive and less than twice that part, so it is a multiple only if it is equal. d's lowest
 * limb is not 0. */
static bigmul_status test_from_low_end(bool *exact, bigmul_z_srcptr n, bigmul_z_srcptr d) {
    size_t twos = z_trailing_zeros(d), dn = z_size(d), nn = z_size(n);
    TEMPORARY_LIMBS(rest, nn + 2 + dn);
    uint64_t *odd = rest + nn + 2;
    bigmul_n_shift_right(odd, d->limbs, dn, (unsigned)twos);
    dn = n_trim(odd, dn);
    n_copy(rest, n->limbs, nn);
    rest[nn] = rest[nn + 1] = 0;
    uint64_t negated_inverse = -inverse_of_limb(odd[0]);
    size_t qn = nn - dn + 1;
    for (size_t i = 0; i < qn; i++)
        n_increase(rest + i + dn, qn + 1 - i,
                   bigmul_n_addmul_1(rest + i, odd, dn, rest[i] * negated_inverse));
    *exact = n_compare(rest + qn, n_trim(rest + qn, dn + 1), odd, dn) == 0;
    return BIGMUL_OK;
}

/* For an n that has the factors of 2 of d != 0. *exact starts as false. */
NEVER_INLINE bigmul_status test_divisible(bool *exact, bigmul_z_srcptr n, bigmul_z_srcptr d) {
    if (z_size(n) == z_size(d) && (*exact = bigmul_z_cmpabs(n, d) == 0))
        return BIGMUL_OK;
    size_t low = n_low_zeros(d->limbs, z_size(d)), dn = z_size(d) - low;
    const bigmul_z_struct by = z_above(d, low);
    const bigmul_z_struct top =
        z_above(n, by.limbs[0] % 2 ? n_low_zeros(n->limbs, z_size(n)) : low);
    size_t nn = z_size(&top);
    if (nn < dn)
        return BIGMUL_OK;
    if (dn == 1) {
        *exact = divisible_by_word(&top, by.limbs[0]);
        return BIGMUL_OK;
    }
    if (nn == dn && by.limbs[0] % 2) { /* then the low limbs say what the quotient must be */
        uint64_t q = top.limbs[0] * inverse_of_limb(by.limbs[0]);
        if ((uint128)q * by.limbs[dn - 1] > top.limbs[nn - 1])
            return BIGMUL_OK;
    }
    if (dn < QUOTIENT_ALONE_FROM)
        return test_from_low_end(exact, &top, &by);
    TEMPORARY_LIMBS(quotient, nn - dn + 2);
    return bigmul_n_quotient(quotient, exact, top.limbs, nn, by.limbs, dn);
}

bigmul_status bigmul_z_divisible_p(bigmul_z_srcptr n, bigmul_z_srcptr d, int *divisible) {
    bool exact = n->size == 0 || z_is_unit(d);
    if (z_size(d) == 1)
        exact = exact || divisible_by_word(n, d->limbs[0]);
    else if (d->size && z_has_twos_of(n, d))
        TRY(test_divisible(&exact, n, d));
    GIVE(divisible, exact);
    return BIGMUL_OK;
}

/* The low bits of the magnitudes are equal; or, if the signs differ, those of their sum are 0. */
int bigmul_z_congruent_2exp_p(bigmul_z_srcptr a, bigmul_z_srcptr b, size_t bits) {
    size_t an = z_size(a), bn = z_size(b), whole = bits / 64, i = 0;
    bool opposite = z_negative(a) != z_negative(b);
    if (!an || !bn)
        return z_is_multiple_2exp(an ? a : b, bits);
    if (an == 1 && a->size == b->size)
        return a->limbs[0] == b->limbs[0] ||
               (size_t)__builtin_ctzll(a->limbs[0] ^ b->limbs[0]) >= bits;
    if (!opposite && whole > 0) {
        i = min_size(whole, min_size(an, bn));
        if (a->limbs[0] != b->limbs[0] || (an != bn && max_size(an, bn) <= whole) ||
            n_compare_n(a->limbs, b->limbs, i) != 0)
            return false;
    }
    for (uint64_t carry = 0; i <= min_size(whole, max_size(an, bn)); i++) {
        uint64_t x = i < an ? a->limbs[i] : 0, y = i < bn ? b->limbs[i] : 0;
        if ((opposite ? x + y + carry : x ^ y) & (i < whole ? UINT64_MAX : low_mask(bits % 64)))
            return false;
        carry = (x | y) != 0;
    }
    return true;
}

static bool congruent_to_word(bigmul_z_srcptr a, uint64_t b, uint64_t d) {
    if (d <= 1)
        return d == 1 || bigmul_z_cmp(a, Z_OF_WORD(b, false)) == 0;
    uint64_t low = z_negative(a) ? -z_low_limb(a) : z_low_limb(a);
    if ((low - b) & low_mask((unsigned)__builtin_ctzll(d)))
        return false;
    if (a->size == 0 || a->size == 1)
        return divisible_by_word(Z_OF_WORD(low < b ? b - low : low - b, false), d);
    uint64_t rest = bigmul_n_remainder_1(a->limbs, z_size(a), d);
    return (z_negative(a) && rest ? d - rest : rest) == (b < d ? b : b % d);
}

int bigmul_z_congruent_ui_p(bigmul_z_srcptr a, unsigned long b, unsigned long d) {
    return congruent_to_word(a, b, d);
}

bigmul_status bigmul_z_congruent_p(bigmul_z_srcptr a, bigmul_z_srcptr b, bigmul_z_srcptr d,
                                   int *congruent) {
    if (!a->size || !b->size || z_is_unit(d))
        return bigmul_z_divisible_p(a->size ? a : b, d, congruent);
    if (!d->size || !bigmul_z_congruent_2exp_p(a, b, d->limbs[0] ? z_trailing_zeros(d) : 64)) {
        GIVE(congruent, !d->size && bigmul_z_cmp(a, b) == 0);
        return BIGMUL_OK;
    }
    if (z_size(d) == 1 && (z_size(a) <= 1 || z_size(b) <= 1)) {
        bigmul_z_srcptr longer = z_size(a) < z_size(b) ? b : a, word = longer == a ? b : a;
        const bigmul_z_struct x =
            z_view(longer->limbs, z_size(longer), z_negative(longer) != z_negative(word));
        GIVE(congruent, congruent_to_word(&x, z_low_limb(word), d->limbs[0]));
        return BIGMUL_OK;
    }
    size_t room = max_size(z_size(a), z_size(b)) + 1;
    TEMPORARY_LIMBS(limbs, room);
    bigmul_z_struct difference = z_in_room(limbs, room);
    TRY(bigmul_z_sub(&difference, a, b));
    return bigmul_z_divisible_p(&difference, d, congruent);
}

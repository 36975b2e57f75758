/* Tests of divisibility and congruence. As in GMP, only 0 is a multiple of 0. */
#include "limbs/divide_word.h"
#include "limbs/rows.h"
#include "limbs/shifts.h"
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

/* The tests below are for nn >= dn >= 2, an n that has the factors of 2 of d, and a d whose lowest
 * limb is not 0. If the quotient is below B = 2^64, the low limbs say what it must be. */
ALWAYS_INLINE bigmul_status test_by_word(bool *exact, const uint64_t *n, size_t nn,
                                         const uint64_t *d, size_t dn) {
    unsigned twos = (unsigned)__builtin_ctzll(d[0]);
    uint64_t q = join_right(n[1], n[0], twos) * inverse_of_limb(join_right(d[1], d[0], twos));
    uint64_t top = nn > dn ? n[dn] : 0, high;
    multiply_wide(&high, q, d[dn - 1]);
    if (top - high > 1)
        return BIGMUL_OK;
    TEMPORARY_LIMBS(product, dn);
    *exact = mul_row(0, product, d, dn, q, 0, current_settings()->has_adx) == top &&
             n_equal(product, n, dn);
    return BIGMUL_OK;
}

/* Adding multiples of d's odd part clears the low qn limbs of n. Once n is below that part times
 * B^qn, what is left above them is positive and less than twice the part. So it is a multiple only
 * if it is equal. */
ALWAYS_INLINE bigmul_status test_from_low_end(bool *exact, const uint64_t *n, size_t nn,
                                              const uint64_t *d, size_t dn) {
    TEMPORARY_LIMBS(rest, nn + 2 + dn);
    if (d[0] % 2 == 0) {
        if (dn < VECTOR_SHIFTS_FROM)
            shift_right_in_line(rest + nn + 2, d, dn, (unsigned)__builtin_ctzll(d[0]));
        else
            bigmul_n_shift_right(rest + nn + 2, d, dn, (unsigned)__builtin_ctzll(d[0]));
        d = rest + nn + 2;
        dn -= !d[dn - 1];
    }
    n_copy(rest, n, nn);
    rest[nn] = rest[nn + 1] = 0;
    size_t qn = nn - dn + (n[nn - 1] >= d[dn - 1]);
    bigmul_n_clear_low_limbs(rest, qn, d, dn);
    *exact = !rest[qn + dn] && n_equal(rest + qn, d, dn);
    return BIGMUL_OK;
}

NEVER_INLINE bigmul_status test_by_quotient(bool *exact, const uint64_t *n, size_t nn,
                                            const uint64_t *d, size_t dn) {
    TEMPORARY_LIMBS(quotient, nn - dn + 2);
    return bigmul_n_quotient(quotient, exact, n, nn, d, dn);
}

/* For an n that has the factors of 2 of d != 0. *exact starts as false. */
NEVER_INLINE bigmul_status test_divisible(bool *exact, bigmul_z_srcptr dividend,
                                          bigmul_z_srcptr by) {
    const uint64_t *n = dividend->limbs, *d = by->limbs;
    size_t nn = z_size(dividend), dn = z_size(by);
    if (!n[0]) {
        size_t low = n_low_zeros(d, dn), skipped = d[low] % 2 ? n_low_zeros(n, nn) : low;
        n += skipped, nn -= skipped, d += low, dn -= low;
        *exact =
            dn == 1 && divisible_by_word(&(bigmul_z_struct){(uint64_t *)n, (ptrdiff_t)nn, 0}, d[0]);
        if (nn < dn || dn == 1)
            return BIGMUL_OK;
    }
    size_t qn = nn - dn + (n[nn - 1] >= d[dn - 1]);
    if (qn <= 1)
        return test_by_word(exact, n, nn, d, dn);
    if (min_size(qn, dn) < DIVISIBLE_ESTIMATE_FROM &&
        (qn > dn / 16 || dn < 4 * DIVISIBLE_ESTIMATE_FROM))
        return test_from_low_end(exact, n, nn, d, dn);
    return test_by_quotient(exact, n, nn, d, dn);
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

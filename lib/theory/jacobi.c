/* The Kronecker symbol, which extends Jacobi's and Legendre's to all integers. A limb is a square,
 * so low zero limbs change no symbol. */
#include "limbs/divide_word.h"
#include "natural/gcd.h"
#include "natural/words.h"
#include "z/integer.h"

/* The symbol is (|a|/odd) or its opposite, where `odd` is the low bits of b's odd part. */
ALWAYS_INLINE bool signs_and_twos_flip(uint64_t a_low, bool a_negative, uint64_t odd, size_t twos,
                                       bool b_negative) {
    return twos_flip(twos, a_low) != (a_negative && b_negative != minus_one_flips(odd));
}

/* (|a|/b) for an odd b. The scaled residue stands for -a. */
ALWAYS_INLINE int over_odd_word(bigmul_z_srcptr a, uint64_t b, bool flipped) {
    if (b == 1)
        return flipped ? -1 : 1;
    if (z_size(a) == 1 && a->limbs[0] >> 12 < b)
        return bigmul_word_jacobi(a->limbs[0], b, flipped);
    size_t low = n_low_zeros(a->limbs, z_size(a));
    uint64_t residue = bigmul_n_scaled_residue(a->limbs + low, z_size(a) - low, b);
    return bigmul_word_jacobi(residue, b, flipped != minus_one_flips(b));
}

ALWAYS_INLINE int over_word(bigmul_z_srcptr a, uint64_t b, bool negative) {
    if (!a->size || !b || (a->limbs[0] | b) % 2 == 0)
        return z_is_unit(a) || b == 1;
    unsigned twos = (unsigned)__builtin_ctzll(b);
    return over_odd_word(
        a, b >> twos, signs_and_twos_flip(a->limbs[0], z_negative(a), b >> twos, twos, negative));
}

/* By reciprocity. b's factors of 2 need not be taken out of it: they count twice, and so not at
 * all. */
ALWAYS_INLINE int of_word(uint64_t a, bool negative, bigmul_z_srcptr b) {
    if (!a || !b->size || (a | b->limbs[0]) % 2 == 0)
        return a == 1 || z_is_unit(b);
    if (a == 1 && !negative)
        return 1;
    unsigned twos = (unsigned)__builtin_ctzll(a);
    const bigmul_z_struct top = z_above(b, n_low_zeros(b->limbs, z_size(b)));
    uint64_t odd = n_bits_at(top.limbs, z_size(&top), z_trailing_zeros(&top));
    bool flipped = signs_and_twos_flip(a, negative, odd, 0, z_negative(b)) !=
                   (twos_flip(twos, odd) != reciprocity_flips(a >> twos, odd));
    return over_odd_word(&top, a >> twos, flipped);
}

NEVER_INLINE bigmul_status of_long_numbers(int *symbol, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    *symbol = 0;
    if ((a->limbs[0] | b->limbs[0]) % 2 == 0 || bigmul_z_cmpabs(a, b) == 0)
        return BIGMUL_OK;
    const bigmul_z_struct top = z_above(a, n_low_zeros(a->limbs, z_size(a)));
    if (z_size(&top) == 1) {
        *symbol = of_word(top.limbs[0], z_negative(a), b);
        return BIGMUL_OK;
    }
    size_t twos = z_trailing_zeros(b), bn = z_size(b) - twos / 64;
    TEMPORARY_LIMBS(odd, bn);
    bigmul_n_shift_right(odd, b->limbs + twos / 64, bn, twos % 64);
    bn = n_trim(odd, bn);
    bool flipped = signs_and_twos_flip(a->limbs[0], z_negative(a), odd[0], twos, z_negative(b));
    if (bn == 1)
        *symbol = over_odd_word(&top, odd[0], false);
    else
        TRY(bigmul_n_jacobi(symbol, top.limbs, z_size(&top), odd, bn));
    *symbol = flipped ? -*symbol : *symbol;
    return BIGMUL_OK;
}

bigmul_status bigmul_z_kronecker(bigmul_z_srcptr a, bigmul_z_srcptr b, int *symbol) {
    int value;
    if (z_size(b) <= 1)
        value = over_word(a, b->size ? b->limbs[0] : 0, z_negative(b));
    else if (z_size(a) <= 1)
        value = of_word(a->size ? a->limbs[0] : 0, z_negative(a), b);
    else if (a->size == 2 && b->size == 2 && b->limbs[0] % 2)
        value = bigmul_double_word_jacobi(n_double_word(a->limbs), n_double_word(b->limbs), false);
    else
        TRY(of_long_numbers(&value, a, b));
    GIVE(symbol, value);
    return BIGMUL_OK;
}

bigmul_status bigmul_z_jacobi(bigmul_z_srcptr a, bigmul_z_srcptr b, int *symbol) {
    return bigmul_z_kronecker(a, b, symbol);
}

bigmul_status bigmul_z_legendre(bigmul_z_srcptr a, bigmul_z_srcptr p, int *symbol) {
    return bigmul_z_kronecker(a, p, symbol);
}

int bigmul_z_kronecker_si(bigmul_z_srcptr a, long b) {
    return over_word(a, magnitude(b), b < 0);
}

int bigmul_z_kronecker_ui(bigmul_z_srcptr a, unsigned long b) {
    return over_word(a, b, false);
}

int bigmul_z_si_kronecker(long a, bigmul_z_srcptr b) {
    return of_word(magnitude(a), a < 0, b);
}

int bigmul_z_ui_kronecker(unsigned long a, bigmul_z_srcptr b) {
    return of_word(a, false, b);
}

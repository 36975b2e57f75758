#include "z/power.h"
#include "natural/words.h"
#include "runtime/pool.h"

/* An upper bound on the bits of base^exponent. A short base is first raised as far as a word holds,
 * so that its length is rounded up by less than one part in 32. */
static uint128 power_bits(bigmul_z_srcptr base, uint64_t exponent) {
    uint64_t word = base->limbs[0], times = 1;
    if (z_size(base) > 1)
        return (uint128)z_bit_length(base) * exponent;
    for (; word > 1 && word >> 32 == 0; word *= word)
        times *= 2;
    return word == 1 ? 1 : (uint128)bit_length(word) * (exponent / times + 1);
}

/* Leaves base^exponent in one of two buffers, each with 2 limbs to spare. */
static bigmul_status raise_in_turns(bigmul_z_struct *result, uint64_t *x, uint64_t *y,
                                    bigmul_z_srcptr base, uint64_t exponent) {
    KEEP_HELPERS;
    size_t bn = z_size(base), n = bn;
    unsigned bit = bit_length(exponent) - 1;
    n_copy(x, base->limbs, n);
    for (; bn == 1 && bit > 0 && bit_length(x[0]) * 2 + bit_length(base->limbs[0]) <= 64; bit--)
        x[0] *= exponent >> (bit - 1) & 1 ? x[0] * base->limbs[0] : x[0];
    while (bit-- > 0) {
        TRY(bigmul_n_sqr(y, x, n));
        n = n_trim(y, 2 * n);
        if (exponent >> bit & 1) {
            TRY(bigmul_n_mul(x, y, n, base->limbs, bn));
            n = n_trim(x, n + bn);
        } else {
            uint64_t *square = y;
            y = x;
            x = square;
        }
    }
    *result = z_view(x, n, z_negative(base) && exponent % 2);
    return BIGMUL_OK;
}

/* The base's factors of 2 become one shift. */
bigmul_status bigmul_z_raise(bigmul_z_ptr r, bigmul_z_srcptr base, uint64_t exponent) {
    if (exponent == 0 || base->size == 0)
        return bigmul_z_set_ui(r, exponent == 0);
    if (exponent <= 2)
        return exponent == 1 ? bigmul_z_set(r, base) : bigmul_z_mul(r, base, base);
    if (z_size(base) == 1 && (uint128)bit_length(base->limbs[0] - 1) * exponent < 64)
        return z_store_word(r, power_of_word(base->limbs[0], exponent),
                            z_negative(base) && exponent % 2);
    size_t twos = z_trailing_zeros(base), n = z_size(base) - twos / 64;
    TEMPORARY_LIMBS(odd_limbs, n);
    bigmul_n_shift_right(odd_limbs, base->limbs + twos / 64, n, twos % 64);
    bigmul_z_struct odd = z_view(odd_limbs, n, z_negative(base)), power;
    uint128 bits = power_bits(&odd, exponent), shift = (uint128)twos * exponent;
    TRY(z_reserve_bits(r, bits + shift));
    size_t room = (size_t)bits / 64 + 3;
    TEMPORARY_LIMBS(buffers, 2 * room);
    TRY(raise_in_turns(&power, buffers, buffers + room, &odd, exponent));
    return bigmul_z_mul_2exp(r, &power, (size_t)shift);
}

bigmul_status bigmul_z_pow_ui(bigmul_z_ptr r, bigmul_z_srcptr base, unsigned long exponent) {
    return bigmul_z_raise(r, base, exponent);
}

bigmul_status bigmul_z_ui_pow_ui(bigmul_z_ptr r, unsigned long base, unsigned long exponent) {
    return bigmul_z_pow_ui(r, Z_OF_WORD(base, false), exponent);
}

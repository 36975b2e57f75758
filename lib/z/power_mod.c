#include "natural/power_mod.h"
#include "runtime/progress.h"
#include "z/power.h"

/* For 0 <= base < |modulus| and an exponent that is not 0, whose sign does not count. A power that
 * stays below the modulus never looks at it. */
static bigmul_status raise_residue(bigmul_z_ptr r, bigmul_z_srcptr base, bigmul_z_srcptr exponent,
                                   bigmul_z_srcptr modulus, bool negated) {
    size_t n = z_size(modulus), bits = z_bit_length(base), en = z_size(exponent);
    uint64_t low = exponent->limbs[0];
    if (!negated && (bits <= 1 || (en == 1 && low == 1)))
        return bigmul_z_set(r, base);
    if (!negated && n > 1 && en == 1 && (uint128)bits * low < z_bit_length(modulus))
        return bigmul_z_raise(r, base, low);
    TEMPORARY_LIMBS(power, n);
    if (bits <= 1)
        n_extend(power, n, base->limbs, bits);
    else
        TRY(bigmul_n_power_mod(power, base->limbs, z_size(base), exponent->limbs, en,
                               modulus->limbs, n));
    if (negated && n_trim(power, n))
        bigmul_n_sub_n(power, modulus->limbs, power, n);
    return z_store(r, power, n, false);
}

/* The base's sign is put back at the end, so that a small negative base stays small. */
NEVER_INLINE bigmul_status raise_integer(bigmul_z_ptr r, bigmul_z_srcptr base,
                                         bigmul_z_srcptr exponent, bigmul_z_srcptr modulus) {
    bool negated = z_negative(base) && exponent->limbs[0] % 2;
    bool reduces = z_negative(exponent) || bigmul_z_cmpabs(base, modulus) >= 0;
    size_t room = (reduces ? z_size(modulus) : z_size(base)) + 1;
    TEMPORARY_LIMBS(limbs, room);
    bigmul_z_struct residue = z_in_room(limbs, room), unsigned_base = z_magnitude(base);
    TRY(z_negative(exponent) ? bigmul_z_invert(&residue, &unsigned_base, modulus)
                             : bigmul_z_mod(&residue, &unsigned_base, modulus));
    return raise_residue(r, &residue, exponent, modulus, negated);
}

bigmul_status bigmul_z_powm(bigmul_z_ptr r, bigmul_z_srcptr base, bigmul_z_srcptr exponent,
                            bigmul_z_srcptr modulus) {
    if (modulus->size == 0)
        return BIGMUL_DIVISION_BY_ZERO;
    if (exponent->size == 0 || z_is_unit(modulus))
        return z_store_word(r, !z_is_unit(modulus), false);
    if (exponent->size > 0 && (base->size == 0 || z_is_unit(exponent)))
        return bigmul_z_mod(r, base, modulus);
    return raise_integer(r, base, exponent, modulus);
}

bigmul_status bigmul_z_powm_ui(bigmul_z_ptr r, bigmul_z_srcptr base, unsigned long exponent,
                               bigmul_z_srcptr modulus) {
    return bigmul_z_powm(r, base, Z_OF_WORD(exponent, false), modulus);
}

bigmul_status bigmul_z_iterate_square(bigmul_z_ptr r, bigmul_z_srcptr x, int64_t c, uint64_t count,
                                      bigmul_z_srcptr modulus) {
    if (count == 0)
        return bigmul_z_mod(r, x, modulus);
    size_t n = z_size(modulus);
    TEMPORARY_LIMBS(limbs, 2 * n + 1);
    bigmul_z_struct start = z_in_room(limbs + n, n + 1);
    {
        PROGRESS_PART(0, 0, 1);
        TRY(bigmul_z_mod(&start, x, modulus));
    }
    TRY(bigmul_n_iterate_square(limbs, start.limbs, z_size(&start), c, count, modulus->limbs, n));
    return z_store(r, limbs, n, false);
}

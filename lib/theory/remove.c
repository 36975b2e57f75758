/* Dividing out a factor, by its repeated squares. */
#include "runtime/pool.h"
#include "z/integer.h"

/* If f divides x, that factor goes, and *count grows by `weight`. */
NEVER_INLINE bigmul_status try_factor(bigmul_z_ptr x, bigmul_z_srcptr f, size_t weight,
                                      size_t *count) {
    TEMPORARY_LIMBS(limbs, z_size(x) + z_size(f) + 2);
    bigmul_z_struct rest = z_in_room(limbs, z_size(f) + 1);
    bigmul_z_struct quotient = z_in_room(limbs + z_size(f) + 1, z_size(x) + 1);
    TRY(bigmul_z_tdiv_qr(&quotient, &rest, x, f));
    *count += rest.size ? 0 : weight;
    return rest.size ? BIGMUL_OK : bigmul_z_set(x, &quotient);
}

/* One factor f, then every f^2, and then the last f if there is one. */
static bigmul_status remove_all(bigmul_z_ptr x, bigmul_z_srcptr f, size_t weight, size_t *count) {
    size_t before = *count, room = 2 * z_size(f);
    if (z_size(x) >= z_size(f))
        TRY(try_factor(x, f, weight, count));
    if (*count == before)
        return BIGMUL_OK;
    if (2 * z_bit_length(f) - 1 <= z_bit_length(x)) {
        LOCAL_SCRATCH(limbs, room * sizeof(uint64_t)); /* none on the stack, as this recurses */
        bigmul_z_struct square = z_in_room(limbs, room);
        TRY(bigmul_z_mul(&square, f, f));
        TRY(remove_all(x, &square, 2 * weight, count));
    }
    return try_factor(x, f, weight, count);
}

bigmul_status bigmul_z_remove(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr f, size_t *count) {
    if (!f->size)
        return BIGMUL_DIVISION_BY_ZERO;
    KEEP_HELPERS;
    size_t removed = 0;
    int divisible = 0;
    if (a->size && !z_is_unit(f))
        TRY(bigmul_z_divisible_p(a, f, &divisible));
    if (!divisible) {
        TRY(bigmul_z_set(r, a));
    } else if (z_trailing_zeros(f) + 1 == z_bit_length(f)) {
        size_t twos = z_bit_length(f) - 1;
        removed = z_trailing_zeros(a) / twos;
        bool flips = z_negative(f) && removed % 2;
        TRY(bigmul_z_tdiv_q_2exp(r, a, removed * twos));
        r->size = flips ? -r->size : r->size;
    } else {
        TEMPORARY_LIMBS(limbs, z_size(a) + 1);
        bigmul_z_struct x = z_in_room(limbs, z_size(a) + 1);
        TRY(bigmul_z_divexact(&x, a, f));
        removed = 1;
        TRY(remove_all(&x, f, 1, &removed));
        TRY(bigmul_z_set(r, &x));
    }
    GIVE(count, removed);
    return BIGMUL_OK;
}

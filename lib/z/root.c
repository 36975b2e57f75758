/* k-th roots, rounded toward zero. */
#include "z/root_estimate.h"

#include "runtime/pool.h"
#include "z/power.h"

/* x <- the root of a, for 2 < k < the bits of a > 0. Unless the root is known to be inexact and no
 * remainder is wanted, `rest` <- a - x^k. */
static bigmul_status find_root(bigmul_z_ptr x, bigmul_z_ptr rest, bool *exact, bigmul_z_srcptr a,
                               uint64_t k, bool wants_rest) {
    bool certain;
    *exact = false;
    TRY(bigmul_z_estimate_root(x, &certain, a, k));
    if (certain && !wants_rest)
        return BIGMUL_OK;
    TRY(bigmul_z_raise(rest, x, k));
    int order = bigmul_z_cmp(rest, a);
    *exact = order == 0;
    TRY(bigmul_z_sub_ui(x, x, order > 0));
    if (order > 0 && wants_rest)
        TRY(bigmul_z_raise(rest, x, k));
    return wants_rest ? bigmul_z_sub(rest, a, rest) : BIGMUL_OK;
}

/* For 2 <= k < the bits of a. */
NEVER_INLINE bigmul_status root_above_one(bigmul_z_ptr root, bigmul_z_ptr rest, int *is_exact,
                                          bigmul_z_srcptr a, uint64_t k) {
    KEEP_HELPERS;
    size_t room = root_room(a, k);
    TEMPORARY_LIMBS(limbs, 2 * room);
    bigmul_z_struct x = z_in_room(limbs, room), short_rest = z_in_room(limbs + room, room);
    const bigmul_z_struct size = z_magnitude(a);
    LOCAL_INTEGER(long_rest);
    bigmul_z_ptr difference = k == 2 ? &short_rest : &long_rest;
    bool exact = false;
    TRY(k == 2 ? bigmul_z_sqrtrem(&x, difference, a)
               : find_root(&x, difference, &exact, &size, k, rest != NULL));
    TRY(z_store_both(root, z_view(x.limbs, z_size(&x), z_negative(a)), rest,
                     z_view(difference->limbs, z_size(difference), z_negative(a))));
    GIVE(is_exact, k == 2 ? difference->size == 0 : exact);
    return BIGMUL_OK;
}

NEVER_INLINE bigmul_status root_of_one(bigmul_z_ptr root, bigmul_z_ptr rest, bigmul_z_srcptr a) {
    bool negative = z_negative(a);
    TRY(root ? z_reserve(root, 1) : BIGMUL_OK);
    if (rest)
        TRY(negative ? bigmul_z_add_ui(rest, a, 1) : bigmul_z_sub_ui(rest, a, 1));
    return root ? z_store_word(root, 1, negative) : BIGMUL_OK;
}

/* Each output may be NULL. */
ALWAYS_INLINE bigmul_status root_and_rest(bigmul_z_ptr root, bigmul_z_ptr rest, int *is_exact,
                                          bigmul_z_srcptr a, uint64_t k) {
    if (k == 0 || (z_negative(a) && k % 2 == 0))
        return k ? BIGMUL_BAD_ARGUMENT : BIGMUL_DIVISION_BY_ZERO;
    bool is_own_root = k == 1 || !a->size || z_is_unit(a);
    if (!is_own_root && k < z_bit_length(a))
        return root_above_one(root, rest, is_exact, a, k);
    if (!is_own_root)
        TRY(root_of_one(root, rest, a));
    else if (root)
        TRY(a->size ? bigmul_z_set(root, a) : z_store_zero(root));
    GIVE(is_exact, is_own_root);
    return rest && is_own_root ? z_store_zero(rest) : BIGMUL_OK;
}

bigmul_status bigmul_z_root(bigmul_z_ptr root, bigmul_z_srcptr a, unsigned long k, int *exact) {
    return root_and_rest(root, NULL, exact, a, k);
}

bigmul_status bigmul_z_rootrem(bigmul_z_ptr root, bigmul_z_ptr rest, bigmul_z_srcptr a,
                               unsigned long k) {
    return root_and_rest(root, rest, NULL, a, k);
}

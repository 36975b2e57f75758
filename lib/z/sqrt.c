#include "natural/sqrt.h"
#include "z/integer.h"

NEVER_INLINE bigmul_status of_limbs(bigmul_z_ptr root, bigmul_z_ptr rest, bigmul_z_srcptr a) {
    size_t n = ceil_div(z_size(a), 2);
    TEMPORARY_LIMBS(limbs, 2 * n + 1);
    bool exact;
    TRY(bigmul_n_sqrt(limbs, rest ? limbs + n : NULL, &exact, a->limbs, z_size(a)));
    return z_store_both(root, z_view(limbs, n, false), rest,
                        z_view(limbs + n, rest ? n + 1 : 0, false));
}

NEVER_INLINE bigmul_status of_double_word(bigmul_z_ptr root, bigmul_z_ptr rest, bigmul_z_srcptr a) {
    uint128 x = (uint128)(a->size > 1 ? a->limbs[1] : 0) << 64 | a->limbs[0];
    uint64_t s = bigmul_sqrt_of_double_word(x);
    TRY(rest ? z_reserve(rest, 2) : BIGMUL_OK);
    TRY(z_store_word(root, s, false));
    if (rest) {
        x -= (uint128)s * s;
        rest->limbs[0] = (uint64_t)x;
        rest->limbs[1] = (uint64_t)(x >> 64);
        z_finish(rest, 2, false);
    }
    return BIGMUL_OK;
}

bigmul_status bigmul_z_sqrtrem(bigmul_z_ptr root, bigmul_z_ptr rest, bigmul_z_srcptr a) {
    if (z_negative(a))
        return BIGMUL_BAD_ARGUMENT;
    if (a->size > 2)
        return of_limbs(root, rest, a);
    if (a->size > 0)
        return of_double_word(root, rest, a);
    TRY(rest ? z_store_zero(rest) : BIGMUL_OK);
    return z_store_zero(root);
}

bigmul_status bigmul_z_sqrt(bigmul_z_ptr root, bigmul_z_srcptr a) {
    return bigmul_z_sqrtrem(root, NULL, a);
}

#include "limbs/sqrt.h"
#include "z/integer.h"

NEVER_INLINE bigmul_status of_limbs(bigmul_z_ptr root, bigmul_z_ptr rest, bigmul_z_srcptr a) {
    size_t n = ceil_div(z_size(a), 2);
    TEMPORARY_LIMBS(limbs, 2 * n + 1);
    TRY(bigmul_n_sqrt(limbs, rest ? limbs + n : NULL, a->limbs, z_size(a)));
    return z_store_both(root, z_view(limbs, n, false), rest,
                        z_view(limbs + n, rest ? n + 1 : 0, false));
}

bigmul_status bigmul_z_sqrtrem(bigmul_z_ptr root, bigmul_z_ptr rest, bigmul_z_srcptr a) {
    if (z_negative(a))
        return BIGMUL_BAD_ARGUMENT;
    if (z_size(a) > 1)
        return of_limbs(root, rest, a);
    uint64_t x = a->size ? a->limbs[0] : 0, s = bigmul_sqrt_of_word(x);
    TRY(rest ? z_reserve(rest, 1) : BIGMUL_OK);
    TRY(z_store_word(root, s, false));
    return rest ? z_store_word(rest, x - s * s, false) : BIGMUL_OK;
}

bigmul_status bigmul_z_sqrt(bigmul_z_ptr root, bigmul_z_srcptr a) {
    return bigmul_z_sqrtrem(root, NULL, a);
}

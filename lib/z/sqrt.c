#include "limbs/sqrt.h"
#include "z/integer.h"

bigmul_status bigmul_z_sqrtrem(bigmul_z_ptr root, bigmul_z_ptr rest, bigmul_z_srcptr a) {
    if (z_negative(a))
        return BIGMUL_BAD_ARGUMENT;
    size_t n = ceil_div(z_size(a), 2);
    TEMPORARY_LIMBS(limbs, 2 * n + 1);
    if (n)
        TRY(bigmul_n_sqrt(limbs, rest ? limbs + n : NULL, a->limbs, z_size(a)));
    return z_store_both(root, z_view(limbs, n, false), rest,
                        z_view(limbs + n, rest && n ? n + 1 : 0, false));
}

bigmul_status bigmul_z_sqrt(bigmul_z_ptr root, bigmul_z_srcptr a) {
    return bigmul_z_sqrtrem(root, NULL, a);
}

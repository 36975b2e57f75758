/* Linked into a copy of the command with --wrap, so that one digit of every product is wrong, as
 * bad memory would leave it. */
#include "decimal/number.h"

#include <bigmul.h>

// NOLINTBEGIN(bugprone-reserved-identifier)
__typeof__(bigmul_decimal_mul) __real_bigmul_decimal_mul, __wrap_bigmul_decimal_mul;
__typeof__(bigmul_z_mul) __real_bigmul_z_mul, __wrap_bigmul_z_mul;

bigmul_status __wrap_bigmul_decimal_mul(bigmul_decimal *r, const bigmul_decimal *a,
                                        const bigmul_decimal *b) {
    bigmul_status status = __real_bigmul_decimal_mul(r, a, b);
    r->words[1] ^= 1;
    return status;
}

bigmul_status __wrap_bigmul_z_mul(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    bigmul_status status = __real_bigmul_z_mul(r, a, b);
    r->limbs[1] ^= 1;
    return status;
}
// NOLINTEND(bugprone-reserved-identifier)

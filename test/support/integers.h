/* Between GMP's integers and bigmul's. */
#ifndef TEST_SUPPORT_INTEGERS_H
#define TEST_SUPPORT_INTEGERS_H

#include "support/support.h"

/* Up to n limbs, of either sign and any pattern. */
void random_integer(mpz_t x, size_t n);

/* A read-only twin, valid while x is unchanged. */
bigmul_z_srcptr twin_of(bigmul_z_t view, const mpz_t x);

bool equals(bigmul_z_srcptr x, const mpz_t expected);

#endif

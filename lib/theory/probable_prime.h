/* The test of Baillie, Pomerance, Selfridge and Wagstaff, which no composite is known to pass. */
#ifndef BIGMUL_THEORY_PROBABLE_PRIME_H
#define BIGMUL_THEORY_PROBABLE_PRIME_H

#include "z/integer.h"

/* That test and then so many rounds of Miller and Rabin's, for an odd n > 2^64. */
bigmul_status bigmul_z_is_probable_prime(bool *passes, bigmul_z_srcptr n, size_t rounds);

/* Its second half: the strong Lucas test with Selfridge's parameters, for any odd n > 1. */
bigmul_status bigmul_z_passes_lucas_test(bool *passes, bigmul_z_srcptr n);

#endif

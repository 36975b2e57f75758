/* The residues of one integer modulo each small odd prime in turn. */
#ifndef BIGMUL_THEORY_TRIAL_H
#define BIGMUL_THEORY_TRIAL_H

#include "z/integer.h"

/* Returns whether to go on. */
typedef bool residue_fn(void *context, uint64_t p, uint64_t residue);

/* Calls `visit` with |a| mod p for the odd primes p <= limit < 2^32, in order. An early stop costs
 * little, however high the limit. `visit` may not change a. */
bigmul_status bigmul_z_for_each_residue(bigmul_z_srcptr a, uint64_t limit, residue_fn *visit,
                                        void *context);

#endif

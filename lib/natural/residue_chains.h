/* Long chains of products, on residues of a ring. Exponents have no high zero limb. */
#ifndef BIGMUL_NATURAL_RESIDUE_CHAINS_H
#define BIGMUL_NATURAL_RESIDUE_CHAINS_H

#include "natural/residues.h"

/* r <- r^e, for e > 0. */
bigmul_status bigmul_residue_power(uint64_t *r, const uint64_t *e, size_t en, residue_ring *ring);

/* x <- x^2 + c, count > 0 times. |c| is below the modulus. Progress is that of the whole count. */
bigmul_status bigmul_residue_iterate(uint64_t *x, int64_t c, uint64_t count, residue_ring *ring);

/* pair <- W(e) and then W(e + 1), where W(k) = g^k + g^-k and W(1) is given. */
bigmul_status bigmul_residue_lucas(uint64_t *pair, const uint64_t *w1, const uint64_t *e, size_t en,
                                   residue_ring *ring);

#endif

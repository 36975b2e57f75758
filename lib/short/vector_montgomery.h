/* Montgomery's product on residues that stay in the vector schoolbook's digits. A residue is whole
 * vectors, aligned to a vector, and below 3m. R is the power of two that those vectors can
 * hold. The kernels expect rounding to nearest. */
#ifndef BIGMUL_SHORT_VECTOR_MONTGOMERY_H
#define BIGMUL_SHORT_VECTOR_MONTGOMERY_H

#include "runtime/base.h"

typedef struct {
    size_t digits;           /* that hold 16m, so R > 16m */
    size_t vectors;          /* and those in vectors */
    const void *m, *inverse; /* and -1/m mod R, as constants */
} digit_modulus;

typedef struct {
    unsigned digit_bits;
    /* Between n limbs and that many vectors, which hold the number. */
    void (*enter)(void *to, size_t vectors, const uint64_t *a, size_t n, bool as_constant);
    void (*leave)(uint64_t *r, size_t n, const void *from, size_t vectors);
    /* r <- a b / R + z modulo an odd m of at most BLOCK_LIMBS limbs. z is below m, or NULL. So r <
     * 9m^2/R + m + m < 3m. Any of the first three may be the same. */
    void (*multiply)(void *r, const void *a, const void *b, const void *z, const digit_modulus *m);
} vector_montgomery_kernels;

#endif

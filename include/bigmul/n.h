/* Natural numbers as bare arrays of 64-bit limbs, least significant first. */
#ifndef BIGMUL_N_H
#define BIGMUL_N_H

#include "status.h"

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The longest product. A longer one gives BIGMUL_TOO_LARGE before any limb is touched. */
#define BIGMUL_MAX_LIMBS ((size_t)1 << 36)

/* Write an + bn (2n) limbs. Any sizes, 0 included, in either order; r overlaps neither operand.
 * After a failure the limbs of r are unspecified. */
BIGMUL_API bigmul_status bigmul_n_mul(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                      size_t bn);
BIGMUL_API bigmul_status bigmul_n_sqr(uint64_t *r, const uint64_t *a, size_t n);

#ifdef __cplusplus
}
#endif

#endif

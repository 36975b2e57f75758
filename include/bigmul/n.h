/* Natural numbers as bare arrays of 64-bit limbs, least significant first. */
#ifndef BIGMUL_N_H
#define BIGMUL_N_H

#include "runtime.h"

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The longest product. A longer one gives BIGMUL_TOO_LARGE before any limb is touched. */
#define BIGMUL_MAX_LIMBS ((size_t)1 << 36)

/* mul writes the an + bn limbs of a*b to r, and sqr the 2n limbs of a*a. Either operand may be
 * the longer, and a length may be 0. r must not overlap an operand. After a failure the limbs of
 * r are unspecified. */
BIGMUL_API bigmul_status bigmul_n_mul(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                      size_t bn);
BIGMUL_API bigmul_status bigmul_n_sqr(uint64_t *r, const uint64_t *a, size_t n);

/* The algorithm that such a product would take under the calling thread's settings; never auto. */
BIGMUL_API bigmul_algorithm bigmul_n_algorithm(size_t an, size_t bn);

/* The working memory of bigmul_n_mul or bigmul_n_sqr: the peak number of bytes that it holds
 * from the allocator, under the calling thread's settings. Memory kept from earlier calls is not
 * counted. Returns SIZE_MAX if the product is too large. */
BIGMUL_API size_t bigmul_n_mul_scratch(size_t an, size_t bn);
BIGMUL_API size_t bigmul_n_sqr_scratch(size_t n);

/* Writes the rn limbs of a*b modulo 2^(64 rn) - 1, fully reduced. an and bn may have any value,
 * and rn is from 1 to BIGMUL_MAX_LIMBS / 2. r must not overlap an operand. */
BIGMUL_API bigmul_status bigmul_n_mul_wrapped(uint64_t *r, size_t rn, const uint64_t *a, size_t an,
                                              const uint64_t *b, size_t bn);

/* Returns an efficient rn >= n for bigmul_n_mul_wrapped: one at which it costs about as much as
 * a plain product whose result has rn limbs. It depends on the CPU and the calling thread's
 * settings. */
BIGMUL_API size_t bigmul_n_wrap_size(size_t n);

/* An operand that is transformed once and multiplied by many times. It keeps its own copy of the
 * limbs, and any number of threads may use it at once. */
typedef struct bigmul_n_prepared bigmul_n_prepared;

/* Prepares b. Products are fastest when the other operand has about `an` limbs. */
BIGMUL_API bigmul_status bigmul_n_prepared_new(bigmul_n_prepared **prepared, const uint64_t *b,
                                               size_t bn, size_t an);

/* As bigmul_n_mul with the prepared b, for any an. */
BIGMUL_API bigmul_status bigmul_n_mul_prepared(uint64_t *r, const uint64_t *a, size_t an,
                                               const bigmul_n_prepared *prepared);

/* Freeing NULL does nothing. */
BIGMUL_API void bigmul_n_prepared_free(bigmul_n_prepared *prepared);

#ifdef __cplusplus
}
#endif

#endif

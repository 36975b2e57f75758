/* The work on a prepared operand's transform. An operand that is longer than the transform goes
 * past it a piece at a time. These check nothing: other layers use prepared.h. */
#ifndef BIGMUL_MUL_PIECES_H
#define BIGMUL_MUL_PIECES_H

#include "mul/prepared_plan.h"

/* Transforms b, under p's plan, into a block that starts on a cache line. */
bigmul_status bigmul_prepared_transform(prepared_operand *p, const uint64_t *b, void *spectrum);

/* One transform of a: as bigmul_n_try_fft or bigmul_n_mul_by_primes. */
bigmul_status bigmul_prepared_try(uint64_t *r, size_t rn, const uint64_t *a, size_t an,
                                  const prepared_operand *p);

/* The scratch of those two. */
size_t bigmul_prepared_transform_bytes(const prepared_operand *p);
size_t bigmul_prepared_try_bytes(size_t rn, const prepared_operand *p, size_t threads);

/* r <- a b, for an >= 1 and p->piece >= 1. */
bigmul_status bigmul_prepared_mul_pieces(uint64_t *r, const uint64_t *a, size_t an,
                                         const prepared_operand *p);

/* How threads share more than one piece: each takes ranges of consecutive pieces. */
typedef struct {
    size_t range, ranges; /* the limbs in one, and their count */
    size_t workers, scratch_limbs;
} piece_sharing;

piece_sharing bigmul_share_pieces(const prepared_operand *p, size_t an, size_t threads);

#endif

/* A run of products in one residue ring, on values that stay in whichever form is cheapest. */
#ifndef BIGMUL_NATURAL_PRODUCT_RUN_H
#define BIGMUL_NATURAL_PRODUCT_RUN_H

#include "natural/residues.h"
#include "runtime/rounding.h"
#include "short/vector_montgomery.h"
#include "weighted/ring.h"

typedef struct {
    _Alignas(CACHE_LINE) uint64_t few[TEMPORARY_STACK_LIMBS];
    residue_ring *ring;
    enum { IN_LIMBS, IN_VECTOR_DIGITS, IN_WEIGHTED_DIGITS } form;
    size_t words;     /* of one value */
    uint64_t *values; /* the caller's, one after another */
    int64_t c;        /* what square_and_add adds */
    uint64_t *addend; /* that as a value, or NULL for 0 and in weighted digits */
    void *memory;
    union {
        struct {
            const vector_montgomery_kernels *kernels;
            digit_modulus m;
            float_state caller_state;
        } vector;
        weighted_ring weighted;
    };
} product_run;

/* Chooses the form and its `words`, for about that many products of full length. */
void bigmul_run_choose(product_run *run, residue_ring *ring, uint64_t products);

/* Makes room for that many values. A run with one value makes only squares. |c| is below the
 * modulus. */
bigmul_status bigmul_run_open(product_run *run, size_t values, int64_t c);
void bigmul_run_close(product_run *run);

#define LOCAL_RUN(name, ring, products)                                                            \
    RELEASED_BY(bigmul_run_close) product_run name;                                                \
    bigmul_run_choose(&(name), ring, products)

/* From a residue of the ring to a value; and back, which spoils the value. */
bigmul_status bigmul_run_enter(uint64_t *x, const uint64_t *residue, const product_run *run);
bigmul_status bigmul_run_leave(uint64_t *residue, uint64_t *x, const product_run *run);

/* r <- a b. Any of the three may be the same. */
ALWAYS_INLINE bigmul_status run_multiply(uint64_t *r, const uint64_t *a, const uint64_t *b,
                                         const product_run *run) {
    if (run->form == IN_LIMBS)
        return run->ring->negated_inverse ? multiply_loosely(r, a, b, run->ring)
                                          : bigmul_residue_mul(r, a, b, run->ring);
    if (run->form == IN_WEIGHTED_DIGITS)
        return run->weighted.engine->multiply(r, a, b, 1, &run->weighted);
    run->vector.kernels->multiply(r, a, b, NULL, &run->vector.m);
    return BIGMUL_OK;
}

/* r <- a b + z, for a z that is as it was entered; and x <- x^2 + c. */
bigmul_status bigmul_run_multiply_and_add(uint64_t *r, const uint64_t *a, const uint64_t *b,
                                          const uint64_t *z, const product_run *run);
bigmul_status bigmul_run_square_and_add(uint64_t *x, const product_run *run);

/* For progress, as short products do not report by themselves. */
static inline size_t work_of_product(const product_run *run) {
    return min_size(run->words * run->words + 32, 1 << 16);
}

#endif

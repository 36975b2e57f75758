/* The CRT for callers that go on with scalar code: residues to mixed-radix digits, in place. */
#include "modular/garner.h"

ALWAYS_INLINE void recombine_with(unsigned primes, uint64_t *const matrices[], size_t offset,
                                  size_t vectors, const garner_constants *g) {
    for (size_t first = 0; first < vectors; first += GARNER_VECTORS) {
        residues x[MAX_PRIMES][GARNER_VECTORS];
        size_t at[GARNER_VECTORS]; /* a short last round repeats its last vector */
        UNROLL
        for (size_t v = 0; v < GARNER_VECTORS; v++) {
            at[v] = offset + min_size(first + v, vectors - 1) * LANES;
            UNROLL
            for (unsigned j = 0; j < primes; j++)
                x[j][v] = load_factors(matrices[j] + at[v]);
        }
        garner(x, primes, g);
        UNROLL
        for (size_t v = 0; v < GARNER_VECTORS; v++) {
            UNROLL
            for (unsigned j = 0; j < primes; j++)
                store_words(matrices[j] + at[v], factors_to_words(x[j][v]));
        }
    }
}

static void recombine(const modular_job *job, size_t row) {
    garner_constants g;
    garner_set_up(&g, job);
    UNROLL
    for (unsigned primes = 1; primes <= MAX_PRIMES; primes++)
        if (primes == job->form.primes)
            recombine_with(primes, job->residues, row * job->stride, job->columns / LANES, &g);
}

const recombine_kernels ISA_SYMBOL(bigmul_recombine) = {recombine};

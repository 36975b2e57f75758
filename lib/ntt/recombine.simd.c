/* The CRT for callers that go on with scalar code: residues to mixed-radix digits, in place. */
#include "ntt/garner.h"
#include "ntt/passes.h"

ALWAYS_INLINE void recombine_with(unsigned primes, uint64_t *const matrices[], size_t offset,
                                  size_t vectors, const garner_constants *g) {
    for (size_t first = 0; first < vectors; first += GARNER_VECTORS) {
        residues x[NTT_MAX_PRIMES][GARNER_VECTORS];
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

static void recombine(const ntt_plan *plan, uint64_t *const matrices[], size_t offset) {
    garner_constants g;
    garner_set_up(&g, plan);
    UNROLL
    for (unsigned primes = 1; primes <= NTT_MAX_PRIMES; primes++)
        if (primes == plan->primes)
            recombine_with(primes, matrices, offset, plan->columns / LANES, &g);
}

const ntt_crt_kernels ISA_SYMBOL(bigmul_ntt_crt) = {recombine};

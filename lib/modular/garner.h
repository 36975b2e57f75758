/* Garner's form of the Chinese remainder theorem, on vectors. A coefficient c of the product is
 * y[0] + p0 (y[1] + p1 (y[2] + ...)), with mixed-radix digits 0 <= y[j] < pj. */
#ifndef BIGMUL_MODULAR_GARNER_H
#define BIGMUL_MODULAR_GARNER_H

#include "modular/job.h"
#include "modular/residue.h"

/* Vectors that are worked on side by side, to hide the latency. A multiple of LANES. */
#define GARNER_VECTORS ((size_t)(LANES > 4 ? LANES : 4))

typedef struct {
    modulus modulus[MAX_PRIMES];
    twiddle scale[MAX_PRIMES]; /* undoes the factors that the inverse levels and leaves left */
    twiddle inverse[MAX_PRIMES][MAX_PRIMES]; /* [j][i] is 1/pi mod pj */
} garner_constants;

static inline void garner_set_up(garner_constants *g, const modular_job *job) {
    const modular_prime *primes = job->form.prime;
    for (unsigned j = 0; j < job->form.primes; j++) {
        uint64_t scale = power_of_two_mod(LEAF_SHIFT - (int)job->doublings, primes[j].p);
        g->modulus[j] = modulus_of(&primes[j]);
        g->scale[j] = twiddle_of(residues_of(scale), &g->modulus[j]);
        for (unsigned i = 0; i < j; i++)
            g->inverse[j][i] =
                twiddle_of(residues_of(primes[j].inverse_of_prime[i]), &g->modulus[j]);
    }
}

/* Turns x[j][v], the transform's output modulo prime j, into the digit y[j]. */
ALWAYS_INLINE void garner(residues x[][GARNER_VECTORS], unsigned primes,
                          const garner_constants *g) {
    UNROLL
    for (unsigned j = 0; j < primes; j++) {
        const modulus *m = &g->modulus[j];
        UNROLL
        for (size_t v = 0; v < GARNER_VECTORS; v++)
            x[j][v] = residue_mul(x[j][v], g->scale[j], m);
        UNROLL
        for (unsigned i = 0; i < j; i++) {
            UNROLL
            for (size_t v = 0; v < GARNER_VECTORS; v++)
                x[j][v] = residue_mul(residue_sub(x[j][v], x[i][v], m), g->inverse[j][i], m);
        }
        UNROLL
        for (size_t v = 0; v < GARNER_VECTORS; v++)
            x[j][v] = canonical(x[j][v], m);
    }
}

#endif

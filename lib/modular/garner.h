/* Garner's form of the Chinese remainder theorem, on vectors. A coefficient c of the product is
 * y[0] + p0 (y[1] + p1 (y[2] + ...)), with mixed-radix digits 0 <= y[j] < pj. Modulo pj, digit j is
 * what is left of c after taking off each earlier digit and dividing by its prime. */
#ifndef BIGMUL_MODULAR_GARNER_H
#define BIGMUL_MODULAR_GARNER_H

#include "modular/convolution.h"
#include "modular/residue.h"

/* Vectors that are worked on side by side, to hide the latency. A multiple of LANES. */
#define GARNER_VECTORS ((size_t)(LANES > 4 ? LANES : 4))

typedef struct {
    modulus modulus[MAX_PRIMES];
    twiddle inverse[MAX_PRIMES][MAX_PRIMES]; /* [j][i] is 1/pi mod pj, and [0][0] is 1 */
    bool settles_widely;                     /* the first prime's unit is a multiple of it */
} garner_constants;

static inline void garner_set_up(garner_constants *g, const modular_form *form) {
    g->settles_widely = form->prime[0].integer.unit != form->prime[0].p;
    for (unsigned j = 0; j < form->primes; j++) {
        g->modulus[j] = modulus_of(&form->prime[j]);
        for (unsigned i = 0; i < max_size(j, 1); i++)
            g->inverse[j][i] =
                constant_twiddle(j ? form->prime[j].inverse_of_prime[i] : 1, &g->modulus[j]);
    }
}

/* Turns x[j][v], a result of settle or residue_mul modulo prime j, into the digit y[j]. Modulo a
 * smaller prime than its usual ones, an integer multiplier's least_residue needs a product. */
ALWAYS_INLINE void garner(words x[][GARNER_VECTORS], unsigned primes, const garner_constants *g) {
    UNROLL
    for (unsigned j = 0; j < primes; j++) {
        const modulus *m = &g->modulus[j];
        UNROLL
        for (unsigned i = 0; i < j; i++) {
            UNROLL
            for (size_t v = 0; v < GARNER_VECTORS; v++)
                x[j][v] = residue_mul(of_size(1, x[j][v], m) - x[i][v], g->inverse[j][i], m);
        }
        UNROLL
        for (size_t v = 0; v < GARNER_VECTORS; v++) {
            if (INTEGER_MULTIPLIER && j == 0 && g->settles_widely)
                x[j][v] = residue_mul(x[j][v], g->inverse[0][0], m);
            x[j][v] = least_residue(x[j][v], m);
        }
    }
}

#endif

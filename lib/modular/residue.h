/* Vectors of residues modulo one odd number p.
 *
 * Residues are reduced lazily. A residue is any integer of the right class within a window of 2^52
 * consecutive integers. The window's centre is a multiple of p, and the *size* of a residue is its
 * distance from the centre, in a unit that is a small multiple of p. Three facts are all that the
 * kernels' proofs need:
 *
 *   - the window holds every size up to 4;
 *   - add_times(x, y, w) takes any y in the window, and changes the size of x by at most 1;
 *     add_and_subtract_times gives both x + wy and x - wy;
 *   - settle(x) takes any size, and gives at most 1.
 *
 * The low 52 bits of a lane hold the residue's place in the window, so sums and differences are
 * plain integer instructions. Products come in two forms, for an integer multiplier and for FMA,
 * and each form's file proves these facts for it. */
#ifndef BIGMUL_MODULAR_RESIDUE_H
#define BIGMUL_MODULAR_RESIDUE_H

#include "modular/primes.h"
#include "simd/product_sum.h"

typedef words residues;

/* A constant factor w, in the two parts that make multiplying by it cheap. */
typedef struct {
    factors first, second;
} twiddle;

/* For assertions: whether every lane holds a signed number from -limit to limit. */
static inline bool all_within(words x, words limit) {
    return all_below(x + limit, limit + limit + 1);
}

#if INTEGER_MULTIPLIER
#include "modular/residue_integer.h"
#else
#include "modular/residue_real.h"
#endif

/* Returns x, which the proofs say has at most that size. */
ALWAYS_INLINE residues of_size(unsigned size, residues x, const modulus *m) {
    (void)size, (void)m;
    ASSERT_BOUND(all_within(from_centre(x, m), m->unit * size));
    return x;
}

/* From numbers up to 4 units. */
ALWAYS_INLINE residues residues_of(words x, const modulus *m) {
    return m->centre + x;
}

ALWAYS_INLINE residues residue_mul(residues y, twiddle w, const modulus *m) {
    return add_times(m->centre, y, w, m);
}

/* The sizes add up. */
ALWAYS_INLINE residues residue_add(residues x, residues y, const modulus *m) {
    ASSERT_BOUND(all_within(from_centre(x, m) + from_centre(y, m), m->unit * 4));
    return x + (y - m->centre);
}

ALWAYS_INLINE residues residue_sub(residues x, residues y, const modulus *m) {
    ASSERT_BOUND(all_within(from_centre(x, m) - from_centre(y, m), m->unit * 4));
    return x - (y - m->centre);
}

/* For w < p. */
ALWAYS_INLINE twiddle constant_twiddle(uint64_t w, const modulus *m) {
    return twiddle_of(residues_of(words_of(w), m), m);
}

#endif

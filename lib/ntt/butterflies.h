/* The butterflies of both passes. Block j is a polynomial modulo x^(2h) - w[j]^2; its halves become
 * blocks 2j and 2j + 1. The inverse takes the inverse twiddles and leaves a factor of 2 for each
 * level.
 *
 * Between sweeps, residues have a size of at most 3 on the way forward, and 1 on the way back
 * (modular/residue.h). The comments give the sizes after each step. */
#ifndef BIGMUL_NTT_BUTTERFLIES_H
#define BIGMUL_NTT_BUTTERFLIES_H

#include "modular/residue.h"

ALWAYS_INLINE void forward2(residues x[2], twiddle w, const modulus *m) {
    x[0] = settle(x[0], m);
    add_and_subtract_times(&x[0], &x[1], w, m); /* 2 */
}

ALWAYS_INLINE void inverse2(residues x[2], twiddle w, const modulus *m) {
    residues sum = residue_add(x[0], x[1], m);
    x[1] = residue_mul(residue_sub(x[0], x[1], m), w, m);
    x[0] = settle(sum, m);
}

/* w holds the twiddles of the block and of its two halves. All four results build on x[0], so that
 * alone is settled. */
ALWAYS_INLINE void forward4(residues x[4], const twiddle w[3], const modulus *m) {
    x[0] = settle(x[0], m);
    add_and_subtract_times(&x[1], &x[3], w[0], m); /* 4 */
    add_and_subtract_times(&x[0], &x[2], w[0], m); /* 2 */
    add_and_subtract_times(&x[0], &x[1], w[1], m); /* 3 */
    add_and_subtract_times(&x[2], &x[3], w[2], m); /* 3 */
}

ALWAYS_INLINE void inverse4(residues x[4], const twiddle w[3], const modulus *m) {
    UNROLL
    for (size_t i = 0; i < 4; i++)
        of_size(1, x[i], m);
    residues left = residue_add(x[0], x[1], m), right = residue_add(x[2], x[3], m); /* 2 */
    x[1] = residue_mul(residue_sub(x[0], x[1], m), w[1], m);                        /* 1 */
    x[3] = residue_sub(x[2], x[3], m);
    add_and_subtract_times(&x[1], &x[3], w[2], m); /* 2 */
    x[0] = settle(residue_add(left, right, m), m);
    x[1] = settle(x[1], m);
    x[2] = residue_mul(residue_sub(left, right, m), w[0], m);
    x[3] = residue_mul(x[3], w[0], m);
}

/* Up to two levels, on the 2^levels values of x. */
ALWAYS_INLINE void butterfly(transform_direction direction, unsigned levels, residues x[4],
                             const twiddle w[3], const modulus *m) {
    if (levels == 1)
        (direction == FORWARD ? forward2 : inverse2)(x, w[0], m);
    if (levels == 2)
        (direction == FORWARD ? forward4 : inverse4)(x, w, m);
}

/* One butterfly between places in the 2^levels runs of `from` and those of `to`, which may be the
 * same. */
ALWAYS_INLINE void butterfly_at(transform_direction direction, unsigned levels,
                                residues *const to[4], residues *const from[4], size_t at,
                                const twiddle w[3], const modulus *m) {
    residues x[4];
    UNROLL
    for (size_t i = 0; i < power_of_two(levels); i++) {
        x[i] = from[i][at];
        if (INTEGER_MULTIPLIER)
            KEEP_IN_REGISTER(x[i]);
    }
    butterfly(direction, levels, x, w, m);
    UNROLL
    for (size_t i = 0; i < power_of_two(levels); i++)
        to[i][at] = x[i];
}

/* The same at each of an even count of places. */
ALWAYS_INLINE void sweep(transform_direction direction, unsigned levels, residues *const to[4],
                         residues *const from[4], size_t count, const twiddle w[3],
                         const modulus *m) {
    for (size_t at = 0; at != count; at += 2) {
        butterfly_at(direction, levels, to, from, at, w, m);
        butterfly_at(direction, levels, to, from, at + 1, w, m);
    }
}

/* How many levels the next sweep from the top takes: an odd one out goes first. */
static inline unsigned top_sweep_levels(unsigned levels) {
    return levels % 2 ? 1 : levels ? 2 : 0;
}

#endif

/* Sweeps of butterflies over one block, for both passes. Block j is a polynomial modulo
 * x^2h - w[j]^2; its halves become blocks 2j and 2j + 1. The inverse sweeps take the inverse
 * twiddles and leave a factor of 2 for each level. */
#ifndef BIGMUL_NTT_BUTTERFLIES_H
#define BIGMUL_NTT_BUTTERFLIES_H

#include "modular/residue.h"

/* A sweep's input. */
ALWAYS_INLINE residues checked(residues x, transform_direction direction, const modulus *m) {
    (void)direction, (void)m;
    ASSERT_BOUND(in_range(x, direction == FORWARD ? FORWARD_RANGE : INVERSE_RANGE, m));
    return x;
}

/* One level on `count` vectors from x on, and as many from x + step on. */
ALWAYS_INLINE void radix2_sweep(transform_direction direction, residues *x, size_t step,
                                size_t count, const twiddle *table, size_t block,
                                const modulus *m) {
    twiddle w = table[block];
    for (residues *end = x + count; x < end; x++) {
        residues x0 = checked(x[0], direction, m), x1 = checked(x[step], direction, m);
        if (direction == FORWARD) {
            x0 = settle(x0, m);
            forward_butterfly(&x0, &x1, w, m);
        } else {
            inverse_butterfly(&x0, &x1, w, m);
            x0 = settle(x0, m);
        }
        x[0] = x0;
        x[step] = x1;
    }
}

/* Two levels on four runs of `count` vectors, `step` apart. */
ALWAYS_INLINE void radix4_sweep(transform_direction direction, residues *x, size_t step,
                                size_t count, const twiddle *table, size_t block,
                                const modulus *m) {
    twiddle w = table[block], left = table[2 * block], right = table[2 * block + 1];
    for (residues *end = x + count; x < end; x++) {
        residues x0 = checked(x[0], direction, m), x1 = checked(x[step], direction, m);
        residues x2 = checked(x[2 * step], direction, m), x3 = checked(x[3 * step], direction, m);
        if (direction == FORWARD) {
            x0 = settle(x0, m);
            forward_butterfly(&x1, &x3, w, m);
            forward_butterfly(&x0, &x2, w, m);
            forward_butterfly(&x0, &x1, left, m);
            forward_butterfly(&x2, &x3, right, m);
        } else {
            inverse_butterfly(&x0, &x1, left, m);
            inverse_butterfly(&x2, &x3, right, m);
            inverse_butterfly(&x0, &x2, w, m);
            inverse_butterfly(&x1, &x3, w, m);
            x0 = settle(x0, m);
        }
        x[0] = x0;
        x[step] = x1;
        x[2 * step] = x2;
        x[3 * step] = x3;
    }
}

/* How many levels the next sweep from the top takes: an odd one out goes first. */
static inline unsigned top_sweep_levels(unsigned levels) {
    return levels % 2 ? 1 : 2;
}

ALWAYS_INLINE void sweep(transform_direction direction, unsigned levels, residues *x, size_t step,
                         size_t count, const twiddle *table, size_t block, const modulus *m) {
    if (levels == 1)
        radix2_sweep(direction, x, step, count, table, block, m);
    else
        radix4_sweep(direction, x, step, count, table, block, m);
}

#endif

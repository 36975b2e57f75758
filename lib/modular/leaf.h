/* Products modulo x^n - w by schoolbook, a different polynomial in each lane. */
#ifndef BIGMUL_MODULAR_LEAF_H
#define BIGMUL_MODULAR_LEAF_H

#include "modular/job.h"
#include "modular/residue.h"

/* Sums that are built side by side, to hide the multiplier's latency. */
#define LEAF_CHAINS ((size_t)4)

/* a <- a b / 2^LEAF_SHIFT, from the forward to the inverse range; b is a if `square` is set,
 * and NULL stands for w = -1.
 * With b[j - n] = w b[j], coefficient k is the sum of a[i] b[k - i]. In a square the terms i and
 * (k - i) mod n are equal, so the lower is doubled and the higher left out. */
ALWAYS_INLINE void multiply_leaf(residues *a, const residues *b, size_t n, bool square,
                                 const twiddle *w, const modulus *m) {
    residues x[MAX_LEAF], doubled[MAX_LEAF], extended[2 * MAX_LEAF], *y = extended + n;
    UNROLL
    for (size_t i = 0; i < n; i++) {
        x[i] = leaf_factor(a[i], m);
        doubled[i] = x[i] + x[i];
        y[i] = square ? x[i] : leaf_factor(b[i], m);
        extended[i] = w ? residue_mul(y[i], *w, m) : lazy_sub(residues_of(0), y[i], m);
    }
    size_t rounds = ceil_div(n, LEAF_CHAINS);
    UNROLL
    for (size_t round = 0; round < rounds; round++) {
        size_t first = round * n / rounds, chains = (round + 1) * n / rounds - first;
        product_sum sums[LEAF_CHAINS];
        UNROLL
        for (size_t c = 0; c < LEAF_CHAINS; c++)
            sums[c] = leaf_sum();
        UNROLL
        for (size_t i = 0; i < n; i++) {
            UNROLL
            for (size_t c = 0; c < LEAF_CHAINS; c++) {
                size_t j = n + first + c - i, partner = j % n;
                if (c < chains && (!square || i <= partner))
                    add_product(&sums[c], square && i < partner ? doubled[i] : x[i], extended[j]);
            }
        }
        UNROLL
        for (size_t c = 0; c < LEAF_CHAINS; c++)
            if (c < chains)
                a[first + c] = leaf_result(sums[c], m);
    }
}

#endif

/* Products modulo x^n - w by schoolbook, a different polynomial in each lane. */
#ifndef BIGMUL_NTT_LEAF_H
#define BIGMUL_NTT_LEAF_H

#include "ntt/plan.h"
#include "ntt/residue.h"

/* Sums that are built side by side, to hide the multiplier's latency. */
#define LEAF_CHAINS ((size_t)4)

/* a <- a b / 2^LEAF_SHIFT, from the forward to the inverse range; b is a if `square` is set.
 * With b[j - n] = w b[j], coefficient k is the sum of a[i] b[k - i]. In a square the terms i and
 * (k - i) mod n are equal, so the lower is doubled and the higher left out. */
ALWAYS_INLINE void multiply_leaf(residues *a, const residues *b, size_t n, bool square, twiddle w,
                                 const modulus *m) {
    residues x[NTT_MAX_LEAF], doubled[NTT_MAX_LEAF], extended[2 * NTT_MAX_LEAF], *y = extended + n;
    UNROLL
    for (size_t i = 0; i < n; i++) {
        x[i] = leaf_factor(a[i], m);
        doubled[i] = x[i] + x[i];
        y[i] = square ? x[i] : leaf_factor(b[i], m);
        extended[i] = residue_mul(y[i], w, m);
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

/* `count` leaves in a row: the pair that twiddle w split off is modulo x^n - w and x^n + w. */
ALWAYS_INLINE void multiply_leaves_of(size_t n, bool square, residues *a, const residues *b,
                                      size_t count, const twiddle *parents, const modulus *m) {
    const modulus local = *m;
    for (size_t i = 0; i < count; i++) {
        twiddle w = i % 2 ? negate_twiddle(parents[i / 2], &local) : parents[i / 2];
        multiply_leaf(a + i * n, b + i * n, n, square, w, &local);
    }
}

ALWAYS_INLINE void multiply_or_square_leaves(size_t n, residues *a, const residues *b, size_t count,
                                             const twiddle *parents, const modulus *m) {
    if (a == b)
        multiply_leaves_of(n, true, a, a, count, parents, m);
    else
        multiply_leaves_of(n, false, a, b, count, parents, m);
}

/* Each size gets code of its own, fully unrolled. */
NEVER_INLINE void multiply_leaves(size_t n, residues *a, const residues *b, size_t count,
                                  const twiddle *parents, const modulus *m) {
    UNROLL
    for (size_t size = NTT_MIN_LEAF; size <= NTT_MAX_LEAF; size++)
        if (n == size)
            multiply_or_square_leaves(size, a, b, count, parents, m);
}

#endif

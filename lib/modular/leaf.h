/* Products modulo x^n - w by schoolbook, a different polynomial in each lane. Both engines end
 * their recursion in these leaves. */
#ifndef BIGMUL_MODULAR_LEAF_H
#define BIGMUL_MODULAR_LEAF_H

#include "modular/convolution.h"
#include "modular/residue.h"

/* Sums that are built side by side, to hide the multiplier's latency. */
#define LEAF_CHAINS ((size_t)4)

/* a <- a b / 2^LEAF_SHIFT, from any size to at most 1, for n <= MAX_LEAF.
 *
 * `extended` holds wide factors: the n coefficients of w b, and then those of b. Coefficient k of
 * the product is then the sum of a[i] extended[n + k - i]. If b is a multiple of a, `square` may be
 * set. Terms i and (k - i) mod n are then equal, so the lower is doubled and the higher left
 * out. */
ALWAYS_INLINE void multiply_leaf(residues *a, const factors *extended, size_t n, bool square,
                                 const modulus *m) {
    factors x[MAX_LEAF], doubled[MAX_LEAF];
    UNROLL
    for (size_t i = 0; i < n; i++) {
        x[i] = narrow_factor(a[i], m);
        doubled[i] = x[i] + x[i];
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
            if (n > 4)
                reread_if_registers_are_few(extended);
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
                a[first + c] = of_size(1, leaf_result(sums[c], m), m);
    }
}

#endif

/* Products in F[x]/(x^m + 1), a different one in each lane: the recursion, and its base case. */
#ifndef BIGMUL_RING_PRODUCT_H
#define BIGMUL_RING_PRODUCT_H

#include "ntt/plan.h"
#include "ring/plan.h"
#include "ring/transform.h"

#define BASE_CHAINS ((size_t)4)

/* a <- a b / 2^LEAF_SHIFT by schoolbook, in sums of as many terms as a leaf of the NTT may have. */
NEVER_INLINE void multiply_base(residues *a, const residues *b, size_t n, const modulus *shared) {
    const modulus m = *shared;
    residues x[RING_MAX_BASE], extended[2 * RING_MAX_BASE];
    for (size_t i = 0; i < n; i++) {
        x[i] = leaf_factor(a[i], &m);
        extended[n + i] = leaf_factor(b[i], &m);
        extended[i] = lazy_sub(residues_of(0), extended[n + i], &m);
    }
    size_t terms = ceil_div(n, ceil_div(n, NTT_MAX_LEAF));
    for (size_t k = 0; k < n; k += BASE_CHAINS) {
        for (size_t first = 0; first < n; first += terms) {
            product_sum sums[BASE_CHAINS];
            UNROLL
            for (size_t c = 0; c < BASE_CHAINS; c++)
                sums[c] = leaf_sum();
            for (size_t i = first, end = min_size(first + terms, n); i < end; i++) {
                UNROLL
                for (size_t c = 0; c < BASE_CHAINS; c++)
                    add_product(&sums[c], x[i], extended[n + k + c - i]);
            }
            UNROLL
            for (size_t c = 0; c < BASE_CHAINS; c++) {
                residues part = leaf_result(sums[c], &m);
                a[k + c] = first ? lazy_add(a[k + c], part, &m) : part;
            }
        }
        UNROLL
        for (size_t c = 0; c < BASE_CHAINS; c++)
            a[k + c] = settle(a[k + c], &m);
    }
}

/* Takes a step's elements and their exponents from the workspace. */
static inline elements cut_into_pieces(residues **workspace, const residues *from, ring_step step) {
    size_t t = power_of_two(step.levels);
    elements e = {*workspace, (size_t *)(*workspace + t * step.m), step.m, 1};
    *workspace += t * (step.m + 1);
    for (size_t i = 0; i < t; i++) {
        e.exponents[i] = 0;
        for (size_t k = 0; k < step.m; k++)
            e.data[i * step.m + k] = k < step.piece ? from[i * step.piece + k] : residues_of(0);
    }
    return e;
}

/* a <- a b modulo x^m + 1, m being that of the step before `depth`, times 2 for each level of the
 * steps from there on and divided by 2^LEAF_SHIFT. b may be a. */
static void multiply_elements(residues *a, const residues *b, const ring_plan *plan, unsigned depth,
                              residues *workspace, const modulus *m) {
    if (depth == plan->depth) {
        multiply_base(a, b, plan->steps[depth - 1].m, m);
        return;
    }
    const ring_step step = plan->steps[depth];
    size_t t = power_of_two(step.levels);
    elements x = cut_into_pieces(&workspace, a, step), y = x;
    ring_forward(x, step.levels, step.m, m);
    if (a != b) {
        y = cut_into_pieces(&workspace, b, step);
        ring_forward(y, step.levels, step.m, m);
    }
    for (size_t i = 0; i < t; i++) {
        multiply_elements(x.data + i * step.m, y.data + i * step.m, plan, depth + 1, workspace, m);
        x.exponents[i] = add_exponents(x.exponents[i], y.exponents[i], step.m);
    }
    ring_inverse(x, step.levels, step.m, m);

    /* Each piece's upper half overlaps the next; the last one's wraps round, negated. */
    const modulus local = *m;
    memset(a, 0, t * step.piece * sizeof *a);
    for (size_t i = 0; i < t; i++) {
        add_coefficients(a + i * step.piece, elements_from(x, i), 0, step.piece, false, &local);
        add_coefficients(a + i * step.piece, elements_from(x, (i + t - 1) % t), step.piece,
                         step.piece, i == 0, &local);
    }
}

#endif

/* Products in F[x]/(x^m + 1), a different one in each lane: the recursion, and its base case. */
#ifndef BIGMUL_RING_PRODUCT_H
#define BIGMUL_RING_PRODUCT_H

#include "modular/leaf.h"
#include "ring/plan.h"
#include "ring/transform.h"

/* Modulo x^n + 1, where what wraps round is negated. */
ALWAYS_INLINE void multiply_negacyclic(residues *a, const residues *b, size_t n, const modulus *m) {
    factors extended[2 * MAX_LEAF];
    UNROLL
    for (size_t i = 0; i < n; i++) {
        residues settled = settle(b[i], m);
        extended[i] = wide_factor(residue_sub(m->centre, settled, m), m);
        extended[n + i] = wide_factor(settled, m);
    }
    multiply_leaf(a, extended, n, false, m);
}

NEVER_INLINE void multiply_schoolbook(residues *a, const residues *b, size_t n, const modulus *m) {
    const modulus local = *m;
    UNROLL
    for (size_t size = MIN_LEAF; size <= MAX_LEAF; size++)
        if (n == size)
            multiply_negacyclic(a, b, size, &local);
}

ALWAYS_INLINE residues settle_if(bool settling, residues x, const modulus *m) {
    return settling ? settle(x, m) : x;
}

/* The even coefficients, the odd ones, and their sums. */
ALWAYS_INLINE void deal_out(residues *parts, const residues *from, size_t h, bool settling,
                            const modulus *m) {
    for (size_t i = 0; i < h; i++) {
        residues even = settle_if(settling, from[2 * i], m),
                 odd = settle_if(settling, from[2 * i + 1], m);
        parts[i] = even;
        parts[h + i] = odd;
        parts[2 * h + i] = residue_add(even, odd, m);
    }
}

static void multiply_base(residues *a, const residues *b, size_t n, bool settling,
                          residues *workspace, const modulus *m);

/* With z = x^2, (a0 + a1 x)(b0 + b1 x) takes three products modulo z^h + 1, by Karatsuba's
 * identity. Each level doubles the size of the operands, so they are settled at every second one. A
 * result sums three products, and is always settled. */
ALWAYS_INLINE void split_base(residues *a, const residues *b, size_t h, bool settling, residues *x,
                              const modulus *shared) {
    const modulus m = *shared;
    residues *y = x + 3 * h;
    deal_out(x, a, h, settling, &m);
    deal_out(y, b, h, settling, &m);
    for (size_t part = 0; part < 3; part++)
        multiply_base(x + part * h, y + part * h, h, !settling, y + 3 * h, shared);
    residues turned = residue_sub(m.centre, x[2 * h - 1], &m); /* of z a1 b1 */
    for (size_t i = 0; i < h; turned = x[h + i++]) {
        a[2 * i] = settle(residue_add(x[i], turned, &m), &m);
        a[2 * i + 1] = settle(residue_sub(x[2 * h + i], residue_add(x[i], x[h + i], &m), &m), &m);
    }
}

/* a <- a b / 2^LEAF_SHIFT modulo x^n + 1, with 6n vectors of workspace. The operands have a size of
 * at most 4 if `settling`, and otherwise 2. */
static void multiply_base(residues *a, const residues *b, size_t n, bool settling,
                          residues *workspace, const modulus *m) {
    if (n <= MAX_LEAF)
        multiply_schoolbook(a, b, n, m);
    else if (settling)
        split_base(a, b, n / 2, true, workspace, m);
    else
        split_base(a, b, n / 2, false, workspace, m);
}

/* Cuts a factor into pieces and transforms them, in room that it takes from the workspace. */
static elements transform_pieces(residues **workspace, const residues *from, ring_step step,
                                 const modulus *m) {
    size_t t = power_of_two(step.levels), half = t / 2;
    elements e = {*workspace, (size_t *)(*workspace + t * step.m), step.m, 1};
    *workspace += t * (step.m + 1);
    memset(e.exponents, 0, t * sizeof *e.exponents);
    if (!step.interleaved) {
        for (size_t i = 0; i < t; i++)
            for (size_t k = 0; k < step.m; k++)
                e.data[i * step.m + k] = k < step.piece ? from[i * step.piece + k] : m->centre;
        ring_forward(e, step.levels, step.m, m);
        return e;
    }
    for (size_t i = 0; i < half; i++) /* with the upper pieces 0, the first level is a copy */
        for (size_t k = 0; k < step.m; k++)
            e.data[i * step.m + k] = e.data[(half + i) * step.m + k] = from[k * half + i];
    ring_forward(e, step.levels - 1, 0, m);
    ring_forward(elements_from(e, half), step.levels - 1, step.m, m);
    return e;
}

/* Each piece's upper half overlaps the next; the last one's wraps round, negated. */
static void join_runs(residues *to, elements e, ring_step step, const modulus *m) {
    size_t t = power_of_two(step.levels);
    for (size_t i = 0; i < t; i++, to += step.piece) {
        clear_coefficients(to, step.piece, m);
        add_coefficients(to, elements_from(e, i), 0, step.piece, false, m);
        add_coefficients(to, elements_from(e, (i + t - 1) % t), step.piece, step.piece, i == 0, m);
        for (size_t k = 0; k < step.piece; k++)
            to[k] = settle(to[k], m);
    }
}

/* An upper piece falls on a lower one, one place further on. */
static void join_interleaved(residues *to, elements e, ring_step step, residues *sum,
                             const modulus *m) {
    size_t half = power_of_two(step.levels - 1);
    for (size_t i = 0; i < half; i++) {
        clear_coefficients(sum, step.m, m);
        add_coefficients(sum, elements_from(e, i), 0, step.m, false, m);
        add_coefficients(sum, elements_from(e, half + i), 2 * step.m - 1, step.m, false, m);
        for (size_t k = 0; k < step.m; k++)
            to[k * half + i] = settle(sum[k], m);
    }
}

/* a <- a b modulo x^m + 1, m being that of the step before `depth`, times 2 for each level of the
 * steps from there on and divided by 2^LEAF_SHIFT. b may be a. */
static void multiply_elements(residues *a, const residues *b, const ring_plan *plan, unsigned depth,
                              residues *workspace, const modulus *m) {
    if (depth == plan->depth) {
        multiply_base(a, b, plan->steps[depth - 1].m, false, workspace, m);
        return;
    }
    const ring_step step = plan->steps[depth];
    size_t t = power_of_two(step.levels);
    elements x = transform_pieces(&workspace, a, step, m);
    elements y = a == b ? x : transform_pieces(&workspace, b, step, m);
    for (size_t i = 0; i < t; i++) {
        multiply_elements(x.data + i * step.m, y.data + i * step.m, plan, depth + 1, workspace, m);
        x.exponents[i] = add_exponents(x.exponents[i], y.exponents[i], step.m);
    }
    ring_inverse(x, step.levels, step.interleaved ? 0 : step.m, m);
    if (step.interleaved)
        join_interleaved(a, x, step, workspace, m);
    else
        join_runs(a, x, step, m);
}

#endif

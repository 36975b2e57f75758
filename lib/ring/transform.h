/* The transform over R = F[x]/(x^m + 1), on elements of m vectors.
 *
 * No rotation moves any data. An element is x^e times what is stored, and a twiddle only changes
 * its exponent e, which is kept modulo 2m. Additions line their operands up as they go.
 *
 * Each level doubles the size of the residues (modular/residue.h), so they are settled at every
 * second level, counted from the lowest. A forward transform takes and gives a size of at most 1,
 * and an inverse one takes and gives at most 2. */
#ifndef BIGMUL_RING_TRANSFORM_H
#define BIGMUL_RING_TRANSFORM_H

#include "modular/residue.h"

/* Elements 0, stride, 2 stride, ... of an array. */
typedef struct {
    residues *data;
    size_t *exponents;
    size_t m, stride;
} elements;

static inline elements elements_from(elements e, size_t first) {
    e.data += first * e.stride * e.m;
    e.exponents += first * e.stride;
    return e;
}

static inline size_t add_exponents(size_t a, size_t b, size_t m) {
    return a + b >= 2 * m ? a + b - 2 * m : a + b;
}

/* (x, y) <- (x + y, y - x), or if `negated` (x - y, y + x). */
ALWAYS_INLINE void add_runs(residues *x, residues *y, size_t count, bool negated, bool settling,
                            const modulus *m) {
    for (size_t i = 0; i < count; i++) {
        residues a = x[i], b = y[i], sum = residue_add(a, b, m);
        residues difference = negated ? residue_sub(a, b, m) : residue_sub(b, a, m);
        if (settling) {
            sum = settle(sum, m);
            difference = settle(difference, m);
        }
        x[i] = negated ? difference : sum;
        y[i] = negated ? sum : difference;
    }
}

/* (X, Y) <- (X + x^d Y, Y - x^-d X), on what is stored. */
ALWAYS_INLINE void add_rotated(residues *x, residues *y, size_t size, size_t d, bool settling,
                               const modulus *m) {
    if (d < size) {
        add_runs(x, y + size - d, d, true, settling, m);
        add_runs(x + d, y, size - d, false, settling, m);
    } else {
        d -= size;
        add_runs(x, y + size - d, d, false, settling, m);
        add_runs(x + d, y, size - d, true, settling, m);
    }
}

/* For each element X of the lower half and its partner Y: (X, Y) <- (X + u Y, v (X - u Y)), where u
 * and v are x to these powers. */
NEVER_INLINE void butterflies(elements e, size_t half, size_t u, size_t v, bool settling,
                              const modulus *m) {
    const modulus local = *m;
    for (size_t i = 0; i < half; i++) {
        elements x = elements_from(e, i), y = elements_from(e, half + i);
        size_t turned = add_exponents(*y.exponents, u, e.m);
        size_t d = add_exponents(turned, 2 * e.m - *x.exponents, e.m);
        if (settling)
            add_rotated(x.data, y.data, e.m, d, true, &local);
        else
            add_rotated(x.data, y.data, e.m, d, false, &local);
        *y.exponents = add_exponents(add_exponents(turned, v, e.m), e.m, e.m);
    }
}

/* On 2^levels elements, modulo y^(2^levels) - x^s. Its halves are modulo x^(s/2) and its negative.
 * Forward, the last level settles. */
static inline void ring_forward(elements e, unsigned levels, size_t s, const modulus *m) {
    if (!levels)
        return;
    size_t half = power_of_two(levels - 1);
    butterflies(e, half, s / 2, 0, levels % 2 == 1, m);
    ring_forward(e, levels - 1, s / 2, m);
    ring_forward(elements_from(e, half), levels - 1, s / 2 + e.m, m);
}

/* Leaves a factor of 2^levels. The first level settles. */
static inline void ring_inverse(elements e, unsigned levels, size_t s, const modulus *m) {
    if (!levels)
        return;
    size_t half = power_of_two(levels - 1);
    ring_inverse(e, levels - 1, s / 2, m);
    ring_inverse(elements_from(e, half), levels - 1, s / 2 + e.m, m);
    butterflies(e, half, 0, 2 * e.m - s / 2, levels % 2 == 1, m);
}

ALWAYS_INLINE void clear_coefficients(residues *to, size_t count, const modulus *m) {
    for (size_t i = 0; i < count; i++)
        to[i] = m->centre;
}

/* to[i] <- to[i] + or - coefficient first + i of the element, for i < count <= m. */
ALWAYS_INLINE void add_coefficients(residues *to, elements e, size_t first, size_t count,
                                    bool subtract, const modulus *m) {
    size_t at = add_exponents(first, 2 * e.m - *e.exponents, e.m);
    for (size_t run; count; count -= run, to += run, at = add_exponents(at, run, e.m)) {
        const residues *from = e.data + (at < e.m ? at : at - e.m);
        run = min_size(count, (at < e.m ? e.m : 2 * e.m) - at);
        if (subtract == (at < e.m))
            for (size_t i = 0; i < run; i++)
                to[i] = residue_sub(to[i], from[i], m);
        else
            for (size_t i = 0; i < run; i++)
                to[i] = residue_add(to[i], from[i], m);
    }
}

/* The same as ring_inverse with s = 0, from the first three quarters of the elements, for a result
 * whose last quarter is 0. Let the others be A, B and C. The lower half gives (A + C, B). The upper
 * half would give (A - C, B), and the third quarter alone gives A - C + x^(m/2) B, with one factor
 * of 2 fewer. */
static inline void ring_inverse_of_three_quarters(elements e, unsigned levels, const modulus *m) {
    size_t quarter = power_of_two(levels - 2);
    ring_inverse(e, levels - 1, 0, m);
    ring_inverse(elements_from(e, 2 * quarter), levels - 2, e.m / 2, m);
    for (size_t i = quarter; i < 2 * quarter; i++) {
        elements b = elements_from(e, i), third = elements_from(e, quarter + i),
                 last = elements_from(e, 2 * quarter + i);
        for (size_t k = 0; k < e.m; k++)
            third.data[k] = settle(residue_add(third.data[k], third.data[k], m), m);
        add_coefficients(third.data, b, add_exponents(*third.exponents, 3 * e.m / 2, e.m), e.m,
                         true, m);
        for (size_t k = 0; k < e.m; k++) {
            third.data[k] = settle(third.data[k], m);
            last.data[k] = b.data[k];
        }
        *last.exponents = *b.exponents;
    }
    butterflies(e, 2 * quarter, 0, 0, levels % 2 == 1, m);
}

#endif

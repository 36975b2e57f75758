/* What the functions on polynomials share. They work in temporaries and store last, so that a
 * failure changes nothing. */
#ifndef BIGMUL_POLY_POLYNOMIAL_H
#define BIGMUL_POLY_POLYNOMIAL_H

#include "bigmul/n.h"
#include "bigmul/poly.h"
#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "poly/convolve.h"

typedef bigmul_poly_struct poly;

/* Declares a polynomial that is 0, and is cleared at the end of the block. */
#define LOCAL_POLY(name, m) RELEASED_BY(bigmul_poly_clear) poly name = {NULL, 0, 0, (m)}

/* Whether f has a modulus, and g, unless it is NULL, has the same. */
static inline bool same_ring(const poly *f, const poly *g) {
    return f->modulus >= 2 && (!g || g->modulus == f->modulus);
}

static inline span span_of(const poly *f) {
    return (span){f->coefficients, f->length};
}

static inline void poly_finish(poly *f, size_t n) {
    f->length = n_trim(f->coefficients, n);
}

static inline void poly_swap(poly *f, poly *g) {
    poly old = *f;
    *f = *g;
    *g = old;
}

/* Makes room for n coefficients, and keeps the value. */
bigmul_status bigmul_poly_reserve(poly *f, size_t n);

/* The same, with zeros from the length up to n. */
bigmul_status bigmul_poly_pad(poly *f, size_t n);

/* f <- the residues, which are not its own unless it has room for them. */
bigmul_status bigmul_poly_store(poly *f, span residues);

/* g <- 1/f modulo x^n, n >= 1, given the inverse of f's constant. */
bigmul_status bigmul_series_inverse(uint64_t *g, size_t n, span f, uint64_t inverse,
                                    const word_ring *ring);

/* Divides a by b in place: q gets the a.length - b.length + 1 >= 1 coefficients of the quotient,
 * and a's lowest b.length - 1 become the remainder. `inverse` is that of b's top term. */
bigmul_status bigmul_divide_in_place(uint64_t *q, uint64_t *a, size_t an, span b, uint64_t inverse,
                                     const word_ring *ring);

#endif

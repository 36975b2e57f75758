/* A term is the value of a product in a text, such as 3/2*a*x^5 or (a + 1)*b*x.
 *
 * Most terms are monomials, and multiplying those only adds exponents. Terms keep that form for as
 * long as they can, so the time to read a printed polynomial is linear in its number of terms. */
#ifndef BIGMUL_FIELD_TERM_H
#define BIGMUL_FIELD_TERM_H

#include "field/polynomial.h"

/* A few bytes such as (x + 1)^1000000 can ask for more memory than a machine has, so the reader
 * estimates each result before it computes it. The limits grow with the length of the text. A text
 * that spells out all of its value, as the printer's does, is therefore never too large. */

/* The memory that a value takes. */
typedef struct {
    size_t coordinates, bits;
} footprint;

/* The limit on one value in a text of that many bytes. A decimal digit has at most 4 bits. */
static inline footprint text_limit(size_t bytes) {
    return (footprint){BIGMUL_FIELD_MAX_COORDINATES + bytes, BIGMUL_FIELD_MAX_BITS + 4 * bytes};
}

/* The value is scalar x^power, times either the basis element `index` or the polynomial `rest`. */
typedef struct {
    rational scalar;
    size_t power;
    bool has_rest;
    size_t index;    /* 0 if it has a rest */
    field_poly rest; /* 0 if it has none */
} term;

void bigmul_term_clear(term *t);

/* Declares a term that is 0, and is cleared at the end of the block. */
#define LOCAL_TERM(name, of) RELEASED_BY(bigmul_term_clear) term name = {.rest.field = (of)}

footprint bigmul_term_footprint(const term *t);

/* Turns t into a monomial, if its rest has exactly one coordinate that is not 0. */
bigmul_status bigmul_term_simplify(term *t);

/* The functions below give BIGMUL_TOO_LARGE if their result would pass the limit. */

/* t <- t y. Afterwards y is only fit to be cleared. */
bigmul_status bigmul_term_mul(term *t, term *y, footprint limit);
bigmul_status bigmul_term_pow(term *t, size_t exponent, footprint limit);

/* t <- 1/t. Gives BIGMUL_DIVISION_BY_ZERO if t is 0, BIGMUL_BAD_TEXT if it involves x, and
 * BIGMUL_NOT_INVERTIBLE if it is a zero divisor. */
bigmul_status bigmul_term_invert(term *t, footprint limit);

/* sum <- sum + t, without trimming it. *sum_bits is kept equal to the bits in its coordinates. */
bigmul_status bigmul_term_add_to(field_poly *sum, size_t *sum_bits, const term *t, footprint limit);

#endif

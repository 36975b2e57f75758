/* How large the values in a text may be, and how large a product will be.
 *
 * A few bytes such as (x + 1)^1000000 can ask for more memory than a machine has, so the reader
 * estimates each result before it computes it. The limits grow with the length of the text. A text
 * that spells out all of its value, as the printer's does, is therefore never too large. */
#ifndef BIGMUL_FIELD_ESTIMATE_H
#define BIGMUL_FIELD_ESTIMATE_H

#include "field/field.h"

/* The memory that a value takes. */
typedef struct {
    size_t coordinates, bits;
} footprint;

/* The limit on one value in a text of that many bytes. A decimal digit has at most 4 bits. */
static inline footprint text_limit(size_t bytes) {
    return (footprint){BIGMUL_FIELD_MAX_COORDINATES + bytes, BIGMUL_FIELD_MAX_BITS + 4 * bytes};
}

/* What one factor adds to the size of a product. */
typedef struct {
    uint128 degree; /* in x */
    uint128 bits;   /* in each coordinate, over Q */
} factor_size;

/* An f that is 0 is given the size of a single basis element. */
bigmul_status bigmul_estimate_factor(factor_size *size, const field_poly *f);

/* These estimate the bits in all coordinates of a result, before it is reduced. */
uint128 bigmul_estimate_product(factor_size a, factor_size b, const bigmul_field *field);
uint128 bigmul_estimate_power(factor_size base, size_t exponent, const bigmul_field *field);

#endif

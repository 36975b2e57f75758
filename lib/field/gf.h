/* Polynomials in x over Z_p[z]/(m), stored as words. A product is one bivariate product, followed
 * by one remainder modulo m for each power of x. The functions are public. */
#ifndef BIGMUL_FIELD_GF_H
#define BIGMUL_FIELD_GF_H

#include "bigmul/field.h"

struct bigmul_gf {
    size_t degree;
    bigmul_poly_divisor *m;
    uint64_t p;
};

#endif

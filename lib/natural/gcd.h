#ifndef BIGMUL_NATURAL_GCD_H
#define BIGMUL_NATURAL_GCD_H

#include "runtime/base.h"

/* Limbs and how many of them count. */
typedef struct {
    uint64_t *limbs;
    size_t size;
    bool negative;
} signed_limbs;

/* g <- gcd(a, b), for a, b > 0 without high zero limbs; g has room for the shorter. Unless s is
 * NULL, it has room for bn limbs and gets the least s with s a = g modulo b: the positive one if
 * there are two. */
bigmul_status bigmul_n_gcd(signed_limbs *g, signed_limbs *s, const uint64_t *a, size_t an,
                           const uint64_t *b, size_t bn);

/* The Jacobi symbol (a/b), for the same a and an odd b. */
bigmul_status bigmul_n_jacobi(int *symbol, const uint64_t *a, size_t an, const uint64_t *b,
                              size_t bn);

#endif

/* Plain references for polynomials modulo a word. */
#ifndef TEST_SUPPORT_POLYNOMIALS_H
#define TEST_SUPPORT_POLYNOMIALS_H

#include "support/support.h"

/* Primes first, and then composites. */
enum { PRIME_MODULI = 10, MODULI = 19 };
extern const uint64_t moduli[MODULI];

uint64_t times_mod(uint64_t a, uint64_t b, uint64_t m);
uint64_t plus_mod(uint64_t a, uint64_t b, uint64_t m);

/* Exactly n coefficients. ALL_ONES makes each m - 1. With `unit_ends`, the first and last are
 * units. */
void random_poly(bigmul_poly_t f, size_t n, pattern kind, bool unit_ends);

/* h <- f g + h: term by term if that is short, or else by Kronecker's substitution with GMP. */
void reference_add_product(bigmul_poly_t h, const bigmul_poly_t f, const bigmul_poly_t g);

bool same_poly(const bigmul_poly_t f, const bigmul_poly_t g);

/* An array of polynomials of one modulus. */
void init_polys(bigmul_poly_t *f, size_t count, uint64_t m);
void clear_polys(bigmul_poly_t *f, size_t count);

#endif

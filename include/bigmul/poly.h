/* Polynomials over the integers modulo m, for any 2 <= m < 2^64.
 *
 * A polynomial may be passed as both an output and an input. All the polynomials of one call,
 * outputs too, must have the same modulus, or the call returns BIGMUL_BAD_ARGUMENT. A call that
 * fails changes nothing. */
#ifndef BIGMUL_POLY_H
#define BIGMUL_POLY_H

#include "status.h"

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The fields are private. */
typedef struct {
    uint64_t *coefficients;
    size_t length, capacity;
    uint64_t modulus;
} bigmul_poly_struct;

typedef bigmul_poly_struct bigmul_poly_t[1];

/* f starts as 0. It may be cleared even if the modulus was refused. */
BIGMUL_API bigmul_status bigmul_poly_init(bigmul_poly_t f, uint64_t modulus);
BIGMUL_API void bigmul_poly_clear(bigmul_poly_t f);

/* c[0] is the constant term. Here and below, coefficients and scalars are reduced modulo m. */
BIGMUL_API bigmul_status bigmul_poly_set_coeffs(bigmul_poly_t f, const uint64_t *c, size_t n);
BIGMUL_API bigmul_status bigmul_poly_set(bigmul_poly_t h, const bigmul_poly_t f);

/* The length is the degree + 1, and 0 for the polynomial 0. Coefficients past it are 0. */
BIGMUL_API size_t bigmul_poly_length(const bigmul_poly_t f);
BIGMUL_API uint64_t bigmul_poly_get_coeff(const bigmul_poly_t f, size_t i);
BIGMUL_API uint64_t bigmul_poly_modulus(const bigmul_poly_t f);
BIGMUL_API uint64_t bigmul_poly_evaluate(const bigmul_poly_t f, uint64_t x);

BIGMUL_API bigmul_status bigmul_poly_add(bigmul_poly_t h, const bigmul_poly_t f,
                                         const bigmul_poly_t g);
BIGMUL_API bigmul_status bigmul_poly_sub(bigmul_poly_t h, const bigmul_poly_t f,
                                         const bigmul_poly_t g);
BIGMUL_API bigmul_status bigmul_poly_scale(bigmul_poly_t h, const bigmul_poly_t f, uint64_t c);
BIGMUL_API bigmul_status bigmul_poly_mul(bigmul_poly_t h, const bigmul_poly_t f,
                                         const bigmul_poly_t g);
BIGMUL_API bigmul_status bigmul_poly_sqr(bigmul_poly_t h, const bigmul_poly_t f);

/* The product modulo x^n, x^n - 1 and x^n + 1. The last two need n >= 1. */
BIGMUL_API bigmul_status bigmul_poly_mul_truncated(bigmul_poly_t h, const bigmul_poly_t f,
                                                   const bigmul_poly_t g, size_t n);
BIGMUL_API bigmul_status bigmul_poly_mul_cyclic(bigmul_poly_t h, const bigmul_poly_t f,
                                                const bigmul_poly_t g, size_t n);
BIGMUL_API bigmul_status bigmul_poly_mul_negacyclic(bigmul_poly_t h, const bigmul_poly_t f,
                                                    const bigmul_poly_t g, size_t n);

/* Sets g to the power series 1/f modulo x^n. Returns BIGMUL_NOT_INVERTIBLE if f's constant term
 * has no inverse modulo m. */
BIGMUL_API bigmul_status bigmul_poly_inv_series(bigmul_poly_t g, const bigmul_poly_t f, size_t n);

/* Finds q and r with a = q*b + r and deg r < deg b. b's leading coefficient must be invertible
 * modulo m. q and r must be different polynomials, and either may be NULL. */
BIGMUL_API bigmul_status bigmul_poly_divrem(bigmul_poly_t q, bigmul_poly_t r, const bigmul_poly_t a,
                                            const bigmul_poly_t b);

/* A divisor prepared for many divisions: the series inverse of b reversed, and the transforms,
 * are computed only once. It keeps its own copy of b, and any number of threads may use it at
 * once. Freeing NULL does nothing. */
typedef struct bigmul_poly_divisor bigmul_poly_divisor;

BIGMUL_API bigmul_status bigmul_poly_divisor_new(bigmul_poly_divisor **prepared,
                                                 const bigmul_poly_t b);
BIGMUL_API void bigmul_poly_divisor_free(bigmul_poly_divisor *prepared);
BIGMUL_API bigmul_status bigmul_poly_divrem_prepared(bigmul_poly_t q, bigmul_poly_t r,
                                                     const bigmul_poly_t a,
                                                     const bigmul_poly_divisor *prepared);

/* g is the monic gcd, or 0 if a and b are both 0. s and t are the cofactors of least degree with
 * s*a + t*b = g; either may be NULL. With a composite modulus, the call returns
 * BIGMUL_NOT_INVERTIBLE if it meets a remainder whose leading coefficient has no inverse. */
BIGMUL_API bigmul_status bigmul_poly_gcd(bigmul_poly_t g, const bigmul_poly_t a,
                                         const bigmul_poly_t b);
BIGMUL_API bigmul_status bigmul_poly_xgcd(bigmul_poly_t g, bigmul_poly_t s, bigmul_poly_t t,
                                          const bigmul_poly_t a, const bigmul_poly_t b);

/* The discrete Fourier transform. Lengths n run from 1 to 2^36. */

/* The largest prime below `below` with n dividing p - 1; BIGMUL_BAD_ARGUMENT if there is none. */
BIGMUL_API bigmul_status bigmul_fourier_prime(uint64_t *p, size_t n, uint64_t below);

/* A primitive n-th root of unity modulo such a prime. */
BIGMUL_API bigmul_status bigmul_primitive_root(uint64_t *w, size_t n, uint64_t p);

/* Whether w^n = 1, n is a unit, and so is w^(n/t) - 1 for each prime t that divides n. The modulus
 * need not be prime. */
BIGMUL_API int bigmul_is_primitive_root(uint64_t w, size_t n, uint64_t modulus);

/* dft sets values[k] to the sum of c[j] w^(jk), for a primitive n-th root of unity w, and
 * inverse_dft undoes that. The two arrays must be the same, or not overlap. */
BIGMUL_API bigmul_status bigmul_dft(uint64_t *values, const uint64_t *c, size_t n, uint64_t w,
                                    uint64_t modulus);
BIGMUL_API bigmul_status bigmul_inverse_dft(uint64_t *c, const uint64_t *values, size_t n,
                                            uint64_t w, uint64_t modulus);

#ifdef __cplusplus
}
#endif

#endif

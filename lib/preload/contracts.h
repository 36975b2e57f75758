/* bigmul's work, by the contracts of GMP's functions. Each returns false, with the inputs intact,
 * if it failed or if the case is one that it leaves to GMP. */
#ifndef BIGMUL_PRELOAD_CONTRACTS_H
#define BIGMUL_PRELOAD_CONTRACTS_H

#include "runtime/base.h"

/* One call. Each function below names the fields that it takes. */
typedef struct {
    uint64_t *r, *second; /* the outputs */
    const uint64_t *a, *b, *modulus;
    size_t an, bn, rn;
    uint8_t *digits; /* their values, not their characters */
    int base;
    long size, second_size; /* of the outputs, once they are written */
} gmp_call;

/* r <- a b */
bool bigmul_serve_mul(gmp_call *c);

/* r <- a b modulo 2^(64 rn) - 1, in min(rn, an + bn) limbs. A multiple of the modulus is 0 only if
 * an operand is. */
bool bigmul_serve_mulmod(gmp_call *c);

/* r <- a^b modulo an odd modulus, both of rn limbs. */
bool bigmul_serve_power(gmp_call *c);

/* r <- a / b, and unless it is NULL, second <- the remainder. That may be a. */
bool bigmul_serve_divide(gmp_call *c);

/* r <- the square root of a, and second, which may be NULL or a, <- the remainder. `size` is the
 * remainder's, or without one, whether it is not 0. */
bool bigmul_serve_sqrt(gmp_call *c);

/* digits <- a in that base, and r <- the an digits. */
bool bigmul_serve_get_str(gmp_call *c);
bool bigmul_serve_set_str(gmp_call *c);

/* r <- gcd(a, b), and unless it is NULL, second <- a's cofactor, whose size has its sign. */
bool bigmul_serve_gcd(gmp_call *c);

#endif

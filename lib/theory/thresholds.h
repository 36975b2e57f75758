/* Where one method takes over from another. These are estimates. */
#ifndef BIGMUL_THEORY_THRESHOLDS_H
#define BIGMUL_THEORY_THRESHOLDS_H

enum {
    FACTORIAL_SIEVE_FROM = 700, /* factors; a shorter factorial is not built from its primes */
    BINOMIAL_SIEVE_FROM = 400,  /* the same for C(n, k), in k; */
    BINOMIAL_SIEVE_RATIO = 40   /* and n / k may not be more than this */
};

#endif

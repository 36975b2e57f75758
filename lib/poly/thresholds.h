/* Where one method takes over from another, in coefficients. They serve every instruction set, and
 * are the crossings in one run of the benchmark's `polynomials` section on AVX2. */
#ifndef BIGMUL_POLY_THRESHOLDS_H
#define BIGMUL_POLY_THRESHOLDS_H

enum {
    POLY_KRONECKER_FROM = 20, /* in the shorter factor */
    POLY_NTT_FROM = 72,       /* in the shorter factor */
    POLY_NEWTON_FROM = 96,    /* in a series, or in both a quotient and its divisor */
    POLY_HALF_GCD_FROM = 80
};

#endif

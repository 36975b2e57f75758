/* Where each method takes over from the one before, in limbs. */
#ifndef BIGMUL_LIMBS_THRESHOLDS_H
#define BIGMUL_LIMBS_THRESHOLDS_H

#include "runtime/settings.h"

typedef enum {
    METHOD_SCALAR,
    METHOD_DIGITS,
    METHOD_KARATSUBA,
    METHOD_FFT,
    METHOD_NTT,
    METHOD_RING
} mul_method;

typedef enum { SHAPE_BALANCED, SHAPE_SQUARE, SHAPE_LONG, SHAPE_COUNT } mul_shape;

/* Whether a is long enough to share out what is spent on b, and on the call. */
static inline bool is_long(size_t an, size_t bn) {
    return an >= 4 * bn + 128;
}

/* The shorter operand's size from which a method is used. A later one has priority, so one that
 * never wins starts where the next does. */
typedef struct {
    size_t digits, karatsuba, fft, ntt;
    size_t threaded_ntt; /* replaces `ntt` when there are threads: the FFT uses only one */
} mul_thresholds;

typedef struct {
    const char *source; /* the CPU that they were measured on, or what else they rest on */
    mul_thresholds mul[SHAPE_COUNT];
    size_t decimal_ntt; /* words of 19 digits from which the NTT beats decimal schoolbook */
} isa_thresholds;

/* There is a row for each instruction set, and two that hold the limits of what `make tune` may
 * find. Any row gives right results on any instruction set, and `make test-rows` tries them all. */
extern const isa_thresholds bigmul_thresholds[ROW_COUNT];

static inline const isa_thresholds *current_thresholds(void) {
    return &bigmul_thresholds[current_row()];
}

/* These serve every instruction set. They were chosen on AVX2, by running the benchmark's
 * `operations` section with them halved and doubled. */
enum {
    RECIPROCAL_NEWTON_FROM = 48, /* limbs; below it, one schoolbook division */
    DIVIDE_NEWTON_FROM = 20,     /* limbs in both the quotient and the divisor, */
    DIVIDE_NEWTON_AREA = 9000,   /* and their product; a prepared divisor needs a quarter of it */
    QUOTIENT_ALONE_FROM = 8,     /* limbs of divisor from which skipping the remainder pays */
    DIVIDE_EXACTLY_BELOW = 150,  /* limbs of quotient or divisor for Hensel's schoolbook */
    RADIX_LEAF = 20,             /* the most words that are converted one at a time */
    HALF_GCD_FROM = 100,         /* limbs from which the half-gcd recurses, */
    GCD_BY_HALVES_FROM = 250,    /* and from which the gcd calls it */
    MONTGOMERY_BELOW = 64        /* limbs of an odd modulus for which powers avoid division */
};

/* Likewise, from the crossings in one run of the `polynomials` section. */
enum {
    POLY_KRONECKER_FROM = 20, /* coefficients in the shorter factor, */
    POLY_NTT_FROM = 72,       /* and likewise */
    POLY_NEWTON_FROM = 96,    /* coefficients of a series, or of both a quotient and its divisor */
    POLY_HALF_GCD_FROM = 80
};

/* These were not swept. */
enum {
    WORD_RECIPROCAL_FROM = 6,  /* limbs from which a quotient by a word repays a reciprocal, */
    HORNER_FROM = 16,          /* and a remainder the powers of its base */
    ROOT_ALONE_FROM = 12,      /* limbs of root from which skipping the remainder pays */
    FACTORIAL_SIEVE_FROM = 700 /* below it, one word after another is faster */
};

/* Estimated. Over a number field the modular route saves most where the tower has many levels, but
 * its CRT is quadratic in the coordinates' length, and a new prime's set-up takes d^3 steps. */
enum { MODULAR_MAX_BITS = 1500, MODULAR_MIN_LENGTH = 4 };

#endif

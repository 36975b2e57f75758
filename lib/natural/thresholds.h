/* Where one method takes over from another, in limbs. They serve every instruction set, and were
 * chosen by running the benchmark's `everyday` and `operations` sections with other values. */
#ifndef BIGMUL_NATURAL_THRESHOLDS_H
#define BIGMUL_NATURAL_THRESHOLDS_H

#include "runtime/settings.h"

enum {
    SHORT_DIVISOR = 48,          /* up to it, a quotient is cut into parts that fit the registers */
    RECIPROCAL_NEWTON_FROM = 48, /* below it, a reciprocal is one schoolbook division */
    DIVIDE_NEWTON_FROM = 20,     /* Barrett's division needs this in both quotient and divisor, */
    DIVIDE_NEWTON_AREA = 30000,  /* and this as their product; a prepared divisor a quarter of it */
    QUOTIENT_ALONE_FROM = 8,     /* the divisor from which skipping the remainder pays */
    SHORT_QUOTIENT_FROM = 20,    /* the divisor from which a short quotient comes from its top */
    DIVISIBLE_ESTIMATE_FROM = 144, /* in quotient and divisor: a test estimates the quotient */
    ROOT_ALONE_FROM = 22,          /* the same for a root; an estimate */
    EXACT_BOTH_ENDS_FROM = 40,  /* in quotient and divisor: an exact division estimates a half, */
    EXACT_ESTIMATE_FROM = 400,  /* and from this, all of its quotient */
    RADIX_LEAF = 20,            /* the most words that are converted one at a time */
    RADIX_FRACTIONS_FROM = 160, /* words from which they are found by products, not divisions */
    HALF_GCD_FROM = 44,         /* the half-gcd recurses */
    GCD_BY_HALVES_FROM = 130,   /* the gcd calls the half-gcd */
    SPECIAL_FORM_FROM = 12,     /* a divisor k 2^n + c is worth its own method; an estimate */
    MONTGOMERY_BELOW = 64       /* powers avoid division for a shorter, odd modulus */
};

enum { DIGIT_POWER_BITS = 16 }; /* an exponent that repays the change to vector digits */

typedef struct {
    size_t from, below;
} size_range;

/* The odd moduli whose powers stay in vector digits, for each row of thresholds. */
static inline size_range powers_in_digits(size_t row) {
    static const size_range ranges[ROW_COUNT] = {[ISA_AVX2] = {24, 150},
                                                 [ISA_AVX512F] = {16, 200},
                                                 [ISA_AVX512] = {10, 300},
                                                 [ROW_LOWEST] = {2, 385}};
    return ranges[row];
}

#endif

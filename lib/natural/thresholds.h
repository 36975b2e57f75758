/* Where one method takes over from another, in limbs. These follow from scalar code, and so serve
 * every instruction set; runtime/tuning.h has the others. They were chosen by running the
 * benchmark's `everyday` and `operations` sections with other values. */
#ifndef BIGMUL_NATURAL_THRESHOLDS_H
#define BIGMUL_NATURAL_THRESHOLDS_H

#include "runtime/tuning.h"

enum {
    SHORT_DIVISOR = 48,          /* up to it, a quotient is cut into parts that fit the registers */
    RECIPROCAL_NEWTON_FROM = 48, /* below it, a reciprocal is one schoolbook division */
    DIVIDE_NEWTON_FROM = 20,     /* Barrett's division needs this in both quotient and divisor */
    QUOTIENT_ALONE_FROM = 8,     /* the divisor from which skipping the remainder pays */
    SHORT_QUOTIENT_FROM = 20,    /* the divisor from which a short quotient comes from its top */
    DIVISIBLE_ESTIMATE_FROM = 144, /* in quotient and divisor: a test estimates the quotient */
    ROOT_ALONE_FROM = 22,          /* the same for a root; an estimate */
    EXACT_BOTH_ENDS_FROM = 40, /* in quotient and divisor: an exact division estimates a half, */
    EXACT_ESTIMATE_FROM = 400, /* and from this, all of its quotient */
    RADIX_LEAF = 20,           /* the most words that are converted one at a time */
    SPECIAL_FORM_FROM = 12,    /* a divisor k 2^n + c is worth its own method; an estimate */
    MONTGOMERY_BELOW = 64      /* powers avoid division for a shorter, odd modulus */
};

enum { DIGIT_PRODUCTS = 16 }; /* that repay a change to vector digits, or to weighted ones */

#endif

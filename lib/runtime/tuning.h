/* The measured sizes at which one method takes over from another, and the measured costs.
 *
 * tuning.c has a column for each instruction set, and two more that hold the limits of what `make
 * tune` may find. Any column gives right results on any instruction set, and `make test-tunings`
 * tries them all. */
#ifndef BIGMUL_RUNTIME_TUNING_H
#define BIGMUL_RUNTIME_TUNING_H

#include "runtime/settings.h"

// clang-format off
typedef enum {
    /* The shorter operand's words from which a method is used: in a balanced product, a square, and
     * a long operand times a short one. A method that never wins starts where the next does. */
    PRODUCT_VECTOR, PRODUCT_KARATSUBA, PRODUCT_FFT, PRODUCT_NTT,
    SQUARE_VECTOR, SQUARE_KARATSUBA, SQUARE_FFT, SQUARE_NTT,
    LONG_VECTOR, LONG_KARATSUBA, LONG_FFT, LONG_NTT,
    DECIMAL_VECTOR, DECIMAL_FFT, DECIMAL_NTT,
    LONG_DECIMAL_VECTOR, LONG_DECIMAL_FFT, LONG_DECIMAL_NTT,
    WEIGHTED_FFT, WEIGHTED_NTT, /* of a modulus that divides 2^n - 1 or 2^n + 1 */
    DIVIDE_NEWTON_SIDE,   /* limbs in both quotient and divisor, for Barrett's division */
    HALF_GCD_FROM,        /* the half-gcd recurses */
    GCD_BY_HALVES_FROM,   /* the gcd calls the half-gcd */
    RADIX_FRACTIONS_FROM, /* words of digits that are found by products, not divisions */

    /* The rest are not searched for. */
    DIGIT_POWERS_FROM, DIGIT_POWERS_BELOW, /* odd moduli whose powers stay in vector digits */
    POLY_CARRYLESS_BELOW, /* terms modulo 2 */

    /* The NTT's picoseconds for a coefficient modulo a prime. */
    NTT_LEVEL_COST,       /* one level of one transform */
    NTT_TERM_COST,        /* each term of a leaf's sum */
    NTT_REST_COST,        /* split, transposes and the leaf's reductions */
    NTT_DIGIT_COST,       /* CRT and carry, for each prime of the plan */

    /* The limbs from which the preload is clearly ahead of a tuned GMP, on a Zen 5. */
    PRELOAD_PRODUCT,      /* of the shorter operand, or a quarter of the product if less */
    PRELOAD_WRAPPED,      /* of the shorter operand */
    PRELOAD_QUOTIENT,     /* of the shorter of divisor and quotient */
    PRELOAD_ROOT,         /* of the number under it */
    PRELOAD_TO_DIGITS, PRELOAD_FROM_DIGITS, /* the second in digits */
    PRELOAD_GCD,          /* of the shorter operand */
    PRELOAD_POWER,        /* of the modulus */
    TUNED_COUNT
} tuned_entry;
// clang-format on

/* Only `make tune` changes it while it runs. */
extern uint32_t bigmul_tuning[TUNED_COUNT][TUNING_COUNT];

static inline size_t tuned(tuned_entry entry) {
    return bigmul_tuning[entry][current_settings()->tuning];
}

#endif

/* Vector kernels for a modulus of at most 2^31, whose residues multiply within one lane. */
#ifndef BIGMUL_POLY_SMALL_MODULUS_H
#define BIGMUL_POLY_SMALL_MODULUS_H

#include "mul/radix.h"
#include "poly/word_ring.h"

enum {
    VECTOR_SCHOOLBOOK_TERMS = 512, /* the most in the shorter operand */
    RECOMBINED_COLUMNS = 64,       /* at a time */
    DIGIT_PART_BITS = 25,
    MAX_SLOT_BITS = 49,
    SLOT_PADDING_LIMBS = 16
};

typedef struct {
    /* For a window within the product, and a b that is neither empty nor longer than the limit. */
    void (*schoolbook)(window w, span a, span b, const word_ring *ring);

    /* Reduces the fields of `bits` bits in an array of limbs, which has padding after them. */
    void (*reduce_slots)(window w, const uint64_t *limbs, unsigned bits, const word_ring *ring);

    /* Reduces the sums of digits[j][i] weights[j] for each i in the window. The digits are below
     * 2^50, and the weights below m. The first weight is 1, and weights[MAX_PRIMES + j] is
     * 2^DIGIT_PART_BITS times weight j. */
    void (*reduce_digits)(window w, const uint64_t digits[][RECOMBINED_COLUMNS],
                          const uint64_t *weights, unsigned primes, const word_ring *ring);
} small_modulus_kernels;

#endif

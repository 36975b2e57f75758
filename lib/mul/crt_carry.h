/* From an exact engine's residues to a number's words: limbs, or 17 or 18 decimal digits. */
#ifndef BIGMUL_MUL_CRT_CARRY_H
#define BIGMUL_MUL_CRT_CARRY_H

#include "limbs/word_system.h"
#include "modular/convolution.h"

enum {
    OVERFLOW_WORDS = 3, /* hold what a row's coefficients sum to beyond the row */
    PART_BITS = 25,     /* a mixed-radix digit is two such parts */
    WEIGHT_NINES = 6
};

typedef struct {
    word_system words;
    /* For decimal words: p0 ... p(j-1), and 2^PART_BITS times that, by the nine (simd/nines.h). */
    uint32_t weights[MAX_PRIMES][2][WEIGHT_NINES];
    size_t row_bytes; /* from the words of one row to those of the next, or 0 if they adjoin */
} row_carry;

row_carry bigmul_row_carry(word_system system, const modular_form *form);

typedef struct {
    /* Recombines and carries the group of rows from `row` on, each as if it stood alone. Writes
     * their words, as far as they lie within the rn of r. Each row's overflow follows the one
     * before, and belongs at the word in which the row ends. */
    void (*carry_rows)(uint64_t *r, size_t rn, uint64_t *overflows, const convolution *conv,
                       size_t row, const row_carry *c);
} crt_carry_kernels;

#endif

/* Arrays of words in any base: limbs, decimal words, or the coefficients of a polynomial. A word's
 * *place* is counted from the least significant one, whichever end of the array that is at. */
#ifndef BIGMUL_LIMBS_WORD_SYSTEM_H
#define BIGMUL_LIMBS_WORD_SYSTEM_H

#include "runtime/base.h"

typedef enum {
    WORDS_OF_NUMBER,     /* the least significant first */
    WORDS_DESCENDING,    /* the most significant first */
    WORDS_OF_POLYNOMIAL, /* coefficients modulo the base, which do not carry */
} word_kind;

typedef struct {
    word_kind kind;
    uint64_t base; /* 0 for 2^64 */
} word_system;

#define LIMBS_SYSTEM ((word_system){WORDS_OF_NUMBER, 0})

/* Where the `count` words from that place on start, in an array of n. */
static inline size_t word_index(word_system s, size_t n, size_t place, size_t count) {
    return s.kind == WORDS_DESCENDING ? n - place - count : place;
}

static inline size_t words_in_product(word_system s, size_t an, size_t bn) {
    return an + bn - (s.kind == WORDS_OF_POLYNOMIAL);
}

/* Adds a to r from that place on, as far as r reaches, and returns the carry. The time is that of
 * an words and of the carry's run. */
uint64_t bigmul_n_add_at(word_system s, uint64_t *r, size_t rn, size_t place, const uint64_t *a,
                         size_t an);

/* Modulo d != 0: the value of a number's n words, and the base to the power `place`. */
uint64_t bigmul_n_residue(word_system s, const uint64_t *words, size_t n, uint64_t d);
uint64_t bigmul_n_weight(word_system s, size_t place, uint64_t d);

#endif

/* The bases of text, from 2 to 62. */
#ifndef BIGMUL_TEXT_BASE_H
#define BIGMUL_TEXT_BASE_H

#include "runtime/tasks.h"
#include "word/divide.h"
#include "z/integer.h"

enum { MAX_BASE = 62, MAX_CASELESS_BASE = 36 };

#define CASED_DIGITS "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

typedef struct {
    unsigned base;
    unsigned bits;        /* of a digit, if the base is a power of two; otherwise 0 */
    unsigned word_digits; /* the most that always fit a word */
    uint64_t word_base;   /* base^word_digits */
    word_divisor by_word_base;
    uint64_t digits_per_bit; /* log 2 / log base, in units of 2^-64, rounded up */
    const uint8_t *values;   /* of each character, and 255 for one that is no digit of any base */
} text_base;

const text_base *bigmul_text_base(unsigned base);

/* Words are packed from digits, and printed, in runs. */
static inline void for_each_text_run(size_t words, run_fn *run, void *context) {
    run_pass(words, 2048, 6 * words, run, context);
}

#endif

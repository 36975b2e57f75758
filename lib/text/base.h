/* The bases of text, from 2 to 62. */
#ifndef BIGMUL_TEXT_BASE_H
#define BIGMUL_TEXT_BASE_H

#include "runtime/runner.h"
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

/* Words are packed from digits, and printed, in runs of this many. */
enum { TEXT_RUN_WORDS = 4096 };

static inline bigmul_status for_each_text_run(size_t words, bigmul_part_fn *run, void *context) {
    if (words <= TEXT_RUN_WORDS)
        return run(context, 0, 0);
    return bigmul_run_parts(ceil_div(words, TEXT_RUN_WORDS), bigmul_available_threads(), 6 * words,
                            run, context);
}

#endif

#include "decimal/number.h"

#include "bigmul/n.h"
#include "limbs/divide_word.h"
#include "runtime/memory.h"
#include "runtime/tasks.h"

bigmul_status bigmul_decimal_new(bigmul_decimal **x) {
    bigmul_decimal *number = bigmul_allocate(sizeof *number);
    if (!number)
        return BIGMUL_OUT_OF_MEMORY;
    *number = (bigmul_decimal){0};
    *x = number;
    return BIGMUL_OK;
}

void bigmul_decimal_free(bigmul_decimal *x) {
    if (x)
        bigmul_free(x->words);
    bigmul_free(x);
}

size_t bigmul_decimal_length(const bigmul_decimal *x) {
    return x->end - x->first;
}

bigmul_status bigmul_decimal_reserve(bigmul_decimal *x, size_t digits) {
    if (digits > BIGMUL_MAX_LIMBS * WORD_DIGITS - x->end)
        return BIGMUL_TOO_LARGE;
    size_t needed = ceil_div(x->end + digits, WORD_DIGITS);
    if (needed <= x->capacity)
        return BIGMUL_OK;
    size_t capacity = max_size(needed, x->capacity + x->capacity / 2);
    uint64_t *words = bigmul_reallocate(x->words, capacity * sizeof *words);
    if (!words)
        return BIGMUL_OUT_OF_MEMORY;
    x->words = words;
    x->capacity = capacity;
    return BIGMUL_OK;
}

enum { MOST_RUNS = 256, LEAST_RUN = 1 << 14 };

/* Horner's rule on runs of words. They are counted from the last word, so that only the most
 * significant run is short. */
typedef struct {
    const uint64_t *end;
    size_t length;
    uint64_t d, rests[MOST_RUNS];
} remainder_pass;

static size_t reduce_run(void *context, size_t first, size_t end) {
    remainder_pass *p = context;
    p->rests[first / p->length] = bigmul_n_horner(p->end - end, 1, end - first, DECIMAL_BASE, p->d);
    return end;
}

static uint64_t remainder_of_words(const uint64_t *words, size_t n, uint64_t d) {
    if (n <= LEAST_RUN)
        return bigmul_n_horner(words, 1, n, DECIMAL_BASE, d);
    remainder_pass p = {words + n, LEAST_RUN, d, {0}};
    uint64_t power = DECIMAL_BASE % d;
    for (p.length = 1; p.length < max_size(LEAST_RUN, ceil_div(n, MOST_RUNS)); p.length *= 2)
        divide_wide(&power, (uint128)power * power, d);
    run_pass(n, p.length, n, reduce_run, &p);
    size_t runs = ceil_div(n, p.length);
    return bigmul_n_horner(p.rests + runs - 1, -1, runs, power, d);
}

bigmul_status bigmul_decimal_mod(const bigmul_decimal *x, uint64_t d, uint64_t *remainder) {
    if (d == 0)
        return BIGMUL_DIVISION_BY_ZERO;
    size_t whole = x->end / WORD_DIGITS;
    uint64_t scale = 1, r = whole ? remainder_of_words(x->words, whole, d) : 0;
    for (size_t i = 0; i < x->end % WORD_DIGITS; i++)
        scale *= 10;
    uint64_t last = scale > 1 ? x->words[whole] / (DECIMAL_BASE / scale) : 0;
    divide_wide(remainder, (uint128)r * scale + last, d);
    return BIGMUL_OK;
}

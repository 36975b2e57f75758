#include "decimal/number.h"

#include "bigmul/n.h"
#include "runtime/memory.h"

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

bigmul_status bigmul_decimal_mod(const bigmul_decimal *x, uint64_t d, uint64_t *remainder) {
    if (d == 0)
        return BIGMUL_DIVISION_BY_ZERO;
    size_t whole = x->end / WORD_DIGITS;
    uint64_t scale = 1, r = bigmul_n_residue(bigmul_decimal_radix.words, x->words, whole, d);
    for (size_t i = 0; i < x->end % WORD_DIGITS; i++)
        scale *= 10;
    uint64_t last = scale > 1 ? x->words[whole] / (DECIMAL_BASE / scale) : 0;
    divide_wide(remainder, (uint128)r * scale + last, d);
    return BIGMUL_OK;
}

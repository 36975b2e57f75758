/* Coefficient k of the words' convolution belongs to word k + 1 of the product, and carries run
 * toward word 0. */
#include "bigmul/n.h"
#include "decimal/number.h"
#include "decimal/schoolbook.h"
#include "limbs/temporary.h"
#include "runtime/progress.h"

ISA_TABLE(decimal_schoolbook_kernels, bigmul_decimal_schoolbook);

/* Returns a column's word, and leaves the carry. A coefficient is below 2^36 10^36, so the column's
 * high word is small. */
static inline uint64_t end_column(column_sum *c) {
    const uint64_t d = DECIMAL_BASE << 4; /* its top bit is set */
    uint64_t rest, upper = divide_by_word(&rest, ((uint128)c->high << 64 | c->middle) << 4, d,
                                          word_reciprocal(d));
    uint64_t word, lower = divide_by_word(&word, ((uint128)rest << 64) + ((uint128)c->low << 4), d,
                                          word_reciprocal(d));
    *c = (column_sum){lower, upper, 0};
    return word >> 4;
}

static bigmul_status mul_scalar(uint64_t *r, span a, span b) {
    column_sum c = {0, 0, 0};
    for (size_t n = a.length + b.length, k = n - 1; k-- > 0;) {
        add_column(&c, sum_column(a, b, k));
        r[k + 1] = end_column(&c);
        TRY(note_progress(b.length, n - k, n));
    }
    r[0] = c.low;
    return BIGMUL_OK;
}

/* Karatsuba's method runs only when it, or an FFT beyond its reach, is forced. It knows only limbs.
 * With each word in a slot that no coefficient overflows, the product of two integers is the
 * convolution. */
enum { SLOT_LIMBS = 3 };

static uint64_t *spread(uint64_t *slots, span words) {
    memset(slots, 0, SLOT_LIMBS * words.length * sizeof *slots);
    for (size_t i = 0; i < words.length; i++)
        slots[SLOT_LIMBS * i] = words.at[i];
    return slots;
}

NEVER_INLINE bigmul_status mul_in_slots(uint64_t *r, span a, span b) {
    size_t an = SLOT_LIMBS * a.length, bn = SLOT_LIMBS * b.length;
    TEMPORARY_LIMBS(product, 2 * (an + bn));
    uint64_t *x = spread(product + an + bn, a);
    TRY(bigmul_n_mul(product, x, an, same_span(a, b) ? x : spread(x + an, b), bn));
    column_sum c = {0, 0, 0};
    for (size_t k = a.length + b.length - 1; k-- > 0;) {
        const uint64_t *slot = product + SLOT_LIMBS * k;
        add_column(&c, (column_sum){slot[0], slot[1], slot[2]});
        r[k + 1] = end_column(&c);
    }
    r[0] = c.low;
    return BIGMUL_OK;
}

bigmul_status bigmul_decimal_mul_short(mul_method method, uint64_t *r, span a, span b) {
    assert(a.length >= b.length && b.length >= 1 && method < METHOD_FFT);
    if (method == METHOD_VECTOR)
        return bigmul_n_mul_blocks(bigmul_decimal_radix.words, r, a.at, a.length, b.at, b.length,
                                   bigmul_decimal_schoolbook[current_settings()->isa]->multiply);
    return (method == METHOD_SCALAR ? mul_scalar : mul_in_slots)(r, a, b);
}

size_t bigmul_decimal_short_scratch(mul_method method, size_t an, size_t bn) {
    if (method != METHOD_KARATSUBA)
        return 0;
    size_t bytes = bigmul_n_mul_scratch(SLOT_LIMBS * an, SLOT_LIMBS * bn);
    return bytes == SIZE_MAX
               ? bytes
               : bytes + bigmul_scratch_cost(2 * SLOT_LIMBS * (an + bn) * sizeof(uint64_t));
}

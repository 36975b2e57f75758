/* The choice of algorithm for decimal words. Coefficient k of their convolution belongs to word
 * k + 1 of the product, and carries run toward word 0. */
#include "bigmul/n.h"
#include "decimal/number.h"
#include "limbs/thresholds.h"
#include "runtime/scratch.h"
#include "runtime/settings.h"

/* A coefficient and the carry into it, in binary. Both are below 2^36 10^38, so `high` is small. */
typedef struct {
    uint128 low;
    uint64_t high;
} column;

static inline void add_to_column(column *c, uint128 x) {
    c->high += __builtin_add_overflow(c->low, x, &c->low);
}

/* Returns the column's word, and leaves the carry. */
static inline uint64_t end_column(column *c) {
    uint64_t rest, upper = divide_by_base(&rest, (uint128)c->high << 64 | c->low >> 64);
    uint64_t word, lower = divide_by_base(&word, (uint128)rest << 64 | (uint64_t)c->low);
    *c = (column){(uint128)upper << 64 | lower, 0};
    return word;
}

static void mul_schoolbook(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                           size_t bn) {
    column c = {0, 0};
    for (size_t k = an + bn - 1; k-- > 0;) {
        for (size_t j = k < an ? 0 : k - an + 1; j < min_size(k + 1, bn); j++)
            add_to_column(&c, (uint128)a[k - j] * b[j]);
        r[k + 1] = end_column(&c);
    }
    r[0] = (uint64_t)c.low;
}

enum { SLOT_LIMBS = 3 };

static void spread(uint64_t *slots, const uint64_t *words, size_t n) {
    memset(slots, 0, SLOT_LIMBS * n * sizeof *slots);
    for (size_t i = 0; i < n; i++)
        slots[SLOT_LIMBS * i] = words[i];
}

/* For the algorithms that know only binary limbs, when one of them is forced: with each word in a
 * slot that no coefficient overflows, the product of two integers is the convolution. */
static bigmul_status mul_by_kronecker(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                      size_t bn) {
    size_t size = SLOT_LIMBS * (an + bn);
    uint64_t *product = bigmul_scratch_take(2 * size * sizeof *product);
    if (!product)
        return BIGMUL_OUT_OF_MEMORY;
    uint64_t *x = product + size, *y = a == b ? x : x + SLOT_LIMBS * an;
    spread(y, b, bn);
    spread(x, a, an);
    bigmul_status status = bigmul_n_mul(product, x, SLOT_LIMBS * an, y, SLOT_LIMBS * bn);
    column c = {0, 0};
    for (size_t k = an + bn - 1; status == BIGMUL_OK && k-- > 0;) {
        const uint64_t *slot = product + SLOT_LIMBS * k;
        add_to_column(&c, (uint128)slot[1] << 64 | slot[0]);
        c.high += slot[2];
        r[k + 1] = end_column(&c);
    }
    r[0] = (uint64_t)c.low;
    bigmul_scratch_return(product);
    return status;
}

bigmul_algorithm bigmul_decimal_choose(size_t an, size_t bn) {
    const bigmul_settings *settings = current_settings();
    if (settings->algorithm != BIGMUL_ALGORITHM_AUTO)
        return settings->algorithm;
    bool is_short = min_size(an, bn) < bigmul_thresholds[settings->isa].decimal_ntt;
    return is_short ? BIGMUL_ALGORITHM_SCHOOLBOOK : BIGMUL_ALGORITHM_NTT;
}

bigmul_status bigmul_decimal_mul_words(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                       size_t bn) {
    bigmul_algorithm algorithm = bigmul_decimal_choose(an, bn);
    if (algorithm == BIGMUL_ALGORITHM_SCHOOLBOOK) {
        mul_schoolbook(r, a, an, b, bn);
        return BIGMUL_OK;
    }
    if (algorithm == BIGMUL_ALGORITHM_NTT || algorithm == BIGMUL_ALGORITHM_RING)
        return an >= bn ? bigmul_decimal_mul_ntt(r, a, an, b, bn)
                        : bigmul_decimal_mul_ntt(r, b, bn, a, an);
    return mul_by_kronecker(r, a, an, b, bn);
}

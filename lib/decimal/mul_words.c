/* The choice of algorithm for decimal words. Coefficient k of their convolution belongs to word
 * k + 1 of the product, and carries run toward word 0. */
#include "decimal/mul_words.h"

#include "bigmul/n.h"
#include "decimal/by_primes.h"
#include "decimal/number.h"
#include "decimal/thresholds.h"
#include "limbs/limb_products.h"
#include "limbs/temporary.h"
#include "opencl/multiply.h"
#include "runtime/progress.h"
#include "runtime/settings.h"

/* Returns a column's word, and leaves the carry. A coefficient is below 2^36 10^36, so the column's
 * high word is small. */
static inline uint64_t end_column(column_sum *c) {
    uint64_t rest, upper = divide_by_base(&rest, (uint128)c->high << 64 | c->middle);
    uint64_t word, lower = divide_by_base(&word, (uint128)rest << 64 | c->low);
    *c = (column_sum){lower, upper, 0};
    return word;
}

static bigmul_status mul_schoolbook(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                    size_t bn) {
    column_sum c = {0, 0, 0};
    for (size_t k = an + bn - 1; k-- > 0;) {
        size_t first = k < an ? 0 : k - an + 1, end = min_size(k + 1, bn);
        for (size_t j = first; j < end; j++)
            add_term(&c, &a[k - j], &b[j]);
        r[k + 1] = end_column(&c);
        TRY(note_progress(end - first, an + bn - k, an + bn));
    }
    r[0] = c.low;
    return BIGMUL_OK;
}

static void spread(uint64_t *slots, const uint64_t *words, size_t n) {
    memset(slots, 0, SLOT_LIMBS * n * sizeof *slots);
    for (size_t i = 0; i < n; i++)
        slots[SLOT_LIMBS * i] = words[i];
}

/* For the algorithms that know only binary limbs, when one of them is forced: with each word in a
 * slot that no coefficient overflows, the product of two integers is the convolution. */
static bigmul_status mul_by_kronecker(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                      size_t bn) {
    bool square = a == b && an == bn;
    TEMPORARY_LIMBS(product, kronecker_limbs(an, bn, square));
    uint64_t *x = product + SLOT_LIMBS * (an + bn), *y = square ? x : x + SLOT_LIMBS * an;
    spread(y, b, bn);
    spread(x, a, an);
    TRY(bigmul_n_mul(product, x, SLOT_LIMBS * an, y, SLOT_LIMBS * bn));
    column_sum c = {0, 0, 0};
    for (size_t k = an + bn - 1; k-- > 0;) {
        const uint64_t *slot = product + SLOT_LIMBS * k;
        add_column(&c, (column_sum){slot[0], slot[1], slot[2]});
        r[k + 1] = end_column(&c);
    }
    r[0] = c.low;
    return BIGMUL_OK;
}

bigmul_algorithm bigmul_decimal_choose(size_t an, size_t bn) {
    const bigmul_settings *settings = current_settings();
    if (settings->algorithm != BIGMUL_ALGORITHM_AUTO)
        return settings->algorithm;
    bool is_short = min_size(an, bn) < bigmul_decimal_ntt_from[current_row()];
    return is_short ? BIGMUL_ALGORITHM_SCHOOLBOOK : BIGMUL_ALGORITHM_NTT;
}

size_t bigmul_decimal_room(size_t an, size_t bn, bool square) {
    enum { SHORT_WORDS = 1 << 16 }; /* not worth planning twice */
    if (an + bn < SHORT_WORDS || bigmul_decimal_choose(an, bn) != BIGMUL_ALGORITHM_NTT)
        return an + bn;
    return bigmul_decimal_by_primes_memory(max_size(an, bn), min_size(an, bn), square).room;
}

bigmul_status bigmul_decimal_mul_words(uint64_t *r, size_t room, const uint64_t *a, size_t an,
                                       const uint64_t *b, size_t bn) {
    bigmul_algorithm algorithm = bigmul_decimal_choose(an, bn);
    if (algorithm == BIGMUL_ALGORITHM_SCHOOLBOOK)
        return mul_schoolbook(r, a, an, b, bn);
    if (algorithm == BIGMUL_ALGORITHM_OPENCL)
        return bigmul_opencl_multiply(r, a, an, b, bn,
                                      (word_system){WORDS_DESCENDING, DECIMAL_BASE});
    if (algorithm == BIGMUL_ALGORITHM_NTT || algorithm == BIGMUL_ALGORITHM_RING)
        return an >= bn ? bigmul_decimal_mul_by_primes(r, room, a, an, b, bn)
                        : bigmul_decimal_mul_by_primes(r, room, b, bn, a, an);
    return mul_by_kronecker(r, a, an, b, bn);
}

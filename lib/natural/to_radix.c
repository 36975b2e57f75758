/* From limbs to words. A short number is divided by a power of the base, and so are the quotient
 * and the remainder in turn. A long one is divided only once, and its halves go on as fractions
 * (fractions.h). */
#include "limbs/basic.h"
#include "limbs/divide_word.h"
#include "limbs/temporary.h"
#include "natural/fractions.h"
#include "runtime/pool.h"

static void leaf_to_radix(uint64_t *x, size_t n, const word_divisor *base) {
    uint64_t rest[RADIX_LEAF];
    n_copy(rest, x, n);
    for (size_t i = 0, size = n; i < n; i++) {
        size = n_trim(rest, size);
        x[i] = bigmul_n_divide_by(rest, rest, size, base);
    }
}

/* Splits a block of up to 2 p.words words. `prepared` is the power as a divisor, or NULL. */
static bigmul_status split_block(uint64_t *x, size_t n, radix_power p, const divisor *prepared) {
    uint64_t *upper = x + p.zeros;
    size_t size = n_trim(upper, n - p.zeros);
    if (size < p.size)
        return BIGMUL_OK;
    TEMPORARY_LIMBS(quotient, size + 1);
    size_t qn = size - p.size + 1;
    uint64_t *remainder = quotient + qn;
    TRY(prepared ? bigmul_divisor_divide(quotient, remainder, upper, size, prepared)
                 : bigmul_n_divide(quotient, remainder, upper, size, p.limbs, p.size));
    n_copy(upper, remainder, p.size);
    n_zero(upper + p.size, size - p.size);
    n_copy(x + p.words, quotient, n_trim(quotient, qn));
    return BIGMUL_OK;
}

static bigmul_status by_divisions(uint64_t *x, size_t n, const radix_power *powers, uint64_t base) {
    for (const radix_power *p = powers + radix_levels(n); p-- != powers;)
        for (size_t at = 0; at + p->words < n; at += 2 * p->words)
            TRY(split_block(x + at, min_size(2 * p->words, n - at), *p, NULL));
    const word_divisor by = word_divisor_of(base);
    for (size_t at = 0; at < n; at += powers->words)
        leaf_to_radix(x + at, min_size(powers->words, n - at), &by);
    return BIGMUL_OK;
}

/* One reciprocal serves the division and both fractions. */
static bigmul_status start_fractions(uint64_t *fractions, uint64_t *x, size_t n, radix_power top) {
    LOCAL_DIVISOR(d);
    TRY(bigmul_divisor_open_with_block(&d, top.limbs, top.size, fraction_limbs(top), false));
    TRY(split_block(x, n, top, &d));
    TRY(bigmul_make_fraction(fractions, x, top.words, &d));
    return bigmul_make_fraction(fractions + room_for_fractions(n) / 2, x + top.words, n - top.words,
                                &d);
}

NEVER_INLINE bigmul_status split_levels(uint64_t *x, size_t n, uint64_t base) {
    KEEP_HELPERS;
    size_t bytes = bigmul_radix_arena_bytes(n, base, true);
    LOCAL_ARENA(bytes);
    radix_power powers[MAX_RADIX_LEVELS];
    TEMPORARY_LIMBS(work, room_to_radix(n));
    TRY(bigmul_make_radix_powers(powers, work, n, base));
    if (n < tuned(RADIX_FRACTIONS_FROM))
        return by_divisions(x, n, powers, base);
    uint64_t *fractions = work + radix_padded_words(n);
    TRY(start_fractions(fractions, x, n, powers[radix_levels(n) - 1]));
    return bigmul_fractions_to_words(x, n, fractions, powers, base);
}

bigmul_status bigmul_n_to_radix(uint64_t *x, size_t n, uint64_t base) {
    if (n > RADIX_LEAF)
        return split_levels(x, n, base);
    if (n > 1) {
        const word_divisor by = word_divisor_of(base);
        leaf_to_radix(x, n, &by);
    }
    return BIGMUL_OK;
}

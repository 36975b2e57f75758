/* From words to limbs: a block is its upper half times a power of the base, plus its lower half. */
#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "mul/prepared.h"
#include "mul/side_by_side.h"
#include "natural/radix_powers.h"

static void leaf_from_radix(uint64_t *x, size_t n, uint64_t base) {
    uint64_t words[RADIX_LEAF];
    n_copy(words, x, n);
    for (size_t i = 0; i < n; i++)
        x[i] = bigmul_n_mul_1(x, x, i, base, words[n - 1 - i]);
}

/* The blocks of a level are independent. */
typedef struct {
    uint64_t *x;
    size_t n;
    uint64_t base;
    radix_power power;
    const prepared_operand *factor;
} level;

static bigmul_status convert_leaf(void *context, size_t index) {
    const level *l = context;
    size_t at = index * l->power.words;
    leaf_from_radix(l->x + at, min_size(l->power.words, l->n - at), l->base);
    return BIGMUL_OK;
}

static bigmul_status join_block(void *context, size_t index) {
    const level *l = context;
    const radix_power p = l->power;
    size_t at = 2 * p.words * index, size = min_size(2 * p.words, l->n - at);
    uint64_t *block = l->x + at, *high = block + p.words;
    size_t high_size = n_trim(high, size - p.words);
    TEMPORARY_LIMBS(product, p.words + p.size);
    TRY(bigmul_prepared_mul(product, high, high_size, l->factor));
    n_zero(high, high_size);
    n_add(block + p.zeros, block + p.zeros, size - p.zeros, product, high_size + p.size);
    return BIGMUL_OK;
}

static bigmul_status join_level(level l) {
    size_t blocks = ceil_div(l.n - l.power.words, 2 * l.power.words); /* that have an upper half */
    LOCAL_PREPARED(factor); /* a single product is not worth preparing for */
    TRY(bigmul_prepared_open(&factor, l.power.limbs, l.power.size,
                             (prepared_use){.an = blocks > 1 ? l.power.words : 0}));
    l.factor = &factor;
    return run_side_by_side(blocks, 1, 2 * l.power.words, join_block, &l);
}

NEVER_INLINE bigmul_status join_levels(uint64_t *x, size_t n, uint64_t base) {
    KEEP_HELPERS;
    size_t bytes = bigmul_radix_arena_bytes(n, base, false);
    LOCAL_ARENA(bytes);
    radix_power powers[MAX_RADIX_LEVELS];
    TEMPORARY_LIMBS(work, radix_padded_words(n));
    TRY(bigmul_make_radix_powers(powers, work, n, base));
    level l = {x, n, base, powers[0], NULL};
    TRY(run_side_by_side(ceil_div(n, l.power.words), 2, l.power.words, convert_leaf, &l));
    for (unsigned i = 0; i < radix_levels(n); i++) {
        l.power = powers[i];
        TRY(join_level(l));
    }
    return BIGMUL_OK;
}

bigmul_status bigmul_n_from_radix(uint64_t *x, size_t n, uint64_t base) {
    if (n > RADIX_LEAF)
        return join_levels(x, n, base);
    leaf_from_radix(x, n, base);
    return BIGMUL_OK;
}

/* Divide and conquer, a level at a time: blocks of leaf 2^i words are joined, or split, by
 * base^(leaf 2^i). All blocks of a level share that power's transform or reciprocal. Its low zero
 * limbs, nearly a third for base 10, take no part. */
#include "natural/radix.h"

#include "bigmul/n.h"
#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "natural/divide.h"
#include "natural/divide_schoolbook.h"

/* base^words = limbs B^zeros */
typedef struct {
    const uint64_t *limbs;
    size_t size, zeros, words;
} power;

enum { MAX_LEVELS = 40 };

/* Without the zero limbs at either end. */
static power trimmed(power p) {
    for (p.size = n_trim(p.limbs, p.size); !p.limbs[0]; p.size--, p.zeros++)
        p.limbs++;
    return p;
}

/* `room` has leaf 2^levels limbs. */
static bigmul_status make_powers(power *powers, uint64_t *room, size_t n, uint64_t base) {
    size_t leaf = radix_leaf_words(n);
    room[0] = base;
    for (size_t i = 1; i < leaf; i++)
        room[i] = bigmul_n_mul_1(room, room, i, base, 0);
    powers[0] = trimmed((power){room, leaf, 0, leaf});
    for (unsigned i = 1; i < radix_levels(n); i++) {
        power last = powers[i - 1];
        room += last.words;
        TRY(bigmul_n_sqr(room, last.limbs, last.size));
        powers[i] = trimmed((power){room, 2 * last.size, 2 * last.zeros, 2 * last.words});
    }
    return BIGMUL_OK;
}

static void leaf_from_radix(uint64_t *x, size_t n, uint64_t base) {
    uint64_t words[RADIX_LEAF];
    n_copy(words, x, n);
    for (size_t i = 0; i < n; i++)
        x[i] = bigmul_n_mul_1(x, x, i, base, words[n - 1 - i]);
}

static void leaf_to_radix(uint64_t *x, size_t n, uint64_t base) {
    uint64_t rest[RADIX_LEAF];
    n_copy(rest, x, n);
    for (size_t i = 0, size = n; i < n; i++) {
        size = n_trim(rest, size);
        x[i] = bigmul_n_divide_1(rest, rest, size, base);
    }
}

static bigmul_status join_level(uint64_t *x, size_t n, power p, uint64_t *product) {
    LOCAL_PREPARED(m);
    size_t uses = n > 2 * p.words ? p.words : 0; /* a single product is not worth preparing */
    TRY(bigmul_prepared_open(&m, p.limbs, p.size, (prepared_use){.an = uses}));
    for (size_t at = 0; at + p.words < n; at += 2 * p.words) {
        uint64_t *block = x + at, *high = block + p.words;
        size_t size = min_size(2 * p.words, n - at), high_size = n_trim(high, size - p.words);
        TRY(bigmul_prepared_mul(product, high, high_size, &m));
        n_zero(high, high_size);
        n_add(block + p.zeros, block + p.zeros, size - p.zeros, product, high_size + p.size);
    }
    return BIGMUL_OK;
}

static bigmul_status split_level(uint64_t *x, size_t n, power p, uint64_t *quotient) {
    LOCAL_DIVISOR(d);
    if (n > 2 * p.words)
        TRY(bigmul_divisor_open(&d, p.limbs, p.size, p.zeros + p.size + 1, false));
    for (size_t at = 0; at + p.words < n; at += 2 * p.words) {
        uint64_t *upper = x + at + p.zeros;
        size_t size = n_trim(upper, min_size(2 * p.words, n - at) - p.zeros);
        if (size < p.size)
            continue;
        size_t qn = size - p.size + 1;
        uint64_t *remainder = quotient + qn;
        TRY(d.d ? bigmul_divisor_divide(quotient, remainder, upper, size, &d)
                : bigmul_n_divide(quotient, remainder, upper, size, p.limbs, p.size));
        n_copy(upper, remainder, p.size);
        n_zero(upper + p.size, size - p.size);
        n_copy(x + at + p.words, quotient, n_trim(quotient, qn));
    }
    return BIGMUL_OK;
}

static bigmul_status convert(bool to_radix, uint64_t *x, size_t n, uint64_t base) {
    unsigned levels = radix_levels(n);
    size_t leaf = radix_leaf_words(n), room = leaf << levels;
    power powers[MAX_LEVELS];
    TEMPORARY_LIMBS(work, 2 * room + 1);
    TRY(make_powers(powers, work, n, base));
    for (unsigned i = levels; to_radix && i-- > 0;)
        TRY(split_level(x, n, powers[i], work + room));
    for (size_t at = 0; at < n; at += leaf)
        (to_radix ? leaf_to_radix : leaf_from_radix)(x + at, min_size(leaf, n - at), base);
    for (unsigned i = 0; !to_radix && i < levels; i++)
        TRY(join_level(x, n, powers[i], work + room));
    return BIGMUL_OK;
}

bigmul_status bigmul_n_from_radix(uint64_t *x, size_t n, uint64_t base) {
    if (n > RADIX_LEAF)
        return convert(false, x, n, base);
    leaf_from_radix(x, n, base);
    return BIGMUL_OK;
}

bigmul_status bigmul_n_to_radix(uint64_t *x, size_t n, uint64_t base) {
    if (n > RADIX_LEAF)
        return convert(true, x, n, base);
    leaf_to_radix(x, n, base);
    return BIGMUL_OK;
}

#include "short/blocks.h"

#include "limbs/basic.h"
#include "runtime/progress.h"

static void mul_either_way(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b, size_t bn,
                           block_fn *kernel) {
    if (an >= bn)
        kernel(r, a, an, b, bn);
    else
        kernel(r, b, bn, a, an);
}

/* Each block of a goes straight to its place, and the words that it covered are added back. */
NEVER_INLINE bigmul_status mul_by_block(word_system s, uint64_t *r, const uint64_t *a, size_t an,
                                        const uint64_t *b, size_t bn, block_fn *kernel) {
    uint64_t covered[BLOCK_LIMBS];
    size_t block = ceil_div(an, ceil_div(an, BLOCK_LIMBS));
    for (size_t at = 0; at < an; at += block) {
        size_t size = min_size(block, an - at), offset = word_index(s, an, at, size);
        n_copy(covered, r + word_index(s, an + bn, at, bn), at ? bn : 0);
        mul_either_way(r + offset, a + offset, size, b, bn, kernel);
        bigmul_n_add_at(s, r + offset, size + bn, 0, covered, at ? bn : 0);
        TRY(note_progress(block * bn, at + size, an));
    }
    return BIGMUL_OK;
}

/* Only a forced schoolbook has a b of several blocks. */
bigmul_status bigmul_n_mul_blocks(word_system s, uint64_t *r, const uint64_t *a, size_t an,
                                  const uint64_t *b, size_t bn, block_fn *kernel) {
    assert(an >= bn && bn >= 1);
    if (bn <= BLOCK_LIMBS)
        return mul_by_block(s, r, a, an, b, bn, kernel);
    n_zero(r, an + bn);
    size_t across = ceil_div(an, BLOCK_LIMBS), count = across * ceil_div(bn, BLOCK_LIMBS);
    for (size_t k = 0; k < count; k++) {
        uint64_t product[2 * BLOCK_LIMBS];
        size_t i = k % across * BLOCK_LIMBS, in = min_size(BLOCK_LIMBS, an - i);
        size_t j = k / across * BLOCK_LIMBS, jn = min_size(BLOCK_LIMBS, bn - j);
        mul_either_way(product, a + word_index(s, an, i, in), in, b + word_index(s, bn, j, jn), jn,
                       kernel);
        bigmul_n_add_at(s, r, an + bn, i + j, product, in + jn);
        TRY(note_progress(in * jn, k + 1, count));
    }
    return BIGMUL_OK;
}

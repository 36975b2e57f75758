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

/* Each block of a goes straight to its place, and the limbs that it covered are added back. */
NEVER_INLINE bigmul_status mul_by_block(uint64_t *r, const uint64_t *a, size_t an,
                                        const uint64_t *b, size_t bn, block_fn *kernel) {
    uint64_t covered[BLOCK_LIMBS];
    size_t block = ceil_div(an, ceil_div(an, BLOCK_LIMBS));
    mul_either_way(r, a, block, b, bn, kernel);
    for (size_t at = block; at < an; at += block) {
        size_t size = min_size(block, an - at);
        n_copy(covered, r + at, bn);
        mul_either_way(r + at, a + at, size, b, bn, kernel);
        n_add(r + at, r + at, size + bn, covered, bn);
        TRY(note_progress(block * bn, at + size, an));
    }
    return BIGMUL_OK;
}

/* Adds a times one block of b to the rn limbs of r. */
NEVER_INLINE bigmul_status add_by_block(uint64_t *r, size_t rn, const uint64_t *a, size_t an,
                                        const uint64_t *b, size_t bn, block_fn *kernel) {
    uint64_t product[2 * BLOCK_LIMBS];
    for (size_t at = 0; at < an; at += BLOCK_LIMBS) {
        size_t size = min_size(BLOCK_LIMBS, an - at);
        mul_either_way(product, a + at, size, b, bn, kernel);
        n_add(r + at, r + at, rn - at, product, size + bn);
        TRY(note_progress(size * bn, at + size, an));
    }
    return BIGMUL_OK;
}

/* Only a forced schoolbook has a b of several blocks. */
bigmul_status bigmul_n_mul_blocks(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                  size_t bn, block_fn *kernel) {
    if (bn <= BLOCK_LIMBS)
        return mul_by_block(r, a, an, b, bn, kernel);
    n_zero(r, an + bn);
    for (size_t at = 0; at < bn; at += BLOCK_LIMBS) {
        size_t size = min_size(BLOCK_LIMBS, bn - at);
        PROGRESS_PART(at, at + size, bn);
        TRY(add_by_block(r + at, an + bn - at, a, an, b + at, size, kernel));
    }
    return BIGMUL_OK;
}

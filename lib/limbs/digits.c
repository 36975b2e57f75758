#include "limbs/digits.h"

#include "limbs/basic.h"

ISA_TABLE(digit_kernels, bigmul_digits);

/* Each block of a goes straight to its place, and the limbs that it covered are added back. */
static void mul_by_block(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b, size_t bn,
                         const digit_kernels *kernels) {
    uint64_t covered[DIGITS_MAX_LIMBS];
    size_t block = ceil_div(an, ceil_div(an, DIGITS_MAX_LIMBS));
    kernels->multiply(r, a, block, b, bn);
    for (size_t at = block; at < an; at += block) {
        size_t size = min_size(block, an - at);
        n_copy(covered, r + at, bn);
        kernels->multiply(r + at, a + at, size, b, bn);
        n_add(r + at, r + at, size + bn, covered, bn);
    }
}

/* Only a forced schoolbook gets this far. */
NEVER_INLINE void add_further_blocks(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                     size_t bn, const digit_kernels *kernels) {
    uint64_t product[2 * DIGITS_MAX_LIMBS];
    n_zero(r + an + DIGITS_MAX_LIMBS, bn - DIGITS_MAX_LIMBS);
    for (size_t j = DIGITS_MAX_LIMBS; j < bn; j += DIGITS_MAX_LIMBS)
        for (size_t i = 0; i < an; i += DIGITS_MAX_LIMBS) {
            size_t x = min_size(DIGITS_MAX_LIMBS, an - i), y = min_size(DIGITS_MAX_LIMBS, bn - j);
            kernels->multiply(product, a + i, x, b + j, y);
            n_add(r + i + j, r + i + j, an + bn - i - j, product, x + y);
        }
}

void bigmul_n_mul_digits(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b, size_t bn,
                         bigmul_isa isa) {
    const digit_kernels *kernels = bigmul_digits[isa];
    if (an <= DIGITS_MAX_LIMBS) {
        kernels->multiply(r, a, an, b, bn);
        return;
    }
    mul_by_block(r, a, an, b, min_size(bn, DIGITS_MAX_LIMBS), kernels);
    if (bn > DIGITS_MAX_LIMBS)
        add_further_blocks(r, a, an, b, bn, kernels);
}

#include "share.h"

#include "messages.h"
#include "product/number.h"

#include <stdlib.h>

share new_share(notation n, size_t length) {
    bigmul_block block = bigmul_cluster_block(length, ranks.own, ranks.count);
    return (share){n, length, block, resize(NULL, block.count, sizeof(uint64_t))};
}

/* x y + z. The prime is so near 2^64 that the high word can be folded down without a division. */
static uint64_t multiply_add(uint64_t x, uint64_t y, uint64_t z) {
    double_word sum = (double_word)x * y + z;
    for (int fold = 0; fold < 2; fold++)
        sum = (double_word)(uint64_t)(sum >> 64) * CHECK_PRIME_GAP + (uint64_t)sum;
    return (uint64_t)(sum >= CHECK_PRIME ? sum - CHECK_PRIME : sum);
}

uint64_t residue_of_shares(const share *x) {
    uint64_t radix = x->notation.hex ? CHECK_PRIME_GAP : 100000000000000000U, own = 0, sum = 0;
    for (size_t i = x->block.count; i-- > 0;)
        own = multiply_add(own, radix, x->words[i]);
    for (size_t exponent = x->block.first; exponent; exponent /= 2) {
        own = exponent % 2 ? multiply_add(own, radix, 0) : own;
        radix = multiply_add(radix, radix, 0);
    }
    uint64_t *parts = values_of_all(own);
    for (size_t rank = 0; rank < ranks.count; rank++)
        sum = multiply_add(parts[rank], 1, sum);
    free(parts);
    return sum;
}

size_t digits_of_shares(const share *x) {
    size_t top = x->block.count, digits = 0;
    while (top && !x->words[top - 1])
        top--;
    if (top) {
        digits = (x->block.first + top - 1) * BIGMUL_WORD_DIGITS(kind_of(x->notation));
        for (uint64_t word = x->words[top - 1]; word; word /= x->notation.hex ? 16 : 10)
            digits++;
    }
    return largest_of_all(digits);
}

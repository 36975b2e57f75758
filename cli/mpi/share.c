#include "share.h"

#include "limbs/word_system.h"
#include "messages.h"
#include "product/number.h"
#include "runtime/memory.h"

#include <stdlib.h>

share new_share(notation n, size_t length) {
    bigmul_block block = bigmul_cluster_block(length, ranks.own, ranks.count);
    uint64_t *words = bigmul_allocate((block.count + 1) * sizeof *words); /* in huge pages */
    check(words ? BIGMUL_OK : BIGMUL_OUT_OF_MEMORY, "reading");
    return (share){n, length, block, words};
}

uint64_t residue_of_shares(const share *x) {
    const word_system s = {WORDS_OF_NUMBER, x->notation.hex ? 0 : 100000000000000000U};
    double_word sum = 0, own = bigmul_n_residue(s, x->words, x->block.count, CHECK_PRIME);
    uint64_t *parts = values_of_all(
        (uint64_t)(own * bigmul_n_weight(s, x->block.first, CHECK_PRIME) % CHECK_PRIME));
    for (size_t rank = 0; rank < ranks.count; rank++)
        sum += parts[rank];
    free(parts);
    return (uint64_t)(sum % CHECK_PRIME);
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

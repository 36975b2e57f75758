/* The memory of a conversion. */
#include "mul/side_by_side.h"
#include "natural/fractions.h"
#include "runtime/scratch.h"

enum { ARENA_FROM = 2000 }; /* words */

/* A level that splits or joins at that many words. A join is one product by the power. The dearest
 * split is a division, which prepares the power and its reciprocal, and has temporaries of less
 * than ten times the words. */
static size_t level_bytes(size_t words, uint64_t base, bool to_words) {
    size_t limbs = (size_t)((uint128)words * (log2_fixed(base, 26) + 2) >> 32) + 1, kept, unused;
    size_t size = limbs - words * (size_t)__builtin_ctzll(base) / 64;
    if (!to_words)
        return bigmul_prepared_scratch(size, (prepared_use){.an = limbs}, &unused);
    bigmul_prepared_scratch(size, block_use(limbs + 1, size + 1, false), &kept);
    return kept + bigmul_prepared_scratch(limbs + 2, block_use(limbs + 1, 0, false), &unused) +
           10 * sizeof(uint64_t) * (words + 64);
}

/* The top level is not always the largest, as a shorter transform may be another engine's. */
static size_t own_bytes(size_t n, uint64_t base, bool to_words) {
    size_t most = 0;
    for (unsigned i = 0; i < radix_levels(n); i++)
        most = max_size(most, level_bytes(radix_leaf_words(n) << i, base, to_words));
    return most + bigmul_scratch_cost(sizeof(uint64_t) *
                                      (to_words ? room_to_radix(n) : 2 * radix_padded_words(n)));
}

size_t bigmul_radix_arena_bytes(size_t n, uint64_t base, bool to_words) {
    return n < ARENA_FROM ? 0 : own_bytes(n, base, to_words);
}

/* A thread without an arena also keeps the blocks of the other levels. Helpers are such threads,
 * and any of them may take part in any level. */
size_t bigmul_radix_scratch(size_t n, uint64_t base, bool to_words) {
    size_t own = own_bytes(n, base, to_words),
           bytes = n < ARENA_FROM ? 6 * own : bigmul_scratch_cost(own);
    for (unsigned i = 0; i < radix_levels(n); i++) {
        size_t words = radix_leaf_words(n) << i;
        size_t each = level_bytes(words, base, false) +
                      bigmul_scratch_cost(4 * sizeof(uint64_t) * words) + POOL_BYTES_PER_THREAD;
        bytes += (most_at_once(ceil_div(n, 2 * words), 2 * words) - 1) * each;
    }
    return bytes;
}

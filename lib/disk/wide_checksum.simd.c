/* Word i goes into chain i mod 16. A chain's step is one to one, so a word that changes also
 * changes the chain's end. A later change could undo that, but not also in the sum of the chain's
 * states. */
#include "disk/wide_checksum.h"

#include "files/checksum.h"
#include "simd/lookahead.h"
#include "simd/vector.h"

enum { CHAINS = 16, AHEAD_BYTES = 2048 };

static uint64_t wide_checksum_of(uint64_t seed, const uint64_t *from, size_t n) {
    const words even_factor = words_of(0x9e3779b8U);
    words states[CHAINS / LANES] = {0}, sums[CHAINS / LANES] = {0};
    for (size_t left = n / CHAINS; left; left--, from += CHAINS) {
        prefetch_bytes(from, AHEAD_BYTES, CHAINS * sizeof *from);
        UNROLL
        for (size_t v = 0; v < CHAINS / LANES; v++) {
            words x = states[v] + load_words(from + v * LANES);
            x += mul_halves(x, even_factor);
            states[v] = x << 29 | x >> 35;
            sums[v] += states[v];
        }
    }
    uint64_t ends[2 * CHAINS];
    UNROLL
    for (size_t v = 0; v < CHAINS / LANES; v++) {
        store_words(ends + v * LANES, states[v]);
        store_words(ends + CHAINS + v * LANES, sums[v]);
    }
    return checksum_of(checksum_of(mix_in(seed, n), ends, 2 * (size_t)CHAINS), from, n % CHAINS);
}

const wide_checksum_kernels ISA_SYMBOL(bigmul_wide_checksum) = {wide_checksum_of};

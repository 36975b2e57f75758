/* A job may go on with another CPU, so the checksum of its tiles is the same on each, for good. */
#include "disk/wide_checksum.h"
#include "files/checksum.h"
#include "runtime/settings.h"
#include "support/support.h"

ISA_TABLE(wide_checksum_kernels, bigmul_wide_checksum);

static uint64_t wide_checksum(uint64_t seed, const uint64_t *words, size_t n) {
    return bigmul_wide_checksum[current_settings()->isa]->of(seed, words, n);
}

static uint64_t by_definition(uint64_t seed, const uint64_t *words, size_t n) {
    uint64_t ends[32] = {0};
    for (size_t i = 0; i < n - n % 16; i++) {
        uint64_t x = ends[i % 16] + words[i];
        x += (x & UINT32_MAX) * 0x9e3779b8U;
        ends[16 + i % 16] += ends[i % 16] = x << 29 | x >> 35;
    }
    return checksum_of(checksum_of(mix_in(seed, n), ends, 32), words + (n - n % 16), n % 16);
}

Test(wide_checksum, is_the_same_on_each_instruction_set) {
    uint64_t *words = new_limbs(200, RANDOM);
    while (next_isa())
        for (size_t n = 0; n < 200; n++)
            REQUIRE(wide_checksum(n, words + 1, n) == by_definition(n, words + 1, n), "%zu", n);
    free(words);
}

/* Among zeros, where a weak checksum would let two flips cancel. */
Test(wide_checksum, sees_a_flipped_bit_and_two_in_one_chain) {
    enum { N = 49, BITS = 64 * N };
    uint64_t words[N] = {0};
    const uint64_t clean = wide_checksum(1, words, N);
    for (size_t i = 0; i < BITS; i++) {
        words[i / 64] ^= (uint64_t)1 << i % 64;
        REQUIRE(wide_checksum(1, words, N) != clean, "bit %zu", i);
        for (size_t j = (i / 64 + 16) * 64; j < BITS && j / 64 == i / 64 + 16; j++) {
            words[j / 64] ^= (uint64_t)1 << j % 64;
            REQUIRE(wide_checksum(1, words, N) != clean, "bits %zu and %zu", i, j);
            words[j / 64] = 0;
        }
        words[i / 64] = 0;
    }
}

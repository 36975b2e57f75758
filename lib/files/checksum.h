/* Checksums against accidents, not against forgery. */
#ifndef BIGMUL_FILES_CHECKSUM_H
#define BIGMUL_FILES_CHECKSUM_H

#include "runtime/base.h"

/* One to one in each argument. So a checksum changes whenever just one of its words does. */
static inline uint64_t mix_in(uint64_t sum, uint64_t word) {
    sum += word * 0x9e3779b97f4a7c15U; /* the fractions of the golden ratio and of root 3 */
    return (sum << 29 | sum >> 35) * 0xbb67ae8584caa73bU;
}

static inline uint64_t mix_in_text(uint64_t sum, const char *string) {
    do
        sum = mix_in(sum, (unsigned char)*string);
    while (*string++);
    return sum;
}

/* Four chains hide the multiplier's latency. */
static inline uint64_t checksum_of(uint64_t seed, const uint64_t *words, size_t n) {
    uint64_t a = 0, b = 0, c = 0, sum = seed;
    for (size_t i = 0; i + 4 <= n; i += 4) {
        a = mix_in(a, words[i]);
        b = mix_in(b, words[i + 1]);
        c = mix_in(c, words[i + 2]);
        sum = mix_in(sum, words[i + 3]);
    }
    for (size_t i = n - n % 4; i < n; i++)
        sum = mix_in(sum, words[i]);
    return mix_in(mix_in(mix_in(mix_in(sum, a), b), c), n);
}

#endif

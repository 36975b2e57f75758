#include "support/random.h"

#include <stdlib.h>
#include <string.h>

uint64_t random_word(void) {
    static _Thread_local uint64_t state;
    if (!state) {
        const char *seed = getenv("BIGMUL_TEST_SEED");
        state = 2 * (seed ? strtoull(seed, NULL, 10) : 0) + 1;
    }
    uint64_t x = state += 0x9e3779b97f4a7c16U;
    for (int round = 0; round < 2; round++)
        x = (x ^ x >> 31) * 0xd1342543de82ef95U;
    return x ^ x >> 32;
}

size_t random_between(size_t low, size_t high) {
    return low + (size_t)((unsigned __int128)random_word() * (high - low + 1) >> 64);
}

size_t random_size(unsigned max_bits) {
    return random_between(1, (size_t)1 << random_between(0, max_bits));
}

static size_t run_length(size_t total) {
    return random_between(1, 1 + (total >> random_between(0, 8)));
}

/* Flips the bits from `bit` up to the top of its limb. */
static void flip_from(uint64_t *a, size_t bit) {
    a[bit / 64] ^= UINT64_MAX << bit % 64;
}

void fill_limbs(uint64_t *a, size_t n, pattern kind) {
    for (size_t i = 0; i < n; i++)
        a[i] = kind == RANDOM ? random_word() : kind == ALL_ONES ? UINT64_MAX : 0;
    for (size_t count = random_between(1, 5); kind == SPARSE && n && count; count--)
        a[random_between(0, n - 1)] |= (uint64_t)1 << random_between(0, 63);
    if (kind != LONG_RUNS || !n)
        return;
    for (size_t bit = random_word() & 1; bit < 64 * n; bit += run_length(64 * n))
        flip_from(a, bit);
    for (size_t i = 1; i < n; i++)
        a[i] ^= -(a[i - 1] >> 63);
}

void fill_digits(char *text, size_t n, pattern kind) {
    for (size_t i = 0; i < n; i++)
        text[i] = (char)('0' + (kind == RANDOM ? random_between(0, 9) : kind == ALL_ONES ? 9 : 0));
    for (size_t count = 3; kind == SPARSE && count; count--)
        text[random_between(0, n - 1)] = (char)('0' + random_between(1, 9));
    for (size_t at = 0, run; kind == LONG_RUNS && at < n; at += run + run_length(n)) {
        run = run_length(n);
        memset(text + at, '9', run < n - at ? run : n - at);
    }
    if (text[0] == '0')
        text[0] = '1';
    text[n] = '\0';
}

/* Fractions are at their least certain where the words are all 0 or all as large as they can be. */
#include "natural/radix.h"
#include "support/support.h"

static void check_words(size_t n, uint64_t base, size_t longest_run) {
    uint64_t *words = new_limbs(n, RANDOM), *x = guarded_limbs(n),
             *expected = calloc(n + 1, sizeof *x);
    for (size_t at = 0, run; at < n; at += run) {
        run = min_size(random_between(1, longest_run), n - at);
        for (size_t i = at, kind = random_between(0, 2); i < at + run; i++)
            words[i] = kind == 0 ? 0 : kind == 1 ? base - 1 : words[i] % base;
    }
    for (size_t i = n; i-- > 0;) {
        mpn_mul_1(expected, expected, (mp_size_t)(n - i), base);
        mpn_add_1(expected, expected, (mp_size_t)(n - i), words[i]);
    }
    REQUIRE_OK(bigmul_n_from_radix(memcpy(x, words, 8 * n), n, base));
    REQUIRE(memcmp(x, expected, 8 * n) == 0, "from %zu words in base %lu (%s)", n, base,
            setting_names());
    REQUIRE_OK(bigmul_n_to_radix(x, n, base));
    REQUIRE(memcmp(x, words, 8 * n) == 0, "to %zu words in base %lu (%s)", n, base,
            setting_names());
    free(words), free(expected), free_guarded(x, n);
}

Test(natural_radix, runs_of_the_least_and_the_greatest_word) {
    const uint64_t bases[] = {10000000000000000000U,   12157665459056928801U,
                              839299365868340224,      UINT64_MAX,
                              ((uint64_t)1 << 32) + 1, (uint64_t)3 << 62};
    while (next_isa())
        for (size_t i = 0; i < 600; i++) {
            size_t n = i < 300 ? 1 + i : random_size(12);
            bigmul_set_algorithm(i % 7 < 2 ? BIGMUL_ALGORITHM_FFT + i % 7 : BIGMUL_ALGORITHM_AUTO);
            bigmul_set_threads(i % 11 ? 1 : 3);
            check_words(n, bases[i % 6], i / 6 % 2 ? 20 * n : n / 4 + 1);
        }
}

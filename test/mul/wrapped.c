#include "support/support.h"

static void check_wrapped(size_t rn, size_t an, size_t bn, pattern kind) {
    uint64_t *a = new_limbs(an, kind), *b = bn ? new_limbs(bn, kind) : a, *r = guarded_limbs(rn);
    bn = bn ? bn : an;
    REQUIRE_OK(bigmul_n_mul_wrapped(r, rn, a, an, b, bn));
    mpz_t modulus, expected, x, y;
    mpz_inits(modulus, expected, NULL);
    mpz_setbit(modulus, 64 * rn);
    mpz_sub_ui(modulus, modulus, 1);
    mpz_mul(expected, mpz_roinit_n(x, a, (mp_size_t)an), mpz_roinit_n(y, b, (mp_size_t)bn));
    mpz_mod(expected, expected, modulus);
    REQUIRE(mpz_cmp(expected, mpz_roinit_n(x, r, (mp_size_t)rn)) == 0,
            "%zu x %zu in %zu limbs (%s)", an, bn, rn, setting_names());
    mpz_clears(modulus, expected, NULL);
    if (b != a)
        free(b);
    free(a), free_guarded(r, rn);
}

Test(mul_wrapped, any_size) {
    while (next_isa())
        for (size_t i = 0; i < 2000; i++)
            check_wrapped(random_size(9), random_size(10) - 1, random_size(10) - 1,
                          i % PATTERN_COUNT);
    REQUIRE_STATUS(bigmul_n_mul_wrapped(NULL, 0, NULL, 0, NULL, 0), BIGMUL_DIVISION_BY_ZERO);
    REQUIRE_STATUS(bigmul_n_mul_wrapped(NULL, SIZE_MAX, NULL, 0, NULL, 0), BIGMUL_TOO_LARGE);
}

Test(mul_wrapped, the_fast_sizes) {
    const bigmul_algorithm algorithms[] = {BIGMUL_ALGORITHM_AUTO, BIGMUL_ALGORITHM_FFT,
                                           BIGMUL_ALGORITHM_NTT};
    while (next_isa())
        for (size_t i = 0; i < 3; i++)
            for (size_t n = 30; n < 12000; n += n / 10) {
                bigmul_set_algorithm(algorithms[i]);
                size_t rn = bigmul_n_wrap_size(n);
                REQUIRE(rn >= n && (n < 1000 || rn < n + n / 3), "%zu for %zu", rn, n);
                for (pattern kind = 0; kind < PATTERN_COUNT; kind++)
                    check_wrapped(rn, rn, (n + kind) % 3 * rn / 2, kind);
            }
}

#include "natural/words.h"
#include "poly/word_ring.h"
#include "support/polynomials.h"

Test(poly_dft, primitive_roots) {
    uint64_t w;
    cr_assert(bigmul_is_primitive_root(3, 16, 17) && !bigmul_is_primitive_root(2, 16, 17));
    cr_assert(bigmul_is_primitive_root(2, 8, 17) && bigmul_is_primitive_root(1, 1, 2));
    cr_assert(!bigmul_is_primitive_root(3, 2, 8) && !bigmul_is_primitive_root(4, 2, 15));
    cr_assert(bigmul_is_primitive_root(14, 2, 15) && !bigmul_is_primitive_root(3, 0, 17));
    for (size_t n = 1; n <= 210; n++) {
        size_t count = 0, totient = 0;
        for (uint64_t x = 1; x <= 210; x++) {
            count += bigmul_is_primitive_root(x, n, 211) != 0;
            totient += x <= n && mpn_gcd_1(&x, 1, n) == 1;
        }
        cr_assert_eq(count, 210 % n ? 0 : totient);
    }
    REQUIRE_STATUS(bigmul_primitive_root(&w, 5, 17), BIGMUL_BAD_ARGUMENT);
    REQUIRE_STATUS(bigmul_primitive_root(&w, 2, 15), BIGMUL_BAD_ARGUMENT);
    REQUIRE_STATUS(bigmul_dft(&w, &w, 16, 2, 17), BIGMUL_BAD_ARGUMENT);
}

Test(poly_dft, fourier_primes) {
    uint64_t p;
    REQUIRE_OK(bigmul_fourier_prime(&p, 1 << 23, 1000000000));
    cr_assert_eq(p, 998244353);
    REQUIRE_STATUS(bigmul_fourier_prime(&p, 16, 17), BIGMUL_BAD_ARGUMENT);
    cr_assert(!bigmul_word_is_prime(3825123056546413051)); /* it passes the first nine bases */
    for (size_t i = 0; i < 20000; i++) {
        mpz_t view;
        uint64_t n = i < 5000 ? i : random_word() >> i % 50;
        REQUIRE(bigmul_word_is_prime(n) == !!mpz_probab_prime_p(mpz_roinit_n(view, &n, 1), 25),
                "%lu", n);
    }
}

static void check_transform(size_t n, uint64_t below) {
    uint64_t p, w, *c = new_limbs(n, RANDOM), *values = guarded_limbs(n);
    bigmul_poly_t f;
    REQUIRE_OK(bigmul_fourier_prime(&p, n, below));
    REQUIRE_OK(bigmul_primitive_root(&w, n, p));
    REQUIRE_OK(bigmul_poly_init(f, p));
    REQUIRE_OK(bigmul_poly_set_coeffs(f, c, n));
    REQUIRE_OK(bigmul_dft(values, c, n, w, p));
    for (uint64_t k = 0, x = 1; k < n; k++, x = times_mod(x, w, p))
        REQUIRE((n > 300 && k % 997) || values[k] == bigmul_poly_evaluate(f, x), "value %lu of %zu",
                k, n);
    REQUIRE_OK(bigmul_inverse_dft(values, values, n, w, p));
    for (size_t k = 0; k < n; k++)
        REQUIRE(values[k] == c[k] % p, "coefficient %zu of %zu", k, n);
    free(c), free_guarded(values, n), bigmul_poly_clear(f);
}

Test(poly_dft, values_in_natural_order_and_back) {
    for (size_t n = 1; n <= 300; n++)
        check_transform(n, n % 2 ? UINT64_MAX : 1 << 30);
    check_transform(1 << 16, UINT64_MAX);
    check_transform(3 << 14, 1 << 30);
    check_transform(10007, UINT64_MAX);
}

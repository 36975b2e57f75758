#include "theory/sieve.h"
#include "support/support.h"

static void check_sieve(uint64_t n) {
    uint64_t *sieve = guarded_limbs(sieve_words(n));
    REQUIRE_OK(bigmul_sift(sieve, n));
    uint64_t p = next_odd_prime(sieve, 1);
    mpz_t expected;
    mpz_init_set_ui(expected, 3);
    for (; mpz_cmp_ui(expected, n) <= 0; p = next_odd_prime(sieve, p)) {
        REQUIRE(mpz_cmp_ui(expected, p) == 0, "%lu in the sieve up to %lu", p, n);
        mpz_nextprime(expected, expected);
    }
    cr_assert_gt(p, n);
    mpz_clear(expected);
    free_guarded(sieve, sieve_words(n));
}

Test(z_sieve, finds_the_odd_primes) {
    for (uint64_t n = 1; n < 5000; n += 1 + n / 130)
        check_sieve(n);
    bigmul_set_threads(3);
    check_sieve(600000);
}

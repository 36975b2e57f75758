#include "support/integers.h"
#include "theory/probable_prime.h"

static mpz_t x, y;
static bigmul_z_t view, r;

static void start(void) {
    mpz_inits(x, y, NULL);
}

static void finish(void) {
    mpz_clears(x, y, NULL);
    bigmul_z_clear(r);
}

TestSuite(z_primes, .init = start, .fini = finish);

static int answer_for(const mpz_t n, int reps) {
    int answer = -1;
    REQUIRE_OK(bigmul_z_probab_prime_p(twin_of(view, n), reps, &answer));
    return answer;
}

static bool passes_lucas(const mpz_t n) {
    bool passes;
    REQUIRE_OK(bigmul_z_passes_lucas_test(&passes, twin_of(view, n)));
    return passes;
}

static bool passes_miller_rabin(const mpz_t n, unsigned long base) {
    mpz_t odd, power;
    mpz_inits(odd, power, NULL);
    mpz_sub_ui(odd, n, 1);
    size_t twos = mpz_scan1(odd, 0);
    mpz_tdiv_q_2exp(odd, odd, twos);
    mpz_set_ui(power, base);
    mpz_powm(power, power, odd, n);
    mpz_sub_ui(odd, n, 1);
    bool passes = mpz_cmp_ui(power, 1) == 0;
    for (; !passes && twos; twos--, mpz_powm_ui(power, power, 2, n))
        passes = mpz_cmp(power, odd) == 0;
    mpz_clears(odd, power, NULL);
    return passes;
}

/* Each is the least that passes the test of Miller and Rabin to so many prime bases. */
Test(z_primes, strong_pseudoprimes_are_composite) {
    static const char *const numbers[] = {"2047",
                                          "1373653",
                                          "25326001",
                                          "3215031751",
                                          "2152302898747",
                                          "3474749660383",
                                          "341550071728321",
                                          "3825123056546413051",
                                          "318665857834031151167461",
                                          "3317044064679887385961981"};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        mpz_set_str(x, numbers[i], 10);
        cr_assert(passes_miller_rabin(x, 2) && answer_for(x, 0) == 0, "%s", numbers[i]);
    }
}

/* Every Fermat number and every Mersenne number of a prime exponent passes to base 2. So do many
 * products p (2p - 1). */
Test(z_primes, the_lucas_test_catches_what_base_two_lets_through) {
    for (unsigned k = 5; k <= 11; k++) {
        mpz_ui_pow_ui(x, 2, 1UL << k);
        mpz_add_ui(x, x, 1);
        cr_assert(!passes_lucas(x) && answer_for(x, 0) == 0);
    }
    size_t mersenne_primes = 0, pseudoprimes = 0;
    for (mpz_set_ui(y, 67); mpz_cmp_ui(y, 1300) < 0; mpz_nextprime(y, y)) {
        mpz_ui_pow_ui(x, 2, mpz_get_ui(y));
        mpz_sub_ui(x, x, 1);
        mersenne_primes += answer_for(x, 26) == 1;
    }
    cr_assert_eq(mersenne_primes, 6); /* 89, 107, 127, 521, 607 and 1279 */
    for (mpz_ui_pow_ui(y, 3, 40); pseudoprimes < 10;) {
        mpz_nextprime(y, y);
        mpz_mul(x, y, y);
        mpz_mul_2exp(x, x, 1);
        mpz_sub(x, x, y);
        if (passes_miller_rabin(x, 2)) {
            cr_assert_eq(answer_for(x, 0), 0);
            pseudoprimes++;
        }
    }
}

Test(z_primes, the_lucas_test_has_the_known_pseudoprimes) {
    static const unsigned long known[] = {5459,  5777,  10877, 16109, 18971,
                                          22499, 24569, 25199, 40309, 58519};
    size_t found = 0;
    for (unsigned long n = 3; n < 60000; n += 2) {
        mpz_set_ui(x, n);
        bool is_known = found < 10 && n == known[found];
        found += is_known;
        REQUIRE(passes_lucas(x) == (is_known || mpz_probab_prime_p(x, 25)), "%lu", n);
    }
    mpz_set_ui(x, 1093UL * 1093);
    cr_assert(!passes_lucas(x));
}

static void check_neighbours(const mpz_t prime, int certainty) {
    int answer;
    mpz_nextprime(y, prime);
    REQUIRE_OK(bigmul_z_nextprime(r, twin_of(view, prime)));
    REQUIRE(equals(r, y) && answer_for(prime, 30) == certainty, "after %lu", mpz_get_ui(prime));
    REQUIRE_OK(bigmul_z_prevprime(r, r, &answer));
    REQUIRE(equals(r, prime) && answer == certainty, "back to %lu", mpz_get_ui(prime));
}

Test(z_primes, neighbours_from_two_and_across_each_limb) {
    for (mpz_set_ui(x, 2); mpz_cmp_ui(x, 3000) < 0; mpz_set(x, y))
        check_neighbours(x, 2);
    for (size_t bits = 64; bits <= 320; bits += 64) {
        mpz_ui_pow_ui(x, 2, bits);
        mpz_sub_ui(x, x, 2000);
        mpz_nextprime(x, x);
        for (size_t i = 0; i < 6000 / bits; i++, mpz_set(x, y))
            check_neighbours(x, mpz_size(x) == 1 ? 2 : 1);
    }
    int answer = 1;
    mpz_set_ui(x, 2);
    REQUIRE_OK(bigmul_z_set_ui(r, 99));
    REQUIRE_OK(bigmul_z_prevprime(r, twin_of(view, x), &answer));
    cr_assert(answer == 0 && bigmul_z_cmp_ui(r, 99) == 0);
}

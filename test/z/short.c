/* The methods for short numbers against GMP, at every pair of sizes. Operands are built from their
 * results, so that the corrections run which random numbers need once in 2^64 times. */
#include "natural/thresholds.h"
#include "short/reduce.h"
#include "support/support.h"

static mpz_t a, b, x, y;
static bigmul_z_t first, second;

static void set_up(void) {
    mpz_inits(a, b, x, y, NULL);
}

static void tear_down(void) {
    mpz_clears(a, b, x, y, NULL);
    bigmul_z_clears(first, second, NULL);
}

TestSuite(z_short, .init = set_up, .fini = tear_down);

/* Of n limbs, by any pattern. */
static void draw(mpz_t r, size_t n) {
    uint64_t *limbs = mpz_limbs_write(r, (mp_size_t)n);
    fill_limbs(limbs, n, random_between(0, PATTERN_COUNT - 1));
    limbs[n - 1] >>= random_word() % 2 * random_between(0, 63);
    limbs[n - 1] += !limbs[n - 1];
    mpz_limbs_finish(r, (mp_size_t)n);
}

#define VIEW(value) bigmul_z_roinit_n((bigmul_z_t){0}, mpz_limbs_read(value), (value)->_mp_size)

static void require_value(const char *name, const bigmul_z_t result, const mpz_t expected) {
    REQUIRE(bigmul_z_cmp(result, VIEW(expected)) == 0, "%s of %zu and %zu limbs (%s)", name,
            mpz_size(a), mpz_size(b), setting_names());
}

/* 0, limit - 1, or a number between them. */
static void draw_remainder(mpz_t r, const mpz_t limit) {
    size_t kind = random_between(0, 3);
    draw(r, random_between(1, mpz_size(limit)));
    if (kind == 0)
        mpz_set_ui(r, random_word() % 2);
    if (kind < 3 && random_word() % 2)
        mpz_com(r, r);
    mpz_mod(r, r, limit);
}

static void check_division(size_t qn, size_t dn) {
    draw(b, dn), draw(x, qn), draw_remainder(y, b);
    mpz_mul(a, b, x);
    REQUIRE_OK(bigmul_z_divexact(first, VIEW(a), VIEW(b)));
    require_value("divexact", first, x);
    mpz_add(a, a, y);
    int divisible;
    REQUIRE_OK(bigmul_z_divisible_p(VIEW(a), VIEW(b), &divisible));
    REQUIRE(divisible == !mpz_sgn(y), "divisible_p of %zu and %zu limbs", mpz_size(a), dn);
    REQUIRE_OK(bigmul_z_set(first, VIEW(a)));
    REQUIRE_OK(bigmul_z_set(second, VIEW(b)));
    if (random_word() % 2) {
        REQUIRE_OK(bigmul_z_tdiv_qr(second, first, first, second));
        bigmul_z_swap(first, second);
    } else {
        REQUIRE_OK(bigmul_z_tdiv_qr(first, second, first, second));
    }
    require_value("quotient in place", first, x), require_value("remainder in place", second, y);
    REQUIRE_OK(bigmul_z_tdiv_r(second, VIEW(a), VIEW(b)));
    require_value("remainder alone", second, y);
    REQUIRE_OK(bigmul_z_tdiv_qr(first, second, VIEW(a), VIEW(b)));
    require_value("quotient", first, x), require_value("remainder", second, y);
    REQUIRE_OK(bigmul_z_set(first, VIEW(a)));
    REQUIRE_OK(bigmul_z_tdiv_q(first, first, VIEW(b)));
    require_value("quotient alone", first, x);
}

Test(z_short, division_at_every_pair_of_sizes) {
    while (next_isa())
        for (size_t dn = 1; dn <= 2 * SHORT_DIVISOR + 4; dn++)
            for (size_t qn = 1; qn <= 2 * SHORT_DIVISOR + 4; qn++)
                for (size_t i = 0; i < (dn + qn < 40 ? 40 : 4); i++)
                    check_division(qn, dn);
}

Test(z_short, division_with_one_long_part) {
    while (next_isa())
        for (size_t few = 1; few <= REDUCING_LIMBS + 1; few++)
            for (size_t many = 240; many < 800; many += many % 256 < 4 || many % 256 > 250 ? 1 : 5)
                check_division(many, few), check_division(few, many);
}

Test(z_short, squares_and_counts_of_bits) {
    while (next_isa())
        for (size_t i = 0; i < 6000; i++) {
            draw(a, 1 + i % 40), draw(b, i % 2 ? 1 + i % 40 : random_between(1, 40));
            REQUIRE(bigmul_z_popcount(VIEW(a)) == mpz_popcount(a) &&
                        bigmul_z_hamdist(VIEW(a), VIEW(b)) == mpz_hamdist(a, b),
                    "%zu limbs", mpz_size(a));
            mpz_mul(a, a, a);
            mpz_addmul_ui(a, b, i % 3 * 64);
            int is_square;
            REQUIRE_OK(bigmul_z_perfect_square_p(VIEW(a), &is_square));
            REQUIRE(is_square == !!mpz_perfect_square_p(a), "a square of %zu limbs", mpz_size(a));
        }
}

/* Only Barrett's estimate can be too low. */
Test(z_short, division_from_where_blocks_begin) {
    for (size_t i = 0; i < 3000; i++)
        check_division(random_between(150, 2 * EXACT_ESTIMATE_FROM),
                       random_between(150, 2 * EXACT_ESTIMATE_FROM));
}

Test(z_short, the_reciprocal_of_two_limbs_keeps_to_its_error) {
    for (size_t i = 0; i < 200000; i++) {
        uint64_t d[2];
        fill_limbs(d, 2, i % PATTERN_COUNT);
        d[1] |= (uint64_t)1 << 63;
        uint128 reciprocal = reciprocal_of_top(d, 2);
        mpz_import(b, 2, -1, sizeof *d, 0, 0, d);
        mpz_import(y, 1, 0, sizeof reciprocal, 0, 0, &reciprocal);
        for (unsigned long tail = 0; tail < 2; tail++) { /* the limbs below are zeros, or ones */
            mpz_add_ui(b, b, tail);
            mpz_ui_pow_ui(x, 2, 255);
            mpz_cdiv_q(x, x, b);
            mpz_sub(x, x, y);
            REQUIRE(mpz_sgn(x) > 0 && mpz_cmp_ui(x, 128) <= 0, "%lx %lx", d[1], d[0]);
        }
    }
}

Test(z_short, roots_at_every_size) {
    while (next_isa())
        for (size_t n = 1; n <= 2 * SHORT_DIVISOR + 20; n++)
            for (size_t i = 0; i < 200; i++) {
                draw(x, n);
                mpz_mul_2exp(b, x, 1), mpz_add_ui(b, b, 1), draw_remainder(y, b);
                mpz_mul(a, x, x), mpz_add(a, a, y);
                REQUIRE_OK(bigmul_z_sqrtrem(first, second, VIEW(a)));
                require_value("root", first, x), require_value("its remainder", second, y);
                REQUIRE_OK(bigmul_z_sqrt(first, VIEW(a)));
                require_value("root alone", first, x);
            }
}

static void check_gcd(void) {
    int symbol;
    mpz_gcdext(x, y, NULL, a, b);
    REQUIRE_OK(bigmul_z_gcd(first, VIEW(a), VIEW(b)));
    require_value("gcd", first, x);
    REQUIRE_OK(bigmul_z_gcdext(first, second, NULL, VIEW(a), VIEW(b)));
    require_value("gcdext", first, x), require_value("cofactor", second, y);
    REQUIRE_OK(bigmul_z_jacobi(VIEW(a), VIEW(b), &symbol));
    REQUIRE(symbol == mpz_jacobi(a, b), "symbol of %zu and %zu limbs", mpz_size(a), mpz_size(b));
}

/* Some pairs have a common factor, and some the same low limb. */
Test(z_short, gcds_at_every_pair_of_sizes) {
    for (size_t an = 1; an <= 12; an++)
        for (size_t bn = 1; bn <= 12; bn++)
            for (size_t i = 0; i < (an + bn <= 5 ? 10000 : 200); i++) {
                draw(a, an), draw(b, bn), draw(x, 1);
                if (i % 3 == 1)
                    mpz_mul(a, a, x), mpz_mul(b, b, x);
                if (i % 3 == 2 && an > 1)
                    mpz_limbs_modify(a, (mp_size_t)an)[0] = mpz_getlimbn(b, 0);
                check_gcd();
            }
}

/* Up to the longest modulus that any tuning keeps in vector digits, and past it. */
Test(z_short, powers_at_every_size) {
    size_t longest = bigmul_tuning[DIGIT_POWERS_BELOW][TUNING_LOWEST];
    while (next_isa())
        for (size_t n = 1; n <= longest; n += n < 80 || n > longest - 20 ? 1 : 7)
            for (size_t i = 0; i < (n < 10 ? 300 : 4); i++) {
                draw(b, n), draw(y, 1 + (n < 10 && i % 2)), mpz_setbit(b, i % 4 ? 0 : 1);
                draw_remainder(a, b);
                mpz_tdiv_r_2exp(y, y, n < 80 ? 128 : DIGIT_PRODUCTS + 2);
                mpz_powm(x, a, y, b);
                REQUIRE_OK(bigmul_z_powm(first, VIEW(a), VIEW(y), VIEW(b)));
                require_value("powm", first, x);
            }
}

Test(z_short, binomials_round_the_last_row_that_fits_a_word) {
    for (unsigned long n = 0; n < 80; n++)
        for (unsigned long k = 0; k <= n + 1; k++) {
            mpz_bin_uiui(x, n, k);
            REQUIRE_OK(bigmul_z_bin_uiui(first, n, k));
            require_value("binomial", first, x);
        }
}

/* A root's first 44 bits are guessed. A run of ones after them defeats the guess. */
Test(z_short, roots_that_are_hard_to_guess) {
    for (unsigned long bits = 2; bits < 220; bits++)
        for (unsigned long k = 3; k < 100; k += k / 2)
            for (unsigned long i = 0; i < 6; i++) {
                draw(x, 4), mpz_tdiv_r_2exp(x, x, bits), mpz_setbit(x, bits - 1);
                for (unsigned long place = 45; i % 2 && place <= min_size(bits, 50); place++)
                    mpz_setbit(x, bits - place);
                mpz_pow_ui(a, x, k), mpz_add_ui(a, a, 1), mpz_sub_ui(a, a, i % 3);
                mpz_rootrem(x, y, a, k);
                REQUIRE_OK(bigmul_z_rootrem(first, second, VIEW(a), k));
                require_value("root", first, x), require_value("its remainder", second, y);
                REQUIRE_OK(bigmul_z_root(first, VIEW(a), k, NULL));
                require_value("root alone", first, x);
            }
}

/* The roots are primes, so that trial division settles nothing. */
Test(z_short, powers_of_roots_round_a_word) {
    for (unsigned long bits = 11; bits < 80; bits++)
        for (unsigned long k = 3; k < 40; k += 2) {
            int is_power;
            draw(x, 2), mpz_tdiv_r_2exp(x, x, bits), mpz_setbit(x, bits - 1), mpz_nextprime(x, x);
            mpz_pow_ui(a, x, k);
            REQUIRE_OK(bigmul_z_perfect_power_p(VIEW(a), &is_power));
            REQUIRE(is_power, "%lu bits to the %lu", bits, k);
        }
}

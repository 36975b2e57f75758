/* Operands that random ones never are: special moduli, high powers, and long runs of factors. */
#include "natural/special_form.h"
#include "natural/thresholds.h"
#include "support/integers.h"

static mpz_t a, b, m, expected, other;
static bigmul_z_t q, r, views[3];

static void start(void) {
    mpz_inits(a, b, m, expected, other, NULL);
}

static void finish(void) {
    mpz_clears(a, b, m, expected, other, NULL);
    bigmul_z_clears(q, r, NULL);
}

TestSuite(z_structured, .init = start, .fini = finish);

#define A twin_of(views[0], a)
#define B twin_of(views[1], b)
#define M twin_of(views[2], m)

static uint64_t word_at_an_edge(void) {
    uint64_t words[] = {1, 1, 3, UINT64_MAX, random_word() | 1, random_word() >> 40 | 2};
    return words[random_between(0, 5)];
}

static void make_special_modulus(void) {
    size_t bits = 64 * random_between(SPECIAL_FORM_FROM, 100);
    mpz_set_ui(m, word_at_an_edge());
    mpz_mul_2exp(m, m, bits + (random_word() % 2 ? 0 : random_between(0, 63)));
    (random_word() % 2 ? mpz_add_ui : mpz_sub_ui)(m, m, word_at_an_edge());
}

Test(z_structured, division_by_a_special_form) {
    for (size_t i = 0; i < 3000; i++) {
        make_special_modulus();
        REQUIRE(bigmul_special_form_of(mpz_limbs_read(m), mpz_size(m)).k, "not recognised");
        random_integer(a, random_between(0, 4 * mpz_size(m)));
        if (i % 2) { /* at a multiple, where the estimate needs its correction */
            mpz_mul(a, a, m);
            mpz_sub_ui(a, a, random_between(0, 1));
        }
        bigmul_z_divisor *prepared;
        mpz_tdiv_qr(expected, other, a, m);
        REQUIRE_OK(bigmul_z_divisor_new(&prepared, M));
        REQUIRE_OK(i % 3 ? bigmul_z_tdiv_qr_prepared(q, r, A, prepared)
                         : bigmul_z_tdiv_qr(q, r, A, M));
        REQUIRE(equals(q, expected) && equals(r, other), "case %zu", i);
        bigmul_z_divisor_free(prepared);
    }
}

Test(z_structured, powers_modulo_special_and_even_numbers) {
    for (size_t i = 0; i < 3000; i++) {
        random_integer(m, random_between(0, 6));
        mpz_setbit(m, 0);
        mpz_mul_2exp(m, m, random_between(0, 400));
        if (i % 8 == 0)
            make_special_modulus();
        random_integer(a, random_between(1, i % 2 ? 1 : mpz_size(m)));
        mpz_mul_2exp(a, a, i % 3 ? 0 : random_between(0, 70));
        random_integer(b, i % 8 ? 8 : 1);
        mpz_fdiv_r_2exp(b, b, random_size(i % 8 ? 9 : 5));
        mpz_powm(expected, a, b, m);
        REQUIRE_OK(bigmul_z_powm(r, A, B, M));
        REQUIRE(equals(r, expected), "case %zu", i);
    }
}

/* Of b from a, with the output apart, or the same as either input. */
static void check_removal(size_t aliasing) {
    size_t count, factors = 0;
    mpz_set(expected, a);
    for (; mpz_sgn(a) && mpz_cmpabs_ui(b, 1) > 0 && mpz_divisible_p(expected, b); factors++)
        mpz_divexact(expected, expected, b);
    REQUIRE_OK(bigmul_z_set(r, aliasing == 1 ? A : B));
    REQUIRE_OK(bigmul_z_remove(r, aliasing == 1 ? r : A, aliasing == 2 ? r : B, &count));
    REQUIRE(count == factors && equals(r, expected), "%zu factors, not %zu", count, factors);
}

Test(z_structured, high_powers_and_their_factors) {
    for (size_t i = 0; i < 2000; i++) {
        random_integer(b, random_between(1, 2));
        mpz_tdiv_q_2exp(b, b, random_between(0, 60));
        mpz_add_ui(b, b, mpz_sgn(b) ? 0 : 1031);
        mpz_pow_ui(a, b, random_size(8));
        mpz_ui_pow_ui(m, random_between(2, 40), i % 2 ? 0 : 6 * random_between(1, 5));
        mpz_mul(a, a, m);
        int is_power;
        REQUIRE_OK(bigmul_z_perfect_power_p(A, &is_power));
        REQUIRE(is_power == !!mpz_perfect_power_p(a), "case %zu", i);
        check_removal(i % 3);
        mpz_add_ui(a, a, 1);
        check_removal(i % 3);
    }
}

/* The first leaves a remainder of 1, but mpz_remove in GMP 6.2.1 and 6.3.0 takes a factor from it.
 */
Test(z_structured, removal_at_the_edges) {
    mpz_set_str(a, "c5c5228f55645ed6ffffffffffffffff3a3add70aa9ba12a", 16);
    mpz_set_str(b, "ffffffffffffffffffffffffffffffff", 16);
    check_removal(0);
    for (long i = -70; i <= 70; i++)
        for (long j = -9; j <= 9; j += j == -1 ? 2 : 1) {
            mpz_set_si(a, i);
            mpz_set_si(b, j);
            check_removal((size_t)(i + 70) % 3);
        }
}

Test(z_structured, every_small_pair) {
    for (long i = -70; i <= 200; i++)
        for (long j = -70; j <= 200; j++) {
            int symbol, is_congruent, is_power;
            mpz_set_si(a, i);
            mpz_set_si(b, j);
            mpz_set_si(m, (i + 2 * j) % 7);
            REQUIRE_OK(bigmul_z_legendre(A, B, &symbol));
            REQUIRE_OK(bigmul_z_congruent_p(A, B, M, &is_congruent));
            REQUIRE_OK(bigmul_z_bin_ui(r, A, (unsigned long)labs(j)));
            mpz_bin_ui(expected, a, (unsigned long)labs(j));
            REQUIRE(symbol == mpz_kronecker(a, b) && equals(r, expected) &&
                        is_congruent == !!mpz_congruent_p(a, b, m) &&
                        bigmul_z_cmp_d(A, (double)j / 4) == (4 * i > j) - (4 * i < j),
                    "%ld and %ld", i, j);
            mpz_set_si(a, 271 * i + j);
            REQUIRE_OK(bigmul_z_perfect_power_p(A, &is_power));
            REQUIRE(is_power == !!mpz_perfect_power_p(a), "%ld", 271 * i + j);
        }
}

Test(z_structured, bits_of_numbers_with_low_zeros) {
    for (size_t i = 0; i < 20000; i++) {
        random_integer(a, i % 3);
        random_integer(b, i / 3 % 3);
        mpz_mul_2exp(a, a, random_between(0, 300));
        mpz_mul_2exp(b, b, random_between(0, 300));
        size_t bit = random_between(0, 400);
        REQUIRE(bigmul_z_hamdist(A, B) == mpz_hamdist(a, b) &&
                    bigmul_z_scan0(A, bit) == mpz_scan0(a, bit) &&
                    bigmul_z_scan1(A, bit) == mpz_scan1(a, bit) &&
                    bigmul_z_congruent_2exp_p(A, B, bit) == !!mpz_congruent_2exp_p(a, b, bit),
                "case %zu", i);
    }
}

/* Chains of products, in each form that a modulus may get. */
#include "support/integers.h"

/* 2^n + sign, over a cofactor. */
static void set_special(mpz_t m, size_t n, int sign, unsigned long cofactor) {
    mpz_set_ui(m, 0), mpz_setbit(m, n);
    (sign > 0 ? mpz_add_ui : mpz_sub_ui)(m, m, 1);
    REQUIRE(mpz_tdiv_q_ui(m, m, cofactor) == 0, "no such factor");
}

static void check_steps(const mpz_t x, int64_t c, uint64_t count, const mpz_t m) {
    mpz_t y;
    mpz_init(y), mpz_mod(y, x, m);
    for (uint64_t i = 0; i < count; i++) {
        mpz_mul(y, y, y);
        (c < 0 ? mpz_sub_ui : mpz_add_ui)(y, y, magnitude(c));
        mpz_mod(y, y, m);
    }
    bigmul_z_t r, u, v;
    bool over_x = random_word() % 2;
    REQUIRE_OK(bigmul_z_init_set(r, twin_of(u, over_x ? x : m)));
    REQUIRE_OK(bigmul_z_iterate_square(r, over_x ? r : twin_of(u, x), c, count,
                                       over_x ? twin_of(v, m) : r));
    REQUIRE(equals(r, y), "%lu steps with c = %ld, modulo %zu bits (%s)", count, c,
            mpz_sizeinbase(m, 2), setting_names());
    bigmul_z_clear(r), mpz_clear(y);
}

static void check_modulus(const mpz_t m) {
    const int64_t addends[] = {0, -2, 1, INT64_MIN, INT64_MAX, (int64_t)random_word()};
    mpz_t x, e, power;
    mpz_inits(x, e, power, NULL);
    random_integer(x, 2 * mpz_size(m));
    if (random_word() % 2)
        mpz_set_si(x, (long)random_between(0, 10) - 2);
    check_steps(x, addends[random_word() % 6], random_between(0, 90), m);
    random_integer(e, 2), mpz_abs(e, e), mpz_powm(power, x, e, m);
    bigmul_z_t r, views[3];
    bigmul_z_init(r);
    REQUIRE_OK(bigmul_z_powm(r, twin_of(views[0], x), twin_of(views[1], e), twin_of(views[2], m)));
    REQUIRE(equals(r, power), "a power modulo %zu bits (%s)", mpz_sizeinbase(m, 2),
            setting_names());
    bigmul_z_clear(r), mpz_clears(x, e, power, NULL);
}

Test(z_iterate, modulo_any_number) {
    mpz_t m;
    mpz_init(m);
    while (next_isa())
        for (size_t i = 0; i < 600; i++) {
            random_integer(m, i % 20 ? 1 + i % 30 : 330);
            mpz_mul_2exp(m, m, i % 3 ? 0 : random_between(0, 200));
            if (i < 10 || !mpz_sgn(m))
                mpz_set_ui(m, i + 1);
            check_modulus(m);
        }
    mpz_clear(m);
}

Test(z_iterate, modulo_the_divisors_of_special_numbers) {
    mpz_t m;
    mpz_init(m);
    while (next_algorithm())
        for (size_t i = 0; i < (bigmul_get_algorithm() == BIGMUL_ALGORITHM_RING ? 4 : 40); i++) {
            size_t n = random_between(100, bigmul_get_algorithm() == BIGMUL_ALGORITHM_AUTO ? 200000
                                                                                           : 30000);
            bigmul_set_threads(1 + i % 3);
            if (i % 4 < 2)
                set_special(m, n, i % 2 ? 1 : -1, 1);
            else if (i % 2)
                set_special(m, n | 1, 1, 3);
            else
                set_special(m, round_up(n, 64), -1, UINT64_MAX);
            mpz_mul_2exp(m, m, i % 7 ? 0 : 70);
            check_modulus(m);
        }
    mpz_clear(m);
}

Test(z_iterate, refuses_a_modulus_of_zero) {
    bigmul_z_t x;
    bigmul_z_init(x);
    for (uint64_t count = 0; count < 2; count++)
        REQUIRE_STATUS(bigmul_z_iterate_square(x, x, 1, count, x), BIGMUL_DIVISION_BY_ZERO);
}

typedef struct {
    double last, widest_step;
} watcher;

static int watch(void *context, double fraction) {
    watcher *w = context;
    REQUIRE(fraction >= w->last && fraction <= 1, "%g after %g", fraction, w->last);
    w->widest_step = fraction - w->last > w->widest_step ? fraction - w->last : w->widest_step;
    w->last = fraction;
    return 0;
}

Test(z_iterate, reports_progress_over_the_whole_count) {
    static const size_t cases[][3] = {
        {61, 0, 1000000}, {300, 0, 200000}, {3000, 900, 20000}, {30000, 0, 600}, {300001, 0, 100}};
    for (size_t i = 0; i < 2 * sizeof cases / sizeof *cases; i++) {
        mpz_t m;
        mpz_init(m), set_special(m, cases[i / 2][0], -1, 1);
        if (i % 2)
            mpz_clrbit(m, cases[i / 2][0] / 2);
        mpz_mul_2exp(m, m, cases[i / 2][1]);
        bigmul_z_t x, view;
        watcher w = {0, 0};
        REQUIRE_OK(bigmul_z_init_set_ui(x, 4));
        bigmul_set_progress(watch, &w);
        REQUIRE_OK(bigmul_z_iterate_square(x, x, -2, cases[i / 2][2], twin_of(view, m)));
        bigmul_set_progress(NULL, NULL);
        REQUIRE(w.last > 0.85 && w.widest_step < 0.3, "case %zu ends at %g, with a step of %g", i,
                w.last, w.widest_step);
        bigmul_z_clear(x), mpz_clear(m);
    }
}

static bool ends_at(long end, long start, int64_t c, uint64_t count, size_t n, int sign) {
    mpz_t m;
    mpz_init(m), set_special(m, n, sign, 1);
    bigmul_z_t x, view;
    REQUIRE_OK(bigmul_z_init_set_si(x, start));
    REQUIRE_OK(bigmul_z_iterate_square(x, x, c, count, twin_of(view, m)));
    mpz_mul_si(m, m, end < 0), mpz_sub_ui(m, m, magnitude(end));
    bool ends = equals(x, m);
    bigmul_z_clear(x), mpz_clear(m);
    return ends;
}

static int probable_prime(size_t n, int sign, unsigned long cofactor) {
    mpz_t m;
    bigmul_z_t view;
    int answer;
    mpz_init(m), set_special(m, n, sign, cofactor);
    REQUIRE_OK(bigmul_z_probab_prime_p(twin_of(view, m), 25, &answer));
    mpz_clear(m);
    return answer;
}

/* The neighbours have the next prime exponent on each side. */
Test(z_iterate, the_large_test_of_lucas_and_lehmer) {
    static const size_t exponents[] = {31,   61,    89,    107,   127,   521,   607,
                                       1279, 2203,  2281,  3217,  4253,  4423,  9689,
                                       9941, 11213, 19937, 21701, 23209, 44497, 86243};
    mpz_t p;
    mpz_init(p);
    for (size_t i = 0; i < sizeof exponents / sizeof *exponents; i++) {
        REQUIRE(ends_at(0, 4, -2, exponents[i] - 2, exponents[i], -1), "%zu", exponents[i]);
        for (long step = -2; step <= 2; step += 4) {
            size_t n = exponents[i];
            do
                mpz_set_ui(p, n += (size_t)step);
            while (!mpz_probab_prime_p(p, 25));
            REQUIRE(!ends_at(0, 4, -2, n - 2, n, -1), "%zu", n);
        }
    }
    mpz_clear(p);
}

Test(z_iterate, the_large_test_of_pepin) {
    for (unsigned k = 1; k <= 16; k++)
        REQUIRE(ends_at(-1, 3, 0, power_of_two(k) - 1, power_of_two(k), 1) == (k <= 4), "F%u", k);
}

/* All of these pass the test to base 2. */
Test(z_iterate, large_special_numbers_are_tested_for_primality) {
    REQUIRE(probable_prime(19937, -1, 1) && !probable_prime(19949, -1, 1), "Mersenne");
    REQUIRE(probable_prime(14479, 1, 3) && !probable_prime(14503, 1, 3), "Wagstaff");
    REQUIRE(!probable_prime(16384, 1, 1), "Fermat");
}

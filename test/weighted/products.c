#include "support/integers.h"
#include "support/weighted.h"

#include <math.h>

static const weighted_engine *const engines[] = {&bigmul_weighted_fft, &bigmul_weighted_ntt};

Test(weighted, at_the_limit_of_each_short_plan) {
    while (next_isa())
        for (size_t i = 0; i < 4; i++)
            for (weighted_modulus m = {512, i % 2}; m.n < 300000; m.n++) {
                m.n = largest_of_plan(engines[i / 2], m);
                check_weighted(engines[i / 2], m, true);
            }
}

/* test/large/ has the others. */
Test(weighted, at_the_limit_of_large_plans) {
    while (next_isa())
        for (size_t i = 0; i < 4; i++)
            for (weighted_modulus m = {300000, i % 2}; m.n < 4000000; m.n++) {
                m.n = largest_of_plan(engines[i / 2], m);
                check_weighted(engines[i / 2], m, false);
            }
}

/* If n and the count of digits share a factor, many weights are equal. */
Test(weighted, for_any_n_and_threads) {
    while (next_isa())
        for (size_t i = 0; i < 100; i++) {
            size_t n = random_between(512, i < 92 ? 40000 : 600000);
            bigmul_set_threads(1 + i % 3);
            check_weighted(
                engines[i / 2 % 2],
                (weighted_modulus){i % 5 ? n : round_up(n, i % 10 ? 64 : 15 << 10), i % 2}, true);
        }
}

Test(weighted, the_largest_coefficient_is_bounded_closely) {
    for (size_t i = 0; i < 300; i++) {
        size_t count = random_between(16, 3000), n = random_between(2 * count, 45 * count);
        double squares = 0, bound = (double)bigmul_largest_coefficient(n, count);
        for (size_t j = 0; j < count; j++)
            squares +=
                pow(4, (double)ceil_div(n * (j + 1), count) - 1 - (double)(n * j) / (double)count);
        REQUIRE(squares <= bound && bound < 2.4 * squares, "%zu bits in %zu digits", n, count);
    }
}

/* As the proofs in weighted/by_fft.c and fft/plan.c count it. */
Test(weighted, the_fft_keeps_to_its_error_bound) {
    while (next_isa())
        for (weighted_modulus m = {512, false}; (m.n = largest_of_plan(engines[0], m)); m.n++) {
            weighted_ring ring = {.digits.m = m};
            REQUIRE(engines[0]->plan(&ring), "no plan");
            const fft_plan *p = &ring.fft.plan;
            double lanes = (double)isa_lanes(p->isa), count = (2 * lanes - 1) * (double)p->columns;
            double error = 3 * (p->levels + 3.04 * ceil(p->levels / 2.0)) + 3.04 +
                           sqrt(8) * p->leaf + 2 * pow(lanes, 1.5) + lanes + 24.4;
            double squares = count * pow(4, (double)m.n / count - 1) * 3 / log(4);
            REQUIRE(ldexp(1.005 * error * squares, -53) < 0.5, "%zu bits (%s)", m.n,
                    setting_names());
        }
}

Test(weighted, a_modulus_is_known_by_its_multiple) {
    static const struct {
        size_t n;
        int sign;
        unsigned long cofactor;
    } cases[] = {{128, -1, 1}, {128, 1, 1},           {191, -1, 383},
                 {1025, 1, 3}, {640, -1, UINT64_MAX}, {4096, 1, 114689}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        mpz_t m;
        mpz_init(m), mpz_setbit(m, cases[i].n);
        (cases[i].sign > 0 ? mpz_add_ui : mpz_sub_ui)(m, m, 1);
        REQUIRE(mpz_tdiv_q_ui(m, m, cases[i].cofactor) == 0, "case %zu has no such factor", i);
        weighted_modulus found = bigmul_weighted_modulus_of(mpz_limbs_read(m), mpz_size(m));
        REQUIRE(found.n == cases[i].n && found.plus == (cases[i].sign > 0), "case %zu", i);
        for (size_t bit = 2; bit + 2 < mpz_sizeinbase(m, 2); bit += 7) {
            mpz_combit(m, bit);
            REQUIRE(!bigmul_weighted_modulus_of(mpz_limbs_read(m), mpz_size(m)).n,
                    "case %zu, bit %zu", i, bit);
            mpz_combit(m, bit);
        }
        mpz_clear(m);
    }
}

#include "mul/matrix.h"
#include "support/support.h"

static void require_result(const pair_by_matrix *p, size_t j) {
    size_t n = p->xn + p->mn + 1;
    mp_size_t xn = (mp_size_t)p->xn, mn = (mp_size_t)p->mn;
    mpz_t expected, x, y;
    mpz_init(expected);
    mpz_mul(expected, mpz_roinit_n(x, p->x[j], xn), mpz_roinit_n(y, p->m[j][j], mn));
    (p->subtract ? mpz_submul : mpz_addmul)(expected, mpz_roinit_n(x, p->x[!j], xn),
                                            mpz_roinit_n(y, p->m[!j][j], mn));
    mpz_fdiv_r_2exp(expected, expected, 64 * n);
    REQUIRE(mpz_cmp(expected, mpz_roinit_n(x, p->out[j], (mp_size_t)n)) == 0,
            "%zu by %zu limbs (%s)", p->xn, p->mn, setting_names());
    mpz_clear(expected);
}

/* If `extreme`, each sum is as large as it can be, also after the complement that subtracts. */
static void check_matrix(size_t xn, size_t mn, bool subtract, bool extreme) {
    uint64_t *numbers[6];
    for (size_t i = 0; i < 6; i++)
        numbers[i] =
            new_limbs(i < 2 ? xn : mn, extreme ? ALL_ONES : random_between(0, PATTERN_COUNT - 1));
    for (size_t i = 3; extreme && subtract && i <= 4; i++)
        memset(numbers[i], 0, mn * sizeof(uint64_t));
    const pair_by_matrix p = {.x = {numbers[0], numbers[1]},
                              .m = {{numbers[2], numbers[3]}, {numbers[4], numbers[5]}},
                              .xn = xn,
                              .mn = mn,
                              .subtract = subtract,
                              .out = {guarded_limbs(xn + mn + 1), guarded_limbs(xn + mn + 1)}};
    REQUIRE_OK(bigmul_n_mul_matrix(&p));
    for (size_t j = 0; j < 2; j++) {
        require_result(&p, j);
        free_guarded(p.out[j], xn + mn + 1);
    }
    for (size_t i = 0; i < 6; i++)
        free(numbers[i]);
}

Test(mul_matrix, sums_and_differences_of_any_shape) {
    while (next_isa())
        while (next_algorithm())
            for (size_t i = 0; i < 100; i++) {
                size_t xn = random_size(11);
                bigmul_set_threads(1 + i % 5 / 4);
                check_matrix(xn, i % 3 ? random_between(xn / 2 + 1, 2 * xn) : random_size(9), i % 2,
                             i % 7 < 2);
            }
}

/* Two products have twice the terms, so a width lasts only half as far. */
Test(mul_matrix, at_the_limit_of_a_width_of_the_ntt) {
    bigmul_set_algorithm(BIGMUL_ALGORITHM_NTT);
    while (next_isa())
        for (size_t n = 100; n < 20000; n += n / 3)
            check_matrix(n, n, n % 2, true);
}

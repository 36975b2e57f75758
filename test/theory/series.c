#include "support/integers.h"

enum { MOST = 5 };

typedef struct {
    mpz_t at[MOST];
    bigmul_z_struct twins[MOST];
    size_t count;
} polynomial;

static void evaluate(mpz_t r, const polynomial *f, int64_t k) {
    mpz_set_ui(r, 0);
    for (size_t i = f->count; i-- > 0;) {
        mpz_mul_si(r, r, k);
        mpz_add(r, r, f->at[i]);
    }
}

/* Term by term for a few, and otherwise by halves. */
static void sum_by_gmp(mpz_t t, mpz_t p, mpz_t q, const polynomial f[3], int64_t first,
                       int64_t end) {
    mpz_t a, p2, q2;
    mpz_inits(a, p2, q2, NULL);
    if (end - first > 50) {
        sum_by_gmp(t, p, q, f, first, first + (end - first) / 3);
        sum_by_gmp(a, p2, q2, f, first + (end - first) / 3, end);
        mpz_mul(t, t, q2), mpz_addmul(t, p, a), mpz_mul(p, p, p2), mpz_mul(q, q, q2);
    } else {
        mpz_set_ui(t, 0), mpz_set_ui(p, 1), mpz_set_ui(q, 1);
        for (int64_t k = first; k < end; k++) {
            evaluate(a, &f[0], k), evaluate(p2, &f[1], k), evaluate(q2, &f[2], k);
            mpz_mul(p, p, p2), mpz_mul(q, q, q2), mpz_mul(t, t, q2), mpz_addmul(t, a, p);
        }
    }
    mpz_clears(a, p2, q2, NULL);
}

/* The outputs are also coefficients. */
static void check_sum(polynomial f[3], int64_t first, int64_t end) {
    mpz_t t, p, q, view;
    mpz_inits(t, p, q, NULL);
    for (size_t i = 0; i < 3 * MOST; i++) {
        bigmul_z_t twin;
        REQUIRE_OK(bigmul_z_init_set(&f[i / MOST].twins[i % MOST],
                                     twin_of(twin, f[i / MOST].at[i % MOST])));
    }
    sum_by_gmp(t, p, q, f, first, end);
    bigmul_z_ptr top = f[0].twins, bottom = f[2].twins;
    REQUIRE_STATUS(bigmul_z_sum_series(top, bottom, f[0].twins, f[0].count, f[1].twins, f[1].count,
                                       f[2].twins, f[2].count, first, end),
                   mpz_sgn(q) ? BIGMUL_OK : BIGMUL_DIVISION_BY_ZERO);
    if (mpz_sgn(q)) {
        mpz_mul(t, t, mpz_roinit_n(view, bottom->limbs, bottom->size));
        mpz_mul(q, q, mpz_roinit_n(view, top->limbs, top->size));
        REQUIRE(bottom->size > 0 && mpz_cmp(t, q) == 0, "terms %ld to %ld, %s", first, end,
                setting_names());
    } else {
        REQUIRE(equals(top, f[0].at[0]) && equals(bottom, f[2].at[0]),
                "a failure changed the outputs");
    }
    for (size_t i = 0; i < 3 * MOST; i++)
        bigmul_z_clear(&f[i / MOST].twins[i % MOST]), mpz_clear(f[i / MOST].at[i % MOST]);
    mpz_clears(t, p, q, NULL);
}

static void check_random_sum(size_t limbs, int64_t first, int64_t terms) {
    polynomial f[3];
    for (size_t i = 0; i < 3; i++) {
        f[i].count = random_word() % 16 ? random_between(1, MOST) : 0;
        for (size_t k = 0; k < MOST; k++) {
            mpz_init_set_si(f[i].at[k], (long)random_between(0, 20) - 10);
            if (limbs && random_word() % 2)
                random_integer(f[i].at[k], limbs);
        }
    }
    check_sum(f, first, first + terms);
}

static void check_given_sum(const long coefficients[3][MOST], int64_t first, int64_t end) {
    polynomial f[3];
    for (size_t i = 0; i < 3 * MOST; i++) {
        mpz_init_set_si(f[i / MOST].at[i % MOST], coefficients[i / MOST][i % MOST]);
        f[i / MOST].count = MOST;
    }
    check_sum(f, first, end);
}

Test(series, of_any_signs_and_sizes) {
    for (size_t i = 0; i < 3000; i++)
        check_random_sum(i % 50 ? i % 3 : 90, (int64_t)random_between(0, 200) - 100,
                         (int64_t)random_between(0, 150) - 2);
    check_random_sum(1, INT64_MIN, 70);
    check_random_sum(1, INT64_MAX - 70, 70);
}

Test(series, long_enough_for_every_engine) {
    while (next_isa())
        while (next_algorithm())
            for (size_t i = 0; i < 6; i++) {
                bigmul_set_threads(1 + i % 3);
                check_random_sum(i % 3, 20, (int64_t)random_between(500, 3000));
            }
}

Test(series, of_many_terms_with_long_coefficients) {
    check_given_sum(
        (const long[][MOST]){{3, 5}, {1, 0, 0, 0, -(1L << 61) - 1}, {0, 0, 1, 0, 1L << 62}}, 1,
        150000);
}

Test(series, ends_at_a_zero_of_p_and_fails_at_one_of_q) {
    bigmul_set_threads(3);
    for (long zero = 1; zero < 40000; zero = 3 * zero + 1) {
        check_given_sum((const long[][MOST]){{1}, {-zero, 1}, {1, 2}}, 0, 40000);
        check_given_sum((const long[][MOST]){{1}, {0}, {-zero, 1}}, 0, 40000);
    }
}

Test(series, refuses_what_cannot_be_done) {
    bigmul_z_t t, q, k[2];
    bigmul_z_inits(t, q, k[0], k[1], NULL);
    REQUIRE_OK(bigmul_z_set_ui(k[1], 1));
    REQUIRE_STATUS(bigmul_z_sum_series(t, t, k[0], 2, k[0], 2, k[0], 2, 1, 5), BIGMUL_BAD_ARGUMENT);
    REQUIRE_STATUS(bigmul_z_sum_series(t, q, k[0], 2, k[0], 2, k[0], 2, INT64_MIN, INT64_MAX),
                   BIGMUL_TOO_LARGE);
    bigmul_z_clear(k[1]);
}

/* Each result is checked by the identity that defines it, through the reference product. */
#include "support/polynomials.h"

static void check_inverse(uint64_t m, size_t fn, size_t n, pattern kind) {
    bigmul_poly_t p[3];
    init_polys(p, 3, m);
    random_poly(p[0], fn, kind, true);
    REQUIRE_OK(bigmul_poly_set(p[1], p[0]));
    REQUIRE_OK(bigmul_poly_inv_series(p[1], p[1], n));
    reference_add_product(p[2], p[0], p[1]);
    for (size_t i = 0; i < n; i++)
        REQUIRE(bigmul_poly_get_coeff(p[2], i) == !i, "term %zu of %zu modulo %lu (%s)", i, n, m,
                setting_names());
    cr_assert_leq(bigmul_poly_length(p[1]), n);
    clear_polys(p, 3);
}

static void check_division(uint64_t m, size_t an, size_t bn, pattern kind) {
    enum { A, B, Q, R, X, Y, POLYS };
    bigmul_poly_t p[POLYS];
    bigmul_poly_divisor *prepared;
    init_polys(p, POLYS, m);
    random_poly(p[A], an, kind, false);
    random_poly(p[B], bn, kind, true);
    REQUIRE_OK(bigmul_poly_divrem(p[Q], p[R], p[A], p[B]));
    REQUIRE_OK(bigmul_poly_divisor_new(&prepared, p[B]));
    REQUIRE_OK(bigmul_poly_set(p[X], p[A]));
    REQUIRE_OK(bigmul_poly_divrem_prepared(p[X], p[Y], p[X], prepared));
    bool right = bigmul_poly_length(p[R]) < bn && same_poly(p[X], p[Q]) && same_poly(p[Y], p[R]);
    reference_add_product(p[R], p[Q], p[B]);
    REQUIRE(right && same_poly(p[R], p[A]), "%zu by %zu modulo %lu (%s)", an, bn, m,
            setting_names());
    bigmul_poly_divisor_free(prepared);
    clear_polys(p, POLYS);
}

Test(poly_divide, every_modulus_under_every_engine) {
    while (next_isa())
        while (next_algorithm())
            for (size_t i = 0; i < 8 * MODULI; i++) {
                size_t n = random_size(10);
                check_inverse(moduli[i % MODULI], random_size(11), n - 1,
                              i / MODULI % PATTERN_COUNT);
                check_division(moduli[i % MODULI], random_size(12) - 1, n,
                               i / MODULI % PATTERN_COUNT);
            }
}

Test(poly_divide, every_short_length_and_some_long_ones) {
    for (size_t n = 1, i = 0; n < 40000; n += n < 600 ? 1 : n / 3, i++) {
        check_inverse(moduli[i % MODULI], n, n, RANDOM);
        check_division(moduli[i % MODULI], 2 * n - i % 2, n, RANDOM);
    }
}

/* a and b are built up from their gcd with quotients of up to `drop` + 1 terms. */
static void check_gcd(uint64_t m, size_t common, size_t length, size_t drop) {
    enum { A, B, COMMON, Q, G, S, T, SUM, POLYS };
    bigmul_poly_t p[POLYS];
    init_polys(p, POLYS, m);
    random_poly(p[COMMON], common, RANDOM, true);
    REQUIRE_OK(bigmul_poly_set(p[A], p[COMMON]));
    size_t first = A, second = B;
    for (; bigmul_poly_length(p[first]) < length; first ^= 1, second ^= 1) {
        random_poly(p[Q], 1 + (random_word() % 3 ? 1 : random_between(1, drop)), RANDOM, true);
        reference_add_product(p[second], p[first], p[Q]);
    }
    REQUIRE_OK(bigmul_poly_xgcd(p[G], p[S], p[T], p[A], p[B]));
    reference_add_product(p[SUM], p[S], p[A]);
    reference_add_product(p[SUM], p[T], p[B]);
    REQUIRE_OK(bigmul_poly_scale(p[Q], p[G], bigmul_poly_get_coeff(p[COMMON], common - 1)));
    size_t an = bigmul_poly_length(p[A]), bn = bigmul_poly_length(p[B]);
    REQUIRE(same_poly(p[Q], p[COMMON]) && same_poly(p[SUM], p[G]) &&
                bigmul_poly_length(p[S]) + common <= max_size(bn, common + 1) &&
                bigmul_poly_length(p[T]) + common <= max_size(an, common + 1),
            "%zu and %zu with %zu in common, modulo %lu (%s)", an, bn, common, m, setting_names());
    REQUIRE_OK(bigmul_poly_gcd(p[A], p[A], p[B]));
    cr_assert(same_poly(p[A], p[G]));
    clear_polys(p, POLYS);
}

Test(poly_gcd, with_drops_in_degree_and_common_factors) {
    while (next_isa())
        while (next_algorithm())
            for (size_t i = 0; i < 2 * MODULI; i++) {
                size_t common = random_size(9);
                check_gcd(moduli[i % MODULI], common, common + random_size(10) - 1, random_size(7));
            }
}

Test(poly_gcd, of_long_random_polynomials) {
    enum { A, B, G, S, T, SUM, POLYS };
    for (size_t i = 0; i < PRIME_MODULI; i++) {
        bigmul_poly_t p[POLYS];
        init_polys(p, POLYS, moduli[i]);
        random_poly(p[A], 6000, RANDOM, false);
        random_poly(p[B], 6000 - i % 2 * 1000, RANDOM, false);
        REQUIRE_OK(bigmul_poly_xgcd(p[G], p[S], p[T], p[A], p[B]));
        reference_add_product(p[SUM], p[S], p[A]);
        reference_add_product(p[SUM], p[T], p[B]);
        cr_assert(same_poly(p[SUM], p[G]) && bigmul_poly_length(p[S]) < 6000);
        for (size_t k = A; k <= B; k++) {
            REQUIRE_OK(bigmul_poly_divrem(NULL, p[k], p[k], p[G]));
            cr_assert_eq(bigmul_poly_length(p[k]), 0);
        }
        REQUIRE_OK(bigmul_poly_xgcd(p[G], p[S], p[T], p[A], p[B]));
        cr_assert(!bigmul_poly_length(p[G]) && !bigmul_poly_length(p[S]) &&
                  !bigmul_poly_length(p[T]));
        clear_polys(p, POLYS);
    }
}

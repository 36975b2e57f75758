#include "support/polynomials.h"

enum { F, G, H, WHOLE, EXPECTED, POLYS };

/* The terms below x^n, plus `sign` times the rest of each run of n. */
static void fold(bigmul_poly_t to, const bigmul_poly_t f, size_t n, int sign) {
    uint64_t m = bigmul_poly_modulus(f), *c = calloc(n + 1, sizeof *c);
    for (size_t i = 0; i < bigmul_poly_length(f) && (sign || i < n); i++) {
        uint64_t x = bigmul_poly_get_coeff(f, i);
        c[i % n] = plus_mod(c[i % n], sign < 0 && i / n % 2 ? m - x : x, m);
    }
    REQUIRE_OK(bigmul_poly_set_coeffs(to, c, n));
    free(c);
}

#define REQUIRE_GIVES(call, result, expected)                                                      \
    do {                                                                                           \
        REQUIRE_OK(call);                                                                          \
        REQUIRE(same_poly(result, expected), "%s: %zu x %zu, n = %zu, modulo %lu (%s)", #call, fn, \
                gn, n, m, setting_names());                                                        \
    } while (0)

static void check_products(uint64_t m, size_t fn, size_t gn, size_t n, pattern kind) {
    bigmul_poly_t p[POLYS];
    init_polys(p, POLYS, m);
    random_poly(p[F], fn, kind, false);
    random_poly(p[G], gn, kind, false);
    reference_add_product(p[WHOLE], p[F], p[G]);
    REQUIRE_GIVES(bigmul_poly_mul(p[H], p[F], p[G]), p[H], p[WHOLE]);
    fold(p[EXPECTED], p[WHOLE], n, 0);
    REQUIRE_GIVES(bigmul_poly_mul_truncated(p[H], p[F], p[G], n), p[H], p[EXPECTED]);
    fold(p[EXPECTED], p[WHOLE], n, 1);
    REQUIRE_GIVES(bigmul_poly_mul_cyclic(p[H], p[F], p[G], n), p[H], p[EXPECTED]);
    fold(p[EXPECTED], p[WHOLE], n, -1);
    REQUIRE_GIVES(bigmul_poly_mul_negacyclic(p[F], p[F], p[G], n), p[F], p[EXPECTED]);
    REQUIRE_OK(bigmul_poly_set_coeffs(p[WHOLE], NULL, 0));
    reference_add_product(p[WHOLE], p[G], p[G]);
    REQUIRE_GIVES(bigmul_poly_sqr(p[G], p[G]), p[G], p[WHOLE]);
    clear_polys(p, POLYS);
}

Test(poly_mul, every_modulus_under_every_engine) {
    while (next_isa())
        while (next_algorithm())
            for (size_t i = 0; i < 12 * MODULI; i++) {
                size_t n = i % 3 ? random_size(11) : (size_t)256 << random_between(0, 2);
                check_products(moduli[i % MODULI], random_size(11) - 1, random_size(10) - 1, n,
                               i / MODULI % PATTERN_COUNT);
            }
}

Test(poly_mul, every_short_length) {
    for (size_t n = 1; n < 300; n++)
        check_products(moduli[n % MODULI], n, n, n, n / MODULI % 2);
}

Test(poly_mul, large_and_on_threads) {
    while (next_isa())
        for (size_t i = 0; i < MODULI; i++) {
            bigmul_set_threads(1 + i % 3);
            for (bigmul_algorithm engine = BIGMUL_ALGORITHM_NTT; engine <= BIGMUL_ALGORITHM_RING;
                 engine++) {
                bigmul_set_algorithm(engine);
                check_products(moduli[i], 20000, 16384, 16384,
                               (i + engine) % 2 ? ALL_ONES : RANDOM);
            }
        }
}

Test(poly_mul, the_linear_operations) {
    for (size_t i = 0; i < 20 * MODULI; i++) {
        bigmul_poly_t p[POLYS];
        uint64_t m = moduli[i % MODULI], x = random_word(), value = 0;
        size_t fn = random_size(6) - 1, gn = random_size(6) - 1, n = 0;
        init_polys(p, POLYS, m);
        random_poly(p[F], fn, i % 3, false);
        random_poly(p[G], gn, i % 3, false);
        for (size_t k = fn; k-- > 0;)
            value = plus_mod(times_mod(value, x, m), bigmul_poly_get_coeff(p[F], k), m);
        cr_assert_eq(bigmul_poly_evaluate(p[F], x), value);

        REQUIRE_OK(bigmul_poly_set_coeffs(p[H], &x, 1));
        REQUIRE_OK(bigmul_poly_set(p[EXPECTED], p[G]));
        reference_add_product(p[EXPECTED], p[F], p[H]);
        REQUIRE_OK(bigmul_poly_scale(p[F], p[F], x));
        REQUIRE_GIVES(bigmul_poly_add(p[H], p[F], p[G]), p[H], p[EXPECTED]);
        REQUIRE_GIVES(bigmul_poly_sub(p[F], p[H], p[F]), p[F], p[G]);
        clear_polys(p, POLYS);
    }
}

Test(poly_mul, a_worked_example) {
    bigmul_poly_t p[3];
    init_polys(p, 3, 5);
    REQUIRE_OK(bigmul_poly_set_coeffs(p[0], (uint64_t[]){1, 2}, 2));
    REQUIRE_OK(bigmul_poly_set_coeffs(p[1], (uint64_t[]){3, 4}, 2));
    REQUIRE_OK(bigmul_poly_set_coeffs(p[2], (uint64_t[]){3, 0, 3}, 3));
    REQUIRE_OK(bigmul_poly_mul(p[0], p[0], p[1]));
    cr_assert(same_poly(p[0], p[2]));
    clear_polys(p, 3);
}

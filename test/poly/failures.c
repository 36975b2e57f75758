#include "support/polynomials.h"

enum { F, G, H, KEPT, POLYS = 2 * KEPT };
static bigmul_poly_t p[POLYS];

static void keep(void) {
    for (size_t i = 0; i < KEPT; i++)
        REQUIRE_OK(bigmul_poly_set(p[KEPT + i], p[i]));
}

static bool unchanged(void) {
    return same_poly(p[F], p[KEPT + F]) && same_poly(p[G], p[KEPT + G]) &&
           same_poly(p[H], p[KEPT + H]);
}

Test(poly_failures, impossible_requests_change_nothing) {
    bigmul_poly_t zero, other, bad;
    bigmul_poly_divisor *prepared;
    init_polys(p, POLYS, 15);
    REQUIRE_OK(bigmul_poly_init(zero, 15));
    REQUIRE_OK(bigmul_poly_init(other, 17));
    REQUIRE_STATUS(bigmul_poly_init(bad, 1), BIGMUL_BAD_ARGUMENT);
    REQUIRE_OK(bigmul_poly_set_coeffs(p[F], (uint64_t[]){1, 2, 3, 4}, 4));
    REQUIRE_OK(bigmul_poly_set_coeffs(p[G], (uint64_t[]){5, 1, 3}, 3));
    keep();
    REQUIRE_STATUS(bigmul_poly_inv_series(p[F], p[G], 5), BIGMUL_NOT_INVERTIBLE);
    REQUIRE_STATUS(bigmul_poly_inv_series(p[F], p[F], SIZE_MAX), BIGMUL_TOO_LARGE);
    REQUIRE_STATUS(bigmul_poly_divrem(p[F], p[H], p[F], p[G]), BIGMUL_NOT_INVERTIBLE);
    REQUIRE_STATUS(bigmul_poly_divrem(p[F], p[H], p[F], zero), BIGMUL_DIVISION_BY_ZERO);
    REQUIRE_STATUS(bigmul_poly_divrem(p[G], p[G], p[F], p[F]), BIGMUL_BAD_ARGUMENT);
    REQUIRE_STATUS(bigmul_poly_divisor_new(&prepared, zero), BIGMUL_DIVISION_BY_ZERO);
    REQUIRE_STATUS(bigmul_poly_xgcd(p[F], p[G], p[H], p[F], p[G]), BIGMUL_NOT_INVERTIBLE);
    REQUIRE_STATUS(bigmul_poly_gcd(p[F], p[G], zero), BIGMUL_NOT_INVERTIBLE);
    REQUIRE_STATUS(bigmul_poly_mul(p[F], p[F], other), BIGMUL_BAD_ARGUMENT);
    REQUIRE_STATUS(bigmul_poly_add(other, p[F], p[G]), BIGMUL_BAD_ARGUMENT);
    REQUIRE_STATUS(bigmul_poly_gcd(p[F], other, p[G]), BIGMUL_BAD_ARGUMENT);
    REQUIRE_STATUS(bigmul_poly_mul_cyclic(p[F], p[F], p[G], 0), BIGMUL_BAD_ARGUMENT);
    REQUIRE_STATUS(bigmul_poly_set_coeffs(bad, (uint64_t[]){1}, 1), BIGMUL_BAD_ARGUMENT);
    cr_assert(unchanged() && bigmul_poly_length(other) == 0);
}

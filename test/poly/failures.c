#include "support/allocator.h"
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

static bigmul_status through_a_prepared_divisor(void) {
    bigmul_poly_divisor *prepared;
    TRY(bigmul_poly_divisor_new(&prepared, p[G]));
    bigmul_status status = bigmul_poly_divrem_prepared(p[H], p[F], p[F], prepared);
    bigmul_poly_divisor_free(prepared);
    return status;
}

static bigmul_status call(size_t family) {
    // clang-format off
    switch (family) {
    case 0: return bigmul_poly_sub(p[G], p[F], p[G]);
    case 1: return bigmul_poly_mul(p[F], p[F], p[G]);
    case 2: return bigmul_poly_mul_cyclic(p[G], p[F], p[G], 512);
    case 3: return bigmul_poly_inv_series(p[G], p[G], 700);
    case 4: return bigmul_poly_divrem(p[H], p[G], p[F], p[G]);
    case 5: return bigmul_poly_xgcd(p[F], p[G], p[H], p[F], p[G]);
    default: return through_a_prepared_divisor();
    }
    // clang-format on
}

Test(poly_failures, each_allocation_may_fail) {
    use_counting_allocator();
    for (size_t i = 0; i < 14; i++) {
        size_t refusals = 0;
        bigmul_set_algorithm(i % 2 ? BIGMUL_ALGORITHM_RING : BIGMUL_ALGORITHM_AUTO);
        for (size_t k = 1, reached = true; reached; k++) {
            fail_allocation(0);
            init_polys(p, POLYS, 1000000007);
            random_poly(p[F], 600, RANDOM, true);
            random_poly(p[G], i / 2 == 5 ? 120 : 300, RANDOM, true);
            keep();
            fail_allocation(k);
            bigmul_status status = call(i / 2);
            reached = allocation_failed();
            refusals += status != BIGMUL_OK;
            REQUIRE(status == BIGMUL_OK ||
                        (status == BIGMUL_OUT_OF_MEMORY && reached && unchanged()),
                    "family %zu, allocation %zu: %s", i / 2, k, bigmul_strerror(status));
            clear_polys(p, POLYS);
            bigmul_release_memory();
            REQUIRE(live_blocks() == 0, "family %zu leaks at allocation %zu", i / 2, k);
        }
        cr_assert_gt(refusals, 0);
    }
}

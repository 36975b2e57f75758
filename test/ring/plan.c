#include "ring/plan.h"
#include "support/support.h"

Test(ring_plan, every_plan_has_its_roots_and_its_room) {
    for (size_t lanes = 1; lanes <= 8; lanes *= 2)
        for (size_t length = 2; length <= BIGMUL_MAX_LIMBS; length += 1 + length / 100) {
            ring_plan plan = bigmul_ring_plan(length, lanes);
            const ring_step *step = plan.steps;
            size_t t = (size_t)1 << step->levels;
            bool right = plan.depth >= 1 && t >= 8 && step->piece % 8 == 0 &&
                         plan.quarters * t / 4 * step->piece >= length &&
                         (plan.quarters == 4 || t >= 32) && step->m >= 2 * step->piece &&
                         2 * step->m % (t * lanes) == 0;
            while (right && ++step < plan.steps + plan.depth) {
                t = (size_t)1 << step->levels;
                right = step->interleaved ? t / 2 * step->m == step[-1].m && 2 * step->m % t == 0
                                          : t * step->piece == step[-1].m &&
                                                step->m >= 2 * step->piece && step->m % t == 0;
            }
            size_t leaf = step[-1].m;
            while (leaf > 13 && leaf % 2 == 0)
                leaf /= 2;
            REQUIRE(right && step[-1].m <= RING_MAX_BASE && leaf >= 4 && leaf <= 13, "length %zu",
                    length);
        }
}

/* Operands of n limbs have at least 2n/3 coefficients each. */
Test(mul_ring, products_that_recurse_twice_and_more) {
    bigmul_set_algorithm(BIGMUL_ALGORITHM_RING);
    while (next_isa())
        for (size_t n = 20000, i = 0; n < 160000; n += n / 2, i++) {
            cr_assert_geq(bigmul_ring_plan(4 * n / 3, isa_lanes(current_settings()->isa)).depth, 2);
            bigmul_set_threads(1 + i % 3);
            check_product(n, n, i % PATTERN_COUNT);
            check_square(n, ALL_ONES);
        }
}

#include "ntt/plan.h"
#include "support/support.h"

static ntt_plan plan_for(size_t n, convolution_mode mode) {
    return bigmul_ntt_plan_limbs(n, n, mode, current_settings()->isa, 1);
}

static bool same_plan(ntt_plan x, ntt_plan y) {
    return x.form.primes == y.form.primes && x.form.bits == y.form.bits && x.rows == y.rows &&
           x.columns == y.columns;
}

/* All-ones operands make every coefficient as large as the bound allows. */
static void check_each_change_of_plan(convolution_mode mode, size_t limit) {
    bigmul_set_algorithm(BIGMUL_ALGORITHM_NTT);
    while (next_isa()) {
        size_t changes = 0;
        for (size_t n = 3; n < limit; n++) {
            if (same_plan(plan_for(n, mode), plan_for(n + 1, mode)))
                continue;
            changes++;
            for (size_t size = n - 2; size <= n + 2; size++) {
                pattern kind = size == n ? ALL_ONES : (size + changes) % PATTERN_COUNT;
                if (mode == MODE_SQUARE)
                    check_square(size, kind);
                else
                    check_product(size, size, kind);
            }
        }
        cr_assert_gt(changes, 30);
    }
}

Test(mul_ntt, products_round_each_change_of_plan) {
    check_each_change_of_plan(MODE_PRODUCT, 70000);
}

Test(mul_ntt, squares_round_each_change_of_plan) {
    check_each_change_of_plan(MODE_SQUARE, 70000);
}

/* Some of these fit the second operand's transform into the output only a half at a time. */
Test(mul_ntt, powers_of_two) {
    bigmul_set_algorithm(BIGMUL_ALGORITHM_NTT);
    while (next_isa())
        for (size_t n = 1; n <= 1 << 18; n *= 2)
            check_product(n, n, LONG_RUNS);
}

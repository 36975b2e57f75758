#include "mul/run.h"
#include "support/support.h"

static ntt_plan plan_for(size_t n, convolution_mode mode) {
    return bigmul_ntt_plan_limbs(0, 1, n, n, mode, current_settings()->isa, 1);
}

static bool same_plan(ntt_plan x, ntt_plan y) {
    return x.form.primes == y.form.primes && x.form.bits == y.form.bits && x.rows == y.rows &&
           x.columns == y.columns &&
           (x.kept_rows - 1) * 8 / x.rows == (y.kept_rows - 1) * 8 / y.rows;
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
            size_t margin = n < 4000 ? 2 : 0;
            for (size_t size = n - margin; size <= n + 1 + margin; size++) {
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

/* One length of the transform, with every count of rows that it can keep. */
static void check_truncation(size_t rows, size_t kept_rows, convolution_mode mode) {
    modular_form form = bigmul_form_for_limbs(current_settings()->isa, 3, 50000);
    ntt_plan plan = bigmul_ntt_plan(form, 256, true, mode, 1);
    plan.column_levels = ceil_log2(plan.rows = rows);
    plan.kept_rows = kept_rows;
    size_t n = ntt_length(&plan) * form.bits / 64,
           bn = mode == MODE_SQUARE ? n / 2 : random_between(1, (n - 1) / 2);
    size_t an = mode == MODE_SQUARE ? bn : n - bn - 1;
    pattern kind = kept_rows % 8 ? RANDOM : ALL_ONES;
    uint64_t *a = new_limbs(an, kind), *b = new_limbs(bn, kind), *r = guarded_limbs(an + bn);
    product_plan p = {
        {&bigmul_binary_radix, an, bn, .mode = mode}, METHOD_NTT, &bigmul_ntt_engine, .ntt = plan};
    const span second = {mode == MODE_SQUARE ? a : b, bn};
    REQUIRE_OK(bigmul_run_product(&p, r, (span){a, an}, second));
    require_product(r, a, an, second.at, bn);
    free(a), free(b), free_guarded(r, an + bn);
}

Test(mul_ntt, every_truncation_of_short_transforms) {
    while (next_isa())
        for (size_t rows = 8, tile = ntt_tile_rows(current_settings()->isa); rows <= 256; rows *= 2)
            for (size_t kept = round_up(rows / 2, tile); kept <= rows; kept += tile) {
                check_truncation(rows, kept, MODE_PRODUCT);
                check_truncation(rows, kept, MODE_SQUARE);
            }
}

/* Some of these fit the second operand's transform into the output only a half at a time. */
Test(mul_ntt, powers_of_two) {
    bigmul_set_algorithm(BIGMUL_ALGORITHM_NTT);
    while (next_isa())
        for (size_t n = 1; n <= 1 << 18; n *= 2)
            check_product(n, n, LONG_RUNS);
}

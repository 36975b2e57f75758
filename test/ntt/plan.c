/* The planner's bounds, worked out again with GMP, up to the size limit and without allocating. */
#include "ntt/plan.h"
#include "support/support.h"

/* Whether terms largest^2 is below the product of the primes. */
static bool crt_recovers(modular_form form, const mpz_t largest, size_t terms) {
    mpz_t product, sum;
    mpz_init_set_ui(product, 1);
    mpz_init_set_ui(sum, terms);
    for (unsigned i = 0; i < form.primes; i++)
        mpz_mul_ui(product, product, form.prime[i].p);
    mpz_mul(sum, sum, largest);
    mpz_mul(sum, sum, largest);
    bool below = mpz_cmp(sum, product) < 0;
    mpz_clears(product, sum, NULL);
    return below;
}

static void init_all_ones(mpz_t x, unsigned bits) {
    mpz_init(x);
    mpz_ui_pow_ui(x, 2, bits);
    mpz_sub_ui(x, x, 1);
}

static void check_plan(ntt_plan plan, size_t terms, size_t points, const mpz_t largest) {
    REQUIRE(crt_recovers(plan.form, largest, terms), "%zu terms overflow", terms);
    REQUIRE(ntt_length(&plan) >= points, "%zu points wrap round", points);
    REQUIRE(plan.column_levels + plan.row_levels <= ROOT_LEVELS && ntt_has_leaf(plan.leaf) &&
                plan.kept_rows % ntt_tile_rows(plan.form.isa) == 0 && plan.kept_rows <= plan.rows &&
                2 * plan.kept_rows >= plan.rows && plan.row_levels <= NTT_MAX_ROW_LEVELS &&
                plan.rows % 8 == 0 && plan.columns % 8 == 0 && plan.strip % 8 == 0 &&
                plan.stride % 8 == 0 && plan.stride >= plan.columns,
            "%zu points have a bad shape", points);
}

static size_t coefficients(size_t limbs, ntt_plan plan) {
    return (64 * limbs - 1) / plan.form.bits + 1;
}

/* `wrap` is 0 for a whole product. */
static void check_limb_plan(ntt_plan plan, size_t an, size_t bn, size_t wrap) {
    mpz_t largest;
    init_all_ones(largest, plan.form.bits);
    an = coefficients(an, plan), bn = coefficients(bn, plan);
    check_plan(plan, min_size(an, bn), wrap ? coefficients(wrap, plan) : an + bn - 1, largest);
    REQUIRE(plan.form.bits % 2 == 0 && plan.form.bits >= (plan.form.primes == 3 ? 64 : 76) &&
                plan.form.bits <= 24 * plan.form.primes,
            "%u bits", plan.form.bits);
    REQUIRE(!wrap || plan.kept_rows == plan.rows, "a wrapped plan is truncated");
    mpz_clear(largest);
}

static void check_shape(size_t an, size_t bn, convolution_mode mode, bigmul_isa isa) {
    mpz_t largest;
    mpz_init(largest);
    size_t threads = random_size(7), longer = max_size(an, bn);
    check_limb_plan(bigmul_ntt_plan_limbs(0, 1, an, bn, mode, isa, threads), an, bn, 0);
    check_limb_plan(bigmul_ntt_plan_wrapped(longer, an, bn, mode, isa, threads), an, bn, longer);
    for (unsigned primes = 3; primes <= MAX_PRIMES; primes++) {
        modular_form form = bigmul_form_for_limbs(isa, primes, min_size(an, bn));
        size_t points = form.bits ? count_coefficients(an + bn, form.bits) + 1 : 0;
        if (form.bits || primes == MAX_PRIMES)
            check_limb_plan(bigmul_ntt_plan(form, points, false, mode, threads), an, bn, 0);
    }
    uint64_t words[] = {999999999999999999U, UINT64_MAX, random_word() >> random_between(0, 63)};
    for (size_t i = 0, terms = min_size(an, bn); i < 3; i++) {
        mpz_set_ui(largest, words[i]);
        check_plan(bigmul_ntt_plan(bigmul_form_for_words(isa, terms, words[i], NULL), an + bn - 1,
                                   an % 2, mode, 1),
                   terms, an + bn - 1, largest);
    }
    mpz_clear(largest);
}

/* Truncated plans are too many to visit, so those that keep the same eighth count as one. */
static bool same_plan(ntt_plan x, ntt_plan y) {
    return x.form.primes == y.form.primes && x.form.bits == y.form.bits &&
           x.rows * x.columns == y.rows * y.columns &&
           (x.kept_rows - 1) * 8 / x.rows == (y.kept_rows - 1) * 8 / y.rows;
}

static size_t last_size_of_plan(size_t n, convolution_mode mode, bigmul_isa isa) {
    const ntt_plan plan = bigmul_ntt_plan_limbs(0, 1, n, n, mode, isa, 1);
    for (size_t step = power_of_two(ceil_log2(n)); step; step /= 2)
        if (n + step <= BIGMUL_MAX_LIMBS / 2 &&
            same_plan(plan, bigmul_ntt_plan_limbs(0, 1, n + step, n + step, mode, isa, 1)))
            n += step;
    return n;
}

/* A plan is at its tightest on the last size that it serves. */
Test(ntt_plan, every_plan_is_exact_on_its_last_size) {
    for (bigmul_isa isa = 0; isa < ISA_COUNT; isa++)
        for (convolution_mode mode = MODE_PRODUCT; mode <= MODE_PREPARED; mode++) {
            size_t plans = 0;
            for (size_t n = 1; n <= BIGMUL_MAX_LIMBS / 2; n++, plans++) {
                n = last_size_of_plan(n, mode, isa);
                check_shape(n, n, mode, isa);
            }
            cr_assert_gt(plans, 150);
        }
}

Test(ntt_plan, plans_are_exact_where_32_bits_would_overflow) {
    for (bigmul_isa isa = 0; isa < ISA_COUNT; isa++)
        for (unsigned bits = 24; bits <= 34; bits++)
            for (size_t n = power_of_two(bits) - 2; n <= power_of_two(bits) + 2; n++) {
                check_shape(n, n, MODE_PRODUCT, isa);
                check_shape(n, power_of_two(bits), MODE_PRODUCT, isa);
                check_shape(n - 1, 1, MODE_PREPARED, isa);
            }
}

Test(ntt_plan, plans_of_any_shape_are_exact) {
    for (bigmul_isa isa = 0; isa < ISA_COUNT; isa++)
        for (convolution_mode mode = MODE_PRODUCT; mode <= MODE_PREPARED; mode++) {
            for (size_t n = 1; n <= BIGMUL_MAX_LIMBS / 2; n += n / 50 + 1) {
                check_shape(n, n, mode, isa);
                check_shape(n, random_between(1, n), mode, isa);
                check_shape(BIGMUL_MAX_LIMBS - n, n, mode, isa);
            }
            check_shape(BIGMUL_MAX_LIMBS / 2, BIGMUL_MAX_LIMBS / 2, mode, isa);
        }
}

static void check_limit_of_width(bigmul_isa isa, unsigned primes, unsigned bits) {
    modular_form form = bigmul_form_for_limbs(isa, primes, 1);
    size_t terms = bigmul_max_terms_of_bits(&form, bits);
    mpz_t largest;
    init_all_ones(largest, bits);
    cr_assert(crt_recovers(form, largest, terms), "%u primes, %u bits", primes, bits);
    mpz_clear(largest);
    if (terms < 3 || terms > BIGMUL_MAX_LIMBS / 4)
        return;
    for (size_t n = terms * bits / 64 - 2; n <= terms * bits / 64 + 2; n++)
        check_shape(n, n, MODE_PRODUCT, isa);
}

Test(ntt_plan, plans_are_exact_round_the_limit_of_each_width) {
    for (bigmul_isa isa = 0; isa < ISA_COUNT; isa++)
        for (unsigned primes = 3; primes <= MAX_PRIMES; primes++)
            for (unsigned bits = 64; bits <= MAX_COEFFICIENT_BITS; bits += 2)
                check_limit_of_width(isa, primes, bits);
}

Test(ntt_plan, the_limit_for_words_is_safe_and_close) {
    mpz_t largest;
    mpz_init(largest);
    for (size_t i = 0; i < 5000; i++) {
        mpz_set_ui(largest, random_word() >> random_between(0, 63) | 1);
        unsigned primes = 1 + i % MAX_PRIMES;
        modular_form form = bigmul_form_for_limbs(i / 4 % ISA_COUNT, primes, 1);
        size_t terms = bigmul_max_terms_of_words(&form, mpz_get_ui(largest));
        REQUIRE(crt_recovers(form, largest, terms), "%zu terms overflow", terms);
        if (terms < BIGMUL_MAX_LIMBS && mpz_cmp_ui(largest, 1000) > 0)
            REQUIRE(!crt_recovers(form, largest, terms + terms / 1000 + 2), "%zu is low", terms);
    }
    mpz_clear(largest);
}

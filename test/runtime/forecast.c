/* The functions that say how much scratch an operation takes, against what the allocator sees. */
#include "decimal/number.h"
#include "support/allocator.h"
#include "support/support.h"

TestSuite(forecast, .init = use_measuring_allocator);

/* The forecast must never be short. It may be long by a fifth, and by what the operands and the
 * threads did not call for this time: the FFT's plan for the worst digits, which may need one more
 * huge page and the room to align it, and the scratch of a helper that came too late for a task. So
 * only a forecast for one thread is checked from above. */
static void require_forecast(size_t forecast, size_t result_bytes, size_t an, size_t bn) {
    size_t seen = measured_peak() - result_bytes;
    bigmul_algorithm algorithm = bigmul_get_algorithm();
    bool may_use_fft = algorithm == BIGMUL_ALGORITHM_AUTO || algorithm == BIGMUL_ALGORITHM_FFT;
    size_t slack = may_use_fft ? 4 << 20 : 32 << 10;
    bool close = bigmul_get_threads() > 1 || forecast <= seen + seen / 5 + slack;
    REQUIRE(seen <= forecast && close, "%s, sizes %zu and %zu: %zu bytes forecast, %zu seen",
            setting_names(), an, bn, forecast, seen);
}

/* A square if bn is 0. */
static void check_limb_product(size_t an, size_t bn, pattern kind) {
    uint64_t *a = new_limbs(an, kind), *b = new_limbs(bn, kind), *r = new_limbs(2 * an, RANDOM);
    start_measuring();
    REQUIRE_OK(bn ? bigmul_n_mul(r, a, an, b, bn) : bigmul_n_sqr(r, a, an));
    require_forecast(bn ? bigmul_n_mul_scratch(bn, an) : bigmul_n_sqr_scratch(an), 0, an, bn);
    free(a), free(b), free(r);
}

static char *new_digits(size_t digits, pattern kind) {
    char *text = allocate(digits + 1);
    fill_digits(text, digits, kind);
    text[0] = '7';
    text[digits] = '\0';
    return text;
}

static bigmul_decimal *new_decimal(size_t digits) {
    char *text = new_digits(digits, RANDOM);
    bigmul_decimal *x;
    REQUIRE_OK(bigmul_decimal_new(&x));
    REQUIRE_OK(bigmul_decimal_append(x, text, digits, &digits));
    free(text);
    return x;
}

/* The sizes are in words. A square if bn is 0. */
static void check_decimal_product(size_t an, size_t bn) {
    bigmul_decimal *a = new_decimal(WORD_DIGITS * an), *b = new_decimal(WORD_DIGITS * bn);
    start_measuring();
    REQUIRE_OK(bigmul_decimal_mul(b, a, bn ? b : a));
    require_forecast(bn ? bigmul_decimal_mul_scratch(WORD_DIGITS * an, WORD_DIGITS * bn)
                        : bigmul_decimal_sqr_scratch(WORD_DIGITS * an),
                     8 * (an + (bn ? bn : an)), an, bn);
    bigmul_decimal_free(a), bigmul_decimal_free(b);
}

static void check_conversions(size_t digits, int base, pattern kind) {
    char *text = new_digits(digits, kind);
    bigmul_z_t x;
    REQUIRE_OK(bigmul_z_init2(x, 6 * digits + 128));
    start_measuring();
    REQUIRE_OK(bigmul_z_set_str(x, text, base));
    require_forecast(bigmul_z_set_str_scratch(digits, base), 0, digits, 0);
    char *copy = allocate(digits + 3);
    start_measuring();
    REQUIRE(bigmul_z_get_str(copy, base, x), "get_str");
    require_forecast(bigmul_z_get_str_scratch(digits, base), 0, digits, 0);
    free(text), free(copy), bigmul_z_clear(x);
}

Test(forecast, of_products_by_every_algorithm_on_every_instruction_set) {
    static const size_t shapes[][2] = {{1, 1},       {300, 200},  {1500, 0},
                                       {2500, 1700}, {9000, 300}, {20000, 20}};
    while (next_isa()) {
        while (next_algorithm()) {
            for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
                bigmul_set_threads(1);
                check_limb_product(shapes[i][0], shapes[i][1], RANDOM);
                check_decimal_product(shapes[i][0], shapes[i][1]);
                bigmul_set_threads(3);
                check_limb_product(shapes[i][0], shapes[i][1], LONG_RUNS);
            }
        }
    }
}

/* At these sizes the threads share primes or pieces, the second operand goes by halves, and the
 * FFT needs Karatsuba's help. */
Test(forecast, of_long_products) {
    for (bigmul_algorithm each = BIGMUL_ALGORITHM_FFT; each <= BIGMUL_ALGORITHM_RING; each++) {
        bigmul_set_algorithm(each);
        for (size_t threads = 1; threads <= 3; threads++) {
            bigmul_set_threads(threads);
            check_limb_product(120000, 2000, RANDOM);
            check_decimal_product(20000, 15000);
        }
        bigmul_set_threads(1);
        check_limb_product(220000, 140000, RANDOM);
    }
}

Test(forecast, of_conversions) {
    while (next_isa())
        for (size_t digits = 1; digits < 100000; digits = 5 * digits + 3)
            check_conversions(digits, 10, RANDOM);
    while (next_algorithm())
        check_conversions(40000, 10, RANDOM);
    check_conversions(30000, 16, RANDOM);
    check_conversions(30000, 35, RANDOM);
    check_conversions(200000, 10, LONG_RUNS);
    check_conversions(3000000, 10, RANDOM);
    bigmul_set_threads(3);
    check_conversions(1000000, 10, RANDOM);
}

Test(forecast, at_the_ends_of_the_range) {
    while (next_algorithm()) {
        cr_assert(bigmul_n_mul_scratch(0, 9000) == 0 && bigmul_decimal_mul_scratch(9000, 0) == 0);
        cr_assert_lt(bigmul_n_mul_scratch(BIGMUL_MAX_LIMBS - 99999, 99999), SIZE_MAX);
        cr_assert_lt(bigmul_n_sqr_scratch(BIGMUL_MAX_LIMBS / 2), SIZE_MAX);
        cr_assert_eq(bigmul_n_mul_scratch(BIGMUL_MAX_LIMBS, 1), SIZE_MAX);
        cr_assert_eq(bigmul_n_sqr_scratch(SIZE_MAX), SIZE_MAX);
        cr_assert_eq(bigmul_decimal_mul_scratch(SIZE_MAX, SIZE_MAX), SIZE_MAX);
        cr_assert_lt(bigmul_z_get_str_scratch(WORD_DIGITS * (BIGMUL_MAX_LIMBS - 1), 10), SIZE_MAX);
        cr_assert_eq(bigmul_z_set_str_scratch(SIZE_MAX, 10), SIZE_MAX);
    }
    cr_assert(bigmul_z_get_str_scratch(9, 1) == SIZE_MAX && bigmul_z_set_str_scratch(0, 10) == 0);
}

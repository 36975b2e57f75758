#include "mul/mul.h"
#include "support/support.h"

Test(mul, all_small_pairs) {
    while (next_isa())
        while (next_algorithm())
            for (size_t an = 0; an <= 40; an++)
                for (size_t bn = 0; bn <= 40; bn++)
                    for (pattern kind = 0; kind < PATTERN_COUNT; kind++)
                        check_product(an, bn, kind);
}

Test(mul, all_small_balanced_sizes) {
    while (next_isa())
        while (next_algorithm())
            for (size_t n = 0; n <= 300; n++)
                for (pattern kind = 0; kind < PATTERN_COUNT; kind++) {
                    check_square(n, kind);
                    check_product(n, n, kind);
                }
}

Test(mul, random_shapes) {
    while (next_isa())
        while (next_algorithm())
            for (size_t i = 0; i < 400; i++)
                check_product(random_size(14), random_size(12), i % PATTERN_COUNT);
}

Test(mul, large) {
    while (next_isa())
        for (pattern kind = 0; kind < PATTERN_COUNT; kind++) {
            check_product(random_between(200000, 400000), random_between(100000, 200000), kind);
            check_square(random_between(100000, 200000), kind);
        }
}

Test(mul, an_operand_may_be_the_start_of_the_other) {
    uint64_t *a = new_limbs(3000, RANDOM);
    while (next_isa())
        while (next_algorithm())
            for (size_t n = 3; n <= 3000; n *= 10)
                check_limbs(a, n, a, n - 1);
    free(a);
}

Test(mul, a_product_past_the_limit_is_refused_untouched) {
    size_t half = BIGMUL_MAX_LIMBS / 2;
    while (next_algorithm()) {
        REQUIRE_STATUS(bigmul_n_mul(NULL, NULL, half + 1, NULL, half), BIGMUL_TOO_LARGE);
        REQUIRE_STATUS(bigmul_n_mul(NULL, NULL, 1, NULL, BIGMUL_MAX_LIMBS), BIGMUL_TOO_LARGE);
        REQUIRE_STATUS(bigmul_n_mul(NULL, NULL, SIZE_MAX, NULL, 2), BIGMUL_TOO_LARGE);
        REQUIRE_STATUS(bigmul_n_sqr(NULL, NULL, half + 1), BIGMUL_TOO_LARGE);
        REQUIRE_STATUS(bigmul_n_sqr(NULL, NULL, SIZE_MAX / 2 + 1), BIGMUL_TOO_LARGE);
    }
}

static void check_round(tuned_entry entry) {
    size_t threshold = tuned(entry);
    for (size_t n = max_size(threshold, 3) - 2; n <= threshold + 2; n++) {
        pattern kind = n % PATTERN_COUNT;
        if (entry >= SQUARE_VECTOR && entry <= SQUARE_NTT)
            check_square(n, kind);
        else
            check_product(entry >= LONG_VECTOR ? 4 * n + 128 : n, n, kind);
    }
}

Test(mul, round_each_threshold) {
    while (next_isa())
        for (tuned_entry entry = PRODUCT_VECTOR; entry <= LONG_NTT; entry++)
            check_round(entry);
}

Test(mul, a_forced_algorithm_is_chosen_at_any_size) {
    while (next_isa())
        for (size_t n = 2; n < BIGMUL_MAX_LIMBS; n *= 3) {
            bigmul_set_algorithm(BIGMUL_ALGORITHM_SCHOOLBOOK);
            cr_assert_leq(bigmul_choose_method(&bigmul_binary_radix, n, n, false), METHOD_VECTOR);
            for (int step = 0; step <= METHOD_RING - METHOD_KARATSUBA; step++) {
                bigmul_set_algorithm(BIGMUL_ALGORITHM_KARATSUBA + step);
                cr_assert_eq(bigmul_choose_method(&bigmul_binary_radix, n, n, false),
                             METHOD_KARATSUBA + step);
            }
        }
}

Test(mul, long_by_short) {
    while (next_isa())
        for (size_t i = 0; i < 60; i++) {
            bigmul_set_algorithm(i % 3 ? BIGMUL_ALGORITHM_AUTO : BIGMUL_ALGORITHM_NTT);
            check_product(random_between(20000, 100000), random_size(13), i % PATTERN_COUNT);
        }
}

#include "support/support.h"

Test(limbs_mul, all_small_pairs) {
    while (next_isa())
        while (next_algorithm())
            for (size_t an = 0; an <= 40; an++)
                for (size_t bn = 0; bn <= 40; bn++)
                    for (pattern kind = 0; kind < PATTERN_COUNT; kind++)
                        check_product(an, bn, kind);
}

Test(limbs_mul, all_small_balanced_sizes) {
    while (next_isa())
        while (next_algorithm())
            for (size_t n = 0; n <= 300; n++)
                for (pattern kind = 0; kind < PATTERN_COUNT; kind++) {
                    check_square(n, kind);
                    check_product(n, n, kind);
                }
}

Test(limbs_mul, random_shapes) {
    while (next_isa())
        while (next_algorithm())
            for (size_t i = 0; i < 400; i++)
                check_product(random_size(14), random_size(12), i % PATTERN_COUNT);
}

Test(limbs_mul, large) {
    while (next_isa())
        for (pattern kind = 0; kind < PATTERN_COUNT; kind++) {
            check_product(random_between(200000, 400000), random_between(100000, 200000), kind);
            check_square(random_between(100000, 200000), kind);
        }
}

Test(limbs_mul, an_operand_may_be_the_start_of_the_other) {
    uint64_t *a = new_limbs(3000, RANDOM);
    while (next_isa())
        while (next_algorithm())
            for (size_t n = 3; n <= 3000; n *= 10)
                check_limbs(a, n, a, n - 1);
    free(a);
}

Test(limbs_mul, a_product_past_the_limit_is_refused_untouched) {
    size_t half = BIGMUL_MAX_LIMBS / 2;
    while (next_algorithm()) {
        REQUIRE_STATUS(bigmul_n_mul(NULL, NULL, half + 1, NULL, half), BIGMUL_TOO_LARGE);
        REQUIRE_STATUS(bigmul_n_mul(NULL, NULL, 1, NULL, BIGMUL_MAX_LIMBS), BIGMUL_TOO_LARGE);
        REQUIRE_STATUS(bigmul_n_mul(NULL, NULL, SIZE_MAX, NULL, 2), BIGMUL_TOO_LARGE);
        REQUIRE_STATUS(bigmul_n_sqr(NULL, NULL, half + 1), BIGMUL_TOO_LARGE);
        REQUIRE_STATUS(bigmul_n_sqr(NULL, NULL, SIZE_MAX / 2 + 1), BIGMUL_TOO_LARGE);
    }
}

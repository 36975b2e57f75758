#include "support/support.h"

static void check_with(const bigmul_n_prepared *prepared, const uint64_t *b, size_t bn, size_t an) {
    uint64_t *a = new_limbs(an, random_between(0, PATTERN_COUNT - 1)), *r = guarded_limbs(an + bn);
    REQUIRE_OK(bigmul_n_mul_prepared(r, a, an, prepared));
    require_product(r, a, an, b, bn);
    free(a), free_guarded(r, an + bn);
}

static void check_prepared(size_t an, size_t bn, pattern kind) {
    uint64_t *b = new_limbs(bn, kind), *copy = memcpy(allocate(8 * bn), b, 8 * bn);
    bigmul_n_prepared *prepared;
    REQUIRE_OK(bigmul_n_prepared_new(&prepared, copy, bn, an));
    free(memset(copy, 0, 8 * bn));
    size_t sizes[] = {an, an, an + 1, an - an / 8, 0, 1, 3 * an + 5};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        bigmul_set_threads(1 + i % 3);
        check_with(prepared, b, bn, sizes[i]);
    }
    bigmul_n_prepared_free(prepared);
    free(b);
}

Test(mul_prepared_public, any_operand_of_any_size) {
    while (next_isa())
        while (next_algorithm())
            for (size_t i = 0; i < 50; i++)
                check_prepared(random_size(12) - 1, random_size(12) - 1, i % PATTERN_COUNT);
}

Test(mul_prepared_public, large) {
    bigmul_set_algorithm(BIGMUL_ALGORITHM_NTT);
    while (next_isa())
        for (size_t threads = 1; threads <= 3; threads++) {
            bigmul_set_threads(threads);
            check_prepared(40000, 30000, threads - 1);
        }
}

Test(mul_prepared_public, a_product_past_the_limit_is_refused) {
    bigmul_n_prepared *prepared = NULL;
    const uint64_t b = 3;
    REQUIRE_STATUS(bigmul_n_prepared_new(&prepared, &b, 1, BIGMUL_MAX_LIMBS), BIGMUL_TOO_LARGE);
    REQUIRE_OK(bigmul_n_prepared_new(&prepared, &b, 1, 1));
    REQUIRE_STATUS(bigmul_n_mul_prepared(NULL, NULL, SIZE_MAX, prepared), BIGMUL_TOO_LARGE);
    bigmul_n_prepared_free(prepared);
}

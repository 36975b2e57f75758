/* The linear-time operations against GMP's, at every length round their unrolled loops. */
#include "limbs/basic.h"
#include "limbs/divide_word.h"
#include "limbs/thresholds.h"
#include "support/order.h"
#include "support/support.h"

static void require_same(const char *name, uint64_t returned, uint64_t expected_return,
                         const uint64_t *r, const uint64_t *expected, size_t n) {
    REQUIRE(returned == expected_return && n_compare_n(r, expected, n) == 0, "%s of %zu limbs",
            name, n);
}

static void check_length(size_t n, pattern kind) {
    uint64_t *a = new_limbs(n, kind), *b = new_limbs(n, kind), *r = guarded_limbs(n),
             *e = new_limbs(n, kind);
    uint64_t x = b[0] | 1;
    mp_size_t size = (mp_size_t)n;
    unsigned bits = (unsigned)random_between(1, 63);
    require_same("add", bigmul_n_add_n(r, a, b, n), mpn_add_n(e, a, b, size), r, e, n);
    require_same("sub", bigmul_n_sub_n(r, a, b, n), mpn_sub_n(e, a, b, size), r, e, n);
    require_same("mul", bigmul_n_mul_1(r, a, n, x, 0), mpn_mul_1(e, a, size, x), r, e, n);
    require_same("addmul", bigmul_n_addmul_1(r, a, n, x), mpn_addmul_1(e, a, size, x), r, e, n);
    require_same("submul", bigmul_n_submul_1(r, b, n, x), mpn_submul_1(e, b, size, x), r, e, n);
    require_same("shift", bigmul_n_shift_left(r, a, n, bits), mpn_lshift(e, a, size, bits), r, e,
                 n);
    bigmul_n_shift_right(r, a, n, bits), mpn_rshift(e, a, size, bits);
    require_same("shift right", 0, 0, r, e, n);
    x = kind == SPARSE ? x : x >> random_between(0, random_word() % 2 ? 63 : 3) | 1;
    x <<= random_word() % 2 * random_between(0, 64 - bit_length(x));
    require_same("divide", bigmul_n_quotient_1(r, a, n, x), mpn_divrem_1(e, 0, a, size, x), r, e,
                 n);
    /* Its product has a's runs of zeros, which only carries can make. */
    require_same("mul back", bigmul_n_mul_1(r, r, n, x, 0), mpn_mul_1(e, e, size, x), r, e, n);
    REQUIRE(bigmul_n_remainder_1(a, n, x) == mpn_mod_1(a, size, x), "remainder of %zu limbs", n);
    free(a), free(b), free(e), free_guarded(r, n);
}

/* A CPU's quick division is only a matter of speed, so both ways run on any. */
Test(limbs_basic, every_short_length) {
    while (next_isa())
        for (size_t i = 0; i < 40; i++) {
            current_settings()->divides_quickly = i % 2;
            for (size_t n = 1; n <= 2 * FOUR_CHAINS_FROM; n++)
                check_length(n, i / 2 % PATTERN_COUNT);
        }
}

/* In place too. The longest is cut twice. */
Test(limbs_basic, rows_that_threads_share) {
    bigmul_set_threads(3);
    for (size_t i = 0; i < 8 * PATTERN_COUNT; i++) {
        size_t n = i == 1 ? 70 * SHARED_ROW_FROM : SHARED_ROW_FROM + random_between(0, 9000);
        shuffle_tasks(i % 4 ? i : 0);
        check_length(n, i % PATTERN_COUNT);
        uint64_t *r = new_limbs(n, i % PATTERN_COUNT), *e = guarded_limbs(n);
        mp_size_t size = (mp_size_t)n;
        n_zero(r, i % 3 * n / 3);
        n_copy(e, r, n);
        bigmul_n_negate(r, r, n), mpn_neg(e, e, size);
        require_same("negate", 0, 0, r, e, n);
        uint64_t above = mpn_mul_1(e, e, size, 3);
        above += mpn_add_1(e, e, size, UINT64_MAX);
        require_same("mul", bigmul_n_mul_1(r, r, n, 3, UINT64_MAX), above, r, e, n);
        bigmul_n_shift_right(r, r, n, 5), mpn_rshift(e, e, size, 5);
        bigmul_n_shift_right(r, r + 1, n - 1, 7), mpn_rshift(e, e + 1, size - 1, 7);
        require_same("shift", bigmul_n_shift_left(r, r, n, 9), mpn_lshift(e, e, size, 9), r, e, n);
        n_zero(r, n);
        cr_assert(mpn_zero_p(r, size) && (shuffle_tasks(0) || i % 4 == 0));
        free(r), free_guarded(e, n);
    }
}

/* A quotient with long runs of zeros makes the carries that random ones never do. */
Test(limbs_basic, quotients_with_long_runs) {
    for (size_t i = 0; i < 20000; i++) {
        size_t n = random_between(2, 30);
        uint64_t *a = new_limbs(n, SPARSE + i % 2), *e = new_limbs(n, RANDOM),
                 *q = guarded_limbs(n);
        uint64_t d = random_word() >> random_between(0, 9) | 1;
        a[n - 1] = mpn_mul_1(a, a, (mp_size_t)n - 1, d);
        require_same("divide", bigmul_n_quotient_1(q, a, n, d),
                     mpn_divrem_1(e, 0, a, (mp_size_t)n, d), q, e, n);
        free(a), free(e), free_guarded(q, n);
    }
}

Test(limbs_basic, a_reciprocal_by_products) {
    for (size_t i = 0; i < 1000000; i++) {
        uint64_t d;
        fill_limbs(&d, 1, i % 2 ? RANDOM : LONG_RUNS);
        d = (d + i % 5 - 2) | (uint64_t)1 << 63;
        REQUIRE(bigmul_reciprocal_by_products(d) == (uint64_t)(~(uint128)0 / d), "%lx", d);
    }
}

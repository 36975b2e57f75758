/* The linear-time operations against GMP's, at every length round their unrolled loops. */
#include "limbs/basic.h"
#include "limbs/divide_word.h"
#include "limbs/thresholds.h"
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
    x = kind == SPARSE ? x : x >> random_between(0, 63) | 1;
    x <<= random_word() % 2 * random_between(0, 64 - bit_length(x));
    require_same("divide", n_divide_1(r, a, n, x), mpn_divrem_1(e, 0, a, size, x), r, e, n);
    cr_assert_eq(bigmul_n_remainder_1(a, n, x), mpn_mod_1(a, size, x));
    free(a), free(b), free(e), free_guarded(r, n);
}

Test(limbs_basic, every_short_length) {
    for (size_t n = 1; n <= 2 * FOUR_CHAINS_FROM; n++)
        for (pattern kind = 0; kind < PATTERN_COUNT; kind++)
            check_length(n, kind);
}

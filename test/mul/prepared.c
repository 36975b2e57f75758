/* The contract of an operand that is multiplied by more than once, at its edges. All-ones operands
 * have the longest digit strings and the largest coefficients. */
#include "mul/prepared.h"
#include "limbs/basic.h"
#include "support/support.h"

static void check_whole(const prepared_operand *m, size_t an, pattern kind) {
    uint64_t *a = new_limbs(an, kind), *r = guarded_limbs(an + m->b.words.length);
    REQUIRE_OK(bigmul_prepared_mul(r, a, an, m));
    require_product(r, a, an, m->b.words.at, m->b.words.length);
    free(a), free_guarded(r, an + m->b.words.length);
}

/* The difference is the largest that rn limbs hold, or the most negative. */
static void check_difference(const prepared_operand *m, size_t an, size_t rn, bool negative) {
    size_t xn = max_size(an + m->b.words.length, rn) + 1;
    uint64_t *a = new_limbs(an, ALL_ONES), *r = guarded_limbs(rn), *x = new_limbs(xn, ALL_ONES);
    uint64_t *expected = new_limbs(rn, ALL_ONES);
    expected[rn - 1] >>= 1;
    n_zero(x, xn);
    REQUIRE_OK(bigmul_n_mul(x, a, an, m->b.words.at, m->b.words.length));
    if (!negative) {
        n_add(x, x, xn, expected, rn);
    } else {
        n_increase(expected, rn, 1);
        negative = !n_sub(x, x, xn, expected, rn); /* x may not be negative */
    }
    if (negative == n_top_bit(expected, rn)) {
        REQUIRE_OK(bigmul_prepared_difference(r, rn, x, xn, 0, a, an, m));
        REQUIRE(n_compare_n(r, expected, rn) == 0, "%zu x %zu in %zu limbs (%s)", an,
                m->b.words.length, rn, setting_names());
    }
    free(a), free(x), free(expected), free_guarded(r, rn);
}

static void check_middle(const prepared_operand *m, size_t an, size_t first, size_t end) {
    if (first >= end || end > an + m->b.words.length)
        return;
    size_t rn = end - first;
    uint64_t *a = new_limbs(an, first % 2 ? ALL_ONES : RANDOM), *r = guarded_limbs(rn);
    uint64_t *whole = new_limbs(an + m->b.words.length, RANDOM);
    REQUIRE_OK(bigmul_n_mul(whole, a, an, m->b.words.at, m->b.words.length));
    REQUIRE_OK(bigmul_prepared_middle(r, first, rn, a, an, m));
    bigmul_n_sub_n(r, r, whole + first, rn);
    n_increase(r, rn, 2);
    REQUIRE(n_trim(r, rn) <= 1 && r[0] <= 4, "%zu x %zu from limb %zu (%s)", an, m->b.words.length,
            first, setting_names());
    free(a), free(whole), free_guarded(r, rn);
}

static void check_edges(size_t bn, prepared_use use) {
    uint64_t *b = new_limbs(bn, ALL_ONES);
    LOCAL_PREPARED(m);
    REQUIRE_OK(bigmul_prepared_open(&m, b, bn, use));
    size_t wrap = m.b.spectrum && m.plan.wrap ? m.plan.wrap : use.an + bn;
    const size_t edges[] = {1, use.an, wrap - bn, wrap, m.b.spectrum ? m.plan.piece + 1 : 2};
    for (size_t i = 0; i < sizeof edges / sizeof *edges; i++)
        for (size_t an = edges[i] - 1; an <= edges[i] + 1; an++) {
            check_whole(&m, an, ALL_ONES);
            for (size_t step = 0; step < 3; step++)
                check_middle(&m, an, max_size(an + bn + step, wrap + 1) - wrap - 1,
                             min_size(wrap + step / 2, an + bn));
            check_difference(&m, an, wrap - 1 + an % 3, an % 2);
            check_difference(&m, an, max_size(use.difference, 1), i % 2);
        }
    free(b);
}

Test(mul_prepared, a_product_that_exactly_fills_a_wrapped_transform) {
    bigmul_set_algorithm(BIGMUL_ALGORITHM_FFT);
    while (next_isa())
        check_edges(304, (prepared_use){.an = 607, .difference = 607});
}

Test(mul_prepared, operands_round_every_length_that_it_was_planned_for) {
    while (next_isa())
        for (size_t i = 0; i < 90; i++) {
            size_t bn = 1 + random_size(10), an = 1 + random_size(10);
            bigmul_set_algorithm(i % 3 ? BIGMUL_ALGORITHM_FFT + i % 3 - 1 : BIGMUL_ALGORITHM_AUTO);
            check_edges(bn, (prepared_use){.an = an, .difference = i % 2 * max_size(an, bn)});
        }
}

/* What GMP has no twin for, and what test/operations cannot express. */
#include "support/allocator.h"
#include "support/integers.h"

Test(z_extensions, the_product_of_an_array) {
    enum { MOST = 300 };
    bigmul_z_t factors[MOST], view;
    mpz_t x, expected;
    mpz_inits(x, expected, NULL);
    for (size_t count = 0; count < MOST; count += 1 + count / 8) {
        mpz_set_ui(expected, 1);
        for (size_t i = 0; i < count; i++) {
            random_integer(x, count % 2 ? 1 : random_size(7));
            mpz_add_ui(x, x, !mpz_sgn(x) && count != 20);
            mpz_mul(expected, expected, x);
            REQUIRE_OK(bigmul_z_init_set(factors[i], twin_of(view, x)));
        }
        bigmul_z_init(factors[count]);
        REQUIRE_OK(bigmul_z_product(factors[count / 2], factors[0], count));
        cr_assert(equals(factors[count / 2], expected), "%zu factors", count);
        for (size_t i = 0; i <= count; i++)
            bigmul_z_clear(factors[i]);
    }
    mpz_clears(x, expected, NULL);
}

/* The factors overlap, at times from their start, and the product lands on them. */
Test(z_extensions, a_convolution) {
    enum { MOST = 24 };
    bigmul_z_t f[2 * MOST], view;
    mpz_t x[2 * MOST], expected;
    mpz_init(expected);
    for (size_t round = 0; round < 400; round++) {
        size_t fn = round % MOST, gn = random_between(0, MOST - 1), start = round % 3;
        for (size_t i = 0; i < 2 * (size_t)MOST; i++) {
            mpz_init(x[i]);
            random_integer(x[i], round % 5 * random_between(0, 3));
            REQUIRE_OK(bigmul_z_init_set(f[i], twin_of(view, x[i])));
        }
        REQUIRE_OK(bigmul_z_convolve(f[0], f[0], fn, f[start], gn));
        for (size_t k = 0; k < 2 * (size_t)MOST; k++) {
            mpz_mul_ui(expected, x[k], !fn || !gn || k + 1 >= fn + gn);
            for (size_t i = 0; i < fn && i <= k; i++)
                if (k - i < gn)
                    mpz_addmul(expected, x[i], x[start + k - i]);
            cr_assert(equals(f[k], expected), "term %zu of %zu x %zu", k, fn, gn);
        }
        for (size_t i = 0; i < 2 * (size_t)MOST; i++)
            bigmul_z_clear(f[i]), mpz_clear(x[i]);
    }
    mpz_clear(expected);
}

static void fill_terms(bigmul_z_t *f, mpz_t *x, size_t n, size_t rarity, size_t longest) {
    bigmul_z_t view;
    for (size_t i = 0; i < n; i++) {
        mpz_init(x[i]);
        random_integer(x[i], random_between(0, rarity) ? 1 : longest >> random_between(0, 8));
        REQUIRE_OK(bigmul_z_init_set(f[i], twin_of(view, x[i])));
    }
}

Test(z_extensions, a_convolution_of_mixed_sizes) {
    enum { MOST = 300 };
    static bigmul_z_t f[2 * MOST], h[2 * MOST];
    static mpz_t x[2 * MOST];
    mpz_t expected;
    mpz_init(expected);
    for (size_t round = 0; round < 60; round++) {
        size_t fn = random_between(1, MOST), start = round % 4 ? MOST : 0;
        size_t gn = start ? random_between(1, MOST >> round % 7) : fn;
        fill_terms(f, x, 2 * (size_t)MOST, (size_t)1 << round % 9, 300);
        REQUIRE_OK(bigmul_z_convolve(h[0], f[0], fn, f[start], gn));
        for (size_t k = 0; k + 1 < fn + gn; k++) {
            mpz_set_ui(expected, 0);
            for (size_t i = k < gn ? 0 : k - gn + 1; i < fn && i <= k; i++)
                mpz_addmul(expected, x[i], x[start + k - i]);
            REQUIRE(equals(h[k], expected), "term %zu of %zu x %zu", k, fn, gn);
        }
        for (size_t i = 0; i < 2 * (size_t)MOST; i++)
            bigmul_z_clear(f[i]), bigmul_z_clear(h[i]), mpz_clear(x[i]);
    }
    mpz_clear(expected);
}

/* Memory stands for the time, which no test may measure. */
Test(z_extensions, a_long_term_does_not_widen_the_others) {
    enum { COUNT = 5001, LIMBS = 5000 };
    static bigmul_z_t f[COUNT], h[2 * COUNT];
    use_measuring_allocator();
    for (size_t i = 0; i < COUNT; i++)
        REQUIRE_OK(bigmul_z_init_set_ui(f[i], i + 1));
    REQUIRE_OK(bigmul_z_mul_2exp(f[COUNT / 2], f[COUNT / 2], (size_t)64 * LIMBS));
    for (size_t gn = 2; gn <= 200; gn *= 10) {
        start_measuring();
        REQUIRE_OK(bigmul_z_convolve(h[0], f[0], COUNT, f[0], gn));
        cr_assert_lt(measured_peak(), 2 * gn * LIMBS * 8 + 2000000);
        cr_assert(bigmul_z_cmp_ui(h[1], 4) == 0 && bigmul_z_size(h[COUNT / 2 + gn - 1]) > LIMBS);
    }
    for (size_t i = 0; i < 2 * (size_t)COUNT; i++)
        bigmul_z_clear(h[i]), bigmul_z_clear(f[i / 2]);
}

Test(z_extensions, a_prepared_divisor) {
    mpz_t n, d, q, r;
    bigmul_z_t x, y, view;
    mpz_inits(n, d, q, r, NULL);
    bigmul_z_inits(x, y, NULL);
    while (next_algorithm())
        for (size_t i = 0; i < 60; i++) {
            bigmul_z_divisor *prepared;
            random_integer(d, random_size(11));
            mpz_add_ui(d, d, !mpz_sgn(d));
            REQUIRE_OK(bigmul_z_divisor_new(&prepared, twin_of(view, d)));
            for (size_t halves = 1; halves <= 7; halves++) {
                random_integer(n, halves * mpz_size(d) / 2);
                mpz_tdiv_qr(q, r, n, d);
                REQUIRE_OK(bigmul_z_set(x, twin_of(view, n)));
                REQUIRE_OK(bigmul_z_tdiv_qr_prepared(x, y, x, prepared));
                REQUIRE(equals(x, q) && equals(y, r), "%zu by %zu", mpz_size(n), mpz_size(d));
                mpz_mod(r, n, d);
                REQUIRE_OK(bigmul_z_mod_prepared(x, twin_of(view, n), prepared));
                REQUIRE(equals(x, r), "%zu mod %zu", mpz_size(n), mpz_size(d));
            }
            bigmul_z_divisor_free(prepared);
        }
    mpz_clears(n, d, q, r, NULL);
    bigmul_z_clears(x, y, NULL);
}

/* Neighbouring Fibonacci numbers have the most steps; a few huge quotients have the fewest. */
Test(z_extensions, gcds_with_chosen_quotients) {
    mpz_t a, b, q, g, s;
    bigmul_z_t ours[2], views[2];
    mpz_inits(a, b, q, g, s, NULL);
    bigmul_z_inits(ours[0], ours[1], NULL);
    for (size_t i = 0; i < 60; i++) {
        mpz_set_ui(a, i + 1);
        mpz_set_ui(b, 0);
        while (mpz_size(a) < 20 * i + 2) {
            random_integer(q, i % 3 && random_word() % (i % 3 == 1 ? 2 : 300) == 0 ? random_size(7)
                                                                                   : 0);
            mpz_abs(q, q);
            mpz_add_ui(q, q, 1);
            mpz_addmul(b, a, q);
            mpz_swap(a, b);
        }
        mpz_gcdext(g, s, NULL, a, b);
        REQUIRE_OK(
            bigmul_z_gcdext(ours[0], ours[1], NULL, twin_of(views[0], a), twin_of(views[1], b)));
        cr_assert(equals(ours[0], g) && equals(ours[1], s));
    }
    mpz_clears(a, b, q, g, s, NULL);
    bigmul_z_clears(ours[0], ours[1], NULL);
}

Test(z_extensions, initialisers_limbs_and_special_cases) {
    bigmul_z_t a, b, c, d;
    uint64_t *limbs;
    int divisible;
    REQUIRE_OK(bigmul_z_init2(a, 1000));
    REQUIRE_OK(bigmul_z_init_set_ui(b, 7));
    REQUIRE_OK(bigmul_z_init_set_si(c, -2));
    REQUIRE_OK(bigmul_z_init_set_str(d, "0x10", 0));
    REQUIRE_OK(bigmul_z_powm(d, d, c, b));
    cr_assert_eq(bigmul_z_get_ui(d), 2); /* 2 * 16^2 = 1 mod 7 */
    cr_assert(bigmul_z_divisible_p(a, a, &divisible) == BIGMUL_OK && divisible);
    cr_assert(bigmul_z_divisible_p(b, a, &divisible) == BIGMUL_OK && !divisible);
    REQUIRE_OK(bigmul_z_limbs_modify(b, 500, &limbs));
    limbs[1] = 0;
    bigmul_z_limbs_finish(b, -2);
    cr_assert_eq(bigmul_z_cmp_si(b, -7), 0);
    REQUIRE_OK(bigmul_z_set_si(c, -1));
    REQUIRE_OK(bigmul_z_pow_ui(c, c, UINT64_MAX));
    cr_assert_eq(bigmul_z_cmp_si(c, -1), 0);
    bigmul_z_clears(a, b, c, d, NULL);
}

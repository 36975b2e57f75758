#include "support/allocator.h"
#include "support/integers.h"

#include <math.h>

static mpz_t before[3];
static bigmul_z_t a, b, c, zero;
static bigmul_random_t generator;

static void set_values(size_t limbs) {
    bigmul_z_ptr ours[3] = {a, b, c};
    bigmul_z_t view;
    for (size_t i = 0; i < 3; i++) {
        size_t n = i == 0 ? 2 * limbs : limbs;
        fill_limbs(mpz_limbs_write(before[i], (mp_size_t)n), n, RANDOM);
        mpz_limbs_finish(before[i], i == 2 ? -(mp_size_t)n : (mp_size_t)n);
        bigmul_z_clear(ours[i]);
        REQUIRE_OK(bigmul_z_set(ours[i], twin_of(view, before[i])));
    }
}

static void start(void) {
    use_counting_allocator();
    mpz_inits(before[0], before[1], before[2], NULL);
    set_values(3);
}

TestSuite(z_failures, .init = start);

static bool unchanged(void) {
    return equals(a, before[0]) && equals(b, before[1]) && equals(c, before[2]);
}

#define REQUIRE_REFUSED(call, status)                                                              \
    do {                                                                                           \
        REQUIRE_STATUS(call, status);                                                              \
        REQUIRE(unchanged() && largest_request() < 100000, "%s did something", #call);             \
    } while (0)

Test(z_failures, impossible_requests_change_nothing) {
    bigmul_z_divisor *prepared;
    REQUIRE_REFUSED(bigmul_z_tdiv_qr(a, b, c, zero), BIGMUL_DIVISION_BY_ZERO);
    REQUIRE_REFUSED(bigmul_z_fdiv_qr_ui(a, b, c, 0, NULL), BIGMUL_DIVISION_BY_ZERO);
    REQUIRE_REFUSED(bigmul_z_mod(a, a, zero), BIGMUL_DIVISION_BY_ZERO);
    REQUIRE_REFUSED(bigmul_z_divexact(a, a, zero), BIGMUL_DIVISION_BY_ZERO);
    REQUIRE_REFUSED(bigmul_z_powm(a, a, b, zero), BIGMUL_DIVISION_BY_ZERO);
    REQUIRE_REFUSED(bigmul_z_powm(a, a, zero, zero), BIGMUL_DIVISION_BY_ZERO);
    REQUIRE_REFUSED(bigmul_z_invert(a, a, zero), BIGMUL_DIVISION_BY_ZERO);
    REQUIRE_REFUSED(bigmul_z_divisor_new(&prepared, zero), BIGMUL_DIVISION_BY_ZERO);
    REQUIRE_REFUSED(bigmul_z_invert(a, b, b), BIGMUL_NOT_INVERTIBLE);
    REQUIRE_REFUSED(bigmul_z_powm(a, b, c, b), BIGMUL_NOT_INVERTIBLE);
    REQUIRE_REFUSED(bigmul_z_sqrtrem(a, b, c), BIGMUL_BAD_ARGUMENT);
    REQUIRE_REFUSED(bigmul_z_set_str(a, "123456x", 10), BIGMUL_BAD_TEXT);
    REQUIRE_REFUSED(bigmul_z_set_str(a, "1", 63), BIGMUL_BAD_ARGUMENT);
    REQUIRE_REFUSED(bigmul_z_import(a, 1, 1, 1, 0, 9, ""), BIGMUL_BAD_ARGUMENT);
    REQUIRE_REFUSED(bigmul_z_export(&prepared, NULL, 1, 1, 0, 8, a, NULL), BIGMUL_BAD_ARGUMENT);
    REQUIRE_REFUSED(bigmul_z_root(a, b, 0, NULL), BIGMUL_DIVISION_BY_ZERO);
    REQUIRE_REFUSED(bigmul_z_rootrem(a, b, c, 4), BIGMUL_BAD_ARGUMENT);
    REQUIRE_REFUSED(bigmul_z_remove(a, b, zero, NULL), BIGMUL_DIVISION_BY_ZERO);
    REQUIRE_REFUSED(bigmul_z_mod_ui(a, b, 0, NULL), BIGMUL_DIVISION_BY_ZERO);
    REQUIRE_REFUSED(bigmul_z_urandomm(a, generator, zero), BIGMUL_DIVISION_BY_ZERO);
    REQUIRE_REFUSED(bigmul_z_mfac_uiui(a, 9, 0), BIGMUL_BAD_ARGUMENT);
    REQUIRE_REFUSED(bigmul_z_set_d(a, INFINITY), BIGMUL_BAD_ARGUMENT);
    REQUIRE_REFUSED(bigmul_z_set_d(a, NAN), BIGMUL_BAD_ARGUMENT);
    cr_assert(bigmul_z_cmp_d(a, NAN) == BIGMUL_UNORDERED &&
              bigmul_z_cmpabs_d(a, -NAN) == BIGMUL_UNORDERED);
}

Test(z_failures, absurd_sizes_change_nothing) {
    size_t absurd = (size_t)1 << 60;
    REQUIRE_REFUSED(bigmul_z_mul_2exp(a, a, absurd), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_mul_2exp(a, a, SIZE_MAX), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_ui_pow_ui(a, 5, 1000000000000000), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_ui_pow_ui(a, 2, UINT64_MAX), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_pow_ui(a, b, UINT64_MAX), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_fac_ui(a, UINT64_MAX), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_2fac_ui(a, UINT64_MAX), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_mfac_uiui(a, UINT64_MAX, 1000), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_primorial_ui(a, UINT64_MAX), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_bin_uiui(a, UINT64_MAX, absurd), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_bin_ui(a, c, absurd), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_fib_ui(a, UINT64_MAX), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_fib2_ui(a, b, absurd), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_lucnum_ui(a, absurd), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_lucnum2_ui(a, b, UINT64_MAX), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_urandomb(a, generator, SIZE_MAX), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_rrandomb(a, generator, absurd), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_realloc2(a, SIZE_MAX), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_clrbit(c, absurd), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_combit(a, absurd), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_setbit(a, absurd), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_fdiv_r_2exp(a, c, absurd), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_limbs_write(a, absurd, NULL), BIGMUL_TOO_LARGE);
    REQUIRE_REFUSED(bigmul_z_import(a, absurd, 1, 64, 0, 0, NULL), BIGMUL_TOO_LARGE);
}

Test(z_failures, absurd_arguments_with_short_results_take_no_time) {
    REQUIRE_OK(bigmul_z_root(b, c, UINT64_MAX, NULL));
    cr_assert_eq(bigmul_z_cmp_si(b, -1), 0);
    REQUIRE_OK(bigmul_z_bin_uiui(b, UINT64_MAX, UINT64_MAX - 1));
    cr_assert_eq(bigmul_z_cmp_ui(b, UINT64_MAX), 0);
    REQUIRE_OK(bigmul_z_add_ui(b, b, 1));
    REQUIRE_OK(bigmul_z_bin_ui(c, b, UINT64_MAX));
    cr_assert_eq(bigmul_z_cmp(b, c), 0);
    REQUIRE_OK(bigmul_z_mfac_uiui(b, UINT64_MAX, UINT64_MAX - 1));
    cr_assert_eq(bigmul_z_cmp_ui(b, UINT64_MAX), 0);
    cr_assert(bigmul_z_congruent_2exp_p(a, a, SIZE_MAX) && !bigmul_z_divisible_2exp_p(a, SIZE_MAX));
}

/* Its header claims 2 GB. */
Test(z_failures, a_raw_length_is_not_trusted) {
    static char bytes[4 + 20000] = "\x7f\xff\xff\xff";
    FILE *stream = fmemopen(bytes, sizeof bytes, "r");
    REQUIRE_REFUSED(bigmul_z_inp_raw(a, stream, NULL), BIGMUL_BAD_TEXT);
    fclose(stream);
}

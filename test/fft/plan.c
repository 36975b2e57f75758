#include "fft/plan.h"
#include "fft/twiddles.h"
#include "support/support.h"

#include <float.h>
#include <math.h>

/* The bound of lib/fft/plan.c in its exact form, as a product of factors 1 + error. */
static double worst_error(const fft_plan *plan, size_t an, size_t bn) {
    double u = 0x1p-53, twiddle = log1p(sqrt(5) * u) + log1p(0.8 * u);
    unsigned top = ceil_log2(isa_lanes(plan->isa));
    double twiddles = ceil(top / 2.0) + ceil(plan->levels / 2.0);
    double path = (top + plan->levels) * log1p(u) + twiddles * twiddle;
    double leaf = twiddle + log1p(sqrt(2) * expm1(2 * plan->leaf * log1p(u)));
    double digits = (double)fft_digits(an, plan->bits) * (double)fft_digits(bn, plan->bits);
    return ldexp(sqrt(digits), 2 * (int)plan->bits - 2) * expm1(3 * path + leaf);
}

static void check_plans(size_t an, size_t bn, bigmul_isa isa) {
    for (fft_assumption assumption = 0; assumption <= FFT_TYPICAL_DIGITS; assumption++) {
        fft_plan plan = bigmul_fft_plan(an, bn, assumption, isa);
        REQUIRE(
            fft_digits(an, plan.bits) + fft_digits(bn, plan.bits) <= 2 * fft_length(&plan) &&
                plan.columns % 8 == 0 && fft_length(&plan) <= (size_t)plan.leaf << FFT_MAX_LEVELS &&
                plan.leaf >= FFT_MIN_LEAF && plan.leaf <= FFT_MAX_LEAF && plan.bits <= FFT_MAX_BITS,
            "%zu x %zu has a bad shape", an, bn);
        uint64_t square = (uint64_t)1 << (2 * plan.bits - 2);
        bool exact = bigmul_fft_is_exact(&plan, fft_digits(an, plan.bits) * square,
                                         fft_digits(bn, plan.bits) * square);
        REQUIRE(exact || assumption == FFT_TYPICAL_DIGITS, "%zu x %zu is not safe", an, bn);
        REQUIRE(!exact || worst_error(&plan, an, bn) < 0.5, "%zu x %zu may misround", an, bn);
    }
}

Test(fft_plan, every_plan_is_exact) {
    for (bigmul_isa isa = 0; isa < ISA_COUNT; isa++)
        for (size_t n = 1; n <= FFT_MAX_LIMBS / 2; n++) {
            check_plans(n, n, isa);
            check_plans(FFT_MAX_LIMBS - n, n, isa);
            check_plans(n, random_between(1, n), isa);
        }
}

Test(fft_roots, every_root_is_as_close_as_the_bound_assumes) {
    if (LDBL_MANT_DIG < 64)
        skip_without("a long double that is wider than a double");
    for (size_t k = 0; k < (size_t)1 << FFT_ROOT_BITS; k++) {
        long double angle = ldexpl(acosl(-1) * (long double)k, 1 - FFT_ROOT_BITS);
        fft_root w = bigmul_fft_root(k, 1 << FFT_ROOT_BITS);
        REQUIRE(hypotl(w.re - cosl(angle), w.im - sinl(angle)) < 0.8L * 0x1p-53L, "root %zu", k);
        size_t order = random_between(1, 1 << 24), j = random_between(0, order - 1);
        long double part = (long double)j / (long double)order;
        w = bigmul_fft_root(j, order);
        REQUIRE(hypotl(w.re - cosl(2 * acosl(-1) * part), w.im - sinl(2 * acosl(-1) * part)) <
                        0.8L * 0x1p-53L &&
                    fabsl(bigmul_fft_power_of_two(j, order) / exp2l(part) - 1) < 1.1L * 0x1p-53L,
                "%zu / %zu", j, order);
    }
}

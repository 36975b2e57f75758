#include "mul/run.h"
#include "support/support.h"

#include <math.h>

static void force_fft(void) {
    bigmul_set_algorithm(BIGMUL_ALGORITHM_FFT);
}

TestSuite(mul_fft, .init = force_fft);

typedef enum { POSITIVE, NEGATIVE, ALTERNATING, RANDOM_SIGNS, SIGN_PATTERNS } signs;

/* The error bound grows with the digits' norm. Fields 011..1 and 100..0 give the largest digits;
 * `percent` of the fields are those, and the rest are 0. */
static uint64_t *extreme_digits(size_t n, unsigned bits, signs kind, size_t percent) {
    uint64_t *a = calloc(n, sizeof *a);
    cr_assert(a);
    for (size_t field = 0; field * bits < 64 * n; field++) {
        bool negative = kind == RANDOM_SIGNS
                            ? random_word() & 1
                            : kind == NEGATIVE || (kind == ALTERNATING && field % 2);
        if (random_between(1, 100) > percent)
            continue;
        for (size_t i = 0, bit = field * bits; i < bits && bit < 64 * n; i++, bit++)
            a[bit / 64] |= (uint64_t)((i == bits - 1) == negative) << bit % 64;
    }
    return a;
}

static fft_plan plan_for(size_t n, fft_assumption assumption) {
    return bigmul_fft_plan(n, n, assumption, current_settings()->isa);
}

static product_plan plan_of(product_request q) {
    product_plan p;
    q.radix = &bigmul_binary_radix;
    cr_assert(bigmul_plan_transform(&p, METHOD_FFT, &q) && p.method == METHOD_FFT);
    return p;
}

static void check_extreme(size_t n, unsigned bits, signs kind, size_t percent) {
    uint64_t *a = extreme_digits(n, bits, kind, percent),
             *b = extreme_digits(n, bits, kind, percent);
    check_limbs(a, n, b, n);
    check_limbs(a, n, a, n);
    free(a), free(b);
}

/* bigmul_n_mul might cut these operands at another width, so the plan is given to the engine. */
static void check_worst_case(size_t n, unsigned bits, signs kind) {
    uint64_t *a = extreme_digits(n, bits, kind, 100), *r = guarded_limbs(2 * n);
    product_plan p = plan_of((product_request){.an = n, n, MODE_PREPARED, .any_digits = true});
    mul_operand prepared = {{a, n}, aligned_alloc(CACHE_LINE, p.spectrum_bytes), 0};
    REQUIRE_OK(p.engine->transform(&p, &prepared));
    uint64_t most = fft_digits(n, bits) * (uint64_t)ldexp(1, 2 * (int)bits - 2);
    cr_assert(prepared.squares <= most && (n < 20 || prepared.squares > most / 100 * 97));
    cr_assert(bigmul_fft_is_exact(&p.fft, prepared.squares, prepared.squares));
    REQUIRE_OK(run_transform(&p, (window){r, 0, 2 * n}, prepared.words, &prepared));
    require_product(r, a, n, a, n);
    check_limbs(a, n, a, n);
    free(a), free(prepared.spectrum), free_guarded(r, 2 * n);
}

Test(mul_fft, the_worst_operands_at_the_largest_size_for_each_width) {
    while (next_isa()) {
        size_t widths = 0, largest = FFT_MAX_LIMBS / 2;
        for (size_t n = 1; n <= largest; n++) {
            unsigned bits = plan_for(n, FFT_ANY_DIGITS).bits;
            if (n < largest && plan_for(n + 1, FFT_ANY_DIGITS).bits >= bits)
                continue;
            widths++;
            for (signs kind = 0; kind < SIGN_PATTERNS; kind++)
                check_worst_case(n, bits, kind);
        }
        cr_assert_geq(widths, 8);
    }
}

/* As the digits grow denser, the plan for typical ones first only just holds, and then fails. */
Test(mul_fft, operands_on_both_sides_of_the_bound) {
    while (next_isa())
        for (size_t n = 1; n < 12000; n++) {
            unsigned bits = plan_for(n, FFT_TYPICAL_DIGITS).bits;
            bool widest = n % 64 == 0 && bits > plan_for(n, FFT_ANY_DIGITS).bits &&
                          plan_for(n + 64, FFT_TYPICAL_DIGITS).bits < bits;
            for (size_t percent = 30; widest && percent <= 100; percent += 10)
                check_extreme(n, bits, percent / 10 % SIGN_PATTERNS, percent);
        }
}

Test(mul_fft, round_each_change_of_plan) {
    while (next_isa())
        for (size_t n = 3; n < 20000; n++) {
            fft_plan here = plan_for(n, FFT_TYPICAL_DIGITS),
                     next = plan_for(n + 1, FFT_TYPICAL_DIGITS);
            bool changes = here.bits != next.bits || here.columns != next.columns;
            for (size_t size = n - 2; changes && size <= n + 2; size++)
                check_product(size, size, size == n ? RANDOM : size % PATTERN_COUNT);
        }
}

/* At the least and the greatest excess over each length, for a balanced shape and a lopsided
 * one. */
Test(mul_fft, products_that_wrap_round_and_are_unwrapped) {
    while (next_isa())
        for (size_t ratio = 1; ratio <= 3; ratio += 2) {
            size_t tried = 0;
            bool wrapped = false;
            for (size_t n = 2; n < 2000; n++) {
                bool wraps = plan_of((product_request){.an = ratio * n, n, .may_unwrap = true}).low;
                size_t size = wraps ? n : n - 1;
                for (size_t kind = 0; wraps != wrapped && kind < PATTERN_COUNT; kind++, tried++)
                    check_product(ratio * size, size, kind);
                wrapped = wraps;
            }
            cr_assert_geq(tried, 10 * PATTERN_COUNT);
        }
}

Test(mul_fft, declines_a_whole_product_that_would_wrap_round) {
    while (next_isa()) {
        product_plan p = plan_of((product_request){.an = 607, 304, .wrap = 608});
        size_t w = p.wrap;
        uint64_t *ones = new_limbs(w, ALL_ONES), *r = guarded_limbs(w);
        const mul_operand b = {.words = {ones, 304}};
        REQUIRE_STATUS(run_transform(&p, (window){r, 0, w}, (span){ones, w - 304}, &b), DECLINED);
        REQUIRE_OK(run_transform(&p, (window){r, 0, w - 1}, (span){ones, w - 305}, &b));
        require_product(r, ones, w - 305, ones, 304);
        free(ones), free_guarded(r, w);
    }
}

Test(mul_fft, forced_past_its_table_of_twiddles) {
    while (next_isa()) {
        check_product(FFT_MAX_LIMBS / 2 + 1, FFT_MAX_LIMBS / 2 + 1, RANDOM);
        cr_assert_eq(bigmul_n_algorithm(FFT_MAX_LIMBS, FFT_MAX_LIMBS), BIGMUL_ALGORITHM_FFT);
        check_product(FFT_MAX_LIMBS, FFT_MAX_LIMBS / 2, LONG_RUNS);
    }
}

/* Long runs of equal bits make the carries between strips run far, in both directions. */
Test(mul_fft, in_strips_and_on_threads) {
    bigmul_set_algorithm(BIGMUL_ALGORITHM_FFT);
    while (next_isa())
        for (size_t n = 900, i = 0; n < 50000; n += n / 4, i++) {
            bigmul_set_threads(1 + i % 3);
            check_product(n, n - n / 8 * (i % 4), i % PATTERN_COUNT);
            check_square(n, (i + 1) % PATTERN_COUNT);
        }
}

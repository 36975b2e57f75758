#include "decimal/number.h"
#include "mul/run.h"
#include "support/support.h"

#include <string.h>

static char *new_digits(size_t n, pattern kind) {
    char *text = allocate(n + 1);
    fill_digits(text, n, kind);
    return text;
}

static char *product_by_gmp(const char *a, const char *b) {
    mpz_t x, y;
    mpz_init_set_str(x, a, 10);
    mpz_init_set_str(y, b, 10);
    mpz_mul(x, x, y);
    char *text = mpz_get_str(NULL, 10, x);
    mpz_clears(x, y, NULL);
    return text;
}

static void check_strings(const char *a, const char *b) {
    size_t an = strlen(a), bn = strlen(b), rn = 0;
    char *r = allocate(an + bn + 1), *expected = product_by_gmp(a, b);
    while (next_isa()) {
        REQUIRE_OK(bigmul_decimal_mul_str(r, &rn, a, an, b, bn));
        REQUIRE(strcmp(r, expected) == 0 && rn == strlen(r), "%zu x %zu digits are wrong (%s)", an,
                bn, setting_names());
    }
    free(r);
    free(expected);
}

/* A square if bn is 0. */
static void check_digits(size_t an, size_t bn, pattern kind) {
    char *a = new_digits(an, kind), *b = bn ? new_digits(bn, kind) : NULL;
    check_strings(a, b ? b : a);
    free(a);
    free(b);
}

Test(decimal, all_small_pairs) {
    while (next_algorithm())
        for (size_t an = 1; an <= 60; an++)
            for (size_t bn = 0; bn <= 60; bn++)
                check_digits(an, bn, (an + bn) % PATTERN_COUNT);
}

Test(decimal, random_shapes) {
    while (next_algorithm())
        for (size_t i = 0; i < 200; i++)
            check_digits(random_size(16), random_size(15) - 1, i % PATTERN_COUNT);
}

Test(decimal, round_each_change_of_length) {
    bigmul_set_algorithm(BIGMUL_ALGORITHM_NTT);
    for (size_t leaf = MIN_LEAF; leaf <= NTT_MAX_LEAF; leaf++)
        for (size_t length = leaf << 6; length < 8000; length *= 2)
            for (size_t words = length - 1; words <= length + 3; words++)
                check_digits(WORD_DIGITS * (words / 2), WORD_DIGITS * (words - words / 2),
                             words % PATTERN_COUNT);
}

/* Those of the NTT lie past the FFT's reach, or in it, where both engines are tested anyway. */
Test(decimal, round_each_threshold) {
    for (size_t column = 0; column < TUNING_COUNT; column++)
        for (tuned_entry entry = DECIMAL_VECTOR; entry < LONG_DECIMAL_NTT;
             entry += 1 + (entry == DECIMAL_FFT))
            for (size_t from = bigmul_tuning[entry][column], n = max_size(from, 2) - 1; n <= from;
                 n++)
                check_digits(WORD_DIGITS * (entry < LONG_DECIMAL_VECTOR ? n : 4 * n + 128),
                             WORD_DIGITS * n, n % 2 ? ALL_ONES : RANDOM);
}

/* All nines give the largest sums, and carries that run through every piece. */
Test(decimal, long_by_short) {
    for (size_t i = 0; i < 90; i++) {
        bigmul_set_algorithm((bigmul_algorithm[]){BIGMUL_ALGORITHM_AUTO, BIGMUL_ALGORITHM_FFT,
                                                  BIGMUL_ALGORITHM_NTT}[i % 3]);
        bigmul_set_threads(1 + i / 45);
        check_digits(random_between(20000, 400000), random_size(15),
                     i / 3 % 2 ? ALL_ONES : i % PATTERN_COUNT);
    }
}

Test(decimal, the_schoolbooks_with_their_longest_sums) {
    bigmul_set_algorithm(BIGMUL_ALGORITHM_SCHOOLBOOK);
    for (size_t n = 1; n < 1200; n += 1 + n / 64) {
        check_digits(WORD_DIGITS * n, 0, ALL_ONES);
        check_digits(WORD_DIGITS * (n + random_size(9)), WORD_DIGITS * n,
                     n % 2 ? ALL_ONES : RANDOM);
    }
}

/* The FFT's signed digits are largest in words like the first two, and then it may decline. */
static void check_extreme_words(size_t n) {
    const char *const words[] = {"499949999499949999", "500050000500050000", "999999999999999999"};
    char *a = allocate(WORD_DIGITS * n + 1);
    for (size_t kind = 0; kind < 5; kind++) {
        for (size_t i = 0; i < n; i++)
            memcpy(a + WORD_DIGITS * i,
                   words[kind < 3 ? kind : (kind == 3 ? i : random_word()) % 2], WORD_DIGITS + 1);
        check_strings(a, a + kind % 2 * WORD_DIGITS * (n > 1));
    }
    free(a);
}

Test(decimal, the_fft_with_the_worst_words_to_the_end_of_its_reach) {
    bigmul_set_algorithm(BIGMUL_ALGORITHM_FFT);
    size_t ends = 0;
    for (fft_assumption digits = FFT_ANY_DIGITS; digits <= FFT_TYPICAL_DIGITS; digits++)
        for (size_t n = 1; bigmul_fft_plan_decimal(n, n, digits, current_settings()->isa).bits;
             n++) {
            const fft_plan here = bigmul_fft_plan_decimal(n, n, digits, current_settings()->isa),
                           next = bigmul_fft_plan_decimal(n + 1, n + 1, digits,
                                                          current_settings()->isa);
            ends += !next.bits;
            if (!next.bits || (digits == FFT_TYPICAL_DIGITS && here.columns != next.columns)) {
                check_extreme_words(n);
                check_digits(WORD_DIGITS * n, WORD_DIGITS * n, RANDOM);
                check_digits(WORD_DIGITS * (n + 1), 0, LONG_RUNS);
            }
        }
    cr_assert_eq(ends, 2);
}

/* Only numbers of gigabytes need the fourth prime, so the plan is asked for more terms. */
Test(decimal, four_primes) {
    enum { WORDS = 3000 };
    static uint64_t a[WORDS], three[2 * WORDS], four[2 * WORDS];
    while (next_isa())
        for (size_t kind = 0; kind < 4; kind++) {
            for (size_t i = 0; i < WORDS; i++)
                a[i] = kind % 2 ? DECIMAL_BASE - 1 : random_word() % DECIMAL_BASE;
            for (unsigned primes = 3; primes <= 4; primes++) {
                product_plan p;
                product_request q = {&bigmul_decimal_radix, WORDS, WORDS - 1,
                                     .terms = primes == 4 ? (size_t)1 << 34 : 0};
                cr_assert(bigmul_plan_transform(&p, kind < 2 ? METHOD_NTT : METHOD_RING, &q));
                cr_assert_eq((kind < 2 ? p.ntt.form : p.form).primes, primes);
                REQUIRE_OK(bigmul_run_product(&p, primes == 4 ? four : three, (span){a, WORDS},
                                              (span){a, WORDS - 1}));
            }
            cr_assert_arr_eq(three, four, sizeof four);
        }
}

Test(decimal, large_and_on_threads) {
    check_digits(3000000, 2900000, RANDOM);
    bigmul_set_threads(3);
    for (pattern kind = 0; kind < PATTERN_COUNT; kind++)
        check_digits(500000, 400000, kind);
}

Test(decimal, zeros) {
    check_strings("0", "123");
    check_strings("123", "00000000000000000000000000000000000000000");
    check_strings("0000000000000000000000000000000000000000012", "0010");
}

Test(decimal, the_product_may_overwrite_its_operands) {
    char text[] = "9999 99";
    REQUIRE_OK(bigmul_decimal_mul_str(text, NULL, text, 4, text + 5, 2));
    cr_assert_str_eq(text, "989901");
}

Test(decimal, any_other_byte_anywhere_is_bad_text) {
    char a[200], r[204] = "untouched";
    while (next_isa())
        for (size_t at = 0; at < sizeof a; at++)
            for (int byte = 0; byte < 256; byte++) {
                memset(a, '9', sizeof a);
                a[at] = (char)byte;
                if (byte < '0' || byte > '9')
                    REQUIRE_STATUS(bigmul_decimal_mul_str(r, NULL, "7", 1, a, sizeof a),
                                   BIGMUL_BAD_TEXT);
            }
    REQUIRE_STATUS(bigmul_decimal_mul_str(r, NULL, "", 0, "7", 1), BIGMUL_BAD_TEXT);
    cr_assert_str_eq(r, "untouched");
}

/* The quotients that printing estimates change at the multiples of powers of ten. */
Test(decimal, words_beside_round_numbers_are_read_and_printed) {
    enum { WORDS = 20000 };
    char *text = allocate(WORDS * WORD_DIGITS + 1);
    for (size_t i = 0; i < WORDS; i++) {
        uint64_t word = random_word() % DECIMAL_BASE, unit = 1;
        for (size_t zeros = random_between(0, WORD_DIGITS); zeros; zeros--)
            unit *= 10;
        sprintf(text + i * WORD_DIGITS, "%018lu", word - word % unit + (i % 3 ? 0 : unit - 1));
    }
    check_strings(text, "1");
    free(text);
}

Test(decimal, the_weight_bounds_the_squares_closely) {
    enum { WORDS = 30000 };
    static uint64_t words[WORDS];
    mpz_t squares, x;
    mpz_inits(squares, x, NULL);
    for (unsigned kind = 0; kind < 3; kind++) {
        mpz_set_ui(squares, 0);
        for (size_t i = 0; i < WORDS; i++) {
            words[i] = kind ? (random_word() % (DECIMAL_BASE >> 48) << 48) | low_mask(24 * kind)
                            : DECIMAL_BASE - 1;
            mpz_set_ui(x, words[i]);
            mpz_addmul(squares, x, x);
        }
        mpz_ui_pow_ui(x, DECIMAL_BASE - 1, 2);
        mpz_cdiv_q(x, squares, x);
        size_t weight = bigmul_decimal_weight(words, WORDS), exact = mpz_get_ui(x);
        cr_assert(weight >= exact && weight <= exact + exact / 500, "%zu for %zu", weight, exact);
    }
    mpz_clears(squares, x, NULL);
}

static bigmul_decimal *read_in_pieces(const char *text) {
    bigmul_decimal *x;
    REQUIRE_OK(bigmul_decimal_new(&x));
    for (size_t left = strlen(text), taken; left; text += taken, left -= taken)
        REQUIRE_OK(bigmul_decimal_append(x, text, min_size(left, random_size(7)), &taken));
    return x;
}

static void require_digits(const bigmul_decimal *x, const char *expected) {
    size_t length = strlen(expected);
    cr_assert_eq(bigmul_decimal_length(x), length);
    char piece[128];
    for (size_t at = 0, count; at < length; at += count) {
        count = min_size(length - at, random_size(7));
        REQUIRE_OK(bigmul_decimal_get_digits(piece, x, at, count));
        REQUIRE(memcmp(piece, expected + at, count) == 0, "digits from %zu are wrong", at);
    }
    REQUIRE_STATUS(bigmul_decimal_get_digits(piece, x, length, 1), BIGMUL_BAD_ARGUMENT);
}

static void check_remainder(const bigmul_decimal *x, const char *digits, uint64_t d) {
    mpz_t value;
    uint64_t remainder;
    mpz_init_set_str(value, digits, 10);
    REQUIRE_OK(bigmul_decimal_mod(x, d, &remainder));
    cr_assert_eq(remainder, mpz_fdiv_ui(value, d));
    REQUIRE_STATUS(bigmul_decimal_mod(x, 0, &remainder), BIGMUL_DIVISION_BY_ZERO);
    mpz_clear(value);
}

Test(decimal, a_product_can_be_multiplied_and_appended_to) {
    char *expected = new_digits(30, RANDOM);
    bigmul_decimal *x = read_in_pieces(expected);
    for (size_t round = 0, taken; round < 100; round++) {
        char *factor = new_digits(random_size(8), round % PATTERN_COUNT);
        char *product = product_by_gmp(expected, factor);
        bigmul_decimal *y = read_in_pieces(factor);
        REQUIRE_OK(round % 2 ? bigmul_decimal_mul(x, x, y) : bigmul_decimal_mul(x, y, x));
        REQUIRE_OK(bigmul_decimal_append(x, "042 7", 5, &taken));
        cr_assert_eq(taken, 3);
        free(expected);
        cr_assert(asprintf(&expected, "%s042", product) > 0);
        require_digits(x, expected);
        check_remainder(x, expected, random_word() >> round % 64 | 1);
        free(factor), free(product), bigmul_decimal_free(y);
    }
    REQUIRE_STATUS(bigmul_decimal_reserve(x, SIZE_MAX), BIGMUL_TOO_LARGE);
    free(expected), bigmul_decimal_free(x);
}

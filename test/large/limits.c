/* The operands that make every coefficient largest, at the longest length that each coefficient
 * width allows and one longer, as far as memory goes. (B^n - 1)^2 = B^2n - 2 B^n + 1 needs no
 * oracle. */
#include "decimal/number.h"
#include "mul/run.h"
#include "ring/plan.h"
#include "support/shell.h"
#include "support/support.h"

#include <string.h>
#include <unistd.h>

static bool fits_memory(size_t bytes) {
    bool fits = bytes < (size_t)sysconf(_SC_PHYS_PAGES) / 10 * 8 * (size_t)sysconf(_SC_PAGESIZE);
    if (!fits)
        printf("  left out: it needs %zu MB\n", bytes >> 20);
    return fits;
}

static void require_square_of_ones(const uint64_t *r, size_t n) {
    for (size_t i = 0; i < 2 * n; i++)
        REQUIRE(r[i] == (i == 0  ? 1
                         : i < n ? 0
                                 : UINT64_MAX - (i == n)),
                "limb %zu is wrong at %zu limbs (%s)", i, n, setting_names());
}

/* The planner may prefer another width, so the longest length is also run with this one. */
static void check_ones(size_t n, modular_form form) {
    uint64_t *a = new_limbs(n + 2, ALL_ONES), *r = allocate((2 * n + 2) * sizeof *r);
    ntt_plan plan =
        bigmul_ntt_plan(form, 2 * count_coefficients(n, form.bits), false, MODE_PRODUCT, 2);
    product_plan p = {{&bigmul_binary_radix, n, n, .mode = MODE_PRODUCT},
                      METHOD_NTT,
                      &bigmul_ntt_engine,
                      .ntt = plan};
    REQUIRE_OK(bigmul_run_product(&p, r, (span){a, n}, (span){a + 1, n}));
    require_square_of_ones(r, n);
    for (size_t size = n; size <= n + 1; size++) {
        REQUIRE_OK(bigmul_n_mul(r, a, size, a + 1, size));
        require_square_of_ones(r, size);
    }
    free(a), free(r);
}

Test(large, all_ones_at_the_limit_of_each_width) {
    bigmul_set_algorithm(BIGMUL_ALGORITHM_NTT);
    bigmul_set_threads(2);
    while (next_isa())
        for (unsigned primes = 3; primes <= MAX_PRIMES; primes++) {
            modular_form form = bigmul_form_for_limbs(current_settings()->isa, primes, 1);
            for (; form.bits >= (primes == 3 ? 64 : 82); form.bits -= 2) {
                size_t n = bigmul_max_terms_of_bits(&form, form.bits) * form.bits / 64;
                printf("%u primes, %u bits: %zu limbs\n", primes, form.bits, n);
                if (fits_memory(80 * n))
                    check_ones(n, form);
            }
        }
}

Test(large, all_nines_at_the_limit_of_three_primes) {
    bigmul_set_threads(2);
    while (next_isa()) {
        modular_form form = bigmul_form_for_limbs(current_settings()->isa, 3, 1);
        size_t limit = WORD_DIGITS * bigmul_max_terms_of_words(&form, DECIMAL_BASE - 1);
        for (size_t n = limit; n <= limit + WORD_DIGITS && fits_memory(8 * n); n += WORD_DIGITS) {
            printf("%zu nines\n", n);
            char *a = memset(allocate(n + 1), '9', n + 1), *r = allocate(2 * n + 1);
            REQUIRE_OK(bigmul_decimal_mul_str(r, NULL, a, n, a + 1, n));
            cr_assert(strspn(r, "9") == n - 1 && r[n - 1] == '8' && strspn(r + n, "0") == n - 1 &&
                      strcmp(r + 2 * n - 1, "1") == 0);
            free(a), free(r);
        }
    }
}

enum { CHECK_PRIMES = 3, BLOCK = 1000000 };
static const uint64_t check_primes[CHECK_PRIMES] = {1000000007, 4294967291U, 999999999989U};

static void absorb(uint64_t *residues, const char *digits, size_t n) {
    for (size_t i = 0; i < n && digits[i] != '\n'; i++)
        for (size_t j = 0; j < CHECK_PRIMES; j++)
            residues[j] = (residues[j] * 10 + (uint64_t)(digits[i] - '0')) % check_primes[j];
}

static void write_random_file(const char *path, size_t blocks, uint64_t *residues, char *block) {
    FILE *file = fopen(path, "w");
    cr_assert(file);
    while (blocks--) {
        fill_digits(block, BLOCK, RANDOM);
        absorb(residues, block, BLOCK);
        REQUIRE(fputs(block, file) >= 0, "writing %s", path);
    }
    cr_assert_eq(fclose(file), 0);
}

Test(large, two_files_of_a_billion_digits, .init = enter_sandbox, .fini = leave_sandbox) {
    if (!fits_memory((size_t)6 << 30))
        skip_without("more memory");
    uint64_t a[CHECK_PRIMES] = {0}, b[CHECK_PRIMES] = {0}, product[CHECK_PRIMES] = {0};
    char *block = allocate(BLOCK + 1);
    write_random_file("a", 1000, a, block);
    write_random_file("b", 1000, b, block);
    cr_assert_eq(run("bigmul a b >product").status, 0);
    FILE *file = fopen("product", "r");
    cr_assert(file);
    for (size_t n; (n = fread(block, 1, BLOCK, file)) > 0;)
        absorb(product, block, n);
    for (size_t j = 0; j < CHECK_PRIMES; j++)
        cr_assert_eq(product[j], mul_mod(a[j], b[j], check_primes[j]));
    fclose(file);
    free(block);
}

Test(large, more_digits_than_an_int_counts, .init = enter_sandbox, .fini = leave_sandbox) {
    if (!fits_memory((size_t)3 << 30))
        skip_without("more memory");
    require_line(
        run("echo 3 >three; run_of() { head -c 2200000000 /dev/zero | tr '\\0' $1; echo; }; "
            "run_of 2 | bigmul - three | cmp - <(run_of 6) && echo same"),
        "same");
}

Test(large, the_ring_engine_at_three_steps_of_recursion) {
    bigmul_set_algorithm(BIGMUL_ALGORITHM_RING);
    bigmul_set_threads(2);
    while (next_isa()) {
        bigmul_isa isa = current_settings()->isa;
        size_t n = 6400000; /* too long for three primes */
        for (;; n += n / 16) {
            size_t length = 2 * count_coefficients(n, bigmul_form_for_limbs(isa, 4, n).bits);
            if (bigmul_ring_plan(length, isa_lanes(isa)).depth >= 3)
                break;
            cr_assert_lt(n, 1 << 30);
        }
        printf("%s: %zu limbs\n", bigmul_get_isa(), n);
        if (!fits_memory(200 * n))
            continue;
        check_product(n, n, RANDOM);
        check_square(n, ALL_ONES);
    }
}

Test(large, a_power_of_x_past_the_limit_reads_into_a_polynomial_as_long) {
    if (!fits_memory((size_t)3 << 30))
        cr_skip_test("too little memory");
    bigmul_field *field;
    bigmul_field_poly *f;
    bigmul_z_t one;
    REQUIRE_OK(bigmul_z_init_set_ui(one, 1));
    REQUIRE_OK(bigmul_field_new(&field, 0, NULL, 0, NULL));
    REQUIRE_OK(bigmul_field_poly_new(&f, field));
    REQUIRE_STATUS(bigmul_field_poly_set_str(f, "x^34000000", NULL), BIGMUL_TOO_LARGE);
    REQUIRE_OK(bigmul_field_poly_set_coeff(f, 34000001, 0, one, one));
    REQUIRE_OK(bigmul_field_poly_set_str(f, "x^34000000", NULL));
    cr_assert_eq(bigmul_field_poly_length(f), 34000001);
    bigmul_z_clear(one), bigmul_field_poly_free(f), bigmul_field_free(field);
}

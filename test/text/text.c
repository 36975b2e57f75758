#include "support/integers.h"

static mpz_t x;
static bigmul_z_t y, view;

static void start(void) {
    mpz_init(x);
    bigmul_z_init(y);
}

static void finish(void) {
    mpz_clear(x);
    bigmul_z_clear(y);
}

TestSuite(z_text, .init = start, .fini = finish);

static void check_both_ways(size_t limbs, int base) {
    random_integer(x, limbs);
    char *expected = mpz_get_str(NULL, base, x),
         *text = bigmul_z_get_str(NULL, base, twin_of(view, x));
    REQUIRE(text && strcmp(text, expected) == 0, "printing %zu limbs in base %d", limbs, base);
    REQUIRE_OK(bigmul_z_set_str(y, text, abs(base) < 2 ? 10 : abs(base)));
    REQUIRE(equals(y, x), "reading %zu limbs in base %d", limbs, base);
    free(expected), free(text);
}

Test(z_text, every_base_both_ways) {
    for (int base = -36; base <= 62; base++)
        for (size_t i = 0; i < 40; i++)
            check_both_ways(i < 4 ? i : random_size(9), base);
    for (size_t n = 0; n < 300; n++)
        check_both_ways(n, 10);
    for (size_t n = 1000; n < 100000; n *= 3)
        check_both_ways(n, 10);
    cr_assert(!bigmul_z_get_str(NULL, 63, y) && !bigmul_z_get_str(NULL, -37, y));
}

Test(z_text, next_to_powers_of_the_base) {
    for (size_t digits = 1; digits < 40000; digits += 1 + digits / 10)
        for (unsigned long less = 0; less <= 1; less++) {
            mpz_ui_pow_ui(x, 10, digits);
            mpz_sub_ui(x, x, less);
            char *text = bigmul_z_get_str(NULL, 10, twin_of(view, x));
            cr_assert_eq(strspn(text + !less, less ? "9" : "0"), digits);
            REQUIRE_OK(bigmul_z_set_str(y, text, 10));
            cr_assert(equals(y, x));
            free(text);
        }
}

static void random_text(char *text, size_t size) {
    static const char alphabet[] = "00000111279abfxXBzZ--+  \n.";
    size_t length = random_between(1, size - 1);
    for (size_t i = 0; i < length; i++)
        text[i] = alphabet[random_between(0, sizeof alphabet - 2)];
    text[length] = '\0';
}

Test(z_text, odd_text_is_read_or_refused_as_by_gmp) {
    const int bases[] = {0, 0, 2, 10, 16, 36, 37, 62};
    for (size_t i = 0; i < 100000; i++) {
        char text[8];
        int base = bases[i % 8];
        random_text(text, sizeof text);
        bool read = mpz_set_str(x, text, base) == 0;
        REQUIRE_STATUS(bigmul_z_set_str(y, text, base), read ? BIGMUL_OK : BIGMUL_BAD_TEXT);
        REQUIRE(equals(y, x), "\"%s\" in base %d", text, base);

        FILE *theirs = fmemopen(text, strlen(text), "r"), *ours = fmemopen(text, strlen(text), "r");
        size_t expected = mpz_inp_str(x, theirs, base), bytes = 0;
        REQUIRE_STATUS(bigmul_z_inp_str(y, ours, base, &bytes),
                       expected ? BIGMUL_OK : BIGMUL_BAD_TEXT);
        REQUIRE(equals(y, x) && bytes == expected && getc(ours) == getc(theirs),
                "\"%s\" from a stream in base %d", text, base);
        fclose(theirs), fclose(ours);
    }
}

Test(z_text, streams) {
    FILE *file = tmpfile(), *full = fopen("/dev/full", "w");
    size_t written, read;
    random_integer(x, 3000);
    REQUIRE_OK(bigmul_z_out_str(file, -16, twin_of(view, x), &written));
    rewind(file);
    REQUIRE_OK(bigmul_z_inp_str(y, file, 16, &read));
    cr_assert(equals(y, x) && read == written && ftell(file) == (long)written);
    REQUIRE_STATUS(bigmul_z_out_str(full, 2, y, NULL), BIGMUL_IO_ERROR);
    REQUIRE_STATUS(bigmul_z_inp_str(y, full, 2, NULL), BIGMUL_IO_ERROR);
    REQUIRE_STATUS(bigmul_z_out_str(file, 99, y, NULL), BIGMUL_BAD_ARGUMENT);
    fclose(file), fclose(full);
}

Test(z_text, import_and_export_in_every_layout) {
    for (size_t i = 0; i < 20000; i++) {
        uint64_t data[24];
        fill_limbs(data, 24, i % PATTERN_COUNT);
        size_t size = i % 5 ? random_between(1, 17) : 8, count = random_between(0, 10),
               expected_count;
        size_t nails = i % 3 ? 0 : random_between(0, 8 * size - 1);
        int order = random_word() % 2 ? 1 : -1, endian = (int)random_between(0, 2) - 1;
        mpz_import(x, count, order, size, endian, nails, (char *)data + i % 8);
        REQUIRE_OK(bigmul_z_import(y, count, order, size, endian, nails, (char *)data + i % 8));
        REQUIRE(equals(y, x), "importing words of %zu bytes with %zu nails", size, nails);

        void *expected = mpz_export(NULL, &expected_count, order, size, endian, nails, x), *bytes;
        REQUIRE_OK(bigmul_z_export(NULL, &count, order, size, endian, nails, y, &bytes));
        REQUIRE(count == expected_count &&
                    (count ? memcmp(bytes, expected, count * size) == 0 : !bytes),
                "exporting words of %zu bytes with %zu nails", size, nails);
        free(expected), free(bytes);
    }
}

Test(z_text, words_of_no_bits) {
    size_t count = 1;
    for (size_t size = 0; size <= 2; size++) {
        REQUIRE_OK(bigmul_z_set_ui(y, 5));
        REQUIRE_OK(bigmul_z_import(y, 3, 1, size, 0, 8 * size, "abcdef"));
        REQUIRE_OK(bigmul_z_export(&size, &count, 1, size, 0, 8 * size, y, NULL));
        cr_assert(bigmul_z_sgn(y) == 0 && count == 0);
    }
}

/* The printf and scanf families and the raw format, against GMP's. */
#include "support/allocator.h"
#include "support/integers.h"

#include <errno.h>

static mpz_t x;
static bigmul_z_t y, view;
static char ours[2000], theirs[2000];

static void start(void) {
    use_counting_allocator();
    mpz_init(x);
}

static void finish(void) {
    mpz_clear(x);
    bigmul_z_clear(y);
}

TestSuite(z_formats, .init = start, .fini = finish);

#define PICK(...)                                                                                  \
    ((const char *[]){                                                                             \
        __VA_ARGS__}[random_word() % (sizeof(const char *[]){__VA_ARGS__} / sizeof(char *))])

Test(z_formats, integers_with_every_flag) {
    for (size_t i = 0; i < 30000; i++) {
        char format[40];
        sprintf(format, "<%%%s%s%s%s%sZ%s|%%d>", PICK("", "+", " "), PICK("", "#"),
                PICK("", "-", "0"), PICK("", "1", "9", "300"), PICK("", "", ".", ".0", ".3", ".30"),
                PICK("d", "i", "u", "o", "x", "X"));
        random_integer(x, i % 3);
        size_t size = i % 2 ? sizeof ours : random_between(1, 30);
        int length = bigmul_z_snprintf(ours, size, format, twin_of(view, x), 7);
        REQUIRE(length == gmp_snprintf(theirs, size, format, x, 7) && strcmp(ours, theirs) == 0,
                "%s gives %s, not %s", format, ours, theirs);
    }
}

#define REQUIRE_AS_LIBC(...)                                                                       \
    cr_assert(bigmul_z_sprintf(ours, __VA_ARGS__) == sprintf(theirs, __VA_ARGS__) &&               \
                  strcmp(ours, theirs) == 0,                                                       \
              "%s, not %s", ours, theirs)

Test(z_formats, standard_conversions) {
    REQUIRE_AS_LIBC("%d %hhd %hu %ld %llx %zu %jd %td%%", -1, (char)200, (uint16_t)-1, -5L, ~0ULL,
                    SIZE_MAX, INTMAX_MIN, (ptrdiff_t)-3);
    REQUIRE_AS_LIBC("%+08.3f|%-12e|%G|%a|%Lf|%F|%300.200f", 2.5, 1e100, 1e-9, 0.1, 3.25L, 1.0, 0.1);
    REQUIRE_AS_LIBC("%*d|%*d|%.*s|%.*d|%5c|%p|%ls|%#o", 6, 1, -6, 2, 2, "abc", -1, 3, 'z',
                    (void *)ours, L"wide", 8);
    errno = ENOENT;
    REQUIRE_AS_LIBC("%d %m", 1);
    const uint64_t limbs[2] = {255, 1};
    short count[2] = {9, 9};
    bigmul_z_sprintf(ours, "%Nx %Nd %Mu%hn %-05Zd|%Zn", limbs, 2L, limbs, -1L, limbs[0], count,
                     bigmul_z_roinit_n(view, limbs, 1), y);
    cr_assert_str_eq(ours, "100000000000000ff -255 255 255  |");
    cr_assert(count[0] == 26 && count[1] == 9 && bigmul_z_cmp_ui(y, 33) == 0);
    cr_assert_eq(bigmul_z_snprintf(NULL, 0, "%5Zd%s", y, "ab"), 7);
}

Test(z_formats, bad_formats_are_refused) {
    static const char *const formats[] = {"%",   "%Qd",  "%Ff", "%1$Zd", "%99999999999d",
                                          "%Zf", "%1$d", "%y"};
    enum { ALSO_FOR_PRINTING = 5 }; /* test/cxx/ compares the others with GMP's */
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        errno = 0;
        cr_assert(i >= ALSO_FOR_PRINTING ||
                      (bigmul_z_sprintf(ours, formats[i], y) == -1 && errno == EINVAL),
                  "%s", formats[i]);
        errno = 0;
        cr_assert(bigmul_z_sscanf("1", formats[i], y) == EOF && errno == EINVAL, "%s", formats[i]);
    }
    FILE *full = fopen("/dev/full", "w");
    setbuf(full, NULL);
    cr_assert(bigmul_z_fprintf(full, "%Zd", y) == -1 && errno == ENOSPC);
    fclose(full);
}

Test(z_formats, each_allocation_may_fail) {
    random_integer(x, 300);
    char *text = NULL;
    size_t k = 0;
    for (int length = -1; length < 0;) {
        fail_allocation(++k);
        length = bigmul_z_asprintf(&text, "%200d %Zd", 1, twin_of(view, x));
        cr_assert(length > 0 || (errno == ENOMEM && !text));
    }
    cr_assert_gt(k, 3);
    k = 0;
    for (int fields = EOF; fields != 1;) {
        fail_allocation(++k);
        fields = bigmul_z_sscanf(text, "%*d %Zd", y);
        cr_assert(fields == 1 || (fields == EOF && errno == ENOMEM && !bigmul_z_sgn(y)));
    }
    cr_assert(k > 3 && equals(y, x));
    counting_free(text);
    bigmul_z_clear(y);
    bigmul_release_memory();
    cr_assert_eq(live_blocks(), 0);
}

Test(z_formats, odd_text_is_scanned_as_by_gmp) {
    for (size_t i = 0; i < 60000; i++) {
        char format[40], text[40] = "";
        for (size_t parts = random_between(0, 6); parts; parts--)
            sprintf(strchr(text, 0), "%s",
                    PICK("0", "0x", "1", "78", "f", "-", "+", " ", ",", "%"));
        sprintf(format, "%s%%%sZ%s%s%%n", PICK("", "", " ", ",", "%%", "%*d", "%*2[-,]", "%*2Zd"),
                PICK("", "", "1", "3"), PICK("d", "i", "i", "o", "x"), PICK("", " ", ",", "%*c"));
        int taken[2] = {-1, -1}, fields[2], next[2] = {0, 0};
        if (i % 2 || !*text) {
            fields[0] = bigmul_z_sscanf(text, format, y, &taken[0]);
            fields[1] = gmp_sscanf(text, format, x, &taken[1]);
        } else {
            FILE *streams[2] = {fmemopen(text, strlen(text), "r"),
                                fmemopen(text, strlen(text), "r")};
            fields[0] = bigmul_z_fscanf(streams[0], format, y, &taken[0]);
            fields[1] = gmp_fscanf(streams[1], format, x, &taken[1]);
            for (size_t side = 0; side < 2; fclose(streams[side++]))
                next[side] = getc(streams[side]);
        }
        REQUIRE(fields[0] == fields[1] && taken[0] == taken[1] && next[0] == next[1] &&
                    equals(y, x),
                "\"%s\" on \"%s\" gives %d, not %d", format, text, fields[0], fields[1]);
    }
}

Test(z_formats, standard_conversions_are_scanned) {
    char word[8], set[8];
    double real;
    long number;
    cr_assert_eq(
        bigmul_z_sscanf("ab -2.5 0x10 ]]a 12", "%7s%lf%li %7[]a]%Zd", word, &real, &number, set, y),
        5);
    cr_assert(!strcmp(word, "ab") && real == -2.5 && number == 16 && !strcmp(set, "]]a") &&
              bigmul_z_cmp_ui(y, 12) == 0);
}

/* Users keep such files, so these bytes must read the same for good. */
Test(z_formats, raw_bytes_are_gmps) {
    char stored[] = "\xff\xff\xff\xfe\x01\x02\0\0\0\0\0\0\0\3\0\0\7\0\0\0\2\1";
    FILE *stream = fmemopen(stored, sizeof stored - 1, "r");
    for (size_t i = 0; i < 3; i++) {
        REQUIRE_OK(bigmul_z_inp_raw(y, stream, NULL));
        cr_assert_eq(bigmul_z_cmp_si(y, (long[]){-258, 0, 7}[i]), 0);
    }
    REQUIRE_STATUS(bigmul_z_inp_raw(y, stream, NULL), BIGMUL_BAD_TEXT);
    fclose(stream);
    for (size_t n = 0; n < 100000; n += n + 1) {
        char *bytes[2];
        size_t sizes[2], count;
        FILE *streams[2] = {open_memstream(&bytes[0], &sizes[0]),
                            open_memstream(&bytes[1], &sizes[1])};
        random_integer(x, n);
        REQUIRE_OK(bigmul_z_out_raw(streams[0], twin_of(view, x), &count));
        cr_assert_eq(mpz_out_raw(streams[1], x), count);
        fclose(streams[0]), fclose(streams[1]);
        cr_assert(sizes[0] == count && memcmp(bytes[0], bytes[1], count) == 0);
        stream = fmemopen(bytes[1], count, "r");
        REQUIRE_OK(bigmul_z_inp_raw(y, stream, &count));
        cr_assert(equals(y, x) && count == sizes[1]);
        fclose(stream), free(bytes[0]), free(bytes[1]);
    }
}

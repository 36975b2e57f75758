/* No digit is skipped, and no doubtful pieces are joined, without a notice. */
#include "reading.h"

TestSuite(cli_notice, .init = enter_sandbox, .fini = leave_sandbox);

#define PRIMES "1000000000000000000000007\n1000000000000000000000049\n1000000000000000000000121\n"

static void check_notice(const char *flags, const char *text, const char *notice) {
    char line[300] = "";
    if (*notice)
        snprintf(line, sizeof line, "bigmul: f: %s\n", notice);
    write_text("f", text);
    outcome result = run("bigmul %s f", flags);
    REQUIRE(result.status == 0 && strcmp(result.err, line) == 0, "\"%s\": %s", text, result.err);
}

Test(cli_notice, what_is_skipped) {
    check_notice("", "Two lines\nof title\n5", "read 1 digit; skipped 2 title lines");
    check_notice("", "%12 = 345", "read 3 digits; skipped 2 digits of labels, titles or counts");
    check_notice("", TWENTY " : 20",
                 "read 20 digits; skipped 2 digits of labels, titles or counts");
    check_notice("--input-base 16", "face = 10",
                 "read 2 digits; skipped 4 digits of labels, titles or counts");
    check_notice("--list", "sqrt(2)\np1 = 3\n5",
                 "read 2 digits in 2 numbers; skipped 1 title line; skipped 2 digits of labels, "
                 "titles or counts");
}

Test(cli_notice, what_is_joined) {
    const char *lines =
        "read 75 digits; joined 3 lines that may be separate numbers (if they are, use --list)";
    check_read("", PRIMES,
               "100000000000000000000000710000000000000000000000491000000000000000000000121");
    check_notice("", PRIMES, lines);
    check_notice("--scratch .", PRIMES, lines);
    check_notice("", "101,103,107", "read 9 digits; joined 3 groups that may be separate numbers");
}

Test(cli_notice, what_needs_none) {
    static const char *const texts[] = {"# 12\nn = # 34\n-0x1F # 56",
                                        "\033[31m12\033[0m",
                                        "1,234,567",
                                        "\"101,103\"",
                                        "101_103",
                                        "12\\\n34",
                                        "ab:cd:\nef:12",
                                        "mpz(12)",
                                        (TWENTY "\n" TWENTY "\n1")};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        check_notice("", texts[i], "");
    check_notice("--join", PRIMES, "");
    check_notice("--list", PRIMES, "");
    check_notice("-q", PRIMES, "");
}

/* A text made of random pieces, and what its maker knows of it. */
typedef struct {
    char text[1000], digits[1000]; /* those outside comments and colour codes */
    bool is_list;                  /* it has lines of digits alone, the last two of one width */
} sample;

static const char *any_of(const char *const *pieces, size_t count) {
    return pieces[random_between(0, count - 1)];
}
#define ANY_OF(pieces) any_of(pieces, sizeof(pieces) / sizeof *(pieces))

static void add_unseen(sample *s, const char *piece) {
    size_t length = strlen(s->text);
    snprintf(s->text + length, sizeof s->text - length, "%s", piece);
}

/* Each @ becomes a random digit other than 0. Each ~ becomes a letter from a to f if `hex`, and
 * otherwise such a digit too. */
static void add(sample *s, const char *piece, bool hex) {
    for (; *piece; piece++) {
        char c[2] = {*piece};
        if (*c == '@' || *c == '~')
            *c = (char)(*c == '~' && hex ? random_between('a', 'f') : random_between('1', '9'));
        add_unseen(s, c);
        if (strchr(hex ? "0123456789abcdefABCDEF" : "0123456789", *c))
            s->digits[strlen(s->digits)] = *c;
        if (random_between(0, 99) == 0)
            add_unseen(s, "\033[1;34m");
    }
}

#define TEN "@@@@@@@@@@"

static sample random_sample(bool hex) {
    static const char *const heads[] = {
        "",     "",      "",    "N: ",    "n = ",         "%@ = ",   "p@:\n",
        "[1] ", "@~:@@", "~~:", "~@@~: ", "Top @ list\n", "@^@-@ = "};
    static const char *const bodies[] = {
        "@",           "@@@",     "@,@@@",       "@@:@@:@@",
        "@~:~@:@@",    "mpz(@@)", "{\"n@\": @}", (TEN " " TEN " : 20"),
        "@@\\\n\n> @", (TEN TEN)};
    static const char *const tails[] = {"", "", "", "\n", "\n", "n", ";", ": @@", "\n@", " = @"};
    sample s = {.is_list = random_between(0, 9) == 0};
    if (random_between(0, 3) == 0)
        add_unseen(&s, "# 987\n");
    add(&s, ANY_OF(heads), hex);
    for (size_t lines = s.is_list ? random_between(2, 5) : 0; lines; lines--)
        add(&s, TEN TEN "@@@@@\n", hex);
    if (!s.is_list) {
        add(&s, ANY_OF(bodies), hex);
        add(&s, ANY_OF(tails), hex);
    }
    if (random_between(0, 3) == 0)
        add_unseen(&s, " # 654");
    return s;
}

/* The product of one factor is its digits, in the base that they were written in. */
Test(cli_notice, no_digit_is_dropped_in_silence) {
    size_t silent = 0, noticed = 0;
    for (size_t i = 0; i < 600; i++) {
        bool hex = i % 2;
        sample s = random_sample(hex);
        write_text("f", s.text);
        outcome result = run("exec bigmul %s f", hex ? "--input-base 16 --base 16" : "");
        REQUIRE(result.status <= 1, "\"%s\": status %d", s.text, result.status);
        if (result.status)
            continue;
        const char *digits = result.out + (hex ? 2 : 0);
        size_t count = strlen(digits) - 1;
        char start[100];
        snprintf(start, sizeof start, "bigmul: f: read %zu digit", count);
        bool told = strncmp(result.err, start, strlen(start)) == 0 && !strchr(result.err, '\n')[1];
        bool exact = count == strlen(s.digits) && strncmp(digits, s.digits, count) == 0;
        REQUIRE(told || (!*result.err && exact && !s.is_list), "\"%s\" gave %s%s", s.text,
                result.out, result.err);
        ++*(told ? &noticed : &silent);
    }
    cr_assert(silent >= 30 && noticed >= 30, "%zu silent, %zu noticed", silent, noticed);
}

/* The advice in a refusal works when it is followed, and the command reads what it writes. */
#include "reading.h"

TestSuite(cli_advice, .init = enter_sandbox, .fini = leave_sandbox);

/* The message names the option if and only if there is a value, which the option then gives. */
static void follow(const char *flags, const char *text, const char *option, const char *value) {
    const char *message = check_refused(flags, text, "");
    REQUIRE(!strstr(message, option) == !value, "%s on \"%s\": %s", option, text, message);
    char more[100];
    snprintf(more, sizeof more, "%s %s", flags, option);
    if (value)
        check_read(more, text, value);
}

Test(cli_advice, options_are_named_only_where_they_work) {
    follow("", "12\n34", "--join", "1234");
    follow("", "12\n34", "--list", "408");
    follow("", "12 34", "--join", "1234");
    follow("", "1\n\n2", "--join", "12");
    follow("", "-\n5", "--join", "-5");
    follow("", "0x1F\nFF", "--join", "8191");
    follow("", "0x1F\nFF", "--list", NULL);
    follow("", "1,000\n2,000", "--list --join", "2000000");
    follow("", "1 000\n2 000", "--list --join", "2000000");
    follow("", "ff", "--input-base 16", "255");
    follow("", "12e4f", "--input-base 16", "77391");
    follow("", "12x4", "--input-base 16", NULL);
    follow("--list", "1 0 1\n2", "--join", "202");
    follow("--list", "101 103", "--join", "101103");
    follow("--list", "101 103", "--list", NULL);
    follow("--list", "1 2", "--list", NULL);
    follow("--list", "1;2", "--join", NULL);
    follow("--list --join", "1 -2", "--", NULL);
}

Test(cli_advice, what_cannot_be_one_number_is_a_list) {
    static const char *const cases[][2] = {
        {"5\n-6", "-30"},     {"0x2\n0x3", "6"},          {"x = 2\ny = 3", "6"},
        {"2;\n3;", "6"},      {"\"2\"\n\"3\"", "6"},      {"1\n2\n3\n-4", "-24"},
        {"1.5\n2.5", "3.75"}, {"1.5\n2.5\n2.0", "7.500"}, {"a = 0x2\nb = 0x3", "6"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        follow("", cases[i][0], "--list", cases[i][1]);
        follow("", cases[i][0], "--join", NULL);
        follow("--join", cases[i][0], "--join", NULL);
    }
    follow("--join", "5\n-6", "--list", "-30");
}

Test(cli_advice, edits_that_are_advised) {
    static const char *const titles[] = {"RSA-250\n7", "101 is prime\n7", "Date: 2024-01-05\n7"};
    for (size_t i = 0; i < sizeof titles / sizeof *titles; i++) {
        check_refused("", titles[i], "needs a # before it");
        require_line(run("sed '1s/^/#/' f | bigmul --list -"), "7");
    }
    check_refused("", "Digits: 40\n" TWENTY "\n" TWENTY, "line 1, column 1: this may be a heading");
    check_refused("", "Digits: 41\n" TWENTY "\n" TWENTY "\n1", "put a # before the line");
    require_line(run("sed '1s/^/#/' f | bigmul -"), TWENTY TWENTY "1");
    require_line(run("bigmul --join f"), "41" TWENTY TWENTY "1");
    check_refused("", "7#prime", "put a space before a comment");
    require_line(run("sed 's/#/ #/' f | bigmul -"), "7");
    check_refused("", "2;3", "put each factor on a line of its own and use --list");
    require_line(run("tr ';' '\\n' <f | bigmul --list -"), "6");
}

Test(cli_advice, hexadecimal_digits_get_the_hint_in_any_form) {
    static const char *const forms[] = {"cat", "fold -w 64", "sed 's/.*/\"&\"/'",
                                        "sed 's/.\\{60\\}/&\\\\\\n/g'"};
    static const size_t lengths[] = {1000, 4095, 4096, 100000}, first_letters[] = {0, 1, 64, 200};
    for (size_t i = 0; i < 64; i++) {
        run("(head -c %zu /dev/zero | tr '\\0' 7; yes B5 | tr -d '\\n' | head -c %zu; echo 1) | "
            "tee plain | %s >f",
            first_letters[i % 4], lengths[i / 4 % 4], forms[i / 16]);
        require_refusal(run("bigmul f"), 1, "use --input-base 16");
        require_line(run("bigmul -q --input-base 16 --base 16 f | tr a-f A-F | cut -c 3- | cmp - "
                         "plain && echo same"),
                     "same");
    }
}

Test(cli_advice, the_true_cause_is_named) {
    check_refused("", "600851475143: 71 839 1471 6857", "several numbers");
    check_refused("", "10000000019: 10000000019", "several numbers");
    check_refused("", "1234567890: 11", "count does not agree");
    for (int listed = 0; listed < 2; listed++) {
        check_refused(listed ? "--list" : "", "123\nNote: checked", "a remark needs a # before it");
        require_line(run("sed '2s/^/#/' f | bigmul -"), "123");
    }
    check_refused("", "123\nOther: 5", "several numbers");
}

Test(cli_advice, an_archive_is_unpacked_as_advised) {
    require_line(run("echo 7 | gzip >FILE; eval \"$(bigmul FILE 2>&1 | sed 's/.*first: //')\"; "
                     "bigmul PLAIN"),
                 "7");
}

/* Prints a letter for each width: r if the product is read back as it is, j if the refusal names
 * --join, and ? otherwise or if --join does not read it back. */
static outcome read_back(const char *value, int base, const char *widths) {
    write_text("f", value);
    return run("b='bigmul -q --base %d'; for w in %s; do $b --wrap $w f >out; "
               "if [ \"$($b --join out)\" != \"$(<f)\" ]; then printf '?'; "
               "elif got=$($b out 2>&1); then [ \"$got\" = \"$(<f)\" ] && printf r || printf '?'; "
               "else [[ $got = *--join* ]] && printf j || printf '?'; fi; done; echo",
               base, widths);
}

Test(cli_advice, products_are_read_back_at_every_width) {
    const char *widths = "1 2 3 4 5 19 20 21 22 23 30 70";
    require_line(read_back(TWENTY TWENTY "12345", 10, widths), "jjjjjjrrrjjr");
    require_line(read_back("-" TWENTY TWENTY "1234", 10, widths), "jjjjjjrrrjjr");
    require_line(read_back("-0." TWENTY TWENTY "00", 10, widths), "jjjjjjrrrjjr");
    require_line(read_back(TWENTY "." TWENTY "1234", 10, widths), "jjjjjjrrrjjr");
    require_line(read_back(TWENTY TWENTY ".1234", 10, widths), "jjjjjjrrrjjr");
    require_line(read_back("0x" TWENTY TWENTY "123", 16, widths), "rrjjjjrrrjjr");
    require_line(read_back("-0x" TWENTY TWENTY "ab", 16, widths), "rrrrrrrrrrrr");
    require_line(read_back("-1.5", 10, "1 2 3 4"), "jjjr");
    require_line(read_back("-0xf", 16, "1 2 3 4"), "rrrr");
    require_line(read_back("0x0", 16, "1 2 3"), "rrr");
    char digits[2501] = {0};
    memset(digits, '7', sizeof digits - 1);
    require_line(read_back(digits, 10, "1000 1001 2499 2500"), "rjjr");
}

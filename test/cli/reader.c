#include "support/shell.h"
#include "support/support.h"

TestSuite(cli_reader, .init = enter_sandbox, .fini = leave_sandbox);

#define TWENTY "12345678901234567890"
#define BLOCKS "12345 67890 12345 67890"

static void check_read(const char *flags, const char *text, const char *value) {
    write_text("f", text);
    outcome result = run("bigmul -q %s f", flags);
    REQUIRE(result.status == 0, "\"%s\": %s", text, result.err);
    require_line(result, value);
}

static void check_refused(const char *text, const char *words) {
    write_text("f", text);
    outcome result = run("bigmul f");
    REQUIRE(result.status == 1 && !*result.out && strstr(result.err, words) &&
                strstr(result.err, "f: line "),
            "\"%s\": expected \"%s\"; output %s, errors %s", text, words, result.out, result.err);
}

Test(cli_reader, forms_of_one_number) {
    static const char *const forms[] = {
        "1234567",
        "\n \t1234567 \n\n",
        "\r1234567\r",
        "1234567\r\r\n\x1a",
        "\ufeff+0001234567",
        "# 12\n1234567 # seven digits\n#",
        "0x12D687",
        "0X12d687",
        "0x12_d687",
        "123\\\n45\\\r\n 67",
        "1,234,567",
        "12,34,567",
        "1'234'567",
        "1\u2019234\u2019567",
        "1_234_567",
        "1 234 567",
        "1\u00a0234\u00a0567",
        "1\240234\240567",
        "1\u2009234\u202f567",
        "1.234.567",
        "1234567.",
        "%12 = 1234567",
        "x:=1234567:",
        "Out[1]= 1234567",
        "Out[3]: 1234567",
        "(%o2) 1234567",
        "n =\n\n  1234567;",
        "p <- 1234567",
        "\"1234567\"",
        "'1234567'",
        "'1234567",
        "=\"1234567\"",
        "\"1,234,567\",,",
        "1234567;;\n",
        "1234567,",
        "A prime?\n=====\n\n1234567",
        "1000000 digits of e:\n1234567",
        "Gro\337e Zahl\n1234567",
        "\u6570\n1234567",
    };
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++)
        check_read("", forms[i], "1234567");
}

Test(cli_reader, signs_points_lines_and_blocks) {
    check_read("", "\u22125", "-5");
    check_read("", "x = -0x10", "-16");
    check_read("", "1.234", "1.234");
    check_read("", "1,234.50", "1234.50");
    check_read("", "00.500", "0.500");
    check_read("", "3.14159 26535 89", "3.141592653589");
    check_read("", "1 000.000 001", "1000.000001");
    check_read("", "12 34567 89012", "123456789012");
    check_read("", "7\n" TWENTY "\n8\n", "7" TWENTY "8");
    check_read("", "  " TWENTY "\n  " TWENTY " \n  " TWENTY, TWENTY TWENTY TWENTY);
    check_read("", "3." TWENTY "\n" TWENTY "\n12", "3." TWENTY TWENTY "12");
    check_read("", "3.\n" BLOCKS "\n" BLOCKS "\n12", "3." TWENTY TWENTY "12");
    check_read("--join", "12\n\n345 6\t7\n# more\n8", "12345678");
}

Test(cli_reader, what_has_two_meanings_is_refused) {
    static const char *const cases[][2] = {
        {"", "no number"},
        {"# 5\n", "no number"},
        {"Only a title\n", "no number"},
        {"-\n5", "no number"},
        {"\n 12x4", "line 2, column 4: a stray 'x'"},
        {"1\u00a0234\u00e9", "column 6: a stray '\u00e9'"},
        {"--5", "stray '-'"},
        {"12/5", "stray '/'"},
        {"0x1.8", "stray '.'"},
        {"ff", "no number"},
        {"12\x01", "binary"},
        {"BZh91AY", "bzip2"},
        {"PK\x03\x04", "zip"},
        {"\3757zXZ", "xz"},
        {"1.23E+10", "exponent"},
        {"1e5", "exponent"},
        {"1.2 E38", "exponent"},
        {"1.2*^30", "exponent"},
        {"123...789", "missing"},
        {"3.14\u2026", "missing"},
        {"123\\\n", "missing"},
        {"\"123", "missing"},
        {"3,14", "comma"},
        {"0,123", "comma"},
        {"1234,567", "comma"},
        {"1.234,567", "comma"},
        {"1 234,567", "comma"},
        {"1,234,56", "irregular"},
        {"1,234,567,", "stray ','"},
        {"1.2.3", "points"},
        {"1_234'567", "irregular"},
        {"1.234.567.", "points"},
        {"12\n34", "--list"},
        {TWENTY "\n" TWENTY, "--join"},
        {"1\n2\n3", "several"},
        {"12 34", "several"},
        {"123\t456", "several"},
        {"123  456", "several"},
        {"1;2", "several"},
        {"12345 67890", "several"},
        {"1.5 2", "several"},
        {"1.5\n2.5\n3.5", "several"},
        {"x = 1\ny = 2", "several"},
        {"5\n-6", "several"},
        {"1\\\n2\n3\\\n4", "several"},
        {TWENTY "\n" TWENTY "\n" TWENTY "1", "several"},
        {TWENTY "1\n" TWENTY "\n1", "several"},
        {TWENTY "\n" TWENTY "\n1\n" TWENTY, "several"},
        {TWENTY "\n" TWENTY "\n\n" TWENTY, "several"},
        {"1234567890 1234567890\n1234567890 1234567890\n1234567890 1234567890", "several"},
        {"RSA-250\n15", "needs a #"},
        {TWENTY "x\n" TWENTY "\n" TWENTY "\n1", "stray 'x'"},
        {"deadbeef\n15", "stray"},
        {"15\nDone.", "after the number"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        check_refused(cases[i][0], cases[i][1]);
    require_refusal(run("for i in 1 2 3; do printf '%%01001d\\n' 7; done | bigmul -"), 1,
                    "several");
    require_refusal(run("printf '1\\n2 3\\n' | bigmul --list -"), 1, "line 2");
    require_refusal(run("(printf '%%040d[+++' 1; sleep 0.2; echo ']2') | bigmul -"), 1, "missing");
}

Test(cli_reader, wide_encodings) {
    static const char *const encodings[] = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    write_text("f", "\ufeff\u03c0 \U0001f600\r\n\u22121\u202f234\r\n");
    for (size_t i = 0; i < 4; i++)
        require_line(run("iconv -f UTF-8 -t %s f | bigmul -q -", encodings[i]), "-1234");
    require_line(run("echo 56 | iconv -t UTF-16LE | bigmul -"), "56");
    require_refusal(run("printf '\\xff\\xfe5\\0006' | bigmul -"), 1, "column 2");
}

Test(cli_reader, skipped_titles_are_reported) {
    write_text("f", "Two lines\nof title\n5");
    outcome result = run("bigmul f");
    cr_assert_str_eq(result.out, "5\n");
    cr_assert_str_eq(result.err, "bigmul: f: skipped 2 title lines\n");
}

/* Every kind of delimiter falls on every side of the boundaries between reads. */
Test(cli_reader, long_files_in_every_layout) {
    static const char *const layouts[] = {
        "fold -w 77 f",
        "fold -w 1000 f | sed 's/$/\\r/'",
        "fold -w 68 f | sed '$!s/$/\\\\/'",
        "fold -w 3 f | paste -sd,",
        "fold -w 3 f | paste -sd, | fold -w 71",
        "fold -w 3 f | paste -sd, | sed 's/,/\u202f/g'",
        "fold -w 10 f | paste -d ' ' - - - - -",
        "fold -w 5 f | paste -sd ' ' | fold -w 80",
        "fold -w 80 f | iconv -t UTF-16",
        "fold -w 80 f | dd bs=7 status=none",
    };
    char *text = allocate(900001);
    fill_digits(text, 900000, RANDOM);
    write_text("f", text);
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++)
        require_line(run("%s | bigmul -", layouts[i]), text);
    require_refusal(run("(fold -w 3 f | paste -sd, | tr -d '\\n'; echo x) | bigmul -"), 1,
                    "column 1200000:");
    require_refusal(run("(cat f; echo x) | bigmul -"), 1, "column 900001:");
    free(text);
}

Test(cli_reader, endless_input_is_refused) {
    require_refusal(run("bigmul /dev/zero"), 1, "column 1: binary");
    require_refusal(run("bigmul /dev/urandom"), 1, "/dev/urandom");
    require_refusal(run("yes 2>/dev/null | bigmul -"), 1, "no number");
    require_refusal(run("yes '' 2>/dev/null | bigmul -"), 1, "no number");
    require_refusal(run("yes 1 2>/dev/null | bigmul -"), 1, "several");
}

Test(cli_reader, the_shared_cases) {
    char *table = read_shared("number-files/cases.tsv"), name[100], value[1000];
    size_t rows = 0;
    for (char *line = table;
         sscanf(line = strchr(line + 1, '\n'), "%99s %999[^\n]", name, value) == 2; rows++) {
        outcome result = run("bigmul -q \"$ROOT/../shared/number-files/%s\"", name);
        if (strncmp(value, "refused: ", 9) == 0)
            require_refusal(result, 1, value + 9);
        else
            require_line(result, value);
    }
    cr_assert_geq(rows, 28);
    free(table);
}

/* Short factors are multiplied in a double word first. */
Test(cli_reader, lists_of_short_factors) {
    check_read("--list", "-1.5\n-0.2\n-3\n0x10\n007", "-100.80");
    check_read("--list", "5\n0\n-7", "0");
    check_read("--list", "9999999999999999999\n9999999999999999999\n3\n2\n10000000000000000000",
               "5999999999999999998800000000000000000060000000000000000000");
}

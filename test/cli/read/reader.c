#include "reading.h"

TestSuite(cli_reader, .init = enter_sandbox, .fini = leave_sandbox);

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
    check_read("", "7\n" TWENTY "\n" TWENTY "\n8\n", "7" TWENTY TWENTY "8");
    check_read("", "7\n" TWENTY "\n" TWENTY, "7" TWENTY TWENTY);
    check_read("", TWENTY "\n" TWENTY "\n8", TWENTY TWENTY "8");
    check_read("", "n = 1234567890123456\n" TWENTY "\n8", "1234567890123456" TWENTY "8");
    check_read("", "  1.2345678901234567\n" TWENTY "\n8", "1.2345678901234567" TWENTY "8");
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
        {"deadbeef\n15", "--input-base 16"},
        {"2\n" TWENTY "1234567890123456789\n3", "several"},
        {"                   2\n" TWENTY "\n                   3", "several"},
        {"13#+1", "column 3: a '#' that touches"},
        {"13#", "touches"},
        {"0xD#", "touches"},
        {"1.#INF", "touches"},
        {"12\033[2D34", "binary"},
        {"12\033[3", "binary"},
        {"15\nDone.", "after the number"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        check_refused("", cases[i][0], cases[i][1]);
    require_refusal(run("for i in 1 2 3; do printf '%%01001d\\n' 7; done | bigmul -"), 1,
                    "several");
    require_refusal(run("printf '1\\n2 3\\n' | bigmul --list -"), 1, "line 2");
    require_refusal(run("(printf '%%040d[+++' 1; sleep 0.2; echo ']2') | bigmul -"), 1, "missing");
}

Test(cli_reader, colour_codes_are_invisible) {
    check_read("", "\033[0m%1 = \033[1;34m-123\n\033[0m", "-123");
    check_read("", "1\033[01;31m\033[K2\033[m\033[K3\033(B\033[m", "123");
    check_read("--list", "\033[1mPrimes\033[0m\n\033[38:5:2m3\033[0m\n5", "15");
    check_refused("", "\033[31m12\033[0mx", "column 3: a stray 'x'");
    require_line(run("printf '\\033[32m56\\033[m' | iconv -t UTF-16 | bigmul -"), "56");
}

Test(cli_reader, hexadecimal_without_0x) {
    static const char *const forms[] = {"ff0a",       "0xFF0A",        "FF_0A",
                                        "a = ff0a",   "e: ff0a",       "Modulus=FF0A",
                                        "\"00ff0a\"", "The key\nff0a", "ff\\\n0a"};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++)
        check_read("--input-base 16", forms[i], "65290");
    check_read("--input-base 16", "-10", "-16");
    check_read("--input-base 16", "1e5", "485");
    check_read("--input-base 16 --list", "face\na\n-2", "-1284120");
    check_read("--input-base 16 --join", "ff 0a", "65290");
    check_read("--input-base 10", "0x10", "16");
    check_refused("--input-base 16", "1.8", "stray '.'");
    check_refused("--input-base 16", "face\n10", "several");
    check_refused("--input-base 16", "ab:\ncd", "line 2");
}

Test(cli_reader, rows_that_may_be_columns) {
    static const char *const tables[] = {"100 541\n101 547", "100,541\n101,547",
                                         "101 103",          "p,q\n100,541\n\"7\"",
                                         "101\t103",         "100,541\n1009,"};
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++)
        check_refused("--list", tables[i], "add --join");
    check_read("--list --join", "100 541\n101,547", "10209636927");
    check_read("--list --join", "1 0\t1\n-2", "-202");
    check_read("--list", "\"1,000\"\n\"2,000\"", "2000000");
    check_read("--list", "1,000\n2,000\n3", "6000000");
    check_read("--list", "1\u202f000\n2_000", "2000000");
    check_read("--list", "1000,,\n2000,,", "2000000");
}

Test(cli_reader, missing_values_in_a_list) {
    static const char *const cells[] = {"NaN",     "\"NaN\"", "NA",   "N/A",     "<NA>",
                                        "NULL",    "None",    "-inf", "#N/A",    "#DIV/0!",
                                        "#NAME?",  "#WERT!",  "###",  "Err:502", "x = #NUM!",
                                        "x = NaN", "-",       "?",    "\"\""};
    for (size_t i = 0; i < sizeof cells / sizeof *cells; i++) {
        write_text("cell", cells[i]);
        require_refusal(run("(cat cell; echo; echo 5) | bigmul --list -"), 1, "line 1");
        require_refusal(run("(echo factor; cat cell; echo; echo 5) | bigmul --list -"), 1,
                        "line 2");
        require_refusal(run("(echo 3; cat cell; echo; echo 5) | bigmul --list -"), 1, "line 2");
    }
    check_refused("--list", "factor\nNaN\n5", "missing value");
    check_refused("--list", "factor\nunbekannt\n5", "line 2");
    check_refused("--list", "p =\nq = 5", "missing value");
    check_refused("--list", "p = 3\nq =", "missing value");
    check_read("--list", "####\n# Primes\n####\n3 # N/A\n#TODO more\n#7\n5", "15");
}

Test(cli_reader, wide_encodings) {
    static const char *const encodings[] = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    write_text("f", "\ufeff\u03c0 \U0001f600\r\n\u22121\u202f234\r\n");
    for (size_t i = 0; i < 4; i++)
        require_line(run("iconv -f UTF-8 -t %s f | bigmul -q -", encodings[i]), "-1234");
    require_line(run("echo 56 | iconv -t UTF-16LE | bigmul -"), "56");
    require_refusal(run("printf '\\xff\\xfe5\\0006' | bigmul -"), 1, "column 2");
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
        "fold -w 80 f | sed 's/7/\033[1;31m&\033[m/g'",
        "fold -w 80 f | dd bs=7 status=none",
    };
    char *text = allocate(900001);
    fill_digits(text, 900000, RANDOM);
    write_text("f", text);
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++)
        require_line(run("%s | bigmul -q -", layouts[i]), text);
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

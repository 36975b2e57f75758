/* Labels and titles are skipped, and data never is. */
#include "reading.h"

TestSuite(cli_preamble, .init = enter_sandbox, .fini = leave_sandbox);

/* The line, and 5 below it. */
static const char *above_five(const char *line) {
    static char text[200];
    snprintf(text, sizeof text, "%s\n5\n", line);
    return text;
}

Test(cli_preamble, labels_on_the_line_or_above) {
    static const char *const labels[] = {
        "RSA-250 =", "N:",         "2^p-1 =",     "2^127 - 1 =",  "100! =",
        "13#+1 =",   "2p+1 =",     "3 * 5 =",     "F7:",          "$1 =",
        "[1] =",     "factor #2:", "Factor 1:",   "\"n\":",       "sqrt(2):",
        "x=y=",      "\u03c0 =",   "Result: N =", "1000 digits:", "The square root of 2 ="};
    for (size_t i = 0; i < sizeof labels / sizeof *labels; i++) {
        char text[100];
        snprintf(text, sizeof text, "%s -128", labels[i]);
        check_read("", text, "-128");
        check_read("", above_five(labels[i]), "5");
        snprintf(text, sizeof text, "%s 3\n%s\n0x10", labels[i], labels[i]);
        check_read("--list", text, "48");
    }
    check_read("", "Pi: 3.\n" TWENTY "\n" TWENTY "\n12", "3." TWENTY TWENTY "12");
    check_read("", "Result:\nA large prime\nN: 7", "7");
    check_read("--list", "Factors:\np = 3\nq = 5", "15");
}

Test(cli_preamble, a_label_holds_no_data) {
    static const char *const lines[] = {"3: 5",
                                        "3 = 5",
                                        "12:30",
                                        "a = 3, b = 5",
                                        "a=3;b=5",
                                        "a = 2*3, b = 5",
                                        "ab:12",
                                        "x >= 5",
                                        "x != 5",
                                        "x == 5",
                                        "101 is prime: 5",
                                        "Err:502",
                                        "n 12345678901234567890: 5"};
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++)
        check_refused("", lines[i], "line 1");
}

Test(cli_preamble, titles) {
    static const char *const anywhere[] = {"factor",
                                           "e",
                                           "The 230th power",
                                           "RSA-250 in full",
                                           "100 digits of e",
                                           "1M digits",
                                           "sqrt(2)",
                                           "A 100-digit prime",
                                           "The first 5 primes",
                                           "Size: 1000 bits",
                                           "Author: Ada",
                                           "Factors of 35 in order",
                                           "=== Results ===",
                                           "None of these fail",
                                           "Pi to 1,000,000 decimal places"};
    static const char *const not_in_lists[] = {"Table 3 continued", "2^127-1 in decimal",
                                               "Saved 2024-01-05 12:30 UTC", "A prime (1999)",
                                               "Pi [book #50]"};
    for (size_t i = 0; i < sizeof anywhere / sizeof *anywhere; i++) {
        check_read("", above_five(anywhere[i]), "5");
        check_read("--list", above_five(anywhere[i]), "5");
    }
    for (size_t i = 0; i < sizeof not_in_lists / sizeof *not_in_lists; i++) {
        check_read("", above_five(not_in_lists[i]), "5");
        check_refused("--list", above_five(not_in_lists[i]), "line 1");
    }
}

Test(cli_preamble, a_title_holds_no_data) {
    static const char *const lines[] = {"101 is prime",
                                        "101 (prime)",
                                        "-101 - prime",
                                        "0x1F is odd",
                                        "12ab",
                                        "ff",
                                        "de ad be ef",
                                        "5kg",
                                        "7#prime",
                                        "AB-CD-EF",
                                        "n = ff",
                                        "Pi is 3.",
                                        "It is 42, I think",
                                        "\u03c0\u22483.",
                                        "N: 128 (even)",
                                        "prime,101,",
                                        "Prime #5 is 11",
                                        "NaN",
                                        "\uff11\uff12",
                                        "The value -",
                                        "See 12345678901234567890 here",
                                        "x12345678901234567890y"};
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++) {
        check_refused("", above_five(lines[i]), "line 1");
        check_refused("--list", above_five(lines[i]), "line 1");
    }
    check_refused("--list", "prime 101 found\n5", "line 1");
}

Test(cli_preamble, a_first_row_is_never_a_title) {
    check_read("", "-0x1F", "-31");
    check_read("--list", "-0x1F\n5", "-155");
    check_read("--list", "+0xAB\n5", "855");
    check_read("--list", "\"0xFF\"\n5", "1275");
    check_read("--list", "\u22120xface\n5", "-321030");
    check_read("--list", "N: 128\n5", "640");
    check_read("--list", "p: 0xF;\n5", "75");
}

Test(cli_preamble, a_base_that_is_named_must_agree) {
    static const char *const hex[] = {"Key (hex):",
                                      "keyHex =",
                                      "n_hex:",
                                      "Hexadecimal digits",
                                      "From decimal to HEX",
                                      "Decimal digits\nradix-16:"};
    for (size_t i = 0; i < sizeof hex / sizeof *hex; i++) {
        char text[100];
        snprintf(text, sizeof text, "%s\n10001\n", hex[i]);
        check_refused("", text, "in base 16; use --input-base 16");
        if (!strstr(text, " to "))
            check_read("--input-base 16", text, "65537");
    }
    check_refused("", "Key (hex): 10001", "--input-base 16");
    check_refused("--list", "p = 3\nq (hex) = 11", "line 2");
    check_refused("--list", "Hex values\n0x3\n11", "line 3");
    check_refused("", "Mask (bin): 101", "in base 2; convert");
    check_refused("", "base64: 1234", "in base 64");
    check_refused("--input-base 16", "Decimal: 12", "in base 10");
    check_read("", "Key (hex):\n0x10001", "65537");
    check_read("", "Key (hex):\n01:00:0a", "65546");
    check_read("", "Hex and decimal values\nDecimal: 17", "17");
    check_read("--list", "p (hex) = 0x11\nq = 11", "187");
    check_read("", "# hex\nA hexagonal number of Oct\n15", "15");
    check_read("", "Found by binary splitting\n314", "314");
}

Test(cli_preamble, fences_are_skipped) {
    check_read("", "```\n12\n```\n", "12");
    check_read("--list", "```text\nfactor\n2\n3\n```\n", "6");
    check_read("--list", "Primes:\n\n~~~\n2\n3\n~~~", "6");
    check_refused("", "```\n12\n```\n```\n34\n```", "several numbers");
    check_refused("", "```12```\n5", "line 1");
    check_refused("", "5\n```12", "line 2");
}

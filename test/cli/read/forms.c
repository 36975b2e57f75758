/* Listings, OpenSSL's pairs, and numbers as languages spell them. */
#include "reading.h"

TestSuite(cli_forms, .init = enter_sandbox, .fini = leave_sandbox);

#define ROW "1234567890 1234567890"

Test(cli_forms, listings_with_a_running_count) {
    check_read("", ROW "  :  20\n" ROW "  :  40\n", TWENTY TWENTY);
    check_read("", "3.\r\n" ROW "  :  20\r\n\r\n" ROW "  :  40\r\n", "3." TWENTY TWENTY);
    check_read("", "Pi = 3." ROW " : 20\n12 : 22", "3." TWENTY "12");
    check_read("", "Decimal Digits:\n" TWENTY ": 20\n12", TWENTY "12");
    check_read("--input-base 16 --base 16", "a308d31319 8a2e037073  :  20\nab  :  22",
               "0xa308d313198a2e037073ab");
    check_refused("", ROW " : 20\n" ROW " : 60", "line 2, column 25: this count does not agree");
    check_refused("", ROW " : 999,950", "does not agree");
    check_refused("", ROW " : 18446744073709551636", "does not agree");
    check_refused("", ROW " : 20\n" ROW, "no count");
    check_refused("", ROW " : 20\n12\n" ROW " : 42", "no count");
    check_refused("", ROW " : 20\n12x4 : 24", "stray 'x'");
    check_refused("", ROW " : 20 7", "line 1");
    check_refused("", "123: 3", "line 1");
    check_refused("--list", TWENTY ": 20", "line 1");
}

Test(cli_forms, a_long_listing_and_its_missing_rows) {
    char *text = allocate(300003);
    fill_digits(text, 300002, RANDOM);
    text[1] = '.';
    write_text("f", text);
    cr_assert_eq(run("(head -c 2 f; echo; tail -c +3 f | fold -w 10 | paste -d ' ' - - - - - | "
                     "awk '{ print $0 \"  :  \" 50 * NR }' | "
                     "sed -E 's/(: .*[0-9])([0-9]{3})$/\\1,\\2/') >listing")
                     .status,
                 0);
    require_line(run("bigmul -q listing"), text);
    require_refusal(run("sed 2d listing | bigmul -"), 1, "line 2, column 60: this count");
    require_refusal(run("sed 5000d listing | bigmul -"), 1, "line 5000, column 60: this count");
    require_refusal(run("sed 22p listing | bigmul -"), 1, "line 23, column 60: this count");
    free(text);
}

Test(cli_forms, a_row_of_digits_is_no_label) {
    const char *row = "a308d31319 8a2e037073 44a4093822 299f31d008  :  50";
    check_refused("", row, "--input-base 16");
    check_refused("--input-base 16", row, "does not agree");
    check_refused("--list", row, "line 1");
    check_refused("", "8a2e037073 44a4093822 : 20", "--input-base 16");
    check_refused("", "de ad be ef: 4", "line 1");
    check_read("", "F10000000: 5", "5");
}

Test(cli_forms, empty_lines_of_super_pi_and_mathematica) {
    check_read("", "PI=3.\r\n\r\n" BLOCKS "\r\n" BLOCKS "\r\n", "3." TWENTY TWENTY);
    require_line(
        run("(printf 'PI=3.\\n\\n'; seq 120 | sed 's/.*/%s/' | sed '0~50G') | bigmul -q - | wc -c",
            BLOCKS),
        "2403");
    check_refused("", "3.1\n\n" BLOCKS "\n" BLOCKS, "several");
    check_refused("", "3.\n\n14", "several");
    check_read("", "Out[1]= 123\\\n \n>    456\\\n \n>    7\n", "1234567");
    check_read("", "12\\\n\n34", "1234");
    check_read("--list", "1\\\n\n>   2\n3", "36");
    check_refused("", "12\\\n\n>\n", "missing");
    check_refused("", "12\\\n\n\n34", "missing");
}

Test(cli_forms, pairs_joined_by_colons) {
    check_read("--base 16", "Serial Number:\n    33:5f:97", "0x335f97");
    check_read("--base 16 --input-base 16", "c4:93:64:cc", "0xc49364cc");
    check_read("--base 16 --input-base 16", "12:30:45", "0x123045");
    check_read("--base 16", "SHA1 Fingerprint=AB:CD:12", "0xabcd12");
    check_read("--base 16", "keyid:5B:A4:D1", "0x5ba4d1");
    check_read("--base 16", "A:\n  00:11:\r\n  22:3a\n", "0x11223a");
    check_read("--base 16", "ab:\ncd:\nef", "0xabcdef");
    check_read("--base 16 --join", "F7:\nab:cd:ef", "0xf7abcdef");
    check_read("--list", "p:\n 00:00:\n 0b\nq: 00:00:0d", "143");
    check_refused("", "F7:\nab:cd:ef", "may be a heading");
    check_refused("", "12:30:45", "--input-base 16");
    check_refused("", "ab:cd:ef:\n", "missing");
    check_refused("", "ab:cd:ef:123", "no pair");
    check_refused("", "ab:cd:ef\n12:34:5a", "several");
    static const char *const broken[] = {"5f:97",
                                         "a:bc:de:f0",
                                         "ab: cd:ef:12",
                                         "-ab:cd:ef:12",
                                         "Serial 33:5f:97",
                                         "(Negative)01:ab:cd:ef",
                                         "Serial 33:5f:9a\n5"};
    for (size_t i = 0; i < sizeof broken / sizeof *broken; i++)
        check_refused("", broken[i], "line 1");
}

/* From keys that were made for this test by openssl genrsa, ecparam and req. */
Test(cli_forms, blocks_that_openssl_prints) {
    const char *primes = "prime1:\n"
                         "    00:d0:b5:86:a3:21:a4:b9:e1:82:8c:a5:69:1f:05:\n"
                         "    82:f4:a2:6c:41:e3:13:f8:6a:72:df:f2:40:5f:ed:\n"
                         "    fb:f4:51\n"
                         "prime2:\n"
                         "    00:cd:44:bd:fa:df:19:83:ac:11:8c:19:23:74:4d:\n"
                         "    49:d2:74:55:9b:d3:b8:57:1b:3b:9b:59:38:ef:72:\n"
                         "    d1:b2:e9\n";
    const char *modulus = "0xa75967eaf0d4b11bd9f14df5070049d786aa076f42a4972a4608e37ccf4e064c61bd1"
                          "98dc5ce922ebf7451e1882a5927131e296729acb083d15e97e65252afb9";
    check_read("--base 16 --list", primes, modulus);
    check_refused("", primes, "--list");
    check_read("--base 16",
               "                Public-Key: (512 bit)\n"
               "                Modulus:\n"
               "                    00:a7:59:67:ea:f0:d4:b1:1b:d9:f1:4d:f5:07:00:\n"
               "                    49:d7:86:aa:07:6f:42:a4:97:2a:46:08:e3:7c:cf:\n"
               "                    4e:06:4c:61:bd:19:8d:c5:ce:92:2e:bf:74:51:e1:\n"
               "                    88:2a:59:27:13:1e:29:67:29:ac:b0:83:d1:5e:97:\n"
               "                    e6:52:52:af:b9\n",
               modulus);
    check_read("--base 16",
               "Private-Key: (112 bit)\npriv:\n    00:a5:d4:e6:60:79:d6:e9:22:0e:16:0c:b4:74\n",
               "0xa5d4e66079d6e9220e160cb474");
}

Test(cli_forms, spellings_of_languages) {
    static const char *const forms[] = {"123n",
                                        "123L",
                                        "0x7bL",
                                        "const n = 123n;",
                                        "mpz(123)",
                                        "mpz('123')",
                                        "gmpy2.mpz(123)",
                                        "n = BigInt(\"123\");",
                                        "[1] 123",
                                        "[1] \"123\"",
                                        "{\"n\": 123}",
                                        "{'n': mpz(123),}",
                                        "{\n  \"n\":\n  \"123\"\n}\n"};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        check_read("", forms[i], "123");
        check_read("--list", forms[i], "123");
    }
    check_read("--list", "mpz(-2)\n[1] 3\n[3] 5\n{\"n\": 7}\n11n", "-2310");
    static const char *const refused[][2] = {{"factorial(20)", "no number"},
                                             {"5k", "stray 'k'"},
                                             {"5nm", "stray 'n'"},
                                             {"5 L", "stray 'L'"},
                                             {"1.5L", "stray 'L'"},
                                             {"0123L", "stray 'L'"},
                                             {"mpz(1.5)", "stray ')'"},
                                             {"mpz(101,016)", "stray ','"},
                                             {"mpz(123", "missing"},
                                             {"[1] 101 103", "several"},
                                             {"[2] 123", "missing"},
                                             {"{\"n\": 123", "closing bracket"},
                                             {"{\"p\": 3, \"q\": 5}", "several members"},
                                             {"{\n\"p\": 3,\n\"q\": 5\n}", "several members"}};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++) {
        check_refused("", refused[i][0], refused[i][1]);
        check_refused("--list", refused[i][0], refused[i][1]);
    }
    check_refused("", "mpz(123)\n5", "--list");
}

Test(cli_forms, arrays_and_trailing_commas) {
    static const char *const arrays[] = {"[2, 3, 5]",
                                         "%1 = [2,3,5];",
                                         "{2, 3, 5}",
                                         "[\n 2, # even\n 3,\n 5,\n]\n",
                                         "[\"2\", '3', 5n]",
                                         "[mpz(2), mpz(15)]",
                                         "{\"p\": [2, 3, 0x5]}",
                                         "[30]"};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) {
        check_read("--list", arrays[i], "30");
        check_refused("", arrays[i], "use --list");
    }
    check_read("--list", "[101,103]", "10403");
    check_read("--list", "2,\n3,\n5,\n", "30");
    check_read("--list --join", "1,000,\n2,000", "2000000");
    check_refused("--list", "101,103,\n107,109", "columns");
    static const char *const refused[] = {"[]",       "[2,,3]",      "[2, 3",     "[2, 3,",
                                          "[2, 3}",   "[101 103]",   "[[2, 3]]",  "[2, 3; 5, 1]",
                                          "[2, NaN]", "[2, 3]\n[5]", "7\n[2, 3]", "[2, ..., 5]"};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
        check_refused("--list", refused[i], "");
}

Test(cli_forms, a_row_under_a_header_of_as_many_columns) {
    static const char *const tables[] = {"p,q\n101,103", "\"p\",\"q\"\n97,101", "p q\n---\n101 103",
                                         "a b c\n2 101 103", "p,q = 97,101"};
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++)
        check_refused("", tables[i], "the header has as many columns");
    check_refused("--list", "p,q\n101,103\n7", "line 2, column 1: the header");
    check_read("--join", "p,q\n101,103", "101103");
    check_read("", "p,q\n\"101,103\"", "101103");
    check_read("", "Total\n101,103", "101103");
    check_read("", "C(14,7) = 3,432", "3432");
    check_read("", "Revenue, in dollars\n1,234", "1234");
    check_read("", "A large prime\n1 000 003", "1000003");
}

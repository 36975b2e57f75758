#include "support/shell.h"
#include "support/support.h"

TestSuite(cli_product, .init = enter_sandbox, .fini = leave_sandbox);

static outcome multiply(const char *a, const char *b) {
    write_text("a", a);
    write_text("b", b);
    return run("bigmul a b");
}

static void check_files(const char *a, const char *b) {
    char *a_text = read_file(a), *b_text = read_file(b);
    mpz_t x, y;
    cr_assert(mpz_init_set_str(x, a_text, 10) == 0 && mpz_init_set_str(y, b_text, 10) == 0);
    mpz_mul(x, x, y);
    char *expected = mpz_get_str(NULL, 10, x);
    while (next_isa())
        require_line(run("BIGMUL_ISA=%s bigmul '%s' '%s'", bigmul_get_isa(), a, b), expected);
    free(a_text), free(b_text), free(expected), mpz_clears(x, y, NULL);
}

Test(cli_product, the_example_in_the_readme) {
    check_files(ROOT_DIRECTORY "/docs/examples/p.txt", ROOT_DIRECTORY "/docs/examples/q.txt");
}

Test(cli_product, files_longer_than_a_buffer) {
    char *text = allocate(1000002);
    text[0] = '-';
    fill_digits(text + 1, 1000000, RANDOM);
    write_text("a", text);
    fill_digits(text, 700001, LONG_RUNS);
    write_text("b", text);
    check_files("a", "b");
    free(text);
}

Test(cli_product, signs_and_zeros) {
    require_line(multiply("-12\n", "+0034\n"), "-408");
    require_line(multiply("-12", "-34"), "408");
    require_line(multiply("-12", "0"), "0");
    require_line(multiply("-0", "5\r\n"), "0");
}

Test(cli_product, any_number_of_factors) {
    write_text("a", " 007\n");
    write_text("b", "-1.50");
    write_text("c", "0xff");
    require_line(run("bigmul a"), "7");
    require_line(run("bigmul a b c"), "-2677.50");
    require_line(run("bigmul b a b ./b a"), "-165.375000");
    require_line(multiply("0.001", "-.02"), "-0.00002");
    require_line(multiply("-0.0", "5."), "0.0");
}

Test(cli_product, arguments_that_are_numbers) {
    require_line(run("bigmul 123 456"), "56088");
    require_line(run("bigmul -1.50 +007 0xff -- .5"), "-1338.750");
    require_line(run("bigmul 1,234,567 '1 000' 2. 2."), "4938268000");
    require_line(run("seq 4 | bigmul --list - 10"), "240");
    require_line(run("echo 5 >123; bigmul 123 2"), "10");
    require_line(run("bigmul 1$(printf %%0100000d 0) 1 | wc -c"), "100002");
}

Test(cli_product, arguments_that_are_missing_files) {
    static const char *const names[] = {"007.txt", "12x", "x=5",      "N: 128", "1e10",
                                        "5;",      "5#",  "Title\n5", "3,14",   "1.2.3",
                                        "12,",     "0x",  "ff",       ".5.",    ""};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        require_refusal(run("bigmul 2 '%s'", names[i]), 1, "No such file");
    require_refusal(run("ln -s nowhere 12; bigmul 12"), 1, "12: No such file");
}

Test(cli_product, streams) {
    write_text("a", "12");
    require_line(run("echo 5 | bigmul a -"), "60");
    require_line(run("echo 5 | bigmul - -"), "25");
    require_line(run("bigmul <(echo 3) <(printf 4; sleep 0.1; echo 0) - <a"), "1440");
    require_line(run("mkfifo f; echo 9 >f & bigmul f a"), "108");
}

Test(cli_product, a_list_gives_a_factorial) {
    mpz_t x;
    mpz_init(x);
    mpz_fac_ui(x, 200000);
    char *expected = mpz_get_str(NULL, 10, x);
    require_line(run("seq 200000 | bigmul --list -"), expected);
    write_text("a", "Factors:\n2\n\n# three\n-3\r\n1,000\n0x10\n\"0.5\"\n");
    require_line(run("bigmul -q --list a a"), "2304000000.00");
    free(expected), mpz_clear(x);
}

Test(cli_product, a_long_list_in_both_bases) {
    mpz_t x;
    mpz_init(x);
    mpz_fac_ui(x, 120000);
    char *decimal = mpz_get_str(NULL, 10, x), *hex;
    gmp_asprintf(&hex, "%#Zx", x);
    cr_assert_eq(run("printf '%%d\\n0x%%x\\n' $(seq 120000) >l").status, 0);
    require_line(run("bigmul --list l"), decimal);
    require_line(run("bigmul --list --base 16 l"), hex);
    require_line(run("seq 120000 | bigmul --list --base 16 -"), hex);
    free(decimal), free(hex), mpz_clear(x);
}

Test(cli_product, both_bases_by_every_algorithm) {
    mpz_t x, y;
    mpz_inits(x, y, NULL);
    mpz_ui_pow_ui(x, 3, 100000);
    mpz_ui_pow_ui(y, 7, 50000);
    char *text[4];
    gmp_asprintf(&text[0], "-%#ZX", x);
    gmp_asprintf(&text[1], "%Zd", y);
    mpz_mul(x, x, y);
    gmp_asprintf(&text[2], "-%Zd", x);
    gmp_asprintf(&text[3], "-%#Zx", x);
    write_text("a", text[0]);
    write_text("b", text[1]);
    while (next_algorithm()) {
        const char *name = bigmul_algorithm_name(bigmul_get_algorithm());
        require_line(run("bigmul --algorithm %s a b", name), text[2]);
        require_line(run("bigmul --algorithm %s --base 16 a b", name), text[3]);
        outcome stats = run("bigmul --algorithm %s --stats a b", name);
        cr_assert(bigmul_get_algorithm() ? strstr(stats.err, name) != NULL
                                         : strstr(stats.err, "algorithm:       fft") ||
                                               strstr(stats.err, "algorithm:       ntt"));
    }
    require_refusal(run("echo 1.5 | bigmul --base 16 -"), 1, "fraction");
    require_line(run("echo -0 | bigmul --base 16 -"), "0x0");
    for (size_t i = 0; i < 4; i++)
        free(text[i]);
    mpz_clears(x, y, NULL);
}

Test(cli_product, wrapping_on_any_number_of_threads) {
    require_line(run("echo -12345.678 | bigmul --wrap 5 -"), "-1234\n5.678");
    char *text = allocate(5000001);
    fill_digits(text, 5000000, RANDOM);
    write_text("a", text);
    const int widths[] = {1, 80, 262144, 300000};
    for (int i = 0; i < 4; i++)
        require_line(run("bigmul -t %d --wrap %d a | cmp - <(fold -w %d a; echo) && echo same",
                         4 - i, widths[i], widths[i]),
                     "same");
    free(text);
}

Test(cli_product, the_check_catches_a_corrupted_digit) {
    write_text("a", "123456789012345678901234567890");
    write_text("old", "kept");
    require_refusal(run("$BUILD/test/faulty-bigmul a a"), 1, "failed its check");
    require_refusal(run("$BUILD/test/faulty-bigmul --base 16 a a -o old"), 1, "failed its check");
    require_line(run("cat old; ls -A | grep -c bigmul; true"), "kept0");
}

Test(cli_product, the_square_of_the_root_of_two) {
    free(read_shared("vectors/sqrt2_80col.txt"));
    outcome result = run("f=$ROOT/../shared/vectors/sqrt2_80col.txt; bigmul $f $f");
    cr_assert(strncmp(result.out, "1.", 2) == 0 && strspn(result.out + 2, "9") > 1000150);
    cr_assert_eq(strlen(result.out), 2 + 2 * 1000156 + 1);
    cr_assert_eq(strlen(run("bigmul $ROOT/../shared/vectors/sqrt2_groups10.txt").out), 1000154 + 1);
}

static double figure_in(const char *stats, const char *label) {
    cr_assert(strstr(stats, label), "%s", stats);
    return strtod(strstr(stats, label) + strlen(label), NULL);
}

Test(cli_product, the_estimate_counts_many_inputs) {
    skip_under_asan();
    const char *stats = run("bigmul --stats $(seq 20000) >/dev/null").err;
    cr_assert_leq(figure_in(stats, "peak memory:"), figure_in(stats, "memory estimate:"));
}

Test(cli_product, the_peak_is_not_that_of_the_parent) {
    skip_under_asan();
    const char *stats = run("big=$(seq 5000000); exec bigmul --stats 2 3").err;
    cr_assert_lt(figure_in(stats, "peak memory:"), 30);
}

#include "support/shell.h"
#include "support/support.h"

TestSuite(examples, .init = enter_sandbox, .fini = leave_sandbox);

Test(examples, product) {
    require_line(run("$BUILD/examples/product -123456789012345678901 1000001"),
                 "-123456912469134691246678901");
    require_refusal(run("$BUILD/examples/product 12 3x"), 1, "not a number");
}

Test(examples, the_readme_shows_the_product_as_it_is) {
    char *readme = read_file(ROOT_DIRECTORY "/README.md");
    char *example = read_file(ROOT_DIRECTORY "/docs/examples/product.c");
    cr_assert(strstr(readme, strstr(example, "#include")));
    free(readme), free(example);
}

static void add_arctangent(mpz_t sum, long times, unsigned long x, unsigned long places) {
    mpz_t power, term;
    mpz_inits(power, term, NULL);
    mpz_ui_pow_ui(power, 10, places);
    mpz_mul_si(power, power, times * (long)x);
    for (unsigned long k = 1; mpz_tdiv_q_ui(power, power, x * x), mpz_sgn(power); k += 2) {
        mpz_tdiv_q_ui(term, power, k);
        (k % 4 == 1 ? mpz_add : mpz_sub)(sum, sum, term);
    }
    mpz_clears(power, term, NULL);
}

Test(examples, pi_agrees_with_machins_formula) {
    mpz_t pi;
    mpz_init(pi);
    add_arctangent(pi, 16, 5, 30020);
    add_arctangent(pi, -4, 239, 30020);
    char *text = allocate(30100);
    mpz_get_str(text + 1, 10, pi);
    text[0] = text[1];
    text[1] = '.';
    for (int places = 30000; places; places /= 7) {
        text[2 + places] = '\0';
        require_line(run("$BUILD/examples/pi %d", places), text);
    }
    require_refusal(run("$BUILD/examples/pi many"), 2, "usage");
    free(text), mpz_clear(pi);
}

Test(examples, constants_agree_with_mpfr) {
    static const char *const names[] = {"pi", "e", "log2", "zeta3"};
    if (run("${CC:-cc} $ROOT/test/hosts/mpfr_constants.c -lmpfr -lgmp -o oracle").status != 0)
        skip_without("MPFR");
    for (size_t i = 0; i < 4; i++)
        for (int places = i < 3 ? 200000 : 20000; places; places /= 7)
            require_line(run("cmp <(BIGMUL_THREADS=3 $BUILD/examples/constants %s %d) <(./oracle "
                             "%s %d) && echo same",
                             names[i], places, names[i], places),
                         "same");
    require_line(run("$BUILD/examples/constants log2 5"), "0.69314");
    require_refusal(run("$BUILD/examples/constants tau 5"), 2, "usage");
}

Test(examples, lucas_lehmer) {
    require_line(run("$BUILD/examples/lucas_lehmer 3"), "2^3 - 1 is prime");
    require_line(run("$BUILD/examples/lucas_lehmer 11"), "2^11 - 1 is composite");
    require_line(run("$BUILD/examples/lucas_lehmer 9689"), "2^9689 - 1 is prime");
    require_line(run("$BUILD/examples/lucas_lehmer 9697"), "2^9697 - 1 is composite");
}

Test(examples, counts_out_of_range_are_refused) {
    static const char *const counts[] = {
        "''", "0", "-59", "7x", "10000000001", "18446744073709551629", "-18446744073709551609"};
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++) {
        require_refusal(run("$BUILD/examples/pi %s", counts[i]), 2, "usage");
        require_refusal(run("$BUILD/examples/constants e %s", counts[i]), 2, "usage");
        require_refusal(run("$BUILD/examples/lucas_lehmer %s", counts[i]), 2, "usage");
        require_refusal(run("$BUILD/examples/lucas_lehmer 7 %s", counts[i]), 2, "usage");
    }
}

Test(examples, a_failed_write_is_reported) {
    require_refusal(run("$BUILD/examples/product 2 3 >/dev/full"), 1,
                    bigmul_strerror(BIGMUL_IO_ERROR));
    require_refusal(run("$BUILD/examples/pi 5 >/dev/full"), 1, "standard output");
    require_refusal(run("$BUILD/examples/constants e 5 >/dev/full"), 1, "standard output");
    require_refusal(run("$BUILD/examples/lucas_lehmer 7 >/dev/full"), 1, "standard output");
    require_refusal(run("$BUILD/examples/nfmul -- x x >/dev/full"), 1, "standard output");
}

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

Test(cli_product, a_bad_file_is_named_with_position_and_cause) {
    require_refusal(multiply("1", "12x4"), 1, "b: byte 3: not a digit");
    require_refusal(multiply("12 4", "1"), 1, "a: byte 4: text after the number");
    require_refusal(multiply("-", "1"), 1, "no number");
    require_refusal(run("bigmul b missing"), 1, "missing: No such file");
    require_refusal(run("bigmul b ."), 1, "Is a directory");
    require_refusal(run("bigmul b b >/dev/full"), 1, "No space left");
    require_refusal(run("bigmul"), 2, "usage");
}

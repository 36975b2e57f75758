/* What <bigmul/mpz_compat.h> does on failure. test/operations covers its results. */
#include <bigmul/mpz_compat.h>
#include <criterion/criterion.h>
#include <criterion/redirect.h>
#include <signal.h>

Test(z_compat, aborts_where_gmp_does, .signal = SIGABRT, .init = cr_redirect_stderr) {
    mpz_t x;
    mpz_init(x);
    mpz_tdiv_q(x, x, x);
}

Test(z_compat, reports_what_gmp_reports) {
    mpz_t x;
    cr_assert_eq(mpz_init_set_str(x, "12a", 10), -1);
    cr_assert_eq(mpz_set_str(x, "12", 99), -1);
    cr_assert_eq(mpz_set_str(x, "12", 10), 0);
    cr_assert_eq(mpz_invert(x, x, x), 0);
    cr_assert_null(mpz_get_str(NULL, 99, x));
    FILE *file = tmpfile();
    cr_assert_eq(mpz_inp_str(x, file, 10), 0);
    cr_assert_eq(mpz_out_str(file, 2, x), 4);
    unsigned char byte = 0;
    cr_assert(mpz_export(&byte, NULL, 1, 1, 0, 0, x) == &byte && byte == 12);
    fclose(file);
    mpz_clear(x);
}

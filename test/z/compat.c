/* What <bigmul/mpz_compat.h> does on failure. test/operations covers its results. */
#include <obstack.h>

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

Test(z_compat, no_format_aborts) {
    char text[40];
    mpz_t x;
    mpz_init(x);
    cr_assert(gmp_sprintf(text, "%Qd", NULL) == -1 && gmp_sscanf("1", "%y", x) == EOF);
    cr_assert_eq(gmp_sprintf(text, "%Zd is 100%\n%+ Zd %.*Zd", x, x, -1, x), 14);
    cr_assert_str_eq(text, "0 is 100%\n+0 0");
    cr_assert_eq(x->_mp_d[0], 0);
}

#define obstack_chunk_alloc malloc
#define obstack_chunk_free free

Test(z_compat, has_what_is_only_in_the_header, .init = cr_redirect_stdout) {
    mp_limb_t limb = 12;
    const mpz_t twelve = MPZ_ROINIT_N(&limb, -1);
    struct obstack stack;
    obstack_init(&stack);
    cr_assert_eq(gmp_obstack_printf(&stack, "%Zd!", twelve), 4);
    cr_assert(obstack_object_size(&stack) == 4 && !memcmp(obstack_base(&stack), "-12!", 4));
    obstack_free(&stack, NULL);

    mpz_t x;
    mpz_init_set_d(x, 0x1p64);
    cr_assert(_mpz_realloc(x, 9) && mpz_cmp_d(x, 0x1p64) == 0 && _mpz_realloc(x, 1) && !mpz_sgn(x));
    errno = ENOMEM;
    cr_assert_eq(gmp_sscanf(" ", "%Zd", x), EOF);
    gmp_printf("%Zx", twelve);
    fflush(stdout);
    cr_assert_stdout_eq_str("-c");

    gmp_randstate_t first, second;
    cr_assert(!gmp_randinit_lc_2exp_size(first, 129) && gmp_randinit_lc_2exp_size(first, 128));
    gmp_randseed(first, twelve);
    gmp_randinit_set(second, first);
    cr_assert_eq(gmp_urandomm_ui(first, 1UL << 40), gmp_urandomb_ui(second, 40));
    gmp_randclear(first), gmp_randclear(second), mpz_clear(x);
}

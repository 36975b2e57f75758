/* with_gmp JOB: programs that use GMP in unusual ways. Built with PLUGIN, it is a shared library
 * whose main is run_job, and which may have its own GMP inside. */
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// NOLINTNEXTLINE(bugprone-reserved-identifier): GMP-ECM declares this internal function too
void __gmpn_mulmod_bnm1(mp_ptr, mp_size_t, mp_srcptr, mp_size_t, mp_srcptr, mp_size_t, mp_ptr);

int run_job(const char *job);

/* A product of 2^27-bit operands, and then a shift of 100 MB. */
static void multiply_then_shift(void) {
    mpz_t a, b;
    mpz_inits(a, b, NULL);
    mpz_setbit(a, 1UL << 27);
    mpz_sub_ui(a, a, 3);
    mpz_sub_ui(b, a, 5);
    mpz_mul(b, b, a);
    mpz_mul_2exp(a, a, 800000000);
    printf("%lu %lu\n", mpz_fdiv_ui(a, 1000003), mpz_fdiv_ui(b, 1000003));
}

static void make_short_calls(void) {
    mp_limb_t a[4] = {1, 2, 3, 4}, r[8], scratch[20];
    for (int i = 0; i < 10000; i++) {
        mpn_mul(r, a, 4, a, 3);
        __gmpn_mulmod_bnm1(a, 4, r, 4, r + 3, 4, scratch);
    }
    printf("%lu\n", a[0]);
}

int run_job(const char *job) {
    (strcmp(job, "shift") == 0 ? multiply_then_shift : make_short_calls)();
    return 0;
}

#ifndef PLUGIN
int main(int argc, char **argv) {
    return argc != 2 || run_job(argv[1]);
}
#endif

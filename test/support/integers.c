#include "support/integers.h"

void random_integer(mpz_t x, size_t n) {
    pattern kind =
        random_word() % 3 ? LONG_RUNS * (random_word() % 2) : random_word() % PATTERN_COUNT;
    fill_limbs(mpz_limbs_write(x, (mp_size_t)n + 1), n, kind);
    mpz_limbs_finish(x, random_word() % 2 ? (mp_size_t)n : -(mp_size_t)n);
    if (random_word() % 2)
        mpz_tdiv_q_2exp(x, x, random_between(0, 63));
}

bigmul_z_srcptr twin_of(bigmul_z_t view, const mpz_t x) {
    return bigmul_z_roinit_n(view, mpz_limbs_read(x), mpz_sgn(x) * (ptrdiff_t)mpz_size(x));
}

bool equals(bigmul_z_srcptr x, const mpz_t expected) {
    size_t n = mpz_size(expected);
    return bigmul_z_size(x) == n && bigmul_z_sgn(x) == mpz_sgn(expected) &&
           memcmp(bigmul_z_limbs_read(x), mpz_limbs_read(expected), 8 * n) == 0;
}

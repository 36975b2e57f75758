#include "support/integers.h"

static bigmul_status reconstruct(bigmul_z_t n, bigmul_z_t d, const mpz_t a, const mpz_t m) {
    bigmul_z_t views[2];
    return bigmul_z_rational_reconstruct(n, d, twin_of(views[0], a), twin_of(views[1], m), NULL,
                                         NULL);
}

Test(z_reconstruct, agrees_with_a_search) {
    bigmul_z_t n, d;
    mpz_t a, m;
    bigmul_z_inits(n, d, NULL);
    mpz_inits(a, m, NULL);
    for (long modulus = 1, bound = 0; modulus < 200;
         modulus++, bound += 2 * (bound + 1) * (bound + 1) < modulus)
        for (long x = 0; x < modulus; x++) {
            long top = 0, bottom = 0;
            for (long v = bound ? bound : 1; v > 0; v--)
                for (long u = -bound; u <= bound; u++)
                    if ((u - x * v) % modulus == 0 &&
                        (u ? mpn_gcd_1(&(mp_limb_t){labs(u)}, 1, v) == 1 : v == 1))
                        top = u, bottom = v;
            mpz_set_si(a, x - modulus);
            mpz_set_si(m, modulus);
            REQUIRE_STATUS(reconstruct(n, d, a, m), bottom ? BIGMUL_OK : BIGMUL_NOT_INVERTIBLE);
            REQUIRE(!bottom || (bigmul_z_get_si(n) == top && bigmul_z_get_si(d) == bottom),
                    "%ld mod %ld", x, modulus);
        }
    bigmul_z_clears(n, d, NULL), mpz_clears(a, m, NULL);
}

Test(z_reconstruct, long_fractions) {
    bigmul_z_t n, d, views[4];
    mpz_t a, m, top, bottom, bound;
    bigmul_z_inits(n, d, NULL);
    mpz_inits(a, m, top, bottom, bound, NULL);
    for (size_t i = 0; i < 200; i++) {
        random_integer(top, random_size(11));
        random_integer(bottom, random_size(11));
        mpz_abs(bottom, bottom);
        mpz_add_ui(bottom, bottom, 1);
        mpz_gcd(a, top, bottom);
        mpz_divexact(top, top, a);
        mpz_divexact(bottom, bottom, a);
        mpz_abs(bound, top);
        mpz_mul(m, bound, bottom);
        mpz_mul_2exp(m, m, 1);
        bigmul_z_srcptr bounds[2] = {twin_of(views[2], bound), twin_of(views[3], bottom)};
        cr_assert_neq(
            bigmul_z_rational_reconstruct(n, d, n, twin_of(views[1], m), bounds[0], bounds[1]),
            BIGMUL_OK);
        for (mpz_add_ui(m, m, random_word() | 1); !mpz_invert(a, bottom, m);)
            mpz_add_ui(m, m, 1);
        mpz_mul(a, a, top);
        REQUIRE_OK(bigmul_z_rational_reconstruct(n, d, twin_of(views[0], a), twin_of(views[1], m),
                                                 bounds[0], bounds[1]));
        cr_assert(equals(n, top) && equals(d, bottom));
    }
    bigmul_z_clears(n, d, NULL), mpz_clears(a, m, top, bottom, bound, NULL);
}

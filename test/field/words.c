#include "support/polynomials.h"

Test(field_words, the_bivariate_product) {
    for (size_t i = 0; i < 10 * MODULI; i++) {
        bigmul_poly_t p[4];
        uint64_t m = moduli[i % MODULI];
        size_t fn = random_size(8) - 1, gn = random_size(8), fw = random_size(4),
               gw = random_size(4);
        size_t width = fw + gw - 1, n = (fn + gn) * width;
        init_polys(p, 4, m);
        random_poly(p[0], fn, RANDOM, false);
        random_poly(p[1], gn, RANDOM, false);
        uint64_t *c = calloc(n, sizeof *c);
        for (size_t j = 0; j < fn; j++)
            for (size_t k = 0; k < gn; k++) {
                uint64_t *sum = &c[(j / fw + k / gw) * width + j % fw + k % gw];
                *sum = plus_mod(
                    *sum,
                    times_mod(bigmul_poly_get_coeff(p[0], j), bigmul_poly_get_coeff(p[1], k), m),
                    m);
            }
        REQUIRE_OK(bigmul_poly_set_coeffs(p[2], c, n));
        REQUIRE_STATUS(bigmul_poly_mul_bivariate(p[0], p[0], 0, p[1], gw), BIGMUL_BAD_ARGUMENT);
        REQUIRE_STATUS(bigmul_poly_mul_bivariate(p[0], p[1], SIZE_MAX, p[1], gw), BIGMUL_TOO_LARGE);
        REQUIRE_OK(bigmul_poly_mul_bivariate(p[0], p[0], fw, p[1], gw));
        cr_assert(same_poly(p[0], p[2]));
        free(c), clear_polys(p, 4);
    }
}

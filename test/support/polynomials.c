#include "support/polynomials.h"

/* Among them: one with few roots of unity; the largest with roots that the engines take as it is,
 * the largest without, and one with roots that is too large; a composite with roots; and both sides
 * of the limit of small moduli. */
const uint64_t moduli[MODULI] = {2,
                                 3,
                                 17,
                                 257,
                                 998244353,
                                 1000000007,
                                 ((uint64_t)15883 << 34) + 1,
                                 ((uint64_t)32767 << 34) + 1,
                                 ((uint64_t)1 << 61) - 1,
                                 UINT64_MAX - 58,
                                 4,
                                 15,
                                 65537 * (uint64_t)114689,
                                 (((uint64_t)1 << 53) / 33 - 1) | 1,
                                 (uint64_t)1 << 63,
                                 UINT64_MAX,
                                 ((uint64_t)1 << 31) - 1,
                                 (uint64_t)1 << 31,
                                 ((uint64_t)1 << 31) + 1};

uint64_t times_mod(uint64_t a, uint64_t b, uint64_t m) {
    return (uint64_t)((uint128)a * b % m);
}

uint64_t plus_mod(uint64_t a, uint64_t b, uint64_t m) {
    return (uint64_t)(((uint128)a + b) % m);
}

static uint64_t random_unit(uint64_t m) {
    uint64_t x;
    do
        x = random_between(1, m - 1);
    while (mpn_gcd_1(&m, 1, x) != 1);
    return x;
}

void random_poly(bigmul_poly_t f, size_t n, pattern kind, bool unit_ends) {
    uint64_t m = bigmul_poly_modulus(f), *c = new_limbs(n, kind);
    for (size_t i = 0; i < n; i++)
        c[i] = c[i] == UINT64_MAX ? m - 1 : c[i];
    if (n && kind != ALL_ONES && (unit_ends || c[n - 1] % m == 0))
        c[n - 1] = random_unit(m);
    if (n && kind != ALL_ONES && unit_ends)
        c[0] = random_unit(m);
    REQUIRE_OK(bigmul_poly_set_coeffs(f, c, n));
    free(c);
}

static uint64_t *spread(const bigmul_poly_t f) {
    uint64_t *slots = calloc(3 * bigmul_poly_length(f), sizeof *slots);
    for (size_t i = 0; i < bigmul_poly_length(f); i++)
        slots[3 * i] = bigmul_poly_get_coeff(f, i);
    return slots;
}

void reference_add_product(bigmul_poly_t h, const bigmul_poly_t f, const bigmul_poly_t g) {
    size_t fn = bigmul_poly_length(f), gn = bigmul_poly_length(g);
    if (fn < gn) {
        reference_add_product(h, g, f);
        return;
    }
    size_t n = max_size(fn + gn, bigmul_poly_length(h));
    uint64_t m = bigmul_poly_modulus(h), *c = allocate(n * sizeof *c);
    for (size_t k = 0; k < n; k++)
        c[k] = bigmul_poly_get_coeff(h, k);
    if (gn < 50) {
        for (size_t i = 0; i < fn; i++)
            for (size_t j = 0; j < gn; j++)
                c[i + j] = plus_mod(
                    c[i + j],
                    times_mod(bigmul_poly_get_coeff(f, i), bigmul_poly_get_coeff(g, j), m), m);
    } else {
        uint64_t *x = spread(f), *y = spread(g), *product = allocate(3 * (fn + gn) * sizeof *x);
        mpn_mul(product, x, (mp_size_t)(3 * fn), y, (mp_size_t)(3 * gn));
        for (size_t k = 0; k < fn + gn; k++)
            c[k] = plus_mod(c[k], mpn_mod_1(product + 3 * k, 3, m), m);
        free(x), free(y), free(product);
    }
    REQUIRE_OK(bigmul_poly_set_coeffs(h, c, n));
    free(c);
}

bool same_poly(const bigmul_poly_t f, const bigmul_poly_t g) {
    for (size_t i = 0; i < bigmul_poly_length(f); i++)
        if (bigmul_poly_get_coeff(f, i) != bigmul_poly_get_coeff(g, i))
            return false;
    return bigmul_poly_length(f) == bigmul_poly_length(g);
}

void init_polys(bigmul_poly_t *f, size_t count, uint64_t m) {
    for (size_t i = 0; i < count; i++)
        REQUIRE_OK(bigmul_poly_init(f[i], m));
}

void clear_polys(bigmul_poly_t *f, size_t count) {
    for (size_t i = 0; i < count; i++)
        bigmul_poly_clear(f[i]);
}

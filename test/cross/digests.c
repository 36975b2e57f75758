/* digests ISA: prints a digest of each of many seeded results, if it is running on that instruction
 * set. It needs neither Criterion nor GMP, so it can be cross-built and run under an emulator. */
#include "support/random.h"

#include <bigmul.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_LIMBS = 1 << 17 };

static uint64_t a[MAX_LIMBS], b[MAX_LIMBS], r[2 * MAX_LIMBS];

static void print_digest(const char *name, size_t an, size_t bn, bigmul_status status,
                         const void *bytes, size_t size) {
    if (status != BIGMUL_OK)
        exit(1);
    uint64_t digest = 0;
    for (size_t i = 0; i < size; i++)
        digest = digest * 0x9e3779b97f4a7c15U + ((const uint8_t *)bytes)[i];
    printf("%s %s %zu %zu %016" PRIx64 "\n", bigmul_algorithm_name(bigmul_get_algorithm()), name,
           an, bn, digest);
}

static void products(size_t an, size_t bn, pattern kind) {
    fill_limbs(a, an, kind);
    fill_limbs(b, bn, kind);
    print_digest("mul", an, bn, bigmul_n_mul(r, a, an, b, bn), r, 8 * (an + bn));
    print_digest("sqr", bn, bn, bigmul_n_sqr(r, b, bn), r, 16 * bn);

    bigmul_n_prepared *prepared = NULL;
    bigmul_status status = bigmul_n_prepared_new(&prepared, b, bn, an);
    print_digest("prepared", an, bn, status ? status : bigmul_n_mul_prepared(r, a, an, prepared), r,
                 8 * (an + bn));
    bigmul_n_prepared_free(prepared);

    size_t length = 0;
    fill_digits((char *)a, 7 * an, kind);
    fill_digits((char *)b, 7 * bn, kind);
    status = bigmul_decimal_mul_str((char *)r, &length, (char *)a, 7 * an, (char *)b, 7 * bn);
    print_digest("decimal", an, bn, status, r, length);
}

static void integers(size_t an, size_t bn, pattern kind) {
    bigmul_z_t x, y, results[3];
    fill_limbs(a, an, kind);
    fill_limbs(b, bn, RANDOM);
    bigmul_z_roinit_n(x, a, (ptrdiff_t)an);
    bigmul_z_roinit_n(y, b, -(ptrdiff_t)bn);
    bigmul_z_inits(results[0], results[1], results[2], NULL);
    for (int i = 0; i < 4; i++) {
        bigmul_status status = i == 0   ? bigmul_z_fdiv_qr(results[0], results[1], x, y)
                               : i == 1 ? bigmul_z_sqrtrem(results[0], results[1], x)
                               : i == 2 ? bigmul_z_gcdext(results[2], results[0], results[1], x, y)
                                        : bigmul_z_powm_ui(results[0], x, 1000003, y);
        status = status ? status : bigmul_z_xor(results[0], results[0], results[1]);
        const char *text = bigmul_z_get_str((char *)r, 10, results[0]);
        print_digest("integers", an, bn, status, text, text ? strlen(text) : 0);
    }
    bigmul_z_clears(results[0], results[1], results[2], NULL);
}

static void polynomials(size_t n, uint64_t modulus) {
    bigmul_poly_t f, g;
    bigmul_poly_init(f, modulus);
    bigmul_poly_init(g, modulus);
    fill_limbs(a, 2 * n, RANDOM);
    a[0] = 1;
    bigmul_status status = bigmul_poly_set_coeffs(f, a, 2 * n);
    status = status ? status : bigmul_poly_inv_series(g, f, n);
    status = status ? status : bigmul_poly_mul(f, f, g);
    uint64_t value = bigmul_poly_evaluate(f, 123456789);
    print_digest("polynomials", n, modulus, status, &value, sizeof value);
    bigmul_poly_clear(f);
    bigmul_poly_clear(g);
}

int main(int argc, char **argv) {
    if (argc != 2 || strcmp(argv[1], bigmul_get_isa()) != 0) {
        fprintf(stderr, "digests: the instruction set in use is %s\n", bigmul_get_isa());
        return 1;
    }
    for (bigmul_algorithm algorithm = 0; bigmul_set_algorithm(algorithm) == BIGMUL_OK; algorithm++)
        for (size_t i = 0; i < 200; i++) {
            size_t an = random_size(12); /* first: the order of arguments' evaluation varies */
            products(an, i < 100 ? i + 1 : random_size(11), i % PATTERN_COUNT);
        }
    const uint64_t moduli[] = {3, 998244353, 1000000007, UINT64_MAX - 58};
    for (bigmul_algorithm algorithm = 0; bigmul_set_algorithm(algorithm) == BIGMUL_OK; algorithm++)
        for (size_t i = 0; i < 12; i++)
            polynomials(random_size(11), moduli[i % 4]);
    bigmul_set_algorithm(BIGMUL_ALGORITHM_AUTO);
    for (size_t n = 1; n < 1000; n += 1 + n / 8)
        integers(2 * n, n, n % PATTERN_COUNT);
    for (size_t threads = 1; threads <= 3; threads++) {
        bigmul_set_threads(threads);
        products(MAX_LIMBS, MAX_LIMBS - 1000, threads - 1);
    }
    return 0;
}

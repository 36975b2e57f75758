/* digests [ISA]: prints a digest of each of many seeded results, if it is running on that
 * instruction set. It needs neither Criterion nor GMP, so it can be cross-built and run under an
 * emulator. */
#include "cross/integers.h"
#include "jobs/jobs.h"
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
    uint64_t digest = digest_of_bytes(0, bytes, size);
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

static void run_jobs(size_t n) {
    for (const job *j = jobs; j->name; j++) {
        uint64_t result = result_of(j, n);
        print_digest(j->name, n, n, BIGMUL_OK, &result, sizeof result);
    }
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

static bool force_on_cpu(bigmul_algorithm algorithm) {
    return algorithm != BIGMUL_ALGORITHM_OPENCL && bigmul_set_algorithm(algorithm) == BIGMUL_OK;
}

int main(int argc, char **argv) {
    if (argc > 1 && strcmp(argv[1], bigmul_get_isa()) != 0) {
        fprintf(stderr, "digests: the instruction set in use is %s\n", bigmul_get_isa());
        return 1;
    }
    for (bigmul_algorithm each = 0; force_on_cpu(each); each++)
        for (size_t i = 0; i < 200; i++) {
            size_t an = random_size(12); /* first: the order of arguments' evaluation varies */
            products(an, i < 100 ? i + 1 : random_size(11), i % PATTERN_COUNT);
        }
    const uint64_t moduli[] = {3, 998244353, 1000000007, UINT64_MAX - 58};
    for (bigmul_algorithm each = 0; force_on_cpu(each); each++)
        for (size_t i = 0; i < 12; i++)
            polynomials(random_size(11), moduli[i % 4]);
    bigmul_set_algorithm(BIGMUL_ALGORITHM_AUTO);
    for (size_t n = 4; n < 1000; n *= 2)
        run_jobs(n + n / 8);
    print_integer_digests();
    for (size_t threads = 1; threads <= 3; threads++) {
        bigmul_set_threads(threads);
        products(MAX_LIMBS, MAX_LIMBS - 1000, threads - 1);
    }
    return 0;
}

/* For ThreadSanitizer: first calls from eight threads at once, objects that they share, and pools
 * of every size, which also stop half way. */
#include "jobs/jobs.h"
#include "runtime/pool.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { THREADS = 8, MAX_JOBS = 100, LIMBS = 300 };

static pthread_barrier_t together;
static atomic_size_t passed, failed;
static uint64_t results[THREADS][MAX_JOBS + 1];

static struct {
    operands integers, polynomials, field;
    bigmul_n_prepared *operand;
    bigmul_z_divisor *divisor;
    bigmul_poly_divisor *poly_divisor;
} shared;

static void expect(bool holds) {
    holds ? passed++ : failed++;
}

static void make_shared(void) {
    set_up_operands(&shared.integers, INTEGERS, LIMBS);
    set_up_operands(&shared.polynomials, POLYNOMIALS, LIMBS);
    set_up_operands(&shared.field, FIELDS, LIMBS);
    expect(!bigmul_n_prepared_new(&shared.operand, shared.integers.words, LIMBS, LIMBS) &&
           !bigmul_z_divisor_new(&shared.divisor, shared.integers.z[1]) &&
           !bigmul_poly_divisor_new(&shared.poly_divisor, shared.polynomials.poly[1]));
}

/* The field makes its primes' matrices as these products need them. */
static uint64_t use_shared(void) {
    operands x;
    set_up_operands(&x, POLYNOMIALS, LIMBS);
    bigmul_field_poly *f = NULL;
    expect(!bigmul_n_mul_prepared(x.words, shared.integers.words, LIMBS, shared.operand) &&
           !bigmul_z_mod_prepared(x.z[0], shared.integers.z[0], shared.divisor) &&
           !bigmul_poly_divrem_prepared(x.poly[0], x.poly[1], x.poly[0], shared.poly_divisor) &&
           !bigmul_field_poly_new(&f, shared.field.field) &&
           !bigmul_field_poly_mul(f, shared.field.field_poly[0], shared.field.field_poly[1]) &&
           !bigmul_field_poly_get_coeff(x.z[1], x.z[2], f, 5, 1));
    uint64_t digest = digest_of_bytes(digest_of_operands(&x), x.words, 16 * LIMBS);
    bigmul_field_poly_free(f);
    tear_down_operands(&x);
    return digest;
}

static void *make_first_calls(void *own) {
    uint64_t *result = own;
    for (const job *j = jobs; j->name && j < jobs + MAX_JOBS; j++) {
        pthread_barrier_wait(&together);
        result[j - jobs] = result_of(j, LIMBS);
    }
    if (own == results[0])
        make_shared();
    pthread_barrier_wait(&together);
    result[MAX_JOBS] = use_shared();
    return NULL;
}

static int stop_early(void *context, double fraction) {
    (void)context;
    return fraction > 0.2;
}

static void check_pools(const job *j, size_t n) {
    static const size_t counts[] = {2, 3, 7, 64};
    bigmul_set_threads(1);
    uint64_t expected = result_of(j, n);
    for (size_t i = 0; i < 4; i++) {
        operands x;
        set_up_operands(&x, j->layer, n);
        x.cause_of_null = BIGMUL_CANCELLED;
        bigmul_set_threads(counts[i]);
        bigmul_set_progress(stop_early, NULL);
        bigmul_status status = j->run(&x);
        bigmul_set_progress(NULL, NULL);
        expect((status == BIGMUL_CANCELLED ? j->run(&x) : status) == BIGMUL_OK &&
               digest_of_operands(&x) == expected);
        tear_down_operands(&x);
    }
}

int main(void) {
    bigmul_helpers_always_pay = true;
    pthread_t threads[THREADS];
    pthread_barrier_init(&together, NULL, THREADS);
    for (size_t i = 0; i < THREADS; i++)
        if (pthread_create(&threads[i], NULL, make_first_calls, results[i]) != 0)
            return EXIT_FAILURE;
    for (size_t i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        for (size_t k = 0; k <= MAX_JOBS; k++)
            if (results[0][k])
                expect(results[i][k] == results[0][k]);
    }
    check_pools(jobs, 200000);
    bigmul_keep_threads(true);
    for (const job *j = jobs; j->name; j++)
        check_pools(j, j->layer == DECIMALS ? 40000 : j->layer == INTEGERS ? 2500 : 600);
    bigmul_keep_threads(false);
    for (bigmul_algorithm each = BIGMUL_ALGORITHM_FFT; each <= BIGMUL_ALGORITHM_RING; each++) {
        bigmul_set_algorithm(each);
        for (const job *j = jobs; j->name; j++)
            if (is_one_product(j))
                check_pools(j, 15000);
    }
    printf("races: %zu passed, %zu failed\n", (size_t)passed, (size_t)failed);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

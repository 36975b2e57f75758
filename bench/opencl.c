/* Products on the OpenCL device, against GMP and the CPU's own engines. $BIGMUL_DEVICE chooses it.
 */
#include "opencl/transfer.h"
#include "options.h"
#include "report.h"

#include <bigmul.h>
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    shape s;
    const uint64_t *a, *b;
    uint64_t *r;
    bigmul_algorithm algorithm;
    double seconds; /* in all its runs */
} product;

static void run_bigmul(void *context, size_t repeats) {
    product *p = context;
    double start = now();
    bigmul_set_algorithm(p->algorithm);
    for (bigmul_status status; repeats--;)
        if ((status = bigmul_n_mul(p->r, p->a, p->s.an, p->b, p->s.bn)) != BIGMUL_OK)
            fail("%s", bigmul_strerror(status));
    bigmul_set_algorithm(BIGMUL_ALGORITHM_AUTO);
    p->seconds += now() - start;
}

static void run_gmp(void *context, size_t repeats) {
    const product *p = context;
    while (repeats--)
        mpn_mul(p->r, p->a, (mp_size_t)p->s.an, p->b, (mp_size_t)p->s.bn);
}

static void device_row(const options *o, shape s) {
    size_t bytes = (s.an + s.bn) * sizeof(uint64_t);
    uint64_t *limbs = random_limbs(s.an + s.bn);
    product products[3];
    for (size_t i = 0; i < 3; i++)
        products[i] = (product){s,
                                limbs,
                                limbs + s.an,
                                allocate(bytes),
                                i ? BIGMUL_ALGORITHM_AUTO : BIGMUL_ALGORITHM_OPENCL,
                                0};
    contender field[] = {{.name = "opencl", .run = run_bigmul, .context = &products[0]},
                         {.name = "GMP", .run = run_gmp, .context = &products[1]},
                         {.name = "CPU", .run = run_bigmul, .context = &products[2]}};
    run_bigmul(&products[0], 1); /* a driver may compile at the first launch */
    products[0].seconds = 0;
    bigmul_opencl_transfer_time = 0;
    race(field, 3, o->budget);
    if (memcmp(products[0].r, products[1].r, bytes) != 0)
        fail("the device's product differs from GMP's");
    report_row("limbs", s.an, s.bn, field, 3);
    double share = 1e-9 * (double)bigmul_opencl_transfer_time / products[0].seconds;
    printf("  of that, transfers %.3f ms and the rest %.3f ms\n", 1e3 * share * field[0].seconds,
           1e3 * (1 - share) * field[0].seconds);
    for (size_t i = 0; i < 3; i++)
        free(products[i].r);
    free(limbs);
}

void bench_opencl(const options *o) {
    const char *name;
    bigmul_status status = bigmul_get_device(&name);
    printf("\nopencl: %s\n", status == BIGMUL_OK ? name : bigmul_strerror(status));
    for (size_t i = 0; status == BIGMUL_OK && i < o->shape_count; i++)
        device_row(o, o->shapes[i]);
    for (size_t n = 1 << 12; status == BIGMUL_OK && !o->shape_count && n <= o->max_limbs; n *= 4)
        device_row(o, (shape){n, n});
}

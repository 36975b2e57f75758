/* Powers modulo a Mersenne number and a Proth number, as the cost of a step in squares. The sizes
 * are the bits of the modulus and of the exponent. A step costs least with a full exponent, which
 * repays a wider window. */
#include "calls.h"
#include "products.h"
#include "report.h"

#include <bigmul.h>
#include <stdlib.h>

typedef struct {
    bigmul_z_t base, exponent, modulus, power;
    uint64_t *square;
} problem;

static void run_squares(void *context, size_t repeats) {
    problem *p = context;
    for (size_t i = 0; i < repeats * bigmul_z_sizeinbase(p->exponent, 2); i++)
        bigmul_n_sqr(p->square, bigmul_z_limbs_read(p->base), bigmul_z_size(p->base));
}

static void run_power(void *context, size_t repeats) {
    problem *p = context;
    while (repeats--)
        if (bigmul_z_powm(p->power, p->base, p->exponent, p->modulus) != BIGMUL_OK)
            fail("powm failed");
}

static void form_row(const options *o, const char *name, unsigned long k, long c, shape s) {
    size_t bits = s.an;
    problem p = {.square = allocate(bits / 4 + 64)};
    bigmul_random_t random;
    bigmul_random_seed_ui(random, 1);
    if (bigmul_z_set_ui(p.modulus, k) || bigmul_z_mul_2exp(p.modulus, p.modulus, bits) ||
        bigmul_z_set_si(p.base, c) || bigmul_z_add(p.modulus, p.modulus, p.base) ||
        bigmul_z_urandomm(p.base, random, p.modulus) || bigmul_z_urandomb(p.exponent, random, s.bn))
        fail("out of memory");
    contender field[] = {{"squares", run_squares, &p, 0, 0}, {"powm", run_power, &p, 0, 0}};
    race(field, 2, o->budget);
    report_row(name, s.an, s.bn, field, 2);
    bigmul_z_clears(p.base, p.exponent, p.modulus, p.power, NULL);
    free(p.square);
}

static void rows_of_size(const options *o, shape s) {
    form_row(o, "2^n - 1, n =", 1, -1, s);
    form_row(o, "1234567 2^n + 1, n =", 1234567, 1, s);
}

void bench_special(const options *o) {
    static const shape shapes[] = {{100000, 8192}};
    for_each_shape(o, shapes, 1, rows_of_size);
}

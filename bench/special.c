/* Powers modulo a Mersenne number and a Proth number, as the cost of a step in squares. The sizes
 * are the bits of the modulus and of the exponent. A step costs least with a full exponent, which
 * repays a wider window. Then the steps of bigmul_z_iterate_square, on one thread and on two. */
#include "calls.h"
#include "products.h"
#include "report.h"

#include <bigmul.h>
#include <stdlib.h>

typedef struct {
    bigmul_z_t base, exponent, modulus, power;
    uint64_t *square;
    size_t steps;
} problem;

static void run_squares(void *context, size_t repeats) {
    problem *p = context;
    for (size_t i = 0; i < repeats * p->steps; i++)
        bigmul_n_sqr(p->square, bigmul_z_limbs_read(p->base), bigmul_z_size(p->base));
}

static void run_power(void *context, size_t repeats) {
    problem *p = context;
    while (repeats--)
        if (bigmul_z_powm(p->power, p->base, p->exponent, p->modulus) != BIGMUL_OK)
            fail("powm failed");
}

static void set_up(problem *p, unsigned long k, long c, size_t bits, size_t steps) {
    *p = (problem){.square = allocate(bits / 4 + 64), .steps = steps};
    bigmul_random_t random;
    bigmul_random_seed_ui(random, 1);
    if (bigmul_z_set_ui(p->modulus, k) || bigmul_z_mul_2exp(p->modulus, p->modulus, bits) ||
        bigmul_z_set_si(p->base, c) || bigmul_z_add(p->modulus, p->modulus, p->base) ||
        bigmul_z_urandomm(p->base, random, p->modulus) ||
        bigmul_z_urandomb(p->exponent, random, steps))
        fail("out of memory");
}

static void tear_down(problem *p) {
    bigmul_z_clears(p->base, p->exponent, p->modulus, p->power, NULL);
    free(p->square);
}

static void form_row(const options *o, const char *name, unsigned long k, long c, shape s) {
    problem p;
    set_up(&p, k, c, s.an, s.bn);
    contender field[] = {{"squares", run_squares, &p, 0, 0}, {"powm", run_power, &p, 0, 0}};
    race(field, 2, o->budget);
    report_row(name, s.an, s.bn, field, 2);
    tear_down(&p);
}

static void rows_of_size(const options *o, shape s) {
    form_row(o, "2^n - 1, n =", 1, -1, s);
    form_row(o, "1234567 2^n + 1, n =", 1234567, 1, s);
}

static void run_steps(void *context, size_t repeats) {
    problem *p = context;
    while (repeats--)
        if (bigmul_z_iterate_square(p->power, p->base, -2, p->steps, p->modulus) != BIGMUL_OK)
            fail("iterate_square failed");
}

static void run_shared_steps(void *context, size_t repeats) {
    bigmul_set_threads(2);
    run_steps(context, repeats);
    bigmul_set_threads(1);
}

/* Each turn is so many steps that entering and leaving add a fiftieth. */
static void steps_row(const options *o, size_t n, long c) {
    problem p;
    set_up(&p, 1, c, n, n < 4000000 ? 400 : 60);
    contender field[] = {{"squares", run_squares, &p, 0, 0},
                         {"steps", run_steps, &p, 0, 0},
                         {"2 threads", run_shared_steps, &p, 0, 0}};
    race(field, 3, o->budget);
    for (size_t i = 0; i < 3; i++)
        field[i].seconds /= (double)p.steps;
    report_row(c < 0 ? "2^n - 1, n =" : "2^n + 1, n =", n, n, field, 3);
    tear_down(&p);
}

void bench_steps(const options *o) {
    for (size_t i = 0; i < o->shape_count; i++)
        steps_row(o, o->shapes[i].an, -1);
    for (size_t n = 100000, i = 0; !o->shape_count && n / 64 <= o->max_limbs && n < 150000000;
         n = n * 137 / 100, i++)
        steps_row(o, n, i % 2 ? 1 : -1);
}

void bench_special(const options *o) {
    static const shape shapes[] = {{100000, 8192}};
    for_each_shape(o, shapes, 1, rows_of_size);
}

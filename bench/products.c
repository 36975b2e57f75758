#include "products.h"

#include "report.h"

#include <bigmul.h>
#include <gmp.h>
#include <stdlib.h>
#include <string.h>

void run_bigmul(void *context, size_t repeats) {
    const product p = *(product *)context;
    unsigned failures = 0;
    if (p.a == p.b)
        while (repeats--)
            failures |= bigmul_n_sqr(p.r, p.a, p.an);
    else
        while (repeats--)
            failures |= bigmul_n_mul(p.r, p.a, p.an, p.b, p.bn);
    if (failures)
        fail("%s", bigmul_strerror(failures));
}

static void run_gmp(void *context, size_t repeats) {
    const product p = *(product *)context;
    if (p.a == p.b)
        while (repeats--)
            mpn_sqr(p.r, p.a, (mp_size_t)p.an);
    else
        while (repeats--)
            mpn_mul(p.r, p.a, (mp_size_t)p.an, p.b, (mp_size_t)p.bn);
}

static void run_peer(void *context, size_t repeats) {
    const product p = *(product *)context;
    while (repeats--)
        p.multiply(p.r, p.a, p.an, p.b, p.bn);
}

static void run_prepared(void *context, size_t repeats) {
    const product p = *(product *)context;
    while (repeats--)
        if (bigmul_n_mul_prepared(p.r, p.a, p.an, p.extra) != BIGMUL_OK)
            fail("a prepared product failed");
}

static void run_two_threads(void *context, size_t repeats) {
    size_t before = bigmul_get_threads();
    bigmul_set_threads(2);
    run_bigmul(context, repeats);
    bigmul_set_threads(before);
}

void start_race(product_race *race, shape s, bool square) {
    race->shape = s;
    race->a = random_limbs(s.an);
    race->b = square ? race->a : random_limbs(s.bn);
    race->count = 0;
}

product *enter(product_race *race, const char *name, void (*run)(void *, size_t)) {
    size_t an = race->shape.an, bn = race->shape.bn;
    product *p = &race->products[race->count];
    *p = (product){allocate((an + bn) * sizeof(uint64_t)), race->a, race->b, an, bn, NULL, NULL};
    race->field[race->count++] = (contender){.name = name, .run = run, .context = p};
    return p;
}

void enter_peers(product_race *race, const options *o) {
    enter(race, "GMP", run_gmp);
    for (size_t i = 0; i < o->peer_count; i++)
        enter(race, o->peers[i].name, run_peer)->multiply = o->peers[i].multiply;
}

void compare_products(const product_race *race, size_t count) {
    shape s = race->shape;
    for (size_t i = 1; i < count; i++)
        if (memcmp(race->products[0].r, race->products[i].r, (s.an + s.bn) * sizeof(uint64_t)) != 0)
            fail("%s and %s differ at %zu x %zu limbs", race->field[0].name, race->field[i].name,
                 s.an, s.bn);
}

void end_race(product_race *race) {
    for (size_t i = 0; i < race->count; i++)
        free(race->products[i].r);
    if (race->b != race->a)
        free(race->b);
    free(race->a);
}

void for_each_shape(const options *o, const shape *shapes, size_t count,
                    void (*row)(const options *, shape)) {
    for (size_t i = 0; i < o->shape_count; i++)
        row(o, o->shapes[i]);
    for (size_t i = 0; !o->shape_count && i < count; i++)
        if (shapes[i].an <= o->max_limbs)
            row(o, shapes[i]);
}

/* Balanced shapes from 2^first_level limbs on: each power of two times each of the factors. */
static void for_each_size(const options *o, unsigned first_level, size_t factors,
                          void (*row)(const options *, shape)) {
    static const size_t tenths[] = {10, 14, 11, 17};
    shape shapes[MAX_SHAPES];
    size_t count = 0;
    for (size_t n = (size_t)1 << first_level, power = n; n <= o->max_limbs; n++) {
        power = n == 2 * power ? n : power;
        bool wanted = n < 16 && factors > 2;
        for (size_t i = 0; i < factors; i++)
            wanted |= n == power * tenths[i] / 10;
        if (wanted)
            shapes[count++] = (shape){n, n};
    }
    for_each_shape(o, shapes, count, row);
}

/* The first `agreeing` contenders compute the same product. */
static void finish_row(const options *o, product_race *r, size_t agreeing) {
    race(r->field, r->count, o->budget);
    compare_products(r, agreeing);
    report_row("", r->shape.an, r->shape.bn, r->field, r->count);
    end_race(r);
}

static void product_row(const options *o, shape s) {
    product_race r;
    start_race(&r, s, false);
    enter(&r, "bigmul", run_bigmul);
    enter_peers(&r, o);
    finish_row(o, &r, r.count);
}

static void square_row(const options *o, shape s) {
    product_race r;
    start_race(&r, (shape){s.an, s.an}, true);
    enter(&r, "bigmul", run_bigmul);
    enter_peers(&r, o);
    uint64_t *other = random_limbs(s.an);
    enter(&r, "product", run_bigmul)->b = other;
    finish_row(o, &r, r.count - 1);
    free(other);
}

static void prepared_row(const options *o, shape s) {
    product_race r;
    bigmul_n_prepared *prepared;
    start_race(&r, s, false);
    if (bigmul_n_prepared_new(&prepared, r.b, s.bn, s.an) != BIGMUL_OK)
        fail("preparing an operand failed");
    enter(&r, "prepared", run_prepared)->extra = prepared;
    enter(&r, "product", run_bigmul);
    finish_row(o, &r, r.count);
    bigmul_n_prepared_free(prepared);
}

static void threads_row(const options *o, shape s) {
    product_race r;
    start_race(&r, s, false);
    enter(&r, "2 threads", run_two_threads);
    enter(&r, "1 thread", run_bigmul);
    finish_row(o, &r, r.count);
}

void bench_balanced(const options *o) {
    for_each_size(o, 0, 4, product_row);
}

void bench_unbalanced(const options *o) {
    static const shape shapes[] = {
        {100, 10},       {1000, 2},      {1000, 10},       {1000, 30},        {1000, 300},
        {10000, 100},    {100000, 20},   {10000, 1000},    {10000, 5000},     {100000, 1000},
        {100000, 30000}, {1000000, 100}, {1000000, 10000}, {1000000, 100000}, {4000000, 1000000},
    };
    for_each_shape(o, shapes, sizeof shapes / sizeof *shapes, product_row);
}

void bench_squares(const options *o) {
    for_each_size(o, 0, 2, square_row);
}

void bench_prepared(const options *o) {
    for_each_size(o, 8, 2, prepared_row);
}

void bench_threads(const options *o) {
    for_each_size(o, 11, 2, threads_row);
}

void bench_ring(const options *o) {
    bigmul_algorithm before = bigmul_get_algorithm();
    bigmul_set_algorithm(BIGMUL_ALGORITHM_RING);
    for_each_size(o, 16, 2, product_row);
    bigmul_set_algorithm(before);
}

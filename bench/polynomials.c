/* Polynomials modulo a word, against FLINT's nmod_poly if the build found it. */
#include "options.h"
#include "report.h"

#include <bigmul.h>
#include <stdio.h>
#include <stdlib.h>

typedef enum { PRODUCT, INVERSE, DIVISION, XGCD, OPERATIONS } operation;
enum { A, B, OUTPUT, POLYS = OUTPUT + 3 };

typedef struct {
    operation op;
    size_t n;
    bigmul_poly_t p[POLYS];
} problem;

static void run_ours(void *context, size_t repeats) {
    problem *x = context;
    bigmul_poly_t *p = x->p, *out = p + OUTPUT;
    while (repeats--)
        if (x->op == PRODUCT    ? bigmul_poly_mul(out[0], p[A], p[B])
            : x->op == INVERSE  ? bigmul_poly_inv_series(out[0], p[A], x->n)
            : x->op == DIVISION ? bigmul_poly_divrem(out[0], out[1], p[A], p[B])
                                : bigmul_poly_xgcd(out[0], out[1], out[2], p[A], p[B]))
            fail("a polynomial operation failed");
}

#ifdef HAVE_FLINT
#include <flint/nmod_poly.h>

typedef struct {
    const problem *problem;
    nmod_poly_t p[POLYS];
} flint_problem;

static void run_flint(void *context, size_t repeats) {
    flint_problem *x = context;
    nmod_poly_t *p = x->p, *out = p + OUTPUT;
    for (operation op = x->problem->op; repeats--;) {
        if (op == PRODUCT)
            nmod_poly_mul(out[0], p[A], p[B]);
        else if (op == INVERSE)
            nmod_poly_inv_series(out[0], p[A], (slong)x->problem->n);
        else if (op == DIVISION)
            nmod_poly_divrem(out[0], out[1], p[A], p[B]);
        else
            nmod_poly_xgcd(out[0], out[1], out[2], p[A], p[B]);
    }
}

static size_t race_all(contender *field, const problem *x, double budget) {
    flint_problem theirs = {.problem = x};
    for (size_t i = 0; i < POLYS; i++) {
        nmod_poly_init(theirs.p[i], bigmul_poly_modulus(x->p[i]));
        for (size_t k = bigmul_poly_length(x->p[i]); k-- > 0;)
            nmod_poly_set_coeff_ui(theirs.p[i], (slong)k, bigmul_poly_get_coeff(x->p[i], k));
    }
    field[1] = (contender){.name = "FLINT", .run = run_flint, .context = &theirs};
    race(field, 2, budget);
    for (size_t i = 0; i < POLYS; i++) {
        for (size_t k = 0; k <= 2 * x->n; k++)
            if (nmod_poly_get_coeff_ui(theirs.p[i], (slong)k) != bigmul_poly_get_coeff(x->p[i], k))
                fail("FLINT's polynomial differs");
        nmod_poly_clear(theirs.p[i]);
    }
    return 2;
}

#else

static size_t race_all(contender *field, const problem *x, double budget) {
    (void)x;
    race(field, 1, budget);
    return 1;
}

#endif

static void polynomial_row(const options *o, operation op, size_t n, uint64_t modulus) {
    static const char *const names[] = {"product", "inverse", "division", "xgcd"};
    problem x = {.op = op, .n = n};
    for (size_t i = 0; i < POLYS; i++) {
        size_t length = i >= OUTPUT ? 0 : i == A && op == DIVISION ? 2 * n : n;
        uint64_t *c = random_limbs(length);
        if (bigmul_poly_init(x.p[i], modulus) || bigmul_poly_set_coeffs(x.p[i], c, length))
            fail("out of memory");
        free(c);
    }
    contender field[2] = {{.name = "bigmul", .run = run_ours, .context = &x}};
    char label[40];
    snprintf(label, sizeof label, "%s mod %.10g", names[op], (double)modulus);
    report_row(label, n, n, field, race_all(field, &x, o->budget));
    for (size_t i = 0; i < POLYS; i++)
        bigmul_poly_clear(x.p[i]);
}

static void rows_of_operation(const options *o, operation op, uint64_t modulus) {
    static const size_t lengths[] = {8, 32, 64, 128, 500, 2000, 50000, 1 << 19};
    for (size_t i = 0; i < o->shape_count; i++)
        polynomial_row(o, op, o->shapes[i].an, modulus);
    for (size_t i = 0; !o->shape_count && i < sizeof lengths / sizeof *lengths; i++)
        if (op == PRODUCT || lengths[i] == (op == XGCD ? 50000 : 1 << 19))
            polynomial_row(o, op, lengths[i], modulus);
}

/* A bit, a small prime, primes with and without roots of unity, and one that nearly fills a
 * word. */
void bench_polynomials(const options *o) {
    const uint64_t moduli[] = {2, 17, 998244353, 1000000007, ((uint64_t)1 << 61) - 1};
    for (operation op = 0; op < OPERATIONS; op++)
        for (size_t m = 0; m < sizeof moduli / sizeof *moduli; m++)
            if (op == PRODUCT || moduli[m] > 17) /* a random series may have no inverse */
                rows_of_operation(o, op, moduli[m]);
}

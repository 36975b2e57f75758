/* The mpz functions, through <bigmul/mpz_compat.h> and through GMP. */
#include "operations/library.h"
#include "products.h"
#include "report.h"

#include <bigmul.h>
#include <gmp.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const operation *op;
    void *integers[MAX_INTEGERS];
    unsigned long u;
} call;

static void run_call(void *context, size_t repeats) {
    const call c = *(call *)context;
    while (repeats--)
        c.op->run(c.integers, c.u);
}

static void run_on_two_threads(void *context, size_t repeats) {
    size_t before = bigmul_get_threads();
    bigmul_set_threads(2);
    run_call(context, repeats);
    bigmul_set_threads(before);
}

/* A dividend, and the number under a root, have 2n limbs; every other integer has n. */
static void make_inputs(mpz_t *values, const operation *op, size_t n, unsigned long u) {
    for (size_t i = 0; i < op->outputs + op->inputs; i++) {
        bool doubled = i == op->outputs &&
                       (op->needs & NOT_NEGATIVE || (op->needs & DIVIDES && op->inputs > 1));
        size_t size = doubled ? 2 * n : n;
        uint64_t *limbs = random_limbs(size);
        limbs[0] |= 1;
        mpz_init(values[i]);
        mpz_import(values[i], size, -1, 8, 0, 0, limbs);
        free(limbs);
    }
    mpz_ptr first = values[op->outputs];
    if (op->needs & EXACT && op->inputs == 1) {
        mpz_sub_ui(first, first, mpz_fdiv_ui(first, u));
    } else if (op->needs & EXACT) {
        mpz_tdiv_q(first, first, values[op->outputs + 1]);
        mpz_mul(first, first, values[op->outputs + 1]);
    } else if (strcmp(op->name, "set_str") == 0) {
        char *text = mpz_get_str(NULL, 10, first);
        mpz_import(first, strlen(text), -1, 1, 0, 0, text);
        mpz_setbit(first, 8 * strlen(text) + 8); /* so that the NUL is within its limbs */
        free(text);
    }
}

static void operation_row(const options *o, size_t index, size_t n) {
    const library *libraries[2] = {&on_bigmul, &on_gmp};
    const operation *op = &on_gmp.operations[index];
    size_t count = op->outputs + op->inputs;
    unsigned long u = op->needs & HAS_BASE ? 10
                      : op->needs & RAISES ? 5
                      : op->needs & SHIFTS ? 39 * (n - n / 2) + 13 * n
                                           : 0x123456789abcdef;
    mpz_t values[MAX_INTEGERS];
    make_inputs(values, op, n, u);
    call calls[2];
    uint64_t results[2];
    for (size_t side = 0; side < 2; side++) {
        calls[side] = (call){.op = &libraries[side]->operations[index], .u = u};
        for (size_t i = 0; i < count; i++)
            calls[side].integers[i] =
                libraries[side]->create(mpz_limbs_read(values[i]), (ptrdiff_t)mpz_size(values[i]));
        results[side] = calls[side].op->run(calls[side].integers, u);
    }
    for (size_t i = 0; i < count; i++) {
        ptrdiff_t size;
        const uint64_t *limbs = on_bigmul.read(calls[0].integers[i], &size);
        mpz_t view;
        if (results[0] != results[1] ||
            mpz_cmp(mpz_roinit_n(view, limbs, size), (mpz_ptr)calls[1].integers[i]))
            fail("%s differs at %zu limbs", op->name, n);
    }
    contender field[] = {{"bigmul", run_call, &calls[0], 0, 0},
                         {"GMP", run_call, &calls[1], 0, 0},
                         {"2 threads", run_on_two_threads, &calls[0], 0, 0}};
    size_t entered = n <= 100 ? 2 : 3;
    race(field, entered, n <= 100 ? o->budget / 15 : o->budget);
    report_row(op->name, n, n, field, entered);
    for (size_t i = 0; i < count; i++) {
        on_bigmul.destroy(calls[0].integers[i]);
        on_gmp.destroy(calls[1].integers[i]);
        mpz_clear(values[i]);
    }
}

static bool is_timed_when_large(const char *name) {
    static const char *const names[] = {"add", "mul",    "tdiv_q",  "tdiv_qr", "sqrt",  "sqrtrem",
                                        "gcd", "gcdext", "get_str", "set_str", "fac_ui"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (strcmp(name, names[i]) == 0)
            return true;
    return false;
}

static void rows_of_size(const options *o, shape s) {
    for (size_t index = 0;; index++) {
        bool last = !on_gmp.operations[index].name; /* and set_str follows */
        index += last;
        if (s.an <= 100 || is_timed_when_large(on_gmp.operations[index].name))
            operation_row(o, index, s.an);
        if (last)
            return;
    }
}

void bench_operations(const options *o) {
    static const shape shapes[] = {{1, 1},       {2, 2},         {4, 4},
                                   {10, 10},     {30, 30},       {100, 100},
                                   {1000, 1000}, {10000, 10000}, {1 << 17, 1 << 17}};
    for_each_shape(o, shapes, sizeof shapes / sizeof *shapes, rows_of_size);
}

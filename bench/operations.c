/* The mpz functions, through <bigmul/mpz_compat.h> and through GMP. */
#include "calls.h"
#include "products.h"
#include "report.h"

#include <bigmul.h>
#include <stdlib.h>
#include <string.h>

static void run_on_two_threads(void *context, size_t repeats) {
    size_t before = bigmul_get_threads();
    bigmul_set_threads(2);
    run_call(context, repeats);
    bigmul_set_threads(before);
}

/* A dividend, and the number under a square root, have 2n limbs; every other integer has n. */
static void make_inputs(mpz_t *values, const operation *op, size_t n, unsigned long u) {
    for (size_t i = 0; i < op->outputs + op->inputs; i++) {
        bool doubled = i == op->outputs &&
                       (op->needs & NOT_NEGATIVE || (op->needs & DIVIDES && op->inputs > 1));
        init_random(values[i], doubled ? 2 * n : n);
    }
    make_exact(values, op, u);
    if (strcmp(op->name, "set_str") == 0) {
        mpz_ptr first = values[op->outputs];
        char *text = mpz_get_str(NULL, 10, first);
        mpz_import(first, strlen(text), -1, 1, 0, 0, text);
        mpz_setbit(first, 8 * strlen(text) + 8); /* so that the NUL is within its limbs */
        free(text);
    }
}

/* These two have results of n limbs. The table takes u / (1 + u % 7) for the binomial's k. */
static unsigned long word_for(const operation *op, size_t n) {
    if (strcmp(op->name, "fib_ui") == 0)
        return 92 * n + n / 5;
    return strcmp(op->name, "bin_uiui") == 0 ? 64 * n / 7 * 7 + 1 : usual_word(op, n);
}

static void operation_row(const options *o, size_t index, size_t n) {
    const operation *op = &on_gmp.operations[index];
    mpz_t values[MAX_INTEGERS];
    call calls[2];
    make_inputs(values, op, n, word_for(op, n));
    open_calls(calls, index, values, word_for(op, n), false);
    contender field[] = {{"bigmul", run_call, &calls[0], 0, 0},
                         {"GMP", run_call, &calls[1], 0, 0},
                         {"2 threads", run_on_two_threads, &calls[0], 0, 0}};
    size_t entered = n <= 100 ? 2 : 3;
    race(field, entered, n <= 100 ? o->budget / 15 : o->budget);
    report_row(op->name, n, n, field, entered);
    close_calls(calls);
    for (size_t i = 0; i < op->outputs + op->inputs; i++)
        mpz_clear(values[i]);
}

static bool is_timed(const options *o, const operation *op, size_t n) {
    static const char *const names[] = {"add",     "mul",    "tdiv_q",   "tdiv_qr", "sqrt",
                                        "sqrtrem", "gcd",    "gcdext",   "get_str", "set_str",
                                        "fac_ui",  "fib_ui", "bin_uiui", "root",    "jacobi"};
    if (o->only)
        return strstr(op->name, o->only);
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (strcmp(op->name, names[i]) == 0)
            return true;
    return n <= (op->needs & COSTLY ? 10 : 100);
}

static void rows_of_size(const options *o, shape s) {
    for (size_t index = 0;; index++) {
        bool last = !on_gmp.operations[index].name; /* and set_str follows */
        index += last;
        if (is_timed(o, &on_gmp.operations[index], s.an))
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

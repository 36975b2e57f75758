/* GMP programs with libbigmul-gmp.so and without it. */
#include "products.h"
#include "programs.h"
#include "report.h"

#include <stdio.h>
#include <string.h>

#define OURS "$BUILD/libbigmul-gmp.so"
#define GMP_6_3 "$(echo \"$PYTHON_PACKAGES\"/gmpy2.libs/libgmp-*)"

/* The wheel's GMP is preloaded to take the place of the system's. */
static void operation_row(const options *o, const char *name, size_t n) {
    static const char *const starts[][2] = {
        {"preloaded", "LD_PRELOAD=\"" OURS "\" \"$BUILD/bench/operation-gmp\""},
        {"on 6.3.0", "LD_PRELOAD=\"" OURS " " GMP_6_3 "\" \"$BUILD/bench/operation-gmp\""},
        {"mpz_compat", "\"$BUILD/bench/operation\""},
        {"plain GMP", "\"$BUILD/bench/operation-gmp\""}};
    size_t work = strcmp(name, "gcd") == 0 ? 100000 : 1500000, repeats = work / n + 1;
    char commands[4][300];
    program programs[4];
    for (size_t i = 0; i < 4; i++) {
        snprintf(commands[i], sizeof commands[i], "%s %s %zu %zu", starts[i][1], name, n, repeats);
        programs[i] = (program){starts[i][0], commands[i]};
    }
    options longer = *o; /* a small difference needs many rounds */
    longer.budget *= 10;
    race_programs(&longer, name, n, programs, 4);
}

static void rows_of_size(const options *o, shape s) {
    static const char *const names[] = {"mul",     "tdiv_qr", "tdiv_q", "sqrt",
                                        "get_str", "set_str", "gcd"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (!o->only || strstr(names[i], o->only))
            operation_row(o, names[i], s.an);
}

void bench_preload(const options *o) {
    static const shape shapes[] = {{4, 4}, {1 << 17, 1 << 17}};
    for_each_shape(o, shapes, sizeof shapes / sizeof *shapes, rows_of_size);
}

static void client_row(const options *o, const char *label, size_t size, const char *command) {
    char preloaded[600];
    snprintf(preloaded, sizeof preloaded, "BIGMUL_THREADS=1 LD_PRELOAD=\"" OURS "\" %s", command);
    race_programs(o, label, size, (program[]){{"preloaded", preloaded}, {"plain", command}}, 2);
}

#define GP(script) "gp -q -f -s 1G -D nbthreads=1 <<E\n" script "\nE\n"
#define GMPY2 " -c 'import gmpy2 as g; a = g.fac(1000000); print(g.isqrt(a // g.fib(9000000)))'"

void bench_clients(const options *o) {
    client_row(o, "gp: factorial of", 10000000, GP("10000000! % (2^61 - 1)"));
    client_row(o, "gp: digits of pi", 10000000,
               GP("localprec(10^7); floor(Pi * 2^33000000) % (2^61 - 1)"));
    client_row(o, "MPFR: digits of pi", 300000, "\"$BUILD/bench/with_mpfr\"");
    client_row(o, "gmpxx: a fraction, digits", 200000, "\"$BUILD/bench/with_gmpxx\"");
    client_row(o, "gmpy2: factorial of", 1000000, "/usr/bin/python3" GMPY2);
    client_row(o, "gmpy2's wheel: the same", 1000000,
               "PYTHONPATH=\"$PYTHON_PACKAGES\" python3" GMPY2);
}

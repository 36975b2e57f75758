/* The preload library is opened beside GMP here, so that both sets of functions can be called. */
#include "preload/gmp.h"
#include "support/shell.h"
#include "support/support.h"

#include <dlfcn.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/resource.h>
#include <time.h>

static gmp_library sides[2]; /* GMP's and ours */

static void start(void) {
    void *handles[2] = {RTLD_DEFAULT, dlopen(BUILD_DIRECTORY "/libbigmul-gmp.so", RTLD_NOW)};
    cr_assert(handles[1], "%s", dlerror());
    for (size_t i = 0; i < 2; i++)
        sides[i] = (gmp_library){.mul = dlsym(handles[i], "__gmpn_mul"),
                                 .mul_n = dlsym(handles[i], "__gmpn_mul_n"),
                                 .sqr = dlsym(handles[i], "__gmpn_sqr"),
                                 .nussbaumer = dlsym(handles[i], "__gmpn_nussbaumer_mul"),
                                 .mulmod = dlsym(handles[i], "__gmpn_mulmod_bnm1"),
                                 .sqrmod = dlsym(handles[i], "__gmpn_sqrmod_bnm1")};
    cr_assert(sides[0].mul != sides[1].mul);
}

TestSuite(preload, .init = start);

enum { MUL, MUL_N, SQR, NUSSBAUMER, MULMOD, SQRMOD, FUNCTIONS };

/* Compares the limbs written, those after them, and the value returned. */
static void compare(int function, long rn, const uint64_t *a, long an, const uint64_t *b, long bn) {
    size_t room = (size_t)(2 * an + rn);
    uint64_t *r[2], top[2] = {0}, *scratch = allocate(8 * (size_t)(3 * rn + 100));
    for (size_t i = 0; i < 2; i++) {
        const gmp_library *f = &sides[i];
        r[i] = guarded_limbs(room);
        // clang-format off
        switch (function) {
        case MUL: top[i] = f->mul(r[i], a, an, b, bn); break;
        case MUL_N: f->mul_n(r[i], a, b, bn); break;
        case SQR: f->sqr(r[i], a, an); break;
        case NUSSBAUMER: f->nussbaumer(r[i], a, an, b, bn); break;
        case MULMOD: f->mulmod(r[i], rn, a, an, b, bn, scratch); break;
        default: f->sqrmod(r[i], rn, a, an, scratch);
        }
        // clang-format on
    }
    REQUIRE(top[0] == top[1] && memcmp(r[0], r[1], 8 * room) == 0,
            "function %d on %ld x %ld in %ld", function, an, bn, rn);
    free(scratch), free_guarded(r[0], room), free_guarded(r[1], room);
}

Test(preload, each_function_equals_gmps) {
    for (size_t i = 0; i < 3000; i++) {
        size_t rn = random_size(12) + 1, an = i % 3 ? random_between(rn / 2 + 1, rn) : rn;
        size_t bn = i % 5 ? random_between(1, an) : an;
        uint64_t *a = new_limbs(an, random_word() % PATTERN_COUNT),
                 *b = new_limbs(bn, random_word() % PATTERN_COUNT);
        if (i % 17 == 0)
            memset(i % 2 ? a : b, 0, 8 * (i % 2 ? an : bn));
        for (int function = 0; function < FUNCTIONS; function++)
            compare(function, (long)rn, a, (long)an, b, (long)bn);
        free(a), free(b);
    }
}

static sigjmp_buf escape;
static volatile sig_atomic_t jumps;

static void leave(int number) {
    (void)number;
    jumps++;
    siglongjmp(escape, 1);
}

Test(preload, products_are_right_after_jumps_out_of_others) {
    enum { N = 200000 };
    setenv("BIGMUL_THREADS", "2", 1);
    uint64_t *const a = new_limbs(N, RANDOM), *const r = guarded_limbs(2 * N);
    timer_t timer;
    cr_assert_eq(
        timer_create(CLOCK_MONOTONIC,
                     &(struct sigevent){.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGINT},
                     &timer),
        0);
    signal(SIGINT, leave);
    sigsetjmp(escape, 1);
    if (jumps < 40) {
        timer_settime(timer, 0, &(struct itimerspec){.it_value.tv_nsec = 100000 + 70000L * jumps},
                      NULL);
        for (;;)
            sides[1].sqr(r, a, N >> jumps % 13);
    }
    for (long n = N; n > 10; n /= 5)
        compare(MUL, n, a, n, a + 1, n - 1);
    free(a), free_guarded(r, 2 * N);
}

#ifndef __SANITIZE_ADDRESS__ /* which needs address space, and to be loaded first */

/* The FFT needs 12 MB here, and GMP 4 MB. */
Test(preload, a_failure_falls_back_to_gmp) {
    enum { N = 65000 };
    uint64_t *a = new_limbs(N, RANDOM), *r = guarded_limbs(2 * N - 1);
    sides[1].sqr(r, a, 100);
    unsigned long pages = 0;
    FILE *status = fopen("/proc/self/statm", "r");
    cr_assert(status && fscanf(status, "%lu", &pages) == 1 && fclose(status) == 0);
    struct rlimit old;
    getrlimit(RLIMIT_AS, &old);
    setrlimit(RLIMIT_AS, &(struct rlimit){pages * 4096 + (8 << 20), old.rlim_max});
    sides[1].mul(r, a, N, a + 1, N - 1);
    setrlimit(RLIMIT_AS, &old);
    require_product(r, a, N, a + 1, N - 1);
    free(a), free_guarded(r, 2 * N - 1);
}

TestSuite(preload_clients, .init = enter_sandbox, .fini = leave_sandbox);

#define PRELOAD "BIGMUL_PRELOAD_REPORT=1 LD_PRELOAD=$BUILD/libbigmul-gmp.so "

static void check_client(const char *command) {
    if (run("%s >plain", command).status != 0)
        cr_skip_test("cannot run %s", command);
    outcome result = run(PRELOAD "%s >ours && cmp plain ours && wc -c <ours", command);
    unsigned long products = 0;
    cr_assert(result.status == 0 && strtol(result.out, NULL, 10) > 100000, "%s", result.err);
    cr_assert(sscanf(result.err, "libbigmul-gmp: %lu", &products) == 1 &&
                  (products > 100 || strcmp(bigmul_get_isa(), "portable") == 0),
              "%s", result.err);
}

Test(preload_clients, pari) {
    write_text("script", "default(realprecision, 200000); a = 100000!; b = 3^200000 + 1;"
                         "print([a, Pi, divrem(a, b), sqrtint(a), bezout(a + 1, b)]); quit");
    check_client("gp -q -s 200M script");
}

/* Python loads the extension, and with it GMP, late and locally. */
Test(preload_clients, gmpy2) {
    write_text("script",
               "import gmpy2 as g\na = g.fac(100000); b = g.mpz(3)**200000 + 2\n"
               "print(a, divmod(a, b), g.isqrt(a), g.gcdext(a + 1, b), g.powmod(a, 99, b))");
    check_client("/usr/bin/python3 script");
}

Test(preload_clients, it_needs_no_gmp_and_exports_only_its_six_functions) {
    require_line(run(PRELOAD "/bin/sh -c 'echo harmless'"), "harmless");
    require_line(run("readelf -d $BUILD/libbigmul-gmp.so | grep -c libgmp; true"), "0");
    require_line(run("nm -D --defined-only --format=just-symbols $BUILD/libbigmul-gmp.so | sed "
                     "s/__gmpn_// | LC_ALL=C sort | xargs"),
                 "mul mul_n mulmod_bnm1 nussbaumer_mul sqr sqrmod_bnm1");
}

#endif

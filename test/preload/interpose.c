/* The preload library is opened beside GMP here, so that both sets of functions can be called. */
#include "limbs/basic.h"
#include "preload/gmp.h"
#include "support/shell.h"
#include "support/support.h"

#include <dlfcn.h>
#include <glob.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/resource.h>
#include <time.h>

static void *sides[2]; /* GMP and ours */

static void start(void) {
    sides[0] = RTLD_DEFAULT;
    sides[1] = dlopen(BUILD_DIRECTORY "/libbigmul-gmp.so", RTLD_NOW);
    cr_assert(sides[1], "%s", dlerror());
    cr_assert(dlsym(sides[0], "__gmpn_mul") != dlsym(sides[1], "__gmpn_mul"));
}

TestSuite(preload, .init = start);

#define FUNCTION(side, name) ((gmp_##name##_fn *)dlsym(sides[side], "__gmpn_" #name))

enum {
    MUL,
    MUL_N,
    SQR,
    NUSSBAUMER,
    MULMOD,
    SQRMOD,
    TDIV_QR,
    TDIV_QR_IN_PLACE,
    DIV_Q,
    SQRT,
    SQRTREM_IN_PLACE,
    GET_STR,
    SET_STR,
    GCD_IN_PLACE,
    GCDEXT,
    POWM,
    FUNCTIONS
};

/* rn >= an >= bn, and an + bn > rn / 2. */
typedef struct {
    int function, base;
    long rn, an, bn;
    const uint64_t *a, *b;
} trial;

/* Copies of the operands, and room for two results and for scratch. */
typedef struct {
    uint64_t *a, *b, *r, *second, *scratch;
    long value, second_value;
} workspace;

static size_t room_for(const trial *t) {
    return (size_t)(6 * t->rn + 100);
}

/* Only the products take high zero limbs. set_str reads a's bytes as digits. */
static workspace open_workspace(const trial *t) {
    size_t room = room_for(t);
    workspace w = {guarded_limbs(room),
                   guarded_limbs(room),
                   guarded_limbs(room),
                   guarded_limbs(room),
                   guarded_limbs(room),
                   0,
                   0};
    memcpy(w.a, t->a, 8 * (size_t)t->an);
    memcpy(w.b, t->b, 8 * (size_t)t->bn);
    w.a[t->an - 1] += t->function >= SQRT && t->function <= GET_STR && !w.a[t->an - 1];
    w.b[t->bn - 1] += t->function >= TDIV_QR && !w.b[t->bn - 1];
    w.b[0] |= t->function == GCD_IN_PLACE || t->function == POWM;
    w.a[0] |= t->function == GCD_IN_PLACE && !n_trim(w.a, (size_t)t->an);
    for (uint8_t *digit = (uint8_t *)w.a;
         t->function == SET_STR && digit < (uint8_t *)(w.a + t->an); digit++)
        *digit = (uint8_t)(*digit % t->base);
    return w;
}

static void call(size_t side, const trial *t, workspace *w) {
    long rn = t->rn, an = t->an, bn = t->bn;
    uint64_t *a = w->a, *b = w->b, *r = w->r;
    // clang-format off
    switch (t->function) {
    case MUL: w->value = (long)FUNCTION(side, mul)(r, a, an, b, bn); break;
    case MUL_N: FUNCTION(side, mul_n)(r, a, b, bn); break;
    case SQR: FUNCTION(side, sqr)(r, a, an); break;
    case NUSSBAUMER: FUNCTION(side, nussbaumer_mul)(r, a, an, b, bn); break;
    case MULMOD: FUNCTION(side, mulmod_bnm1)(r, rn, a, an, b, bn, w->scratch); break;
    case SQRMOD: FUNCTION(side, sqrmod_bnm1)(r, rn, a, an, w->scratch); break;
    case TDIV_QR: FUNCTION(side, tdiv_qr)(r, w->second, 0, a, an, b, bn); break;
    case TDIV_QR_IN_PLACE: FUNCTION(side, tdiv_qr)(r, a, 0, a, an, b, bn); break;
    case DIV_Q: FUNCTION(side, div_q)(r, a, an, b, bn, w->scratch); break;
    case SQRT: w->value = FUNCTION(side, sqrtrem)(r, NULL, a, an) != 0; break;
    case SQRTREM_IN_PLACE: w->value = FUNCTION(side, sqrtrem)(r, a, a, an); break;
    case GET_STR: w->value = (long)FUNCTION(side, get_str)((uint8_t *)r, t->base, a, an); break;
    case SET_STR: w->value = FUNCTION(side, set_str)(r, (uint8_t *)a, 8 * (size_t)an, t->base); break;
    case GCD_IN_PLACE: w->value = FUNCTION(side, gcd)(b, a, an, b, bn); break;
    case POWM: FUNCTION(side, powm)(r, a, an, (uint64_t[]){a[0] % 99 + 2, a[0] | 1}, bn < 100 ? 2 : 1, b, bn, w->scratch); break;
    default: w->value = FUNCTION(side, gcdext)(r, w->second, &w->second_value, a, an, b, bn);
    }
    // clang-format on
}

static bool same(const void *x, const void *y, long limbs) {
    return memcmp(x, y, 8 * (size_t)limbs) == 0;
}

/* All that the contract fixes. Where it can, this includes the limbs after the results. */
static bool agree(const trial *t, workspace *x, workspace *y) {
    long room = (long)room_for(t);
    if (t->function == SET_STR) { /* GMP may leave high zeros */
        x->value = (long)n_trim(x->r, (size_t)x->value);
        y->value = (long)n_trim(y->r, (size_t)y->value);
    }
    if (x->value != y->value || x->second_value != y->second_value)
        return false;
    switch (t->function) {
    case GET_STR:
        return memcmp(x->r, y->r, (size_t)x->value) == 0;
    case SET_STR:
    case GCDEXT:
        return same(x->r, y->r, x->value) && same(x->second, y->second, labs(x->second_value));
    case GCD_IN_PLACE:
        return same(x->b, y->b, x->value);
    default:
        return same(x->r, y->r, room) && same(x->second, y->second, room) &&
               same(x->b, y->b, room) &&
               same(x->a, y->a,
                    t->function == SQRTREM_IN_PLACE   ? x->value
                    : t->function == TDIV_QR_IN_PLACE ? t->bn
                                                      : room);
    }
}

static void close_workspace(const trial *t, const workspace *w) {
    uint64_t *const arrays[] = {w->a, w->b, w->r, w->second, w->scratch};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        free_guarded(arrays[i], room_for(t));
}

static void compare_by(const trial *t, void (*call_ours)(size_t, const trial *, workspace *)) {
    workspace theirs = open_workspace(t), ours = open_workspace(t);
    call(0, t, &theirs);
    call_ours(1, t, &ours);
    REQUIRE(agree(t, &theirs, &ours), "function %d on %ld x %ld in %ld, base %d", t->function,
            t->an, t->bn, t->rn, t->base);
    close_workspace(t, &theirs), close_workspace(t, &ours);
}

/* Some operands are 0, equal, a square, or a multiple of the other. */
static void compare_on_many_operands(size_t count) {
    for (size_t i = 0; i < count; i++) {
        size_t rn = i % 4 ? random_size(12) + 1 : random_between(1000, 4000);
        size_t an = i % 3 ? random_between(rn / 2 + 1, rn) : rn,
               bn = i % 5 ? random_between(1, an) : an;
        uint64_t *a = new_limbs(an, random_word() % PATTERN_COUNT),
                 *b = new_limbs(bn, random_word() % PATTERN_COUNT);
        if (i % 17 == 0)
            memset(i % 2 ? a : b, 0, 8 * (i % 2 ? an : bn));
        if (i % 7 == 0 && bn == an)
            memcpy(a, b, 8 * an);
        else if (i % 7 == 0 && an <= 2 * bn)
            mpn_mul(a, b, (mp_size_t)bn, b, (mp_size_t)(an - bn));
        else if (i % 7 == 1 && an % 2 == 0 && an <= 2 * bn)
            mpn_sqr(a, b, (mp_size_t)an / 2);
        trial t = {0, i % 2 ? 10 : (int)random_between(3, 70), (long)rn, (long)an, (long)bn, a, b};
        for (; t.function < FUNCTIONS; t.function++)
            compare_by(&t, call);
        free(a), free(b);
    }
}

Test(preload, each_function_equals_gmps) {
    compare_on_many_operands(240);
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
    gmp_sqr_fn *const square = FUNCTION(1, sqr); /* a jump out of dlsym would leave it locked */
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
            square(r, a, N >> jumps % 13);
    }
    for (long n = N; n > 10; n /= 5)
        compare_by(&(trial){MUL, 0, n, n, n - 1, a, a + 1}, call);
    free(a), free_guarded(r, 2 * N);
}

#ifndef __SANITIZE_ADDRESS__ /* which needs address space, and forbids RTLD_DEEPBIND */

Test(preload, each_function_equals_that_of_gmp_6_3) {
    char pattern[1000];
    glob_t found;
    snprintf(pattern, sizeof pattern, "%s/gmpy2.libs/libgmp-*", python_packages());
    if (glob(pattern, 0, NULL, &found) != 0)
        skip_without("gmpy2's wheel");
    sides[0] = dlopen(found.gl_pathv[0], RTLD_NOW | RTLD_DEEPBIND);
    cr_assert_str_eq(*(const char **)dlsym(sides[0], "__gmp_version"), "6.3.0");
    compare_on_many_operands(100);
    globfree(&found);
}

/* GMP's memory is set aside, so that only bigmul runs short. */
static char gmp_memory[32 << 20];
static size_t gmp_used, spare_bytes;

static void *take_gmp_memory(size_t bytes) {
    void *block = gmp_memory + gmp_used;
    gmp_used += round_up(bytes, 64);
    REQUIRE(gmp_used <= sizeof gmp_memory, "GMP's memory is used up");
    return block;
}

static void leave_gmp_memory(void *block, size_t bytes) {
    gmp_used -=
        (char *)block + round_up(bytes, 64) == gmp_memory + gmp_used ? round_up(bytes, 64) : 0;
}

static size_t mapped_bytes(void) {
    size_t pages = 0;
    FILE *status = fopen("/proc/self/statm", "r");
    REQUIRE(status && fscanf(status, "%zu", &pages) == 1 && fclose(status) == 0, "no statm");
    return pages * 4096;
}

static void call_in_little_memory(size_t side, const trial *t, workspace *w) {
    struct rlimit old;
    getrlimit(RLIMIT_AS, &old);
    gmp_used = 0;
    setrlimit(RLIMIT_AS, &(struct rlimit){mapped_bytes() + spare_bytes, old.rlim_max});
    call(side, t, w);
    setrlimit(RLIMIT_AS, &old);
}

__attribute__((noinline)) static void deepen_stack(void) {
    volatile char frame[1 << 20];
    for (size_t i = 0; i < sizeof frame; i += 4096)
        frame[i] = 0;
}

/* The limit rises in small steps, so bigmul fails at one allocation after another. */
Test(preload, a_failure_falls_back_to_gmp) {
    enum { N = 6000 };
    uint64_t *a = new_limbs(N, RANDOM), *b = new_limbs(N / 2, RANDOM);
    mp_set_memory_functions(take_gmp_memory, NULL, leave_gmp_memory);
    deepen_stack();
    for (trial t = {0, 10, N, N, N / 2, a, b}; t.function < FUNCTIONS; t.function++) {
        compare_by(&(trial){t.function, 10, 4, 4, 2, a, b}, call); /* which finds GMP */
        for (spare_bytes = 0; spare_bytes < 1 << 20; spare_bytes += 50000 + spare_bytes / 3) {
            gmp_used = 0;
            compare_by(&t, call_in_little_memory);
        }
    }
    free(a), free(b);
}

#endif

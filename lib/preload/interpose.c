/* The functions of GMP that libbigmul-gmp.so replaces. Each passes the call on to GMP's own
 * function if the operands are short, or if bigmul's product fails. */
#include "preload/gmp.h"
#include "preload/product.h"
#include "runtime/settings.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

// NOLINTBEGIN(bugprone-reserved-identifier)
BIGMUL_API gmp_mul_fn __gmpn_mul;
BIGMUL_API gmp_mul_n_fn __gmpn_mul_n;
BIGMUL_API gmp_sqr_fn __gmpn_sqr;
BIGMUL_API gmp_nussbaumer_fn __gmpn_nussbaumer_mul;
BIGMUL_API gmp_mulmod_fn __gmpn_mulmod_bnm1;
BIGMUL_API gmp_sqrmod_fn __gmpn_sqrmod_bnm1;

/* The shorter operand's limbs from which bigmul is clearly ahead: read off the benchmark's
 * `balanced` section on AVX2 and in portable C, and estimated for the others. GMP's wrapped
 * products hold out four times as long. */
static const long takes_over[ISA_COUNT] = {
    [ISA_PORTABLE] = 1 << 19, [ISA_NEON] = 2000, [ISA_AVX2] = 56, [ISA_AVX512] = 20};

static gmp_library gmp;

/* Operands below this go to `gmp`. It is 0 until that has been found. */
static atomic_long threshold;

static inline bool is_short(long n) {
    return n < atomic_load_explicit(&threshold, memory_order_acquire);
}

/* Threads that come together each search; the first to finish is believed. */
static bool find_gmp(void) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    if (threshold)
        return true;
    sigset_t before;
    gmp_library found;
    bigmul_hold_signals(&before);
    bigmul_isa isa = current_settings()->isa;
    if (bigmul_find_gmp(&found, NULL)) {
        pthread_mutex_lock(&lock);
        if (!threshold) {
            gmp = found;
            threshold = takes_over[isa];
        }
        pthread_mutex_unlock(&lock);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return threshold;
}

/* Without any GMP, a failure ends as it would have in GMP. */
static bool try_mul(uint64_t *r, const uint64_t *a, long an, const uint64_t *b, long bn) {
    bool found = find_gmp(),
         done = !is_short(bn) && bigmul_preload_mul(r, a, (size_t)an, b, (size_t)bn);
    if (!done && !found)
        abort();
    return done;
}

NEVER_INLINE uint64_t long_mul(uint64_t *r, const uint64_t *a, long an, const uint64_t *b,
                               long bn) {
    return try_mul(r, a, an, b, bn) ? r[an + bn - 1] : gmp.mul(r, a, an, b, bn);
}

NEVER_INLINE void long_mul_n(uint64_t *r, const uint64_t *a, const uint64_t *b, long n) {
    if (!try_mul(r, a, n, b, n))
        gmp.mul_n(r, a, b, n);
}

NEVER_INLINE void long_sqr(uint64_t *r, const uint64_t *a, long n) {
    if (!try_mul(r, a, n, a, n))
        gmp.sqr(r, a, n);
}

uint64_t __gmpn_mul(uint64_t *r, const uint64_t *a, long an, const uint64_t *b, long bn) {
    return is_short(bn) ? gmp.mul(r, a, an, b, bn) : long_mul(r, a, an, b, bn);
}

void __gmpn_mul_n(uint64_t *r, const uint64_t *a, const uint64_t *b, long n) {
    (is_short(n) ? gmp.mul_n : long_mul_n)(r, a, b, n);
}

void __gmpn_sqr(uint64_t *r, const uint64_t *a, long n) {
    (is_short(n) ? gmp.sqr : long_sqr)(r, a, n);
}

/* A process may hold several copies of GMP, and an internal function belongs to its caller's.
 * Without any, its contract is taken to be the known one. */
static gmp_library gmp_of(const void *caller) {
    gmp_library own = find_gmp() ? gmp : (gmp_library){.checked = true};
    if ((uintptr_t)caller < own.start || (uintptr_t)caller >= own.end) {
        sigset_t before;
        bigmul_hold_signals(&before);
        bigmul_find_gmp(&own, caller);
        pthread_sigmask(SIG_SETMASK, &before, NULL);
    }
    return own;
}

static bool try_mulmod(const gmp_library *own, uint64_t *r, long rn, const uint64_t *a, long an,
                       const uint64_t *b, long bn) {
    bool done = own->checked && !is_short(bn / 4) &&
                bigmul_preload_mulmod(r, (size_t)rn, a, (size_t)an, b, (size_t)bn);
    if (!done && !own->version)
        abort();
    return done;
}

void __gmpn_nussbaumer_mul(uint64_t *r, const uint64_t *a, long an, const uint64_t *b, long bn) {
    gmp_library own = gmp_of(__builtin_return_address(0));
    if (!try_mulmod(&own, r, an + bn, a, an, b, bn))
        own.nussbaumer(r, a, an, b, bn);
}

void __gmpn_mulmod_bnm1(uint64_t *r, long rn, const uint64_t *a, long an, const uint64_t *b,
                        long bn, uint64_t *scratch) {
    gmp_library own = gmp_of(__builtin_return_address(0));
    if (!try_mulmod(&own, r, rn, a, an, b, bn))
        own.mulmod(r, rn, a, an, b, bn, scratch);
}

void __gmpn_sqrmod_bnm1(uint64_t *r, long rn, const uint64_t *a, long an, uint64_t *scratch) {
    gmp_library own = gmp_of(__builtin_return_address(0));
    if (!try_mulmod(&own, r, rn, a, an, a, an))
        own.sqrmod(r, rn, a, an, scratch);
}
// NOLINTEND(bugprone-reserved-identifier)

/* Only on request, and only in a process that has used GMP. */
__attribute__((destructor)) static void report(void) {
    const char *wanted = getenv("BIGMUL_PRELOAD_REPORT");
    if (threshold && wanted && *wanted && strcmp(wanted, "0") != 0)
        fprintf(stderr, "libbigmul-gmp: %zu products on %s for GMP %s%s\n", bigmul_preload_count(),
                bigmul_get_isa(), gmp.version,
                gmp.checked ? "" : ", whose internal functions were left alone");
}

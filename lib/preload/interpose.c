/* The functions of GMP that libbigmul-gmp.so replaces. Each passes the call on to GMP's own
 * function if the operands are short, or if bigmul does not serve it. */
#include "preload/contracts.h"
#include "preload/gmp.h"
#include "preload/guard.h"
#include "runtime/settings.h"
#include "runtime/tuning.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    const char *name;
    tuned_entry kind;
    /* The first of GMP's that was found. Sizes below the threshold, which is 0 until then, go
     * straight to it: from any caller if it is documented, and otherwise from these addresses. */
    _Atomic(any_function *) gmp;
    atomic_long threshold;
    uintptr_t first_caller, callers_bytes;
} replaced;

/* Declares GMP's function, and the record of it. */
#define REPLACE(function, work)                                                                    \
    BIGMUL_API gmp_##function##_fn __gmpn_##function;                                              \
    static replaced function = {.name = "__gmpn_" #function, .kind = PRELOAD_##work}

// NOLINTBEGIN(bugprone-reserved-identifier)
REPLACE(mul, PRODUCT);
REPLACE(mul_n, PRODUCT);
REPLACE(sqr, PRODUCT);
REPLACE(tdiv_qr, QUOTIENT);
REPLACE(sqrtrem, ROOT);
REPLACE(get_str, TO_DIGITS);
REPLACE(set_str, FROM_DIGITS);
REPLACE(gcd, GCD);
REPLACE(gcdext, GCD);
REPLACE(nussbaumer_mul, WRAPPED);
REPLACE(mulmod_bnm1, WRAPPED);
REPLACE(sqrmod_bnm1, WRAPPED);
REPLACE(div_q, QUOTIENT);
REPLACE(powm, POWER);

#define GMP(function)                                                                              \
    ((gmp_##function##_fn *)atomic_load_explicit(&(function).gmp, memory_order_relaxed))

ALWAYS_INLINE bool is_short(const replaced *f, long size) {
    return __builtin_expect(size < atomic_load_explicit(&f->threshold, memory_order_acquire), 1);
}

typedef bool serve_fn(gmp_call *c);

/* Without any GMP, bigmul takes every size, and a failure ends as it would have in GMP. */
static bool try_instead_of(const replaced *f, any_function *gmp, long size, serve_fn *serve,
                           gmp_call *c) {
    bool done = (!gmp || size >= bigmul_tuning[f->kind][current_settings()->isa]) && serve(c);
    if (!done && !gmp) {
        fprintf(stderr, "libbigmul-gmp: %s failed, and there is no GMP to fall back on\n", f->name);
        abort();
    }
    return done;
}

static gmp_function find_for(replaced *f, const void *caller) {
    const gmp_function found = bigmul_find_gmp(f->name, caller);
    any_function *none = NULL;
    if (found.call && !f->gmp && atomic_compare_exchange_strong(&f->gmp, &none, found.call)) {
        f->first_caller = found.callers.start;
        f->callers_bytes = found.callers.end - found.callers.start;
        f->threshold = bigmul_tuning[f->kind][current_settings()->isa];
    }
    return found;
}

/* Any copy of GMP will do for these. */
static bool try_documented(replaced *f, long size, serve_fn *serve, gmp_call *c) {
    if (!f->gmp)
        find_for(f, f);
    return try_instead_of(f, f->gmp, size, serve, c);
}

static gmp_call on_limbs(uint64_t *r, uint64_t *second, const uint64_t *a, long an,
                         const uint64_t *b, long bn) {
    return (gmp_call){.r = r, .second = second, .a = a, .an = (size_t)an, .b = b, .bn = (size_t)bn};
}

static long shorter_side(long an, long dn) {
    return dn < an - dn + 1 ? dn : an - dn + 1;
}

/* Each documented function has a long form that is out of line, so that the short case is one
 * comparison and a jump. */

NEVER_INLINE uint64_t long_mul(uint64_t *r, const uint64_t *a, long an, const uint64_t *b,
                               long bn) {
    gmp_call c = on_limbs(r, NULL, a, an, b, bn);
    return try_documented(&mul, bn < (an + bn) / 4 ? bn : (an + bn) / 4, bigmul_serve_mul, &c)
               ? r[an + bn - 1]
               : GMP(mul)(r, a, an, b, bn);
}

uint64_t __gmpn_mul(uint64_t *r, const uint64_t *a, long an, const uint64_t *b, long bn) {
    return (is_short(&mul, bn) ? GMP(mul) : long_mul)(r, a, an, b, bn);
}

NEVER_INLINE void long_mul_n(uint64_t *r, const uint64_t *a, const uint64_t *b, long n) {
    gmp_call c = on_limbs(r, NULL, a, n, b, n);
    if (!try_documented(&mul_n, n / 2, bigmul_serve_mul, &c))
        GMP(mul_n)(r, a, b, n);
}

void __gmpn_mul_n(uint64_t *r, const uint64_t *a, const uint64_t *b, long n) {
    (is_short(&mul_n, n) ? GMP(mul_n) : long_mul_n)(r, a, b, n);
}

NEVER_INLINE void long_sqr(uint64_t *r, const uint64_t *a, long n) {
    gmp_call c = on_limbs(r, NULL, a, n, a, n);
    if (!try_documented(&sqr, n / 2, bigmul_serve_mul, &c))
        GMP(sqr)(r, a, n);
}

void __gmpn_sqr(uint64_t *r, const uint64_t *a, long n) {
    (is_short(&sqr, n) ? GMP(sqr) : long_sqr)(r, a, n);
}

NEVER_INLINE void long_tdiv_qr(uint64_t *q, uint64_t *r, long zero, const uint64_t *a, long an,
                               const uint64_t *d, long dn) {
    gmp_call c = on_limbs(q, r, a, an, d, dn);
    if (!try_documented(&tdiv_qr, zero ? 0 : shorter_side(an, dn), bigmul_serve_divide, &c))
        GMP(tdiv_qr)(q, r, zero, a, an, d, dn);
}

void __gmpn_tdiv_qr(uint64_t *q, uint64_t *r, long zero, const uint64_t *a, long an,
                    const uint64_t *d, long dn) {
    (is_short(&tdiv_qr, an) ? GMP(tdiv_qr) : long_tdiv_qr)(q, r, zero, a, an, d, dn);
}

NEVER_INLINE long long_sqrtrem(uint64_t *s, uint64_t *r, const uint64_t *a, long an) {
    gmp_call c = on_limbs(s, r, a, an, NULL, 0);
    return try_documented(&sqrtrem, an, bigmul_serve_sqrt, &c) ? c.size : GMP(sqrtrem)(s, r, a, an);
}

long __gmpn_sqrtrem(uint64_t *s, uint64_t *r, const uint64_t *a, long an) {
    return (is_short(&sqrtrem, an) ? GMP(sqrtrem) : long_sqrtrem)(s, r, a, an);
}

NEVER_INLINE size_t long_get_str(uint8_t *digits, int base, uint64_t *a, long an) {
    gmp_call c = {.a = a, .an = (size_t)an, .digits = digits, .base = base};
    return try_documented(&get_str, an, bigmul_serve_get_str, &c)
               ? (size_t)c.size
               : GMP(get_str)(digits, base, a, an);
}

size_t __gmpn_get_str(uint8_t *digits, int base, uint64_t *a, long an) {
    return (is_short(&get_str, an) ? GMP(get_str) : long_get_str)(digits, base, a, an);
}

NEVER_INLINE long long_set_str(uint64_t *r, const uint8_t *digits, size_t count, int base) {
    gmp_call c = {.r = r, .an = count, .digits = (uint8_t *)digits, .base = base};
    return try_documented(&set_str, (long)count, bigmul_serve_set_str, &c)
               ? c.size
               : GMP(set_str)(r, digits, count, base);
}

long __gmpn_set_str(uint64_t *r, const uint8_t *digits, size_t count, int base) {
    return (is_short(&set_str, (long)count) ? GMP(set_str) : long_set_str)(r, digits, count, base);
}

NEVER_INLINE long long_gcd(uint64_t *g, uint64_t *a, long an, uint64_t *b, long bn) {
    gmp_call c = on_limbs(g, NULL, a, an, b, bn);
    return try_documented(&gcd, bn, bigmul_serve_gcd, &c) ? c.size : GMP(gcd)(g, a, an, b, bn);
}

long __gmpn_gcd(uint64_t *g, uint64_t *a, long an, uint64_t *b, long bn) {
    return (is_short(&gcd, bn) ? GMP(gcd) : long_gcd)(g, a, an, b, bn);
}

NEVER_INLINE long long_gcdext(uint64_t *g, uint64_t *s, long *sn, uint64_t *a, long an, uint64_t *b,
                              long bn) {
    gmp_call c = on_limbs(g, s, a, an, b, bn);
    if (!try_documented(&gcdext, bn, bigmul_serve_gcd, &c))
        return GMP(gcdext)(g, s, sn, a, an, b, bn);
    *sn = c.second_size;
    return c.size;
}

long __gmpn_gcdext(uint64_t *g, uint64_t *s, long *sn, uint64_t *a, long an, uint64_t *b, long bn) {
    return (is_short(&gcdext, an) ? GMP(gcdext) : long_gcdext)(g, s, sn, a, an, b, bn);
}

/* An internal function belongs to its caller's copy of GMP. Returns that copy's function, or NULL
 * if bigmul has done the work. */
static any_function *try_internal(replaced *f, const void *caller, long size, serve_fn *serve,
                                  gmp_call c) {
    const gmp_function own = find_for(f, caller);
    return own.checked && try_instead_of(f, own.call, size, serve, &c) ? NULL : own.call;
}

static gmp_call wrapped(uint64_t *r, long rn, const uint64_t *a, long an, const uint64_t *b,
                        long bn) {
    gmp_call c = on_limbs(r, NULL, a, an, b, bn);
    c.rn = (size_t)rn;
    return c;
}

#define CALLER __builtin_return_address(0)

void __gmpn_nussbaumer_mul(uint64_t *r, const uint64_t *a, long an, const uint64_t *b, long bn) {
    any_function *own = try_internal(&nussbaumer_mul, CALLER, bn, bigmul_serve_mul,
                                     on_limbs(r, NULL, a, an, b, bn));
    if (own)
        ((gmp_nussbaumer_mul_fn *)own)(r, a, an, b, bn);
}

void __gmpn_mulmod_bnm1(uint64_t *r, long rn, const uint64_t *a, long an, const uint64_t *b,
                        long bn, uint64_t *scratch) {
    any_function *own =
        try_internal(&mulmod_bnm1, CALLER, bn, bigmul_serve_mulmod, wrapped(r, rn, a, an, b, bn));
    if (own)
        ((gmp_mulmod_bnm1_fn *)own)(r, rn, a, an, b, bn, scratch);
}

void __gmpn_sqrmod_bnm1(uint64_t *r, long rn, const uint64_t *a, long an, uint64_t *scratch) {
    any_function *own =
        try_internal(&sqrmod_bnm1, CALLER, an, bigmul_serve_mulmod, wrapped(r, rn, a, an, a, an));
    if (own)
        ((gmp_sqrmod_bnm1_fn *)own)(r, rn, a, an, scratch);
}

NEVER_INLINE void long_div_q(uint64_t *q, const uint64_t *a, long an, const uint64_t *d, long dn,
                             uint64_t *scratch, const void *caller) {
    any_function *own = try_internal(&div_q, caller, shorter_side(an, dn), bigmul_serve_divide,
                                     on_limbs(q, NULL, a, an, d, dn));
    if (own)
        ((gmp_div_q_fn *)own)(q, a, an, d, dn, scratch);
}

/* For the internal functions that tiny operands reach. */
ALWAYS_INLINE bool is_short_for(const replaced *f, long size, const void *caller) {
    return is_short(f, size) && (uintptr_t)caller - f->first_caller < f->callers_bytes;
}

void __gmpn_div_q(uint64_t *q, const uint64_t *a, long an, const uint64_t *d, long dn,
                  uint64_t *scratch) {
    if (is_short_for(&div_q, an, CALLER))
        GMP(div_q)(q, a, an, d, dn, scratch);
    else
        long_div_q(q, a, an, d, dn, scratch, CALLER);
}

/* mpz_powm and mpz_powm_ui come here, and have dealt with signs and memory. mpz_powm_sec never
 * does. A few squares would not repay the guard. */
void __gmpn_powm(uint64_t *r, const uint64_t *a, long an, const uint64_t *e, long en,
                 const uint64_t *m, long mn, uint64_t *scratch) {
    enum { LEAST_LIMBS_SQUARED = 1024 };
    long size = en > 1 || (long)bit_length(*e) * mn >= LEAST_LIMBS_SQUARED ? mn : 0;
    any_function *own;
    if (is_short_for(&powm, size, CALLER)) {
        own = powm.gmp;
    } else {
        gmp_call c = wrapped(r, mn, a, an, e, en);
        c.modulus = m;
        own = try_internal(&powm, CALLER, size, bigmul_serve_power, c);
    }
    if (own)
        ((gmp_powm_fn *)own)(r, a, an, e, en, m, mn, scratch);
}
// NOLINTEND(bugprone-reserved-identifier)

/* Only on request, and only in a process that has GMP. */
__attribute__((destructor)) static void report(void) {
    const char *wanted = getenv("BIGMUL_PRELOAD_REPORT");
    const gmp_function *gmp = bigmul_first_gmp();
    if (!wanted || !*wanted || strcmp(wanted, "0") == 0)
        return;
    if (gmp)
        fprintf(stderr, "libbigmul-gmp: %zu products on %s for GMP %s%s\n", bigmul_calls_served(),
                bigmul_get_isa(), gmp->version ? gmp->version : "of an unknown version",
                gmp->checked ? "" : ", whose internal functions were left alone");
    else if (bigmul_is_hidden_by_another(mul.name))
        fputs("libbigmul-gmp: not in use, because GMP comes before it in the program\n", stderr);
}

#include "short/reduce.h"

#include "limbs/basic.h"
#include "limbs/rows.h"

/* Adds the multiple q m that clears some low limbs of t, which has n limbs as m does. q takes their
 * place, and as many limbs that stick out above t go to `top`, which may be t. */
typedef void clear_fn(uint64_t *t, const uint64_t *m, size_t n, uint64_t inverse, uint64_t *top);

/* Takes steps of the schoolbook until one is in doubt, and returns how many are left. The
 * reciprocal comes as two words, because systems differ in how they pass a double one. */
typedef size_t divide_fn(uint64_t *q, uint64_t *a, size_t qn, const uint64_t *d,
                         uint64_t reciprocal_low, uint64_t reciprocal_high);

static void clear_1(uint64_t *t, const uint64_t *m, size_t n, uint64_t inverse, uint64_t *top) {
    uint64_t q = t[0] * inverse, carry = bigmul_n_addmul_1(t, m, n, q);
    t[0] = q;
    *top = carry;
}

#if HAVE_ADX_KERNELS
#define EACH_SIZE(name) name##2, name##3, name##4, name##5, name##6, name##7, name##8
clear_fn EACH_SIZE(bigmul_adx_clear_);
montgomery_fn EACH_SIZE(bigmul_adx_montgomery_);
divide_fn EACH_SIZE(bigmul_adx_divide_);
#else
#define EACH_SIZE(name) NULL
#endif

static clear_fn *const clear[REDUCING_LIMBS + 1] = {NULL, clear_1, EACH_SIZE(bigmul_adx_clear_)};
static montgomery_fn *const montgomery[REDUCING_LIMBS + 1] = {NULL, NULL,
                                                              EACH_SIZE(bigmul_adx_montgomery_)};
static divide_fn *const divide[REDUCING_LIMBS + 1] = {NULL, NULL, EACH_SIZE(bigmul_adx_divide_)};

static bool fits_registers(size_t n) {
    return HAVE_ADX_KERNELS && n >= 2 && n <= REDUCING_LIMBS && current_settings()->has_adx;
}

/* The next limb of the quotient, above a limb of fraction. It is too small by less than DOUBT:
 * twice the reciprocal's error, 2 for the limbs of a that it ignores, and 6 for the parts of
 * products. */
#define DOUBT ((uint64_t)1024)

ALWAYS_INLINE uint128 estimate_limb(uint64_t top, uint64_t below, uint128 reciprocal) {
    uint64_t high = (uint64_t)(reciprocal >> 64), low = (uint64_t)reciprocal;
    return 2 * ((uint128)top * high + ((uint128)top * low >> 64) + ((uint128)below * high >> 64));
}

/* So the limb is right unless its fraction is nearly 1, and may then be 1 too small. */
NEVER_INLINE uint64_t divide_one_limb(uint64_t *a, const uint64_t *d, size_t dn,
                                      uint128 reciprocal) {
    uint128 estimate = estimate_limb(a[dn], a[dn - 1], reciprocal);
    uint64_t limb = (uint64_t)(estimate >> 64), top = a[dn] - bigmul_n_submul_1(a, d, dn, limb);
    if ((uint64_t)estimate < -DOUBT || (!top && n_compare_n(a, d, dn) < 0))
        return limb;
    bigmul_n_sub_n(a, a, d, dn);
    return limb + 1;
}

void bigmul_n_divide_schoolbook(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d, size_t dn,
                                uint128 reciprocal) {
    bool in_registers = fits_registers(dn);
    while (qn && (!in_registers || (qn = divide[dn](q, a, qn, d, (uint64_t)reciprocal,
                                                    (uint64_t)(reciprocal >> 64))))) {
        qn--;
        q[qn] = divide_one_limb(a + qn, d, dn, reciprocal);
    }
}

/* How many of the limbs that are left to clear in one step. The last two steps share theirs. */
static size_t limbs_of_step(size_t left) {
    return !fits_registers(2)           ? 1
           : left >= 2 * REDUCING_LIMBS ? REDUCING_LIMBS
           : left > REDUCING_LIMBS      ? left / 2
                                        : left;
}

void bigmul_n_divide_hensel(uint64_t *q, size_t n, const uint64_t *d, size_t dn) {
    uint64_t inverse = -inverse_of_limb(d[0]), top[REDUCING_LIMBS];
    for (size_t step; n > 1; q += step, n -= step) {
        size_t size = min_size(dn, n);
        clear[step = limbs_of_step(size)](q, d, size, inverse, top);
        if (size < n)
            n_add(q + size, q + size, n - size, top, min_size(step, n - size));
    }
    if (n)
        *q *= inverse;
}

/* Each step's top waits in the limbs that it has cleared. */
void bigmul_n_clear_low_limbs(uint64_t *t, size_t n, const uint64_t *d, size_t dn) {
    uint64_t inverse = -inverse_of_limb(d[0]), carry = 0;
    for (size_t step; n; t += step, n -= step) {
        step = limbs_of_step(min_size(n, dn));
        step = step == 2 && dn > 32 ? 1 : step; /* as in schoolbook_adx.c */
        clear[step](t, d, dn, inverse, t);
        carry = n_increase(t, step, carry) + add_or_sub(false, t + dn, t + dn, t, step);
    }
    t[dn] += carry;
}

/* The same, but the tops are added at the end. */
static void montgomery_in_steps(uint64_t *r, uint64_t *t, const uint64_t *m, uint64_t inverse,
                                size_t n) {
    for (size_t done = 0, step; done < n; done += step)
        clear[step = limbs_of_step(n - done)](t + done, m, n, inverse, t + done);
    if (bigmul_n_add_n(r, t + n, t, n))
        bigmul_n_sub_n(r, r, m, n);
}

montgomery_fn *bigmul_montgomery_for(size_t n) {
    return fits_registers(n) ? montgomery[n] : montgomery_in_steps;
}

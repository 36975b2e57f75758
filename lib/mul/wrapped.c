/* Products modulo B^n - 1, where B = 2^64. The NTT wraps round in just that way. The FFT wraps
 * modulo B^h + 1, which with h = n/2 is one factor of the modulus; the other is a smaller case of
 * the same problem. At a size that suits neither, the whole product is folded. */
#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "mul/by_fft.h"
#include "mul/by_primes.h"
#include "mul/mul.h"
#include "runtime/crew.h"
#include "runtime/settings.h"

static void add_round(uint64_t *r, size_t n, uint64_t carry) {
    n_increase(r, n, n_increase(r, n, carry));
}

/* r <- a modulo B^n - 1, possibly as B^n - 1 itself. */
static void fold(uint64_t *r, size_t n, const uint64_t *a, size_t an) {
    size_t first = min_size(n, an);
    uint64_t carry = 0;
    n_copy(r, a, first);
    n_zero(r + first, n - first);
    for (size_t at = n; at < an; at += n)
        carry += n_add(r, r, n, a + at, min_size(n, an - at));
    add_round(r, n, carry);
}

/* r <- a modulo B^h + 1 in two's complement, for an <= 2h. One residue has no such form. */
static bool fold_signed(uint64_t *r, size_t h, const uint64_t *a, size_t an) {
    uint64_t borrow = 0;
    if (an > h)
        borrow = n_sub(r, a, h, a + h, an - h);
    else
        fold(r, h, a, an);
    bool negative = n_top_bit(r, h); /* read so, r is off by (negative - borrow) B^h */
    n_increase(r, h, borrow && !negative);
    n_decrease(r, h, negative && !borrow);
    return borrow == negative || n_top_bit(r, h) == negative;
}

static mul_method method_for(size_t n) {
    return n < 32 ? METHOD_SCALAR : bigmul_n_choose_method(n / 2, n / 2, false);
}

static ntt_plan ntt_plan_for(size_t n) {
    const bigmul_settings *settings = current_settings();
    return bigmul_ntt_plan_wrapped(n, n, n, MODE_PRODUCT, settings->isa,
                                   bigmul_available_threads());
}

static bigmul_status multiply(uint64_t *r, size_t n, const uint64_t *a, size_t an,
                              const uint64_t *b, size_t bn);

/* With u modulo B^h - 1 and v modulo B^h + 1, the residue is v + (B^h + 1) y, where y = (u - v)/2
 * modulo B^h - 1. v has h + 1 limbs in two's complement; u is in r. */
static void recombine(uint64_t *r, size_t h, const uint64_t *v) {
    bool negative = n_top_bit(v, h + 1);
    uint64_t high = negative ? -v[h] : v[h];
    uint64_t borrow = bigmul_n_sub_n(r, r, v, h) + (negative ? 0 : high);
    n_decrease(r, h, n_decrease(r, h, borrow));
    add_round(r, h, negative ? high : 0);
    uint64_t odd = r[0] & 1; /* halving is a rotation */
    bigmul_n_shift_right(r, r, h, 1);
    r[h - 1] |= odd << 63;

    n_copy(r + h, r, h);
    add_round(r, 2 * h, n_add(r, r, 2 * h, v, h));
    if (negative)
        n_decrease(r, 2 * h, n_decrease(r, 2 * h, n_decrease(r + h, h, high)));
    else
        add_round(r, 2 * h, n_increase(r + h, h, high));
}

static bigmul_status multiply_by_halves(uint64_t *r, size_t n, const uint64_t *a, size_t an,
                                        const uint64_t *b, size_t bn) {
    size_t h = n / 2;
    if (n % 2 || h > FFT_MAX_LIMBS)
        return FFT_DECLINED;
    fft_operand second = {.plan = bigmul_fft_plan_wrapped(h, true, h, h, current_settings()->isa)};
    if (!second.plan.bits)
        return FFT_DECLINED;
    TEMPORARY_LIMBS(v, h + 1);
    uint64_t *x = r, *y = a == b && an == bn ? r : r + h;
    if (!fold_signed(x, h, a, an) || !fold_signed(y, h, b, bn))
        return FFT_DECLINED;
    TRY(bigmul_n_try_fft(v, h + 1, x, h, y, h, second));
    TRY(multiply(r, h, a, an, b, bn));
    recombine(r, h, v);
    return BIGMUL_OK;
}

/* For an, bn <= n. */
static bigmul_status multiply_short(uint64_t *r, size_t n, const uint64_t *a, size_t an,
                                    const uint64_t *b, size_t bn) {
    mul_method method = an + bn > n + n / 8 ? method_for(n) : METHOD_SCALAR;
    if (method == METHOD_FFT) {
        bigmul_status status = multiply_by_halves(r, n, a, an, b, bn);
        if (status != FFT_DECLINED)
            return status;
    }
    ntt_plan plan = method == METHOD_NTT ? ntt_plan_for(n) : (ntt_plan){0};
    bool wraps = ntt_wrap_limbs(&plan) == n;
    size_t size = wraps ? n + WRAP_EXCESS : an + bn;
    TEMPORARY_LIMBS(product, size);
    modular_job job = job_for_product(plan.form, a, an, b, bn);
    TRY(wraps ? bigmul_n_mul_by_primes(product, size, &job, &plan)
              : bigmul_n_mul(product, a, an, b, bn));
    fold(r, n, product, size);
    return BIGMUL_OK;
}

static bigmul_status multiply(uint64_t *r, size_t n, const uint64_t *a, size_t an,
                              const uint64_t *b, size_t bn) {
    if (an <= n && bn <= n)
        return multiply_short(r, n, a, an, b, bn);
    if (an <= n)
        return multiply(r, n, b, bn, a, an);
    TEMPORARY_LIMBS(folded, n);
    fold(folded, n, a, an);
    return a == b && an == bn ? multiply(r, n, folded, n, folded, n)
                              : multiply(r, n, folded, n, b, bn);
}

bigmul_status bigmul_n_mul_wrapped(uint64_t *r, size_t rn, const uint64_t *a, size_t an,
                                   const uint64_t *b, size_t bn) {
    if (rn == 0)
        return BIGMUL_DIVISION_BY_ZERO;
    if (rn > BIGMUL_MAX_LIMBS / 2)
        return BIGMUL_TOO_LARGE;
    KEEP_HELPERS;
    TRY(multiply(r, rn, a, an, b, bn));
    size_t ones = 0;
    while (ones < rn && r[ones] == UINT64_MAX)
        ones++;
    n_zero(r, ones == rn ? rn : 0);
    return BIGMUL_OK;
}

/* Rounding up may bring a size into another method's range, or another plan's. */
size_t bigmul_n_wrap_size(size_t n) {
    size_t size = n;
    mul_method method = n > BIGMUL_MAX_LIMBS / 4 ? METHOD_SCALAR : method_for(n);
    if (method == METHOD_NTT) {
        ntt_plan plan = ntt_plan_for(n);
        size = ntt_wrap_limbs(&plan);
    } else if (method == METHOD_FFT && n <= 2 * FFT_MAX_LIMBS) {
        size_t h = ceil_div(n, 2);
        fft_plan plan = bigmul_fft_plan_wrapped(h, false, h, h, current_settings()->isa);
        size = 2 * fft_wrap_limbs(&plan);
    }
    return size == n ? n : bigmul_n_wrap_size(size);
}

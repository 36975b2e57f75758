/* Products modulo B^n - 1, where B = 2^64. The NTT wraps round in just that way. The FFT wraps
 * modulo B^h + 1, which with h = n/2 is one factor of the modulus; the other is a smaller case of
 * the same problem. At a size that suits neither, the whole product is folded. */
#include "bigmul/n.h"
#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "mul/run.h"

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

/* For the engine that suits a modulus of n limbs, and the part of that which it takes. */
static bool plan_wrapped(product_plan *p, size_t n, bool exactly) {
    mul_method method =
        n < 32 ? METHOD_SCALAR : bigmul_choose_method(&bigmul_binary_radix, n / 2, n / 2, false);
    size_t w = method == METHOD_FFT ? ceil_div(n, 2) : n;
    const product_request q = {&bigmul_binary_radix, w,         w,
                               MODE_PRODUCT,         .wrap = w, .wraps_exactly = exactly};
    return bigmul_plan_transform(p, method, &q) && p->method == method &&
           (!exactly || w == n || 2 * w == n);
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

static bigmul_status multiply_by_halves(uint64_t *r, const product_plan *p, const uint64_t *a,
                                        size_t an, const uint64_t *b, size_t bn) {
    size_t h = p->wrap;
    TEMPORARY_LIMBS(v, h + 1);
    uint64_t *x = r, *y = a == b && an == bn ? r : r + h;
    if (!fold_signed(x, h, a, an) || !fold_signed(y, h, b, bn))
        return DECLINED;
    TRY(run_transform(p, (window){v, 0, h + 1}, (span){x, h}, &(mul_operand){.words = {y, h}}));
    TRY(multiply(r, h, a, an, b, bn));
    recombine(r, h, v);
    return BIGMUL_OK;
}

/* For an, bn <= n. */
static bigmul_status multiply_short(uint64_t *r, size_t n, const uint64_t *a, size_t an,
                                    const uint64_t *b, size_t bn) {
    product_plan p;
    bool wraps = an + bn > n + n / 8 && plan_wrapped(&p, n, true);
    if (wraps && p.engine->wraps_negated) {
        bigmul_status status = multiply_by_halves(r, &p, a, an, b, bn);
        if (status != DECLINED)
            return status;
        wraps = false;
    }
    size_t size = wraps ? n + WRAP_EXCESS : an + bn;
    TEMPORARY_LIMBS(product, size);
    TRY(wraps ? run_transform(&p, (window){product, 0, size}, (span){a, an},
                              &(mul_operand){.words = {b, bn}})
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
    product_plan p;
    size_t size = n <= BIGMUL_MAX_LIMBS / 4 && plan_wrapped(&p, n, false)
                      ? p.wrap << p.engine->wraps_negated
                      : n;
    return size == n ? n : bigmul_n_wrap_size(size);
}

/* The reciprocal B^2n / d of a number d of n limbs, where B = 2^64, by Newton's iteration. Each
 * step nearly doubles the number of correct limbs.
 *
 * Let y be the reciprocal of the top h > n/2 limbs of d, and let l = n - h. Ignoring d's low
 * limbs changes B^(n + h) / d by less than 4, and y's own error is below 2, so y is within 6 of
 * that quotient. The residual e = B^(n + h) - d y therefore has |e| < 6 B^n. Then
 *
 *     B^2n / d = y B^l + y e / B^2h + e^2 / (d B^2h).
 *
 * A step computes the first two terms. Omitting the third is an error below 72/B, dropping the
 * low h - 1 limbs of e adds less than 3/B, and rounding adds less than 1, so the error stays
 * below 2.
 *
 * Both products, d y and y e, have the factor y, which is transformed only once. The high limbs
 * of d y are known in advance, so it is computed as a shorter, wrapped product. */
#include "natural/reciprocal.h"

#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "mul/prepared.h"
#include "natural/divide_by_halves.h"
#include "natural/thresholds.h"

/* (B^2n - 1) / d, which lies between B^n and 2 B^n. */
NEVER_INLINE bigmul_status by_division(uint64_t *x, const uint64_t *d, size_t n) {
    uint64_t a[2 * RECIPROCAL_NEWTON_FROM];
    for (size_t i = 0; i < n; i++) {
        a[i] = UINT64_MAX;
        a[n + i] = ~d[i];
    }
    x[n] = 1;
    return bigmul_n_divide_by_halves(x, n, a, d, n, true);
}

NEVER_INLINE bigmul_status newton_step(uint64_t *x, const uint64_t *d, size_t n, size_t h) {
    const uint64_t one = 1;
    size_t l = n - h;
    TEMPORARY_LIMBS(e, 2 * n + 5);
    LOCAL_PREPARED(y);
    TRY(bigmul_prepared_open(&y, x + l, h + 1,
                             (prepared_use){.an = n, .difference = n + 1, .whole = l + 2}));
    TRY(bigmul_prepared_difference(e, n + 1, &one, 1, n + h, d, n, &y));
    bool negative = n_top_bit(e, n + 1);
    if (negative)
        bigmul_n_negate(e, e, n + 1);
    uint64_t *product = e + n + 1, *correction = product + h + 1;
    TRY(bigmul_prepared_mul(product, e + h - 1, l + 2, &y));
    n_zero(x, l);
    if (negative)
        n_sub(x, x, n + 1, correction, l + 2);
    else
        n_add(x, x, n + 1, correction, l + 2);
    return BIGMUL_OK;
}

bigmul_status bigmul_n_reciprocal(uint64_t *x, const uint64_t *d, size_t n) {
    if (n < RECIPROCAL_NEWTON_FROM)
        return by_division(x, d, n);
    size_t h = n / 2 + 1;
    TRY(bigmul_n_reciprocal(x + n - h, d + n - h, h));
    return newton_step(x, d, n, h);
}

#include "natural/divide_schoolbook.h"

void bigmul_n_divide_exactly(uint64_t *q, uint64_t *a, size_t n, const uint64_t *d, size_t dn) {
    uint64_t inverse = inverse_of_limb(d[0]);
    for (size_t i = 0; i < n; i++) {
        size_t size = min_size(dn, n - i);
        q[i] = a[i] * inverse;
        n_decrease(a + i + size, n - i - size, bigmul_n_submul_1(a + i, d, size, q[i]));
    }
}

/* floor((B^3 - 1) / d) - B, for a two-limb d with its top bit set. The top limb's own reciprocal is
 * at most 4 too large. */
static uint64_t pair_reciprocal(uint128 d) {
    uint64_t high = (uint64_t)(d >> 64), low = (uint64_t)d, v = word_reciprocal(high);
    /* (B + v) d < B^3 if and only if this, its part from B on less B^2, is negative. */
    int128 excess = (int128)(d - low + (uint128)v * high) + low + (int128)((uint128)v * low >> 64);
    for (uint64_t fraction = v * low; excess >= 0; v--) {
        excess -= (int128)high + (fraction < low);
        fraction -= low;
    }
    return v;
}

/* Returns (top B + next) / d, for top < d, and leaves the remainder in top. */
ALWAYS_INLINE uint64_t divide_by_pair(uint128 *top, uint64_t next, uint128 d, uint64_t reciprocal) {
    uint128 estimate = *top + (*top >> 64) * reciprocal;
    uint64_t q = (uint64_t)(estimate >> 64), upper = (uint64_t)*top - q * (uint64_t)(d >> 64);
    uint128 r = ((uint128)upper << 64 | next) - d - (uint128)q * (uint64_t)d;
    uint64_t too_large = -(uint64_t)((uint64_t)(r >> 64) >= (uint64_t)estimate);
    q += 1 + too_large;
    r += (uint128)(too_large & (uint64_t)(d >> 64)) << 64 | (too_large & (uint64_t)d);
    if (__builtin_expect(r >= d, 0)) {
        q++;
        r -= d;
    }
    *top = r;
    return q;
}

/* Knuth's algorithm D. Three limbs by two give a quotient limb that is right or 1 too large.
 *
 * When `truncating`, limb i of the quotient uses only the top i + 3 limbs of d. What each step
 * leaves out is below B^(dn - 2), and so changes the quotient by less than 2/B^2. But a remainder
 * may then fail to be below the shorter d, and the rest of the quotient is all ones, within 1. */
ALWAYS_INLINE void divide(bool truncating, uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d,
                          size_t dn) {
    uint128 d_top = (uint128)d[dn - 1] << 64 | d[dn - 2];
    uint64_t reciprocal = pair_reciprocal(d_top);
    for (size_t i = qn; i-- > 0;) {
        size_t size = truncating ? min_size(dn, i + 3) : dn;
        const uint64_t *divisor = d + dn - size;
        uint64_t *window = a + i + dn - size;
        uint128 top = (uint128)window[size] << 64 | window[size - 1];
        if (__builtin_expect(top >= d_top, 0)) {
            if (truncating && n_compare_n(window + 1, divisor, size) >= 0) {
                memset(q, 0xff, (i + 1) * sizeof *q);
                return;
            }
            q[i] = UINT64_MAX;
            bigmul_n_submul_1(window, divisor, size, UINT64_MAX);
            continue;
        }
        uint64_t limb = divide_by_pair(&top, window[size - 2], d_top, reciprocal);
        uint64_t borrow = size > 2 ? bigmul_n_submul_1(window, divisor, size - 2, limb) : 0;
        bool negative = __builtin_sub_overflow(top, borrow, &top);
        window[size - 2] = (uint64_t)top;
        window[size - 1] = (uint64_t)(top >> 64);
        if (__builtin_expect(negative, 0)) {
            bigmul_n_add_n(window, window, divisor, size);
            limb--;
        }
        q[i] = limb;
    }
}

void bigmul_n_divide_schoolbook(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d, size_t dn) {
    divide(false, q, qn, a, d, dn);
}

void bigmul_n_estimate_schoolbook(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d,
                                  size_t dn) {
    divide(true, q, qn, a, d, dn);
}

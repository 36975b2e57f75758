/* Newton's iteration with an exact remainder (Zimmermann's "Karatsuba square root"). If t is the
 * root of a's top half, with remainder u, the next l limbs of the root are q = (u B^l + a1) / 2t,
 * or 1 less; the sign of the new remainder tells which. */
#include "natural/sqrt.h"

#include "bigmul/n.h"
#include "limbs/basic.h"
#include "limbs/shifts.h"
#include "limbs/temporary.h"
#include "mul/side_by_side.h"
#include "natural/divide.h"
#include "natural/divide_by_halves.h"

/* For x >= 2^62. y is 2^62 / sqrt(x): from one of two lines, within 3%, and then by two of Newton's
 * steps. One more step gives the root itself to within about 1, and the loops make it exact. */
static inline uint64_t sqrt_of_limb(uint64_t x) {
    uint64_t t = x >> 32;
    uint64_t y = x >> 63 ? 1919600000 - (t * 869700000 >> 32) : 2714700000 - (t * 2459900000 >> 32);
    UNROLL
    for (int step = 0; step < 2; step++)
        y = y * (((uint64_t)3 << 30) - (t * (y * y >> 30) >> 32)) >> 31;
    uint64_t s = t * y >> 30;
    s = min_size(s + (uint64_t)(((int64_t)(x - s * s) >> 16) * (int64_t)y >> 47), UINT32_MAX);
    while (s * s > x)
        s--;
    while (x - s * s > 2 * s)
        s++;
    return s;
}

/* For x >= 2^126. The first estimate is high by at most 2^32, and so the next by at most 1. */
static inline uint64_t sqrt_of_pair(uint128 x) {
    uint64_t s = sqrt_of_limb((uint64_t)(x >> 64)) << 32 | UINT32_MAX, remainder;
    if ((uint128)s * s > x)
        s = (uint64_t)(((uint128)s + divide_wide(&remainder, x, s)) / 2);
    return s - ((uint128)s * s > x);
}

uint64_t bigmul_sqrt_of_double_word(uint128 x) {
    uint64_t high = (uint64_t)(x >> 64), low = (uint64_t)x;
    unsigned k = (64 - bit_length(high ? high : low)) / 2;
    return high ? sqrt_of_pair(x << 2 * k) >> k : low ? sqrt_of_limb(low << 2 * k) >> k : 0;
}

/* From t in s[l..n) and u in a[2l..n + l], to the root s and its remainder a[0..n]. Dividing half
 * as much by t, whose top bit is set, gives the same quotient. B^l is certainly too large a one. */
ALWAYS_INLINE bigmul_status extend(uint64_t *s, uint64_t *a, size_t n, size_t l) {
    size_t h = n - l;
    const uint64_t *t = s + l;
    uint64_t *rest = a + l, *square = a + n + 1, odd = rest[0] & 1, top = 0;
    if (n < VECTOR_SHIFTS_FROM)
        shift_right_in_line(rest, rest, n + 1, 1);
    else
        bigmul_n_shift_right(rest, rest, n + 1, 1);
    if (n_compare_n(rest + l, t, h) == 0) {
        memset(s, 0xff, l * sizeof *s);
        top = n_add(rest, t, h, rest, l);
    } else if (h == 1) {
        s[0] = divide_wide(rest, n_double_word(rest), t[0]);
    } else if (h <= SHORT_DIVISOR) {
        bigmul_n_divide_in_parts(s, l, rest, t, h, reciprocal_of_top(t, h), true);
    } else {
        TRY(bigmul_n_divide_in_place(s, l, rest, t, h, true));
    }
    a[n] = 2 * top + bigmul_n_add_n(rest, rest, rest, h);
    rest[0] |= odd;

    TRY(bigmul_n_sqr(square, s, l));
    if (n_decrease(a + 2 * l, n + 1 - 2 * l, bigmul_n_sub_n(a, a, square, 2 * l))) {
        n_decrease(s, n, 1);
        a[n] += bigmul_n_addmul_1(a, s, n, 2);
        n_increase(a, n + 1, 1);
    }
    return BIGMUL_OK;
}

/* a has 2n limbs, the top one at least 2^62, and room for one more. Leaves the remainder in
 * a[0..n]. */
static bigmul_status root_and_remainder(uint64_t *s, uint64_t *a, size_t n) {
    if (n == 1) {
        uint128 x = n_double_word(a);
        s[0] = sqrt_of_pair(x);
        x -= (uint128)s[0] * s[0];
        a[0] = (uint64_t)x;
        a[1] = (uint64_t)(x >> 64);
        return BIGMUL_OK;
    }
    size_t l = n / 2;
    TRY(root_and_remainder(s + l, a + 2 * l, n - l));
    return n == 2 ? extend(s, a, 2, 1) : extend(s, a, n, l);
}

/* The last step without a remainder. With l <= h - 2, Newton's step is off by less than 1/B, or one
 * unit of the quotient's limb of fraction. Halving the estimate halves its error and drops half a
 * unit, so the sum stays below QUOTIENT_ERROR, and the fraction settles the root unless that is
 * close to an integer. In place of the remainder it leaves something that is 0 only if that is. */
NEVER_INLINE bigmul_status root_alone(uint64_t *s, uint64_t *a, size_t n) {
    size_t l = n / 2 - 1, h = n - l;
    TRY(root_and_remainder(s + l, a + 2 * l, h));
    TEMPORARY_LIMBS(q, l + 4);
    TRY(bigmul_n_estimate_quotient(q, a + l, n + 1, s + l, h));
    bigmul_n_shift_right(q, q, l + 2, 1);
    if (!fraction_is_safe(q[0]) || q[l + 1])
        return extend(s, a, n, l);
    n_copy(s, q + 1, l);
    a[0] = 1;
    return BIGMUL_OK;
}

/* a is scaled by 4^k to fill its limbs. If the scaled root is s 2^k + f, the scaled remainder is
 * (a - s^2) 4^k - f (2 (s 2^k + f) - f). */
bigmul_status bigmul_n_sqrt(uint64_t *s, uint64_t *r, bool *exact, const uint64_t *a, size_t an) {
    size_t n = ceil_div(an, 2);
    unsigned k = (unsigned)(128 * n - n_bit_length(a, an)) / 2;
    KEEP_HELPERS;
    expect_products(2, n);
    TEMPORARY_LIMBS(scaled, 2 * n + 1);
    scaled[0] = 0;
    bigmul_n_shift_left(scaled + an % 2, a, an, 2 * k % 64);
    TRY(!r && n >= ROOT_ALONE_FROM ? root_alone(s, scaled, n) : root_and_remainder(s, scaled, n));
    *exact = n_trim(scaled, n + 1) == 0;
    if (r) {
        uint64_t f = s[0] & low_mask(k); /* f^2 < 4^k, so the shift below drops that term */
        scaled[n] += f ? bigmul_n_addmul_1(scaled, s, n, 2 * f) : 0;
        r[n] = 0;
        bigmul_n_shift_right(r, scaled + an % 2, n + 1 - an % 2, 2 * k % 64);
    }
    bigmul_n_shift_right(s, s, n, k);
    return BIGMUL_OK;
}

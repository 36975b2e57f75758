/* Linear-time operations on limbs. An output may be the same array as an input. */
#ifndef BIGMUL_LIMBS_BASIC_H
#define BIGMUL_LIMBS_BASIC_H

#include "limbs/pairs.h"
#include "limbs/thresholds.h"
#include "word/products.h"

/* The operations below call this for long rows. Those that carry come before those that borrow. */
typedef enum {
    ROW_ADD,
    ROW_SHIFT_LEFT,
    ROW_MUL,
    ROW_ADDMUL,
    ROW_SUB,
    ROW_SUBMUL,
    ROW_NEGATE,
    ROW_SHIFT_RIGHT,
    ROW_COPY,
    ROW_ZERO
} row_operation;

uint64_t bigmul_n_share_row(row_operation operation, uint64_t *r, const uint64_t *a,
                            const uint64_t *b, size_t n, uint64_t x);

/* Whether there are threads, and the rows are the same or apart. a may be NULL. */
__attribute__((cold)) bool bigmul_n_may_share_row(uint64_t *r, const uint64_t *a, size_t n);

static inline bool is_shared_row(uint64_t *r, const uint64_t *a, size_t n) {
    return n >= SHARED_ROW_FROM && bigmul_n_may_share_row(r, a, n);
}

/* r <- a + b and r <- a - b, on n limbs. They return the carry or borrow. */
uint64_t bigmul_n_add_n(uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n);
uint64_t bigmul_n_sub_n(uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n);

/* r <- a x + carry, r <- r + a x and r <- r - a x, on n limbs. They return the limb above. */
uint64_t bigmul_n_mul_1(uint64_t *r, const uint64_t *a, size_t n, uint64_t x, uint64_t carry);
uint64_t bigmul_n_addmul_1(uint64_t *r, const uint64_t *a, size_t n, uint64_t x);
uint64_t bigmul_n_submul_1(uint64_t *r, const uint64_t *a, size_t n, uint64_t x);

/* Shifts of n limbs by 0 to 63 bits. A left shift returns the bits shifted out, and r may lie above
 * a; in a right shift r may lie below a. */
uint64_t bigmul_n_shift_left(uint64_t *r, const uint64_t *a, size_t n, unsigned bits);
void bigmul_n_shift_right(uint64_t *r, const uint64_t *a, size_t n, unsigned bits);

/* A size above which a and b are equal, and within four limbs of which they differ, if they do. */
size_t bigmul_n_skip_equal(const uint64_t *a, const uint64_t *b, size_t n);

/* r <- -a modulo 2^(64n). */
void bigmul_n_negate(uint64_t *r, const uint64_t *a, size_t n);

/* The two may overlap. Up to four limbs are the first, the last and those in the middle. */
static inline void n_copy(uint64_t *r, const uint64_t *a, size_t n) {
    assert(!n || (r && a));
    if (n - 1 < 4) {
        const uint64_t x[4] = {a[0], a[(n - 1) / 2], a[n / 2], a[n - 1]};
        r[0] = x[0], r[(n - 1) / 2] = x[1], r[n / 2] = x[2], r[n - 1] = x[3];
    } else if (n && r != a) {
        if (is_shared_row(r, a, n))
            bigmul_n_share_row(ROW_COPY, r, a, NULL, n, 0);
        else
            memmove(r, a, n * sizeof *r);
    }
}

/* For 1 <= n <= FEW_LIMBS, and arrays that are the same or apart. It makes no call. */
enum { FEW_LIMBS = 16 };

ALWAYS_INLINE void n_copy_few(uint64_t *r, const uint64_t *a, size_t n) {
    r[n - 1] = a[n - 1];
    UNROLL
    for (size_t i = 0; i < FEW_LIMBS; i += 2) {
        if (i + 2 > n)
            break;
        store_pair(r + i, load_pair(a + i));
    }
}

static inline void n_zero(uint64_t *r, size_t n) {
    if (is_shared_row(r, NULL, n))
        bigmul_n_share_row(ROW_ZERO, r, r, NULL, n, 0);
    else if (n > 2)
        memset(r, 0, n * sizeof *r);
    else if (n)
        r[0] = r[n - 1] = 0;
}

/* r <- a, with zeros up to n >= an limbs. */
static inline void n_extend(uint64_t *r, size_t n, const uint64_t *a, size_t an) {
    n_copy(r, a, an);
    n_zero(r + an, n - an);
}

/* r <- r + x and r <- r - x, in time that depends on how far the carry runs. */
static inline uint64_t n_increase(uint64_t *r, size_t n, uint64_t x) {
    if (n == 0)
        return x;
    if (!__builtin_add_overflow(r[0], x, &r[0]))
        return 0;
    for (size_t i = 1; i < n; i++)
        if (++r[i] != 0)
            return 0;
    return 1;
}

static inline uint64_t n_decrease(uint64_t *r, size_t n, uint64_t x) {
    if (n == 0)
        return x;
    if (!__builtin_sub_overflow(r[0], x, &r[0]))
        return 0;
    for (size_t i = 1; i < n; i++)
        if (r[i]-- != 0)
            return 0;
    return 1;
}

/* r <- r + x 2^bit, modulo 2^(64n). */
static inline void n_increase_at(uint64_t *r, size_t n, size_t bit, uint64_t x) {
    uint128 shifted = (uint128)x << bit % 64;
    for (size_t i = bit / 64; shifted && i < n; i++, shifted >>= 64)
        n_increase(r + i, n - i, (uint64_t)shifted);
}

/* r <- a + b and r <- a - b, for an >= bn. They write an limbs and return the carry or borrow. */
static inline uint64_t n_add(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                             size_t bn) {
    uint64_t carry = bigmul_n_add_n(r, a, b, bn);
    n_copy(r + bn, a + bn, an - bn);
    return n_increase(r + bn, an - bn, carry);
}

static inline uint64_t n_sub(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                             size_t bn) {
    uint64_t borrow = bigmul_n_sub_n(r, a, b, bn);
    n_copy(r + bn, a + bn, an - bn);
    return n_decrease(r + bn, an - bn, borrow);
}

/* The size without high zero limbs. */
static inline size_t n_trim(const uint64_t *a, size_t n) {
    while (n && !a[n - 1])
        n--;
    return n;
}

/* The count of low zero limbs, up to n. */
static inline size_t n_low_zeros(const uint64_t *a, size_t n) {
    size_t i = 0;
    if (n > 8 && !a[0])
        while (i + 4 <= n && !(a[i] | a[i + 1] | a[i + 2] | a[i + 3]))
            i += 4;
    while (i < n && !a[i])
        i++;
    return i;
}

/* The sign of a - b. */
static inline int n_compare_n(const uint64_t *a, const uint64_t *b, size_t n) {
    if (n > 8 && a[n - 1] == b[n - 1])
        n = bigmul_n_skip_equal(a, b, n);
    while (n--)
        if (a[n] != b[n])
            return a[n] < b[n] ? -1 : 1;
    return 0;
}

/* The same for sizes without high zero limbs. */
static inline int n_compare(const uint64_t *a, size_t an, const uint64_t *b, size_t bn) {
    return an != bn ? (an < bn ? -1 : 1) : n_compare_n(a, b, an);
}

static inline bool n_equal(const uint64_t *a, const uint64_t *b, size_t n) {
    return n > 8 ? memcmp(a, b, n * sizeof *a) == 0 : n_compare_n(a, b, n) == 0;
}

/* r <- |x - y| on xn >= yn limbs; returns whether x < y. */
static inline bool n_distance(uint64_t *r, const uint64_t *x, size_t xn, const uint64_t *y,
                              size_t yn) {
    bool less = n_trim(x + yn, xn - yn) == 0 && n_compare_n(x, y, yn) < 0;
    if (less) {
        bigmul_n_sub_n(r, y, x, yn);
        n_zero(r + yn, xn - yn);
    } else {
        n_sub(r, x, xn, y, yn);
    }
    return less;
}

/* Whether it is negative as a number in two's complement. */
static inline bool n_top_bit(const uint64_t *a, size_t n) {
    return a[n - 1] >> 63;
}

/* For a size without high zero limbs. */
static inline size_t n_bit_length(const uint64_t *a, size_t n) {
    return n ? 64 * (n - 1) + bit_length(a[n - 1]) : 0;
}

static inline uint128 n_double_word(const uint64_t *a) {
    return (uint128)a[1] << 64 | a[0];
}

/* The position of the lowest 1 of a != 0. */
static inline size_t n_trailing_zeros(const uint64_t *a) {
    size_t i = 0;
    while (!a[i])
        i++;
    return 64 * i + (size_t)__builtin_ctzll(a[i]);
}

/* The 64 bits of a from `bit` on. */
static inline uint64_t n_bits_at(const uint64_t *a, size_t n, size_t bit) {
    size_t i = bit / 64;
    uint64_t low = i < n ? a[i] : 0, high = i + 1 < n ? a[i + 1] : 0;
    return join_right(high, low, bit % 64);
}

#endif

/* Arithmetic on two or three words, which compilers do badly: shifts, sums and products, and the
 * steps of a long multiplication. */
#ifndef BIGMUL_WORD_PRODUCTS_H
#define BIGMUL_WORD_PRODUCTS_H

#include "runtime/base.h"

/* The high word of a pair that is shifted left by 0 to 63 bits, and the low word of one that is
 * shifted right. */
static inline uint64_t join_left(uint64_t high, uint64_t low, unsigned bits) {
#if defined(__x86_64__) /* gcc does not find this instruction */
    __asm__("shld %b2, %1, %0" : "+r"(high) : "r"(low), "cJ"(bits) : "cc");
    return high;
#else
    return high << bits | low >> 1 >> (63 - bits);
#endif
}

static inline uint64_t join_right(uint64_t high, uint64_t low, unsigned bits) {
#if defined(__x86_64__)
    __asm__("shrd %b2, %1, %0" : "+r"(low) : "r"(high), "cJ"(bits) : "cc");
    return low;
#else
    return low >> bits | high << 1 << (63 - bits);
#endif
}

/* Returns the low word of a b, and sets *high. */
ALWAYS_INLINE uint64_t multiply_wide(uint64_t *high, uint64_t a, uint64_t b) {
#if defined(__x86_64__) /* gcc tends to pass a double word through the stack */
    __asm__("mulq %3" : "=a"(a), "=d"(*high) : "%0"(a), "rm"(b) : "cc");
    return a;
#else
    *high = (uint64_t)((uint128)a * b >> 64);
    return a * b;
#endif
}

/* (*high, *low) += (x_high, x_low), modulo 2^128. */
ALWAYS_INLINE void add_wide(uint64_t *high, uint64_t *low, uint64_t x_high, uint64_t x_low) {
#if defined(__x86_64__)
    __asm__("add %3, %1\n\tadc %2, %0"
            : "+r"(*high), "+&r"(*low)
            : "re"(x_high), "re"(x_low)
            : "cc");
#else
    *high += x_high + __builtin_add_overflow(*low, x_low, low);
#endif
}

typedef struct {
    uint64_t low, middle, high;
} column_sum;

ALWAYS_INLINE void add_column(column_sum *c, column_sum x) {
#if defined(__x86_64__) /* gcc does not find the three-instruction chain */
    __asm__("add %3, %0\n\tadc %4, %1\n\tadc %5, %2"
            : "+&r"(c->low), "+&r"(c->middle), "+r"(c->high)
            : "r"(x.low), "re"(x.middle), "re"(x.high)
            : "cc");
#else
    uint128 addend = (uint128)x.middle << 64 | x.low;
    uint128 sum = ((uint128)c->middle << 64 | c->low) + addend;
    *c = (column_sum){(uint64_t)sum, (uint64_t)(sum >> 64), c->high + x.high + (sum < addend)};
#endif
}

/* The sum has four limbs. */
ALWAYS_INLINE void add_three_limbs(uint64_t sum[4], const uint64_t *x) {
#if defined(__x86_64__)
    __asm__("add %4, %0\n\tadc %5, %1\n\tadc %6, %2\n\tadc $0, %3"
            : "+&r"(sum[0]), "+&r"(sum[1]), "+&r"(sum[2]), "+r"(sum[3])
            : "m"(x[0]), "m"(x[1]), "m"(x[2])
            : "cc");
#else
    uint128 carry = 0;
    for (size_t i = 0; i < 3; i++, carry >>= 64)
        sum[i] = (uint64_t)(carry += (uint128)sum[i] + x[i]);
    sum[3] += (uint64_t)carry;
#endif
}

ALWAYS_INLINE column_sum product_of(uint64_t a, uint64_t b) {
    uint64_t high, low = multiply_wide(&high, a, b);
    return (column_sum){low, high, 0};
}

ALWAYS_INLINE void add_term(column_sum *c, const uint64_t *a, const uint64_t *b) {
#if defined(__x86_64__) /* and it would keep limbs in registers that it then has to spill */
    uint64_t low = *a, high;
    __asm__("mulq %5\n\tadd %3, %0\n\tadc %4, %1\n\tadc $0, %2"
            : "+r"(c->low), "+r"(c->middle), "+r"(c->high), "+a"(low), "=d"(high)
            : "m"(*b)
            : "cc");
#else
    add_column(c, product_of(*a, *b));
#endif
}

/* A lower bound on log2(x) in units of 2^-bits, within four of them for 58 bits, and within two for
 * fewer than 50. Each squaring yields one bit. */
static inline uint64_t log2_fixed(uint64_t x, unsigned bits) {
    uint64_t log = bit_length(x) - 1, mantissa = x << (63 - log);
    while (bits--) {
        uint128 square = (uint128)mantissa * mantissa;
        unsigned doubled = (unsigned)(square >> 127);
        log = log << 1 | doubled;
        mantissa = (uint64_t)(square >> (63 + doubled));
    }
    return log;
}

/* Coefficient k of the convolution of a and b. */
ALWAYS_INLINE column_sum sum_column(span a, span b, size_t k) {
    size_t first = k < a.length ? 0 : k - a.length + 1, count = min_size(k + 1, b.length) - first;
    const uint64_t *x = a.at + k - first, *y = b.at + first, *end = y + count;
    column_sum sum = count % 2 ? product_of(*x--, *y++) : (column_sum){0, 0, 0};
    for (; y != end; y += 2, x -= 2) {
        add_term(&sum, x, y);
        add_term(&sum, x - 1, y + 1);
    }
    return sum;
}

/* The same, for a sum that is known to fit two words. */
ALWAYS_INLINE void add_narrow_term(column_sum *c, uint64_t a, const uint64_t *b) {
    column_sum term = product_of(a, *b);
    add_wide(&c->middle, &c->low, term.middle, term.low);
}

/* *r <- a x + carry, plus or from the old *r if `sign` is 1 or -1; returns the next carry. Adding
 * the carry last keeps the chain from limb to limb at two instructions. */
ALWAYS_INLINE uint64_t mul_limb(int sign, uint64_t *r, uint64_t a, uint64_t x, uint64_t carry) {
#if defined(__x86_64__) /* gcc would move the flags through registers */
    uint64_t high, old = sign ? *r : 0;
    __asm__("mulq %2" : "+a"(a), "=d"(high) : "r"(x) : "cc");
    if (sign < 0) {
        __asm__("sub %2, %0\n\tadc $0, %1\n\tsub %3, %0\n\tadc $0, %1"
                : "+&r"(old), "+&r"(high)
                : "r"(a), "r"(carry)
                : "cc");
        *r = old;
        return high;
    }
    if (sign > 0)
        __asm__("add %2, %0\n\tadc $0, %1" : "+r"(a), "+r"(high) : "rm"(old) : "cc");
    __asm__("add %2, %0\n\tadc $0, %1" : "+r"(a), "+r"(high) : "r"(carry) : "cc");
    *r = a;
    return high;
#else /* r - y is the complement of y plus the complement of r. */
    uint128 sum = (uint128)a * x + (sign < 0 ? ~*r : sign ? *r : 0) + carry;
    *r = sign < 0 ? ~(uint64_t)sum : (uint64_t)sum;
    return (uint64_t)(sum >> 64);
#endif
}

#endif

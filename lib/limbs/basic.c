#include "limbs/basic.h"

#if defined(__x86_64__)

/* C cannot keep a carry in the flag across a loop. This does four limbs a round, and its counting
 * leaves the flag alone. */
#define CARRY_CHAIN(instruction, r, a, b, rounds, carry)                                           \
    __asm__ volatile("neg %[c]\n"                                                                  \
                     "1:\n"                                                                        \
                     ".irp offset, 0, 8, 16, 24\n"                                                 \
                     "mov \\offset(%[x]), %[c]\n" instruction " \\offset(%[y]), %[c]\n"            \
                     "mov %[c], \\offset(%[z])\n"                                                  \
                     ".endr\n"                                                                     \
                     "lea 32(%[x]), %[x]\n"                                                        \
                     "lea 32(%[y]), %[y]\n"                                                        \
                     "lea 32(%[z]), %[z]\n"                                                        \
                     "dec %[n]\n"                                                                  \
                     "jnz 1b\n"                                                                    \
                     "sbb %[c], %[c]\n"                                                            \
                     "neg %[c]"                                                                    \
                     : [z] "+r"(r), [x] "+r"(a), [y] "+r"(b), [n] "+r"(rounds), [c] "+r"(carry)    \
                     :                                                                             \
                     : "cc", "memory")
#define CHAIN_LIMBS 4

#endif

ALWAYS_INLINE uint64_t add_or_sub(bool subtract, uint64_t *r, const uint64_t *a, const uint64_t *b,
                                  size_t n) {
#ifdef CHAIN_LIMBS
    size_t rounds = n / CHAIN_LIMBS;
    n %= CHAIN_LIMBS;
#endif
    uint64_t carry = 0;
    for (; n; n--) {
        uint128 x = *a++, y = (uint128)*b++ + carry, result = subtract ? x - y : x + y;
        *r++ = (uint64_t)result;
        carry = (uint64_t)(result >> 64) & 1;
    }
#ifdef CHAIN_LIMBS
    if (rounds && subtract)
        CARRY_CHAIN("sbb", r, a, b, rounds, carry);
    if (rounds && !subtract)
        CARRY_CHAIN("adc", r, a, b, rounds, carry);
#endif
    return carry;
}

uint64_t bigmul_n_add_n(uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n) {
    return add_or_sub(false, r, a, b, n);
}

uint64_t bigmul_n_sub_n(uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n) {
    return add_or_sub(true, r, a, b, n);
}

ALWAYS_INLINE void add_to_pair(uint64_t *high, uint64_t *low, uint64_t x) {
    *high += __builtin_add_overflow(*low, x, low);
}

/* The limb that a x + y + carry ends in; the next limb becomes the carry. Adding the carry last
 * keeps the chain from limb to limb at two instructions. */
ALWAYS_INLINE uint64_t mul_add_limb(uint64_t a, uint64_t x, uint64_t y, uint64_t *carry) {
    uint128 product = (uint128)a * x;
    uint64_t low = (uint64_t)product, high = (uint64_t)(product >> 64);
    add_to_pair(&high, &low, y);
    add_to_pair(&high, &low, *carry);
    *carry = high;
    return low;
}

uint64_t bigmul_n_mul_1(uint64_t *r, const uint64_t *a, size_t n, uint64_t x, uint64_t carry) {
    UNROLL_4
    for (size_t i = 0; i < n; i++)
        r[i] = mul_add_limb(a[i], x, 0, &carry);
    return carry;
}

uint64_t bigmul_n_addmul_1(uint64_t *r, const uint64_t *a, size_t n, uint64_t x) {
    uint64_t carry = 0;
    UNROLL_4
    for (size_t i = 0; i < n; i++)
        r[i] = mul_add_limb(a[i], x, r[i], &carry);
    return carry;
}

/* r - y is the complement of y plus the complement of r. */
uint64_t bigmul_n_submul_1(uint64_t *r, const uint64_t *a, size_t n, uint64_t x) {
    uint64_t borrow = 0;
    UNROLL_4
    for (size_t i = 0; i < n; i++)
        r[i] = ~mul_add_limb(a[i], x, ~r[i], &borrow);
    return borrow;
}

uint64_t bigmul_n_shift_left(uint64_t *r, const uint64_t *a, size_t n, unsigned bits) {
    if (!bits || !n) {
        n_copy(r, a, n);
        return 0;
    }
    uint64_t out = a[n - 1] >> (64 - bits);
    for (; n > 2; n -= 2)
        store_pair(r + n - 2, load_pair(a + n - 2) << bits | load_pair(a + n - 3) >> (64 - bits));
    if (n == 2)
        r[1] = a[1] << bits | a[0] >> (64 - bits);
    r[0] = a[0] << bits;
    return out;
}

void bigmul_n_shift_right(uint64_t *r, const uint64_t *a, size_t n, unsigned bits) {
    if (!bits || !n) {
        n_copy(r, a, n);
        return;
    }
    size_t i = 0;
    for (; i + 2 < n; i += 2)
        store_pair(r + i, load_pair(a + i) >> bits | load_pair(a + i + 1) << (64 - bits));
    if (i + 2 == n)
        r[i] = a[i] >> bits | a[i + 1] << (64 - bits);
    r[n - 1] = a[n - 1] >> bits;
}

void bigmul_n_negate(uint64_t *r, const uint64_t *a, size_t n) {
    for (size_t i = 0; i < n; i++)
        r[i] = ~a[i];
    n_increase(r, n, 1);
}

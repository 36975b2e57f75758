#include "limbs/basic.h"

#include "limbs/limb_products.h"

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
        uint64_t y = *b++ + carry, x = *a++, result = subtract ? x - y : x + y;
        carry = (y < carry) | (subtract ? x < y : result < x);
        *r++ = result;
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

ALWAYS_INLINE uint64_t mul_limbs(int sign, uint64_t *r, const uint64_t *a, size_t n, uint64_t x,
                                 uint64_t carry) {
    for (; n % 4; n--)
        carry = mul_limb(sign, r++, *a++, x, carry);
    for (; n; n -= 4, r += 4, a += 4) {
        UNROLL
        for (size_t i = 0; i < 4; i++)
            carry = mul_limb(sign, r + i, a[i], x, carry);
    }
    return carry;
}

uint64_t bigmul_n_mul_1(uint64_t *r, const uint64_t *a, size_t n, uint64_t x, uint64_t carry) {
    return mul_limbs(0, r, a, n, x, carry);
}

uint64_t bigmul_n_addmul_1(uint64_t *r, const uint64_t *a, size_t n, uint64_t x) {
    return mul_limbs(1, r, a, n, x, 0);
}

uint64_t bigmul_n_submul_1(uint64_t *r, const uint64_t *a, size_t n, uint64_t x) {
    return mul_limbs(-1, r, a, n, x, 0);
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

#include "limbs/basic.h"

#include "limbs/limb_products.h"

#if defined(__x86_64__)

/* C cannot keep a carry in the flag across a loop. This does the odd limbs one at a time, and then
 * four a round. LEA, DEC and JRCXZ leave the carry flag alone. */
#define CHAIN_LOOP(instruction, offsets, bytes)                                                    \
    "jrcxz 2f\n"                                                                                   \
    "1:\n"                                                                                         \
    ".irp offset, " offsets "\n"                                                                   \
    "mov \\offset(%[x]), %[c]\n" instruction " \\offset(%[y]), %[c]\n"                             \
    "mov %[c], \\offset(%[z])\n"                                                                   \
    ".endr\n"                                                                                      \
    "lea " bytes "(%[x]), %[x]\n"                                                                  \
    "lea " bytes "(%[y]), %[y]\n"                                                                  \
    "lea " bytes "(%[z]), %[z]\n"                                                                  \
    "dec %%rcx\n"                                                                                  \
    "jnz 1b\n"                                                                                     \
    "2:\n"

#define CARRY_CHAIN(instruction)                                                                   \
    __asm__ volatile(                                                                              \
        "clc\n" CHAIN_LOOP(instruction, "0", "8") "mov %[rounds], %%rcx\n" CHAIN_LOOP(             \
            instruction, "0, 8, 16, 24", "32")                                                     \
        : [z] "+&r"(r), [x] "+&r"(a), [y] "+&r"(b), "+&c"(odd), [c] "=&r"(limb), "=@ccc"(carry)    \
        : [rounds] "r"(n / 4)                                                                      \
        : "memory")

ALWAYS_INLINE uint64_t add_or_sub(bool subtract, uint64_t *r, const uint64_t *a, const uint64_t *b,
                                  size_t n) {
    uint64_t odd = n % 4, limb;
    bool carry;
    if (subtract)
        CARRY_CHAIN("sbb");
    if (!subtract)
        CARRY_CHAIN("adc");
    return carry;
}

#else

ALWAYS_INLINE uint64_t add_or_sub(bool subtract, uint64_t *r, const uint64_t *a, const uint64_t *b,
                                  size_t n) {
    uint64_t carry = 0;
    for (; n; n--) {
        uint64_t y = *b++ + carry, x = *a++, result = subtract ? x - y : x + y;
        carry = (y < carry) | (subtract ? x < y : result < x);
        *r++ = result;
    }
    return carry;
}

#endif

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
    for (size_t i = 0; i + 2 <= n; i += 2)
        store_pair(r + i, ~load_pair(a + i));
    if (n % 2)
        r[n - 1] = ~a[n - 1];
    n_increase(r, n, 1);
}

size_t bigmul_n_skip_equal(const uint64_t *a, const uint64_t *b, size_t n) {
    for (; n >= 4; n -= 4) {
        limb_pair differences = (load_pair(a + n - 2) ^ load_pair(b + n - 2)) |
                                (load_pair(a + n - 4) ^ load_pair(b + n - 4));
        if (differences[0] | differences[1])
            break;
    }
    return n;
}

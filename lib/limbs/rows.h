/* The loops that carry from limb to limb, for callers whose rows are too short to repay a call.
 * basic.h has them as functions. */
#ifndef BIGMUL_LIMBS_ROWS_H
#define BIGMUL_LIMBS_ROWS_H

#include "limbs/limb_products.h"
#include "runtime/settings.h"

#if defined(__x86_64__)

/* C cannot keep a carry in a flag across a loop. These do the odd limbs one at a time, and then
 * four a round. `step` works on the limbs at \at from each of the pointers. LEA and DEC leave the
 * carry flag alone, and `settle` saves any other. */
// clang-format off
#define ROW_LOOP(step, pointers, settle, count, offsets, bytes)                                    \
    "jz 2f\n"                                                                                      \
    "1:\n"                                                                                         \
    ".irp at, " offsets "\n" step ".endr\n"                                                        \
    ".irp pointer, " pointers "\nlea " bytes "(\\pointer), \\pointer\n.endr\n"                     \
    settle "dec " count "\n"                                                                       \
    "jnz 1b\n"                                                                                     \
    "2:\n"
#define ROW_LOOPS(start, step, pointers, settle)                                                   \
    "and $3, %k[odd]\n" start                                                                      \
    ROW_LOOP(step, pointers, settle, "%[odd]", "0", "8")                                           \
    "dec %[rounds]\n"                                                                              \
    ROW_LOOP(step, pointers, settle, "%[rounds]", "0, 8, 16, 24", "32")

#define CARRY_CHAIN(instruction)                                                                   \
    __asm__ volatile(                                                                              \
        ROW_LOOPS("", "mov \\at(%[x]), %[c]\n" instruction " \\at(%[y]), %[c]\n"                   \
                  "mov %[c], \\at(%[z])\n", "%[x], %[y], %[z]", "")                                \
        : [z] "+&r"(r), [x] "+&r"(a), [y] "+&r"(b), [odd] "+&r"(n), [rounds] "+&r"(rounds),        \
          [c] "=&r"(limb), "=@ccc"(carry)                                                          \
        :                                                                                          \
        : "memory")

/* `add` gets a product's low half, and the high half of the one before in %[c]. */
#define PRODUCT_CHAIN(start, add, settle, finish)                                                  \
    __asm__ volatile(                                                                              \
        ROW_LOOPS(start, "mulx \\at(%[a]), %[low], %[high]\n" add                                  \
                  "mov %[low], \\at(%[r])\nmov %[high], %[c]\n", "%[a], %[r]", settle)             \
        finish "\n"                                                                                \
        : [r] "+&r"(r), [a] "+&r"(a), [c] "+&r"(carry), [odd] "+&r"(n), [rounds] "+&r"(rounds),    \
          [low] "=&r"(low), [high] "=&r"(high)                                                     \
        : "d"(x)                                                                                   \
        : "cc", "memory")
#define SETTLE_OVERFLOW "mov $0, %k[low]\nadox %[low], %[c]\n"

/* With MULX and ADX, one flag joins the products, and the other adds them to r. */
ALWAYS_INLINE uint64_t mul_row_by_adx(int sign, uint64_t *r, const uint64_t *a, size_t n,
                                      uint64_t x, uint64_t carry) {
    uint64_t rounds = n / 4 + 1, low, high;
    if (sign == 0)
        PRODUCT_CHAIN("", "adc %[c], %[low]\n", "", "adc $0, %[c]");
    if (sign > 0)
        PRODUCT_CHAIN("", "adox %[c], %[low]\nadcx \\at(%[r]), %[low]\n", SETTLE_OVERFLOW,
                      "adc $0, %[c]");
    if (sign < 0) /* -y is the complement of y, plus 1 */
        PRODUCT_CHAIN("stc\n", "adox %[c], %[low]\nnot %[low]\nadcx \\at(%[r]), %[low]\n",
                      SETTLE_OVERFLOW, "sbb $-1, %[c]");
    return carry;
}
// clang-format on

ALWAYS_INLINE uint64_t add_or_sub(bool subtract, uint64_t *r, const uint64_t *a, const uint64_t *b,
                                  size_t n) {
    uint64_t rounds = n / 4 + 1, limb;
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

/* As mul_limb, along n limbs. */
ALWAYS_INLINE uint64_t mul_row(int sign, uint64_t *r, const uint64_t *a, size_t n, uint64_t x,
                               uint64_t carry, bool has_adx) {
#if defined(__x86_64__)
    if (has_adx)
        return mul_row_by_adx(sign, r, a, n, x, carry);
#endif
    (void)has_adx;
    for (; n % 4; n--)
        carry = mul_limb(sign, r++, *a++, x, carry);
    for (; n; n -= 4, r += 4, a += 4) {
        UNROLL
        for (size_t i = 0; i < 4; i++)
            carry = mul_limb(sign, r + i, a[i], x, carry);
    }
    return carry;
}

#endif

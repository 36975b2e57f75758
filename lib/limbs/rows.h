/* The loops that carry from limb to limb, for callers whose rows are too short to repay a call.
 * basic.h has them as functions. */
#ifndef BIGMUL_LIMBS_ROWS_H
#define BIGMUL_LIMBS_ROWS_H

#include "runtime/settings.h"
#include "word/products.h"

#if defined(__x86_64__)

/* C cannot keep a carry in a flag across a loop. These do the odd limbs one at a time, and then
 * four a round. `one` and `two` work on that many limbs, at \at from each of the pointers. LEA and
 * DEC leave the carry flag alone, and `settle` saves any other. */
// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses)
#define ROW_LOOP(step, pointers, settle, count, offsets, bytes)                                    \
    "jz 2f\n"                                                                                      \
    "1:\n"                                                                                         \
    ".irp at, " offsets "\n" step ".endr\n"                                                        \
    ".irp pointer, " pointers "\nlea " bytes "(\\pointer), \\pointer\n.endr\n"                     \
    settle "dec " count "\n"                                                                       \
    "jnz 1b\n"                                                                                     \
    "2:\n"
#define ROW_LOOPS(start, one, two, pointers, settle)                                               \
    "and $3, %k[odd]\n" start                                                                      \
    ROW_LOOP(one, pointers, settle, "%[odd]", "0", "8")                                            \
    "dec %[rounds]\n"                                                                              \
    ROW_LOOP(two, pointers, settle, "%[rounds]", "0, 16", "32")

#define CARRY_STEP(instruction, at)                                                                \
    "mov " at "(%[x]), %[c]\n" instruction " " at "(%[y]), %[c]\nmov %[c], " at "(%[z])\n"
#define CARRY_CHAIN(instruction)                                                                   \
    __asm__ volatile(                                                                              \
        ROW_LOOPS("", CARRY_STEP(instruction, "\\at"),                                             \
                  CARRY_STEP(instruction, "\\at") CARRY_STEP(instruction, "8+\\at"),               \
                  "%[x], %[y], %[z]", "")                                                          \
        : [z] "+&r"(r), [x] "+&r"(a), [y] "+&r"(b), [odd] "+&r"(n), [rounds] "+&r"(rounds),        \
          [c] "=&r"(limb), "=@ccc"(carry)                                                          \
        :                                                                                          \
        : "memory")

/* A product's low half gets the high half of the one before, and `add` then brings in r's limb. */
#define PRODUCT_STEP(join, add, at, before, high)                                                  \
    "mulx " at "(%[a]), %[low], " high "\n" join " " before ", %[low]\n"                           \
    add(at "(%[r])") "mov %[low], " at "(%[r])\n"
#define TWO_PRODUCTS(join, add)                                                                    \
    PRODUCT_STEP(join, add, "\\at", "%[c]", "%[high]")                                             \
    PRODUCT_STEP(join, add, "8+\\at", "%[high]", "%[c]")
#define PRODUCT_LOOPS(loops)                                                                       \
    __asm__ volatile(loops                                                                         \
        : [r] "+&r"(r), [a] "+&r"(a), [c] "+&r"(carry), [odd] "+&r"(n), [rounds] "+&r"(rounds),    \
          [low] "=&r"(low), [high] "=&r"(high)                                                     \
        : "d"(x)                                                                                   \
        : "cc", "memory")

/* A long row first goes sixteen limbs a round. */
#define PRODUCT_CHAIN(start, join, add, settle, finish)                                            \
    uint64_t rounds = n / 16, low, high;                                                           \
    if (__builtin_expect(n >= 16, 0))                                                              \
        PRODUCT_LOOPS("test %[rounds], %[rounds]\n" start                                          \
                      ROW_LOOP(TWO_PRODUCTS(join, add), "%[a], %[r]", settle, "%[rounds]",         \
                               "0, 16, 32, 48, 64, 80, 96, 112", "128") finish);                   \
    rounds = n / 4 % 4 + 1;                                                                        \
    PRODUCT_LOOPS(ROW_LOOPS(start,                                                                 \
                            PRODUCT_STEP(join, add, "\\at", "%[c]", "%[high]") "mov %[high], %[c]\n", \
                            TWO_PRODUCTS(join, add), "%[a], %[r]", settle) finish)
#define IGNORE_LIMB(limb) ""
#define ADD_TO_LIMB(limb) "adcx " limb ", %[low]\n"
#define TAKE_FROM_LIMB(limb) "not %[low]\n" ADD_TO_LIMB(limb) /* the 1 of -y = ~y + 1 comes first */
#define SETTLE_OVERFLOW "mov $0, %k[low]\nadox %[low], %[c]\n"
// NOLINTEND(bugprone-macro-parentheses)

/* With MULX and ADX, one flag joins the products, and the other adds them to r. */
ALWAYS_INLINE uint64_t mul_row_by_adx(int sign, uint64_t *r, const uint64_t *a, size_t n,
                                      uint64_t x, uint64_t carry) {
    if (sign == 0) {
        PRODUCT_CHAIN("", "adcx", IGNORE_LIMB, "", "adc $0, %[c]");
    } else if (sign > 0) {
        PRODUCT_CHAIN("", "adox", ADD_TO_LIMB, SETTLE_OVERFLOW, "adc $0, %[c]");
    } else {
        PRODUCT_CHAIN("stc\n", "adox", TAKE_FROM_LIMB, SETTLE_OVERFLOW, "sbb $-1, %[c]");
    }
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

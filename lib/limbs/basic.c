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

/* Two limbs in the vector registers that every 64-bit CPU has. */
#ifndef BIGMUL_LIMBS_PAIRS_H
#define BIGMUL_LIMBS_PAIRS_H

#include "runtime/base.h"

typedef uint64_t limb_pair __attribute__((vector_size(16)));

static inline limb_pair load_pair(const uint64_t *from) {
    limb_pair pair;
    memcpy(&pair, from, sizeof pair);
    return pair;
}

static inline void store_pair(uint64_t *to, limb_pair pair) {
    memcpy(to, &pair, sizeof pair);
}

/* The baseline x86-64 has no instruction for this. */
static inline limb_pair ones_in_each_byte(limb_pair x) {
    x -= x >> 1 & 0x5555555555555555U;
    x = (x & 0x3333333333333333U) + (x >> 2 & 0x3333333333333333U);
    return (x + (x >> 4)) & 0x0f0f0f0f0f0f0f0fU;
}

static inline size_t ones_in_limb(uint64_t x) {
    return ones_in_each_byte((limb_pair){x, 0})[0] * 0x0101010101010101U >> 56;
}

#endif

#include "word/divide.h"

/* The first 11 bits of the reciprocal, by the 8 bits of d after its top one. */
#define SEED(i) (uint16_t)((0x80000 - 0x300) / (256 + (i)))
#define SEEDS_4(i) SEED(i), SEED((i) + 1), SEED((i) + 2), SEED((i) + 3)
#define SEEDS_16(i) SEEDS_4(i), SEEDS_4((i) + 4), SEEDS_4((i) + 8), SEEDS_4((i) + 12)
#define SEEDS_64(i) SEEDS_16(i), SEEDS_16((i) + 16), SEEDS_16((i) + 32), SEEDS_16((i) + 48)

/* Three of Newton's steps, to 21, 34 and 64 bits, leave it at most 1 too small. Möller and Granlund
 * prove this of their algorithm 2. */
uint64_t bigmul_reciprocal_by_products(uint64_t d) {
    static const uint16_t seeds[256] = {SEEDS_64(0), SEEDS_64(64), SEEDS_64(128), SEEDS_64(192)};
    uint64_t v = seeds[d >> 55 & 255], top = (d >> 24) + 1;
    v = (v << 11) - (v * v * top >> 40) - 1;
    v = (v << 13) + (v * (power_of_two(60) - v * top) >> 47);
    uint64_t error = (v / 2 & -(d & 1)) - v * (d - d / 2);
    v = (v << 31) + (uint64_t)((uint128)v * error >> 65);
    return v - d - (uint64_t)(((uint128)v * d + d) >> 64);
}

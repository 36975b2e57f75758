/* The passes that vectors can make: shifts by 0 to 63 bits, and products by half a word. They keep
 * the contracts of basic.h. */
#ifndef BIGMUL_LIMBS_SHIFTS_H
#define BIGMUL_LIMBS_SHIFTS_H

#include "limbs/pairs.h"
#include "limbs/thresholds.h"
#include "word/products.h"

/* For n >= VECTOR_SHIFTS_FROM. */
typedef struct {
    uint64_t (*left)(uint64_t *r, const uint64_t *a, size_t n, unsigned bits);
    void (*right)(uint64_t *r, const uint64_t *a, size_t n, unsigned bits);
    /* r <- a x, for x < 2^32. It returns how many limbs it did, and the carry into the next. */
    size_t (*scale)(uint64_t *r, const uint64_t *a, size_t n, uint64_t x, uint64_t *carry);
} shift_kernels;

/* For n >= 1. */
ALWAYS_INLINE uint64_t shift_left_in_line(uint64_t *r, const uint64_t *a, size_t n, unsigned bits) {
    uint64_t out = join_left(0, a[n - 1], bits);
    for (; n > 2; n -= 2)
        store_pair(r + n - 2,
                   load_pair(a + n - 2) << bits | load_pair(a + n - 3) >> 1 >> (63 - bits));
    if (n == 2)
        r[1] = join_left(a[1], a[0], bits);
    r[0] = a[0] << bits;
    return out;
}

ALWAYS_INLINE void shift_right_in_line(uint64_t *r, const uint64_t *a, size_t n, unsigned bits) {
    size_t i = 0;
    for (; i + 2 < n; i += 2)
        store_pair(r + i, load_pair(a + i) >> bits | load_pair(a + i + 1) << 1 << (63 - bits));
    if (i + 2 == n)
        r[i] = join_right(a[i + 1], a[i], bits);
    r[n - 1] = a[n - 1] >> bits;
}

#endif

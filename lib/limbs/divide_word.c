#include "limbs/divide_word.h"

#include "limbs/limb_products.h"
#include "limbs/thresholds.h"

/* Four words at a step, and each step waits for multiplications only: the sum so far is three
 * words, which count base^4 times 1, B and B^2. */
ALWAYS_INLINE uint64_t horner(const uint64_t *words, ptrdiff_t step, size_t n, uint128 base,
                              uint64_t d) {
    uint64_t weights[7] = {1 % d}, r = 0;
    ptrdiff_t at = 0;
    for (; n % 4; n--, at += step)
        divide_wide(&r, r * base + words[at] % d, d);
    if (!n)
        return r;
    for (size_t i = 1; i < 7; i++)
        divide_wide(&weights[i], i < 5 ? weights[i - 1] * base : (uint128)weights[i - 1] << 64, d);
    column_sum sum = {r, 0, 0};
    for (; n; n -= 4, at += 4 * step) {
        column_sum old = sum;
        sum = (column_sum){words[at + 3 * step], 0, 0};
        UNROLL
        for (ptrdiff_t i = 1; i < 4; i++)
            add_term(&sum, &words[at + (3 - i) * step], &weights[i]);
        add_term(&sum, &old.low, &weights[4]);
        add_term(&sum, &old.middle, &weights[5]);
        add_term(&sum, &old.high, &weights[6]);
    }
    divide_wide(&r, (uint128)(sum.high % d) << 64 | sum.middle, d);
    divide_wide(&r, (uint128)r << 64 | sum.low, d);
    return r;
}

uint64_t bigmul_n_horner(const uint64_t *words, ptrdiff_t step, size_t n, uint64_t base,
                         uint64_t d) {
    return horner(words, step, n, base % d, d);
}

uint64_t bigmul_n_divide_1(uint64_t *q, const uint64_t *a, size_t n, uint64_t d) {
    uint64_t r = 0;
    if (!q && n >= HORNER_FROM)
        return horner(a + n - 1, -1, n, (uint128)1 << 64, d);
    if (!q || n < WORD_RECIPROCAL_FROM) {
        while (n--) {
            uint64_t limb = divide_wide(&r, (uint128)r << 64 | a[n], d);
            if (q)
                q[n] = limb;
        }
        return r;
    }
    unsigned shift = 64 - bit_length(d);
    uint64_t reciprocal = word_reciprocal(d <<= shift);
    while (n--) { /* r is kept shifted, so its low bits are free for the next limb's top */
        uint64_t high = r | a[n] >> 1 >> (63 - shift);
        uint64_t limb = divide_by_word(&r, (uint128)high << 64 | a[n] << shift, d, reciprocal);
        if (q)
            q[n] = limb;
    }
    return r >> shift;
}

/* Hensel's division: from the low end, each limb of the quotient is the one that clears a limb. */
void bigmul_n_divide_exactly_1(uint64_t *q, const uint64_t *a, size_t n, uint64_t d) {
    unsigned twos = (unsigned)__builtin_ctzll(d);
    uint64_t inverse = inverse_of_limb(d >>= twos), borrow = 0;
    for (size_t i = 0; i < n; i++) {
        uint64_t limb = a[i] >> twos | (i + 1 < n ? a[i + 1] << 1 << (63 - twos) : 0);
        q[i] = (limb - borrow) * inverse;
        borrow = (uint64_t)((uint128)q[i] * d >> 64) + (limb < borrow);
    }
}

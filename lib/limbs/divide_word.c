/* In long division, each limb waits for the remainder of the one before. A remainder alone can be
 * found much faster, by Horner's rule. So a long number is cut into four parts, the remainder at
 * the end of each is found first, and the four exact divisions that are left run side by side. */
#include "limbs/divide_word.h"

#include "limbs/basic.h"
#include "limbs/limb_products.h"
#include "limbs/thresholds.h"

/* The remainder r is kept shifted, so its low bits are free for the next limb's top. */
ALWAYS_INLINE uint64_t long_division(uint64_t *q, const uint64_t *a, size_t n, word_divisor d) {
    uint64_t r = 0;
    while (n--) {
        uint64_t high = r | a[n] >> 1 >> (63 - d.shift);
        uint64_t limb =
            divide_by_word(&r, (uint128)high << 64 | a[n] << d.shift, d.shifted, d.reciprocal);
        if (q)
            q[n] = limb;
    }
    return r >> d.shift;
}

uint64_t bigmul_n_divide_by(uint64_t *q, const uint64_t *a, size_t n, const word_divisor *d) {
    return long_division(q, a, n, *d);
}

/* Horner's rule takes four words at a step, and each step waits for multiplications only: the sum
 * so far is three words, which count base^4 times 1, B and B^2. */
typedef struct {
    word_divisor d;
    uint64_t weights[6]; /* base to base^4, base^4 B and base^4 B^2, modulo d */
} horner_rule;

ALWAYS_INLINE horner_rule horner_rule_for(uint64_t base, word_divisor d) {
    horner_rule h = {d, {base}};
    UNROLL
    for (size_t i = 1; i < 6; i++)
        h.weights[i] = i < 4 ? remainder_of_product(h.weights[i / 2], h.weights[(i - 1) / 2], &d)
                             : remainder_of_pair(h.weights[i - 1], 0, &d);
    return h;
}

/* For d < 2^61, the sum fits two words. */
ALWAYS_INLINE uint64_t narrow_horner(uint64_t r, const uint64_t *words, ptrdiff_t step, size_t n,
                                     const horner_rule *h) {
    uint64_t low = r, high = 0;
    for (ptrdiff_t at = 0; n; n -= 4, at += 4 * step) {
        column_sum sum = {words[at + 3 * step], 0, 0};
        UNROLL
        for (ptrdiff_t i = 0; i < 3; i++)
            add_narrow_term(&sum, words[at + (2 - i) * step], &h->weights[i]);
        add_narrow_term(&sum, low, &h->weights[3]);
        add_narrow_term(&sum, high, &h->weights[4]);
        low = sum.low, high = sum.middle;
    }
    return long_division(NULL, (const uint64_t[]){low, high}, 2, h->d);
}

/* Goes on from the remainder r through n more words, a multiple of four. */
ALWAYS_INLINE uint64_t horner(uint64_t r, const uint64_t *words, ptrdiff_t step, size_t n,
                              const horner_rule *h) {
    if (h->d.shift >= 3)
        return narrow_horner(r, words, step, n, h);
    column_sum sum = {r, 0, 0};
    for (ptrdiff_t at = 0; n; n -= 4, at += 4 * step) {
        column_sum old = sum;
        sum = (column_sum){words[at + 3 * step], 0, 0};
        UNROLL
        for (ptrdiff_t i = 0; i < 3; i++)
            add_term(&sum, &words[at + (2 - i) * step], &h->weights[i]);
        add_term(&sum, &old.low, &h->weights[3]);
        add_term(&sum, &old.middle, &h->weights[4]);
        add_term(&sum, &old.high, &h->weights[5]);
    }
    return long_division(NULL, (const uint64_t[]){sum.low, sum.middle, sum.high}, 3, h->d);
}

uint64_t bigmul_n_horner(const uint64_t *words, ptrdiff_t step, size_t n, uint64_t base,
                         uint64_t d) {
    const word_divisor by = word_divisor_of(d);
    uint64_t r = 0;
    ptrdiff_t at = 0;
    base = remainder_of_pair(0, base, &by);
    for (; n % 4; n--, at += step) {
        uint128 sum = (uint128)r * base + words[at];
        r = remainder_of_pair((uint64_t)(sum >> 64), (uint64_t)sum, &by);
    }
    if (!n)
        return r;
    const horner_rule h = horner_rule_for(base, by);
    return horner(r, words + at, step, n, &h);
}

/* For d > 1. */
NEVER_INLINE uint64_t long_remainder(const uint64_t *a, size_t n, uint64_t d) {
    const word_divisor by = word_divisor_of(d);
    const horner_rule h = horner_rule_for(remainder_of_pair(1, 0, &by), by);
    size_t whole = n - n % 4;
    return horner(long_division(NULL, a + whole, n % 4, by), a + whole - 1, -1, whole, &h);
}

/* A step of Hensel's division, which goes from the low end: each limb of the quotient is the one
 * that clears a limb. Returns that limb, and updates the borrow. d is odd. */
ALWAYS_INLINE uint64_t hensel_step(uint64_t *borrow, uint64_t limb, uint64_t d, uint64_t inverse) {
    uint64_t q = (limb - *borrow) * inverse;
    *borrow = (uint64_t)((uint128)q * d >> 64) + (limb < *borrow);
    return q;
}

/* For an odd d > 1. */
static uint64_t divide_in_four_chains(uint64_t *q, const uint64_t *a, size_t n, uint64_t d) {
    const word_divisor by = word_divisor_of(d);
    const horner_rule h = horner_rule_for(remainder_of_pair(1, 0, &by), by);
    size_t part = n / 16 * 4;
    uint64_t borrows[4], r = long_division(q + 4 * part, a + 4 * part, n - 4 * part, by);
    for (size_t j = 4; j-- > 0;)
        borrows[j] = r = horner(r, a + (j + 1) * part - 1, -1, part, &h);
    uint64_t inverse = inverse_of_limb(d);
    for (size_t i = 0; i < part; i++) {
        UNROLL
        for (size_t j = 0; j < 4; j++)
            q[j * part + i] = hensel_step(&borrows[j], a[j * part + i], d, inverse);
    }
    return r;
}

/* d's factors of 2 become a shift. */
NEVER_INLINE uint64_t divide_by_odd_part(uint64_t *q, const uint64_t *a, size_t n, uint64_t d) {
    unsigned twos = (unsigned)__builtin_ctzll(d);
    uint64_t low = a[0] & low_mask(twos);
    if (d % 2 == 1 && d > 1)
        return divide_in_four_chains(q, a, n, d);
    bigmul_n_shift_right(q, a, n, twos);
    return d >> twos == 1 ? low : divide_in_four_chains(q, q, n, d >> twos) << twos | low;
}

uint64_t bigmul_n_divide_1(uint64_t *q, const uint64_t *a, size_t n, uint64_t d) {
    bool is_shift = (d & (d - 1)) == 0;
    if (n == 0 || (is_shift && !q))
        return n ? a[0] & (d - 1) : 0;
    if (q && (is_shift || n >= FOUR_CHAINS_FROM))
        return divide_by_odd_part(q, a, n, d);
    if (n >= WORD_RECIPROCAL_FROM)
        return q || n < HORNER_FROM ? long_division(q, a, n, word_divisor_of(d))
                                    : long_remainder(a, n, d);
    uint64_t r = 0;
    if (a[n - 1] < d) { /* which saves one of the CPU's divisions */
        r = a[--n];
        if (q)
            q[n] = 0;
    }
    while (n--) {
        uint64_t limb = divide_wide(&r, (uint128)r << 64 | a[n], d);
        if (q)
            q[n] = limb;
    }
    return r;
}

void bigmul_n_divide_exactly_1(uint64_t *q, const uint64_t *a, size_t n, uint64_t d) {
    unsigned twos = (unsigned)__builtin_ctzll(d);
    if (n >= FOUR_CHAINS_FROM || d >> twos == 1) {
        bigmul_n_divide_1(q, a, n, d);
        return;
    }
    if (twos) {
        bigmul_n_shift_right(q, a, n, twos);
        a = q;
    }
    uint64_t inverse = inverse_of_limb(d >>= twos), borrow = 0;
    for (size_t i = 0; i < n; i++)
        q[i] = hensel_step(&borrow, a[i], d, inverse);
}

/* Hensel's division finds a + borrow B^n = q d with q < B^n, so the borrow is below d. */
uint64_t bigmul_n_scaled_residue(const uint64_t *a, size_t n, uint64_t d) {
    if (n >= 2 * HORNER_FROM || d == 1) {
        uint64_t r = bigmul_n_divide_1(NULL, a, n, d);
        return r ? d - r : 0;
    }
    uint64_t inverse = inverse_of_limb(d), borrow = 0;
    for (size_t i = 0; i < n; i++)
        hensel_step(&borrow, a[i], d, inverse);
    return borrow;
}

/* In long division, each limb waits for the remainder of the one before, which takes two products
 * in a row. Folding takes one. A remainder alone can be found faster still, by Horner's rule. So a
 * long number is cut into four parts, the remainder at the end of each is found first, and the four
 * exact divisions that are left run side by side. */
#include "limbs/divide_word.h"

#include "limbs/basic.h"
#include "limbs/limb_products.h"
#include "limbs/thresholds.h"

/* The remainder r is kept shifted, so its low bits are free for the next limb's top. */
ALWAYS_INLINE uint64_t long_division(uint64_t *q, const uint64_t *a, size_t n, word_divisor d) {
    uint64_t r = 0;
    while (n--) {
        uint64_t high = r | join_left(0, a[n], d.shift);
        uint64_t limb =
            divide_by_word(&r, (uint128)high << 64 | a[n] << d.shift, d.shifted, d.reciprocal);
        if (q)
            q[n] = limb;
    }
    return r >> d.shift;
}

/* With the shifted divisor D and its reciprocal v, B^2 = (B + v) D + w for a w <= D. So the top
 * word of a remainder of three words can be traded for its product with w. If that sum carries,
 * taking D B from it makes it two words again; the function returns whether it did. */
ALWAYS_INLINE uint64_t fold_limb(uint64_t *high, uint64_t *low, uint64_t next, uint64_t w,
                                 uint64_t shifted) {
    column_sum sum = {next, *low, 0};
    add_column(&sum, product_of(*high, w));
    *low = sum.low;
    *high = sum.middle - (-sum.high & shifted);
    return sum.high;
}

/* For n >= 2. It works modulo D, which d divides. */
ALWAYS_INLINE uint64_t remainder_by_folding(const uint64_t *a, size_t n, word_divisor d) {
    uint64_t high = a[n - 1], low = a[n - 2], w = -d.shifted * d.reciprocal;
    for (n -= 2; n--;)
        fold_limb(&high, &low, a[n], w, d.shifted);
    return long_division(NULL, (const uint64_t[]){low, high}, 2, d);
}

/* For n >= 2. Each fold adds the top word times B + v to the quotient, and its carry times B. */
ALWAYS_INLINE uint64_t divide_by_folding(uint64_t *q, const uint64_t *a, size_t n, word_divisor d) {
    uint64_t high = join_left(0, a[n - 1], d.shift), low = join_left(a[n - 1], a[n - 2], d.shift);
    uint64_t w = -d.shifted * d.reciprocal, pending = 0, r; /* that is limb i of q so far */
    for (size_t i = n - 1; i > 0; i--) {
        column_sum part = product_of(high, d.reciprocal), sum = {pending, 0, 0};
        add_column(&sum, (column_sum){high, 0, 0});
        part.middle += fold_limb(&high, &low, join_left(a[i - 1], i > 1 ? a[i - 2] : 0, d.shift), w,
                                 d.shifted);
        add_column(&sum, (column_sum){part.middle, 0, 0});
        q[i] = sum.low;
        n_increase(q + i + 1, n - i - 1, sum.middle);
        pending = part.low;
    }
    uint64_t over = high >= d.shifted;
    q[0] = pending + divide_by_word(&r, (uint128)(high - (-over & d.shifted)) << 64 | low,
                                    d.shifted, d.reciprocal);
    n_increase(q + 1, n - 1, over + (q[0] < pending));
    return r >> d.shift;
}

uint64_t bigmul_n_divide_by(uint64_t *q, const uint64_t *a, size_t n, const word_divisor *d) {
    return n < FOLDING_FROM ? long_division(q, a, n, *d)
           : q              ? divide_by_folding(q, a, n, *d)
                            : remainder_by_folding(a, n, *d);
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

/* The same rule for limbs. Each power of B is the one before times B, so no product is needed. */
ALWAYS_INLINE horner_rule rule_for_limbs(word_divisor d) {
    horner_rule h = {.d = d};
    uint64_t power = (uint64_t)1 << d.shift;
    UNROLL
    for (size_t i = 0; i < 6; i++) {
        divide_by_word(&power, (uint128)power << 64, d.shifted, d.reciprocal);
        h.weights[i] = power >> d.shift;
    }
    return h;
}

/* For d > 1. */
NEVER_INLINE uint64_t long_remainder(const uint64_t *a, size_t n, uint64_t d) {
    const word_divisor by = word_divisor_of(d);
    const horner_rule h = rule_for_limbs(by);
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
    const horner_rule h = rule_for_limbs(by);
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

NEVER_INLINE uint64_t divide_by_reciprocal(uint64_t *q, const uint64_t *a, size_t n, uint64_t d) {
    bool is_shift = (d & (d - 1)) == 0;
    if (n == 0 || (is_shift && !q))
        return n ? a[0] & (d - 1) : 0;
    if (q && (is_shift || n >= FOUR_CHAINS_FROM))
        return divide_by_odd_part(q, a, n, d);
    if (!q && n >= HORNER_FROM)
        return long_remainder(a, n, d);
    const word_divisor by = word_divisor_of(d);
    return bigmul_n_divide_by(q, a, n, &by);
}

/* Even a slow CPU divides one word sooner than it finds a reciprocal. */
uint64_t bigmul_n_divide_1(uint64_t *q, const uint64_t *a, size_t n, uint64_t d) {
    if (n - 1 >= (bigmul_thread_settings.divides_quickly ? WORD_RECIPROCAL_FROM - 1 : 1))
        return divide_by_reciprocal(q, a, n, d);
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
    if (n >= HORNER_FROM / 2 || d == 1) {
        uint64_t r = bigmul_n_divide_1(NULL, a, n, d);
        return r ? d - r : 0;
    }
    uint64_t inverse = inverse_of_limb(d), borrow = 0;
    for (size_t i = 0; i < n; i++)
        hensel_step(&borrow, a[i], d, inverse);
    return borrow;
}

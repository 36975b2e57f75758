/* In long division, each limb waits for the remainder of the one before, which takes two products
 * in a row. Folding the top word into the next two takes one. A remainder alone can be found faster
 * still, by Horner's rule. So a long number is cut into four parts, the remainder at the end of
 * each is found first, and the four exact divisions that are left run side by side. B is 2^64. */
#include "limbs/divide_word.h"

#include "limbs/basic.h"
#include "limbs/thresholds.h"
#include "word/products.h"

/* Even a slow CPU divides one word sooner than it finds a reciprocal. */
ALWAYS_INLINE bool divides_by_cpu(size_t n, size_t quick_cpu_below) {
    return n < (bigmul_thread_settings.divides_quickly ? quick_cpu_below : 2);
}

ALWAYS_INLINE uint64_t divide_by_cpu(uint64_t *q, const uint64_t *a, size_t n, uint64_t d) {
    uint64_t r = 0;
    if (n && a[n - 1] < d) { /* which saves one division */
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
 * word of a remainder of three words can be traded for its product with w. Returns all ones if that
 * sum carries, and otherwise 0. */
ALWAYS_INLINE uint64_t fold_limb(uint64_t *high, uint64_t *low, uint64_t next, uint64_t w) {
    uint64_t carry;
#if defined(__x86_64__)
    __asm__("mulq %5\n\tadd %4, %1\n\tadc %3, %0\n\tsbb %2, %2"
            : "=&d"(*high), "=&a"(*low), "=r"(carry)
            : "r"(*low), "rm"(next), "r"(w), "1"(*high)
            : "cc");
#else
    column_sum sum = {next, *low, 0};
    add_column(&sum, product_of(*high, w));
    *low = sum.low, *high = sum.middle, carry = -sum.high;
#endif
    return carry;
}

/* For n >= 2. It works modulo D, which d divides. A carry counts B^2, and so adds w to the low
 * word, which the next product does not wait for. If that carries too, D is taken off. */
ALWAYS_INLINE uint64_t remainder_by_folding(const uint64_t *a, size_t n, word_divisor d) {
    uint64_t high = a[n - 1], low = a[n - 2], w = -d.shifted * d.reciprocal;
    for (n -= 2; n--;) {
        uint64_t carried = w & fold_limb(&high, &low, a[n], w);
        low += carried;
        low = low < carried ? low - d.shifted : low;
    }
    return remainder_of_pair(remainder_of_pair(0, high, &d), low, &d);
}

/* For n >= 2. Each fold adds the top word times B + v to the quotient. If it carries, D B is taken
 * off, and B added to the quotient. */
ALWAYS_INLINE uint64_t divide_by_folding(uint64_t *q, const uint64_t *a, size_t n, word_divisor d) {
    uint64_t high = bigmul_n_shift_left(q, a, n, d.shift), low = q[n - 1];
    uint64_t w = -d.shifted * d.reciprocal, pending = 0, r; /* that is limb i of q so far */
    for (size_t i = n - 1; i > 0; i--) {
        uint64_t top = high, carry = fold_limb(&high, &low, q[i - 1], w);
        high -= carry & d.shifted;
        column_sum part = product_of(top, d.reciprocal);
        uint64_t above = 0;
        add_wide(&above, &pending, 0, top);
        add_wide(&above, &pending, 0, part.middle - carry);
        q[i] = pending;
        if (i < n - 1 && __builtin_expect((q[i + 1] += above) < above, 0))
            n_increase(q + i + 2, n - i - 2, 1);
        pending = part.low;
    }
    uint64_t over = high >= d.shifted;
    q[0] = pending + divide_by_word(&r, (uint128)(high - (-over & d.shifted)) << 64 | low,
                                    d.shifted, d.reciprocal);
    n_increase(q + 1, n - 1, over + (q[0] < pending));
    return r >> d.shift;
}

uint64_t bigmul_n_divide_by(uint64_t *q, const uint64_t *a, size_t n, const word_divisor *d) {
    return n < FOLDING_FROM ? long_division(q, a, n, *d) : divide_by_folding(q, a, n, *d);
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

/* Takes four more words, or fewer if the base is B. If (count + 1) d <= B, the sum may be `narrow`:
 * two words. */
ALWAYS_INLINE column_sum horner_step(column_sum old, const uint64_t *words, ptrdiff_t step,
                                     ptrdiff_t count, const horner_rule *h, bool narrow) {
    const uint64_t before[3] = {old.low, old.middle, old.high};
    column_sum sum = {words[(count - 1) * step], 0, 0};
    UNROLL
    for (ptrdiff_t i = 1; i < count + 3 - narrow; i++) {
        uint64_t word = i < count ? words[(count - 1 - i) * step] : before[i - count];
        if (narrow)
            add_narrow_term(&sum, word, &h->weights[i - 1]);
        else
            add_term(&sum, &word, &h->weights[i - 1]);
    }
    return sum;
}

/* Goes on from the remainder r through n more words, a multiple of four. */
ALWAYS_INLINE uint64_t horner(uint64_t r, const uint64_t *words, ptrdiff_t step, size_t n,
                              const horner_rule *h) {
    column_sum sum = {r, 0, 0};
    ptrdiff_t at = 0;
    for (; n && h->d.shift >= 3; n -= 4, at += 4 * step)
        sum = horner_step(sum, words + at, step, 4, h, true);
    for (; n; n -= 4, at += 4 * step)
        sum = horner_step(sum, words + at, step, 4, h, false);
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

/* The same rule for limbs. Each power of B is the one before times B, which divide_by_word would
 * find without its second correction. */
ALWAYS_INLINE horner_rule rule_for_limbs(word_divisor d) {
    horner_rule h = {.d = d};
    uint64_t power = (uint64_t)1 << d.shift;
    UNROLL
    for (size_t i = 0; i < 6; i++) {
        column_sum estimate = product_of(power, d.reciprocal);
        power = ~(estimate.middle + power) * d.shifted;
        power += d.shifted & -(uint64_t)(power > estimate.low);
        h.weights[i] = power >> d.shift;
    }
    return h;
}

/* For n >= 2, and a d > 1 that is at least 2^61 unless the sum is narrow. A narrow sum ends below
 * d B once its high word has been weighed too. */
ALWAYS_INLINE uint64_t remainder_by_horner(const uint64_t *a, size_t n, word_divisor d,
                                           size_t count, bool narrow) {
    const horner_rule h = rule_for_limbs(d);
    column_sum sum = {a[n - 2], a[n - 1], 0};
    for (n -= 2; n >= count; n -= count)
        sum = horner_step(sum, a + n - 1, -1, (ptrdiff_t)count, &h, narrow);
    while (n--)
        sum = horner_step(sum, a + n, -1, 1, &h, narrow);
    if (!narrow)
        return remainder_of_pair(remainder_of_pair(sum.high, sum.middle, &d), sum.low, &d);
    column_sum last = {sum.low, 0, 0};
    add_narrow_term(&last, sum.middle, &h.weights[0]);
    return remainder_of_pair(last.middle, last.low, &d);
}

/* Longer steps need more powers of B first. */
NEVER_INLINE uint64_t long_remainder(const uint64_t *a, size_t n, uint64_t d) {
    const word_divisor by = word_divisor_of(d);
    return by.shift >= 3 ? remainder_by_horner(a, n, by, 4, true)
                         : remainder_by_horner(a, n, by, 4, false);
}

NEVER_INLINE uint64_t short_remainder(const uint64_t *a, size_t n, uint64_t d) {
    const word_divisor by = word_divisor_of(d);
    return by.shift >= 2 ? remainder_by_horner(a, n, by, 2, true) : remainder_by_folding(a, n, by);
}

uint64_t bigmul_n_remainder_1(const uint64_t *a, size_t n, uint64_t d) {
    if (divides_by_cpu(n, REMAINDER_RECIPROCAL_FROM))
        return divide_by_cpu(NULL, a, n, d);
    if ((d & (d - 1)) == 0)
        return a[0] & (d - 1);
    return n < HORNER_FROM ? short_remainder(a, n, d) : long_remainder(a, n, d);
}

/* A step of Hensel's division, which goes from the low end: each limb of the quotient is the one
 * that clears a limb. Returns that limb, and updates the borrow. d is odd. */
ALWAYS_INLINE uint64_t hensel_step(uint64_t *borrow, uint64_t limb, uint64_t d, uint64_t inverse) {
    uint64_t q = (limb - *borrow) * inverse;
    *borrow = product_of(q, d).middle + (limb < *borrow);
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
    if ((d & (d - 1)) == 0 || n >= FOUR_CHAINS_FROM)
        return divide_by_odd_part(q, a, n, d);
    const word_divisor by = word_divisor_of(d);
    return bigmul_n_divide_by(q, a, n, &by);
}

uint64_t bigmul_n_quotient_1(uint64_t *q, const uint64_t *a, size_t n, uint64_t d) {
    return divides_by_cpu(n, QUOTIENT_RECIPROCAL_FROM) ? divide_by_cpu(q, a, n, d)
                                                       : divide_by_reciprocal(q, a, n, d);
}

void bigmul_n_divide_exactly_1(uint64_t *q, const uint64_t *a, size_t n, uint64_t d) {
    unsigned twos = (unsigned)__builtin_ctzll(d);
    if (n >= FOUR_CHAINS_FROM || d >> twos == 1) {
        bigmul_n_quotient_1(q, a, n, d);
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
    if (n >= SCALED_RESIDUE_BELOW || d == 1) {
        uint64_t r = bigmul_n_remainder_1(a, n, d);
        return r ? d - r : 0;
    }
    uint64_t inverse = inverse_of_limb(d), borrow = 0;
    for (size_t i = 0; i < n; i++)
        hensel_step(&borrow, a[i], d, inverse);
    return borrow;
}

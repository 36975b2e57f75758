/* Powers by a sliding window. A short, odd modulus keeps its residues in Montgomery's form, times
 * B^n; any other is a prepared divisor. */
#include "natural/power_mod.h"

#include "bigmul/n.h"
#include "limbs/basic.h"
#include "limbs/limb_products.h"
#include "limbs/temporary.h"
#include "natural/divide.h"
#include "runtime/crew.h"
#include "runtime/divide.h"
#include "runtime/progress.h"

/* The table of odd powers is kept below this many limbs. */
#define TABLE_LIMBS ((size_t)1 << 24)

typedef struct {
    const uint64_t *m;
    size_t n;
    uint64_t negated_inverse; /* -1/m mod B in Montgomery's form, and otherwise 0 */
    const divisor *divisor;
    uint64_t *product, *quotient; /* 2n and n + 1 limbs */
} residue_ring;

/* Up to this size, a call for each row would cost more than the row. */
enum { IN_LINE_LIMBS = 4 };

/* Adds the multiple of m that clears n limbs. Each of them then keeps the carry of its own row. */
ALWAYS_INLINE void clear_low_limbs(uint64_t *t, const residue_ring *ring, size_t n, bool in_line) {
    for (size_t i = 0; i < n; i++) {
        uint64_t q = t[i] * ring->negated_inverse;
        uint64_t carry = in_line ? 0 : bigmul_n_addmul_1(t + i, ring->m, n, q);
        UNROLL
        for (size_t j = 0; j < IN_LINE_LIMBS; j++)
            if (in_line && j < n)
                carry = mul_limb(1, t + i + j, ring->m[j], q, carry);
        t[i] = carry;
    }
}

/* r <- product / B^n mod m */
static void reduce_montgomery(uint64_t *r, const residue_ring *ring) {
    uint64_t *t = ring->product;
    size_t n = ring->n;
    if (n <= IN_LINE_LIMBS)
        clear_low_limbs(t, ring, n, true);
    else
        clear_low_limbs(t, ring, n, false);
    if (bigmul_n_add_n(r, t + n, t, n) || n_compare_n(r, ring->m, n) >= 0)
        bigmul_n_sub_n(r, r, ring->m, n);
}

ALWAYS_INLINE bigmul_status multiply(uint64_t *r, const uint64_t *a, const uint64_t *b,
                                     const residue_ring *ring) {
    size_t n = ring->n;
    if (n == 1) {
        divide_wide(r, (uint128)*a * *b, *ring->m);
        return BIGMUL_OK;
    }
    TRY(a == b ? bigmul_n_sqr(ring->product, a, n) : bigmul_n_mul(ring->product, a, n, b, n));
    if (!ring->negated_inverse)
        return bigmul_divisor_divide(ring->quotient, r, ring->product, 2 * n, ring->divisor);
    reduce_montgomery(r, ring);
    return BIGMUL_OK;
}

/* The width that makes the table's products and the windows' fewest together. */
static unsigned window_bits(size_t exponent_bits, size_t n) {
    unsigned width = 1;
    while (power_of_two(width - 1) * (width + 1) * (width + 2) < exponent_bits &&
           n << width <= TABLE_LIMBS)
        width++;
    return width;
}

/* r <- r^e */
static bigmul_status exponentiate(uint64_t *r, const uint64_t *e, size_t en,
                                  const residue_ring *ring) {
    size_t n = ring->n, left = n_bit_length(e, en);
    unsigned width = window_bits(left, n);
    TEMPORARY_LIMBS(odd_powers, n << (width - 1));
    n_copy(odd_powers, r, n);
    if (width > 1)
        TRY(multiply(r, r, r, ring));
    for (size_t i = 1; i < power_of_two(width - 1); i++)
        TRY(multiply(odd_powers + i * n, odd_powers + (i - 1) * n, r, ring));

    for (bool first = true; left; first = false) {
        unsigned bits =
            e[(left - 1) / 64] >> (left - 1) % 64 & 1 ? (unsigned)min_size(width, left) : 1;
        uint64_t window = n_bits_at(e, en, left - bits) & low_mask(bits);
        unsigned zeros = window ? (unsigned)__builtin_ctzll(window) : 0;
        const uint64_t *factor = odd_powers + (window >> zeros) / 2 * n;
        left -= bits - zeros;
        for (unsigned i = zeros; !first && i < bits; i++)
            TRY(multiply(r, r, r, ring));
        if (first)
            n_copy(r, factor, n);
        else if (window)
            TRY(multiply(r, r, factor, ring));
        TRY(note_work(bits * min_size(32 * n, 512))); /* longer products note their own */
    }
    return BIGMUL_OK;
}

bigmul_status bigmul_n_power_mod(uint64_t *r, const uint64_t *b, const uint64_t *e, size_t en,
                                 const uint64_t *m, size_t n) {
    KEEP_HELPERS;
    TEMPORARY_LIMBS(work, 3 * n + 1);
    LOCAL_DIVISOR(d);
    residue_ring ring = {m, n, 0, &d, work, work + 2 * n};
    if (n == 1 || m[0] % 2 == 0 || n >= MONTGOMERY_BELOW) {
        if (n > 1)
            TRY(bigmul_divisor_open(&d, m, n, n + 1, false));
        n_copy(r, b, n);
        return exponentiate(r, e, en, &ring);
    }
    ring.negated_inverse = -inverse_of_limb(m[0]);
    n_zero(work, n);
    n_copy(work + n, b, n);
    TRY(bigmul_n_divide(ring.quotient, r, work, 2 * n, m, n));
    TRY(exponentiate(r, e, en, &ring));
    n_copy(work, r, n);
    n_zero(work + n, n);
    reduce_montgomery(r, &ring);
    return BIGMUL_OK;
}

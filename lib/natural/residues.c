#include "natural/residues.h"

#include "bigmul/n.h"
#include "limbs/basic.h"
#include "limbs/limb_products.h"
#include "runtime/divide.h"
#include "runtime/progress.h"

/* Entering and leaving Montgomery's form cost about as much as it saves on this many products. */
enum { MONTGOMERY_PRODUCTS = 6 };

void bigmul_residues_open(residue_ring *ring, const uint64_t *m, size_t n, size_t products,
                          uint64_t *work) {
    ring->form = bigmul_special_form_of(m, m ? n : 0);
    bool montgomery = m && m[0] % 2 == 1 && n < MONTGOMERY_BELOW &&
                      products > MONTGOMERY_PRODUCTS && !ring->form.k;
    ring->m = m;
    ring->n = n;
    ring->negated_inverse = montgomery ? -inverse_of_limb(m[0]) : 0;
    ring->divisor.d = NULL;
    ring->product = work;
    ring->quotient = work + 2 * n + 1;
}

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

bigmul_status bigmul_residue_enter(uint64_t *r, const uint64_t *a, size_t an, residue_ring *ring) {
    size_t n = ring->n;
    if (!ring->negated_inverse) {
        n_extend(r, n, a, an);
        return BIGMUL_OK;
    }
    n_zero(ring->product, n);
    n_copy(ring->product + n, a, an);
    return bigmul_n_divide(ring->quotient, r, ring->product, n + an, ring->m, n);
}

void bigmul_residue_leave(uint64_t *r, const residue_ring *ring) {
    if (ring->negated_inverse) {
        n_extend(ring->product, 2 * ring->n, r, ring->n);
        reduce_montgomery(r, ring);
    }
}

/* A plain residue may be much shorter than m, as the first powers of a small base are. */
NEVER_INLINE bigmul_status multiply_plain(uint64_t *r, const uint64_t *a, const uint64_t *b,
                                          residue_ring *ring) {
    size_t n = ring->n, an = n_trim(a, n), bn = n_trim(b, n), size = an + bn;
    TRY(a == b ? bigmul_n_sqr(ring->product, a, an) : bigmul_n_mul(ring->product, a, an, b, bn));
    if (size < n || !ring->m) {
        n_extend(r, n, ring->product, min_size(size, n));
        return BIGMUL_OK;
    }
    if (ring->form.k) {
        ring->product[size] = 0;
        TRY(bigmul_n_divide_special(NULL, size - n + 1, ring->product, ring->m, n, &ring->form));
        n_copy(r, ring->product, n);
        return BIGMUL_OK;
    }
    if (!ring->divisor.d && (size < n + n / 2 || n < DIVIDE_NEWTON_FROM))
        return bigmul_n_divide(ring->quotient, r, ring->product, size, ring->m, n);
    if (!ring->divisor.d)
        TRY(bigmul_divisor_open(&ring->divisor, ring->m, n, n + 1, false));
    return bigmul_divisor_divide(ring->quotient, r, ring->product, size, &ring->divisor);
}

bigmul_status bigmul_residue_mul(uint64_t *r, const uint64_t *a, const uint64_t *b,
                                 residue_ring *ring) {
    size_t n = ring->n;
    TRY(note_work(min_size(32 * n, 512))); /* longer products note their own */
    if (!ring->negated_inverse)
        return multiply_plain(r, a, b, ring);
    TRY(a == b ? bigmul_n_sqr(ring->product, a, n) : bigmul_n_mul(ring->product, a, n, b, n));
    reduce_montgomery(r, ring);
    return BIGMUL_OK;
}

void bigmul_residue_sub(uint64_t *r, const uint64_t *a, const uint64_t *b,
                        const residue_ring *ring) {
    if (bigmul_n_sub_n(r, a, b, ring->n) && ring->m)
        bigmul_n_add_n(r, r, ring->m, ring->n);
}

/* Powers go by a sliding window. Its table of odd powers is kept below this many limbs. */
#define TABLE_LIMBS ((size_t)1 << 24)

/* The width that makes the table's products and the windows' fewest together. */
static unsigned window_bits(size_t exponent_bits, size_t n) {
    unsigned width = 1;
    while (power_of_two(width - 1) * (width + 1) * (width + 2) < exponent_bits &&
           n << width <= TABLE_LIMBS)
        width++;
    return width;
}

bigmul_status bigmul_residue_power(uint64_t *r, const uint64_t *e, size_t en, residue_ring *ring) {
    size_t n = ring->n, left = n_bit_length(e, en);
    unsigned width = window_bits(left, n);
    TEMPORARY_LIMBS(odd_powers, n << (width - 1));
    n_copy(odd_powers, r, n);
    if (width > 1)
        TRY(bigmul_residue_mul(r, r, r, ring));
    for (size_t i = 1; i < power_of_two(width - 1); i++)
        TRY(bigmul_residue_mul(odd_powers + i * n, odd_powers + (i - 1) * n, r, ring));

    for (bool first = true; left; first = false) {
        unsigned bits =
            e[(left - 1) / 64] >> (left - 1) % 64 & 1 ? (unsigned)min_size(width, left) : 1;
        uint64_t window = n_bits_at(e, en, left - bits) & low_mask(bits);
        unsigned zeros = window ? (unsigned)__builtin_ctzll(window) : 0;
        const uint64_t *factor = odd_powers + (window >> zeros) / 2 * n;
        left -= bits - zeros;
        for (unsigned i = zeros; !first && i < bits; i++)
            TRY(bigmul_residue_mul(r, r, r, ring));
        if (first)
            n_copy(r, factor, n);
        else if (window)
            TRY(bigmul_residue_mul(r, r, factor, ring));
    }
    return BIGMUL_OK;
}

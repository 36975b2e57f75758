#include "natural/residues.h"

#include "bigmul/n.h"
#include "limbs/basic.h"
#include "mul/plan.h"
#include "runtime/progress.h"

/* Entering and leaving Montgomery's form cost about as much as it saves on this many products. */
enum { MONTGOMERY_PRODUCTS = 6 };

void bigmul_residues_open(residue_ring *ring, const uint64_t *m, size_t n, size_t products,
                          uint64_t *work) {
    ring->form = bigmul_special_form_of(m, m ? n : 0);
    ring->weighted = bigmul_weighted_modulus_of(m, m && n >= tuned(WEIGHTED_FFT) ? n : 0);
    bool montgomery = m && m[0] % 2 == 1 && n < MONTGOMERY_BELOW &&
                      products > MONTGOMERY_PRODUCTS && !ring->form.k && !ring->weighted.n;
    ring->m = m;
    ring->n = n;
    ring->negated_inverse = montgomery ? -inverse_of_limb(m[0]) : 0;
    if (montgomery) {
        bool direct = n <= SCHOOLBOOK_UNROLLED &&
                      bigmul_choose_method(&bigmul_binary_radix, n, n, true) == METHOD_SCALAR;
        ring->multiply = direct ? current_schoolbook()->mul[1][n] : bigmul_n_mul;
        ring->square = direct ? current_schoolbook()->sqr[n] : bigmul_n_sqr;
        ring->reduce = bigmul_montgomery_for(n);
    }
    ring->divisor.d = NULL;
    ring->product = work;
    ring->quotient = work + 2 * n + 1;
}

void bigmul_residue_tighten(uint64_t *r, const residue_ring *ring) {
    while (n_compare_n(r, ring->m, ring->n) >= 0)
        bigmul_n_sub_n(r, r, ring->m, ring->n);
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
        ring->reduce(r, ring->product, ring->m, ring->negated_inverse, ring->n);
        bigmul_residue_tighten(r, ring);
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
    TRY(multiply_loosely(r, a, b, ring));
    bigmul_residue_tighten(r, ring);
    return BIGMUL_OK;
}

void bigmul_residue_add(uint64_t *r, const uint64_t *a, const residue_ring *ring) {
    uint64_t carry = bigmul_n_add_n(r, r, a, ring->n);
    if (ring->m && (carry || n_compare_n(r, ring->m, ring->n) >= 0))
        bigmul_n_sub_n(r, r, ring->m, ring->n);
}

void bigmul_residue_negate(uint64_t *r, const uint64_t *a, const residue_ring *ring) {
    if (ring->m && n_trim(a, ring->n))
        bigmul_n_sub_n(r, ring->m, a, ring->n);
    else
        bigmul_n_negate(r, a, ring->n);
}

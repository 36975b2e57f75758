/* Products without a transform over the coefficients. */
#include "bigmul/n.h"
#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "poly/convolve.h"
#include "runtime/progress.h"

bigmul_status bigmul_convolve_schoolbook(window w, span a, span b, const word_ring *ring) {
    for (size_t k = w.first; k < w.first + w.count; k++) {
        column_sum sum = {0, 0, 0};
        for (size_t j = k < a.length ? 0 : k - a.length + 1, end = min_size(k + 1, b.length);
             j < end; j++)
            add_term(&sum, &a.at[k - j], &b.at[j]);
        w.to[k - w.first] = reduce_column(sum, ring);
        TRY(note_progress(min_size(a.length, b.length), k + 1 - w.first, w.count));
    }
    return BIGMUL_OK;
}

/* Writes one limb past the n that the slots fill. */
static void pack(uint64_t *limbs, size_t n, span a, size_t slot_bits) {
    n_zero(limbs, n + 1);
    for (size_t i = 0, bit = 0; i < a.length; i++, bit += slot_bits) {
        limbs[bit / 64] |= a.at[i] << bit % 64;
        limbs[bit / 64 + 1] |= a.at[i] >> 1 >> (63 - bit % 64);
    }
}

static uint64_t mask_of(size_t bits, size_t word) {
    return bits <= 64 * word        ? 0
           : bits >= 64 * word + 64 ? UINT64_MAX
                                    : low_mask((unsigned)(bits % 64));
}

/* Kronecker's substitution: with each coefficient in a slot that no sum overflows, the product of
 * two integers is the product of the polynomials. */
bigmul_status bigmul_convolve_kronecker(window w, span a, span b, const word_ring *ring) {
    size_t bits = 2 * bit_length(ring->m - 1) + ceil_log2(min_size(a.length, b.length));
    size_t an = ceil_div(a.length * bits, 64), bn = ceil_div(b.length * bits, 64), n = an + bn;
    if (n > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    TEMPORARY_LIMBS(product, 2 * n + 1);
    uint64_t *x = product + n, *y = a.at == b.at && a.length == b.length ? x : x + an;
    pack(x, an, a, bits);
    if (y != x)
        pack(y, bn, b, bits);
    TRY(bigmul_n_mul(product, x, an, y, bn));
    const uint64_t masks[3] = {mask_of(bits, 0), mask_of(bits, 1), mask_of(bits, 2)};
    for (size_t i = 0, bit = w.first * bits; i < w.count; i++, bit += bits) {
        column_sum slot = {n_bits_at(product, n, bit) & masks[0],
                           masks[1] ? n_bits_at(product, n, bit + 64) & masks[1] : 0,
                           masks[2] ? n_bits_at(product, n, bit + 128) & masks[2] : 0};
        w.to[i] = reduce_column(slot, ring);
    }
    return BIGMUL_OK;
}

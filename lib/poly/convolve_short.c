#include "poly/convolve_short.h"

#include "bigmul/n.h"
#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "poly/binary.h"
#include "poly/small_modulus.h"
#include "runtime/progress.h"
#include "runtime/settings.h"

ISA_TABLE(binary_kernels, bigmul_binary);
ISA_TABLE(small_modulus_kernels, bigmul_small_modulus);

bigmul_status bigmul_convolve_binary(window w, span a, span b) {
    const bigmul_settings *settings = current_settings();
    return bigmul_binary[settings->multiplies_carryless ? settings->isa : ISA_PORTABLE]->convolve(
        w, a, b);
}

static bigmul_status vector_schoolbook(window w, span a, span b, const word_ring *ring) {
    enum { COLUMNS_BETWEEN_REPORTS = 4096 };
    for (size_t at = 0; at < w.count; at += COLUMNS_BETWEEN_REPORTS) {
        size_t count = min_size(COLUMNS_BETWEEN_REPORTS, w.count - at);
        bigmul_small_modulus[current_settings()->isa]->schoolbook(
            (window){w.to + at, w.first + at, count}, a, b, ring);
        TRY(note_progress(count * b.length / 4, at + count, w.count));
    }
    return BIGMUL_OK;
}

bigmul_status bigmul_convolve_schoolbook(window w, span a, span b, const word_ring *ring) {
    if (ring->m <= SMALL_MODULUS && min_size(a.length, b.length) <= VECTOR_SCHOOLBOOK_TERMS)
        return a.length >= b.length ? vector_schoolbook(w, a, b, ring)
                                    : vector_schoolbook(w, b, a, ring);
    const word_ring local = *ring;
    size_t end = w.first + w.count, batch = min_size(a.length, b.length) < 256 ? 256 : 1;
    for (size_t k = w.first; k < end;) {
        for (size_t stop = min_size(end, k + batch); k < stop; k++)
            w.to[k - w.first] = reduce_column(sum_column(a, b, k), &local);
        TRY(note_progress(batch * min_size(a.length, b.length), k - w.first, w.count));
    }
    return BIGMUL_OK;
}

/* The bits of a slot, for sums of that many terms. */
static unsigned slot_bits(size_t terms, uint64_t m) {
    if (m <= SMALL_MODULUS && (uint128)((m - 1) * (m - 1)) * terms >> 64 == 0)
        return bit_length((m - 1) * (m - 1) * terms);
    return 2 * bit_length(m - 1) + ceil_log2(terms);
}

/* Writes one limb past the n that the slots fill. */
static void pack(uint64_t *limbs, size_t n, span a, size_t bits) {
    if (bits >= 64) {
        n_zero(limbs, n + 1);
        for (size_t i = 0, bit = 0; i < a.length; i++, bit += bits) {
            limbs[bit / 64] |= a.at[i] << bit % 64;
            limbs[bit / 64 + 1] |= a.at[i] >> 1 >> (63 - bit % 64);
        }
        return;
    }
    /* A coefficient fills at most half of its slot, so it fits a word with the bits before it in
     * its first byte. Each store is then overwritten in part by the next. */
    uint8_t *byte = (uint8_t *)limbs;
    uint64_t pending = 0;
    limbs[n - 1] = 0;
    for (size_t i = 0, filled = 0; i < a.length; i++) {
        pending |= a.at[i] << filled;
        store_word(byte, pending);
        filled += bits;
        byte += filled / 8;
        pending = filled < 64 ? pending >> (filled & ~(size_t)7) : 0;
        filled %= 8;
    }
}

static uint64_t mask_of(size_t bits, size_t word) {
    return bits <= 64 * word        ? 0
           : bits >= 64 * word + 64 ? UINT64_MAX
                                    : low_mask((unsigned)(bits % 64));
}

bigmul_status bigmul_convolve_kronecker(window w, span a, span b, const word_ring *ring) {
    unsigned bits = slot_bits(min_size(a.length, b.length), ring->m);
    size_t an = ceil_div(a.length * bits, 64), bn = ceil_div(b.length * bits, 64), n = an + bn;
    if (n > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    TEMPORARY_LIMBS(product, 2 * n + SLOT_PADDING_LIMBS);
    uint64_t *x = product + n, *y = same_span(a, b) ? x : x + an;
    pack(x, an, a, bits);
    if (y != x)
        pack(y, bn, b, bits);
    TRY(bigmul_n_mul(product, x, an, y, bn));
    if (bits <= MAX_SLOT_BITS) {
        bigmul_small_modulus[current_settings()->isa]->reduce_slots(w, product, bits, ring);
        return BIGMUL_OK;
    }
    const uint64_t masks[3] = {mask_of(bits, 0), mask_of(bits, 1), mask_of(bits, 2)};
    for (size_t i = 0, bit = w.first * bits; i < w.count; i++, bit += bits) {
        column_sum slot = {n_bits_at(product, n, bit) & masks[0],
                           masks[1] ? n_bits_at(product, n, bit + 64) & masks[1] : 0,
                           masks[2] ? n_bits_at(product, n, bit + 128) & masks[2] : 0};
        w.to[i] = reduce_column(slot, ring);
    }
    return BIGMUL_OK;
}

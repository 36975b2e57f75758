/* The CRT gives each coefficient's mixed-radix digits (modular/garner.h). The coefficient modulo m
 * is the sum of those times their weights. */
#include "poly/reduce.h"

#include "limbs/basic.h"
#include "modular/garner.h"
#include "simd/lookahead.h"

extern const small_modulus_kernels ISA_SYMBOL(bigmul_small_modulus);

typedef uint64_t row_digits[MAX_PRIMES][RECOMBINED_COLUMNS];

/* For `count` columns of a group, whose first vector in each matrix is at `offset`. The
 * columns before them come next, and are prefetched. */
ALWAYS_INLINE void recombine_columns(unsigned primes, row_digits out[LANES],
                                     const convolution *conv, size_t offset, size_t count,
                                     const garner_constants *g) {
    const residues *from[MAX_PRIMES];
    UNROLL
    for (unsigned j = 0; j < primes; j++)
        from[j] = (const residues *)conv->residues[j] + offset;
    for (size_t at = 0; at < count; at += GARNER_VECTORS) {
        words x[MAX_PRIMES][GARNER_VECTORS];
        UNROLL
        for (size_t i = 0; i < primes * GARNER_VECTORS; i++)
            x[i / GARNER_VECTORS][i % GARNER_VECTORS] =
                from[i / GARNER_VECTORS][at + i % GARNER_VECTORS];
        UNROLL
        for (unsigned j = 0; j < primes; j++)
            prefetch_bytes(from[j] + at, -(RECOMBINED_COLUMNS * sizeof(residues)),
                           GARNER_VECTORS * sizeof(residues));
        garner(x, primes, g);
        UNROLL
        for (size_t v = 0; v < GARNER_VECTORS; v++) {
            UNROLL
            for (unsigned j = 0; j < primes; j++)
                store_words(&out[v % LANES][j][at + v / LANES * LANES], x[j][v]);
        }
    }
}

ALWAYS_INLINE void reduce_digits(unsigned primes, uint64_t *to, size_t first, size_t end,
                                 row_digits digits, const reduction *r) {
    const word_ring ring = *r->ring;
    uint64_t weights[MAX_PRIMES];
    UNROLL
    for (unsigned j = 0; j < primes; j++)
        weights[j] = r->weights[j] << ring.divisor.shift;
    for (size_t i = first; i < end; i++) {
        column_sum sum = product_of(digits[0][i], weights[0]);
        UNROLL
        for (unsigned j = 1; j < primes; j++)
            add_term(&sum, &digits[j][i], &weights[j]);
        *to++ = remainder_of_shifted((uint128)sum.middle << 64 | sum.low, &ring.divisor);
    }
}

/* For `count` coefficients from number `start` on. */
static void reduce_part(const reduction *r, size_t start, size_t count, row_digits digits) {
    const modular_form *form = &r->conv->form;
    size_t skipped = max_size(r->window.first, start) - start;
    if (skipped >= count)
        return;
    const window w = {r->window.to + (start + skipped - r->window.first), skipped, count - skipped};
    if (form->prime->p == r->ring->m && form->primes == 1) {
        n_copy(w.to, digits[0] + skipped, w.count);
    } else if (r->ring->m <= SMALL_MODULUS) {
        ISA_SYMBOL(bigmul_small_modulus)
            .reduce_digits(w, (const uint64_t(*)[RECOMBINED_COLUMNS])digits, r->weights,
                           form->primes, r->ring);
    } else {
        UNROLL
        for (unsigned primes = 1; primes <= MAX_PRIMES; primes++)
            if (primes == form->primes)
                reduce_digits(primes, w.to, skipped, count, digits, r);
    }
}

static bigmul_status reduce_group(void *context, size_t group) {
    const reduction *r = context;
    const convolution *conv = r->conv;
    size_t row = r->first_row + group * LANES;
    garner_constants g;
    garner_set_up(&g, &conv->form);
    size_t used =
        min_size(conv->columns, conv->length - min_size(conv->length, row * conv->columns));
    for (size_t part = ceil_div(used, RECOMBINED_COLUMNS); part-- > 0;) {
        row_digits digits[LANES];
        size_t column = part * RECOMBINED_COLUMNS;
        size_t count = min_size(RECOMBINED_COLUMNS, conv->columns - column);
        UNROLL
        for (unsigned primes = 1; primes <= MAX_PRIMES; primes++)
            if (primes == conv->form.primes)
                recombine_columns(primes, digits, conv,
                                  tile_index(row, column, conv->stride, LANES), count, &g);
        for (size_t i = 0, at = row * conv->columns + column; i < LANES && at < conv->length;
             i++, at += conv->columns)
            reduce_part(r, at, min_size(count, conv->length - at), digits[i]);
    }
    return BIGMUL_OK;
}

const reduce_kernels ISA_SYMBOL(bigmul_reduce_rows) = {reduce_group};

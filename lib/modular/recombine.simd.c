/* The CRT for callers that go on with scalar code: from residues to mixed-radix digits. */
#include "modular/recombine.h"
#include "modular/garner.h"
#include "simd/lookahead.h"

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

static void recombine(const convolution *conv, size_t row, digits_fn *take, void *context) {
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
            take(context, row + i, column, min_size(count, conv->length - at),
                 (const uint64_t(*)[RECOMBINED_COLUMNS])digits[i]);
    }
}

const recombine_kernels ISA_SYMBOL(bigmul_recombine) = {recombine};

/* The first and last steps of a weighted product by the FFT.
 *
 * A column of digits is two vectors, with rows k and R - k in lane k. The real parts of the blocks
 * are their sums times a matrix of cosines, and the imaginary parts their differences times one of
 * sines. The same matrices lead back.
 *
 * An early digit is stored halved, so that its row and its column give its place and its weight.
 * Adding half of ROUNDER rounds to halves. */
#include "weighted/by_fft.h"

#include "fft/butterflies.h"

/* The matrices keep the multipliers busy, and the digits the adders. So one loop does both, this
 * many columns apart. */
#define LAG ((size_t)8)

typedef struct {
    reals cosines[LANES], sines[LANES];
} matrices;

ALWAYS_INLINE void apply_matrices(complexes *x, const matrices *m) {
    const double *from = (const double *)x;
    complexes y = {from[0] * m->cosines[0], reals_of(0)};
    UNROLL
    for (size_t k = 1; k < LANES; k++) {
        y.re = mul_add(reals_of(from[k]), m->cosines[k], y.re);
        y.im = mul_add(reals_of(from[LANES + k]), m->sines[k], y.im);
    }
    *x = y;
}

static void forward(void *spectrum, const uint64_t *digits, const weighted_ring *ring) {
    const digit_matrix d = ring->digits;
    const real_column *of_columns = ring->fft.of_columns;
    const complexes of_rows = *(const complexes *)ring->fft.of_rows[FORWARD];
    complexes *x = spectrum;
    const matrices m = *(const matrices *)ring->fft.matrices;
    for (size_t c = 0; c < d.columns; c++) {
        const complexes y = ((const complexes *)digits)[c];
        reals lower = y.re * of_columns[c].weight[FORWARD],
              upper = y.im * of_columns[c].weight[FORWARD] * of_rows.im;
        x[c] = (complexes){mul_add(lower, of_rows.re, upper), mul_sub(lower, of_rows.re, upper)};
        if (c >= LAG)
            apply_matrices(x + c - LAG, &m);
    }
    for (size_t c = d.columns - LAG; c < d.columns; c++)
        apply_matrices(x + c, &m);
}

/* As IS_EARLY: a negative difference has bit 52 set, which is the lowest of an exponent. */
ALWAYS_INLINE reals rounder_of(words excess, const digit_column *column) {
    return with_bits(bits_of(reals_of(ROUNDER)) ^ ((column->room - excess) & power_of_two(52)));
}

/* One vector of rows. The carry is kept with the next digit's rounder added. */
typedef struct {
    words excess;
    reals weight, rounder, carry;
} real_chain;

/* Only the coefficient and the carry are rounded. All else is exact, being below 2^50. */
ALWAYS_INLINE reals take_digit(real_chain *chain, reals x, reals factor, const digit_column *after,
                               const real_column *c, double error) {
    const reals own = chain->rounder, next = rounder_of(chain->excess, after);
    x *= chain->weight;
    reals coefficient = mul_add(x, reals_of(c->weight[INVERSE]), own) - own;
    (void)error;
    ASSERT_BOUND(all_between(own * (-error / ROUNDER), x * c->weight[INVERSE] - coefficient,
                             own * (error / ROUNDER)));
    reals sum = mul_sub(coefficient, factor, own) + chain->carry;
    chain->carry = mul_add(sum, reals_of(c->inverse_radix), next);
    chain->rounder = next;
    return sub_mul(chain->carry - next, reals_of(c->radix), sum);
}

static void inverse(void *spectrum, uint64_t *carries, unsigned factor, const weighted_ring *ring) {
    const digit_matrix d = ring->digits;
    const real_column *of_columns = ring->fft.of_columns;
    complexes *x = spectrum;
    real_chain chains[2];
    UNROLL
    for (size_t i = 0; i < 2; i++)
        chains[i] = (real_chain){load_words(d.row_excess + i * LANES),
                                 ((const reals *)ring->fft.of_rows[INVERSE])[i], reals_of(ROUNDER),
                                 reals_of(ROUNDER)};
    const matrices m = *(const matrices *)ring->fft.matrices;
    for (size_t c = 0; c < LAG; c++)
        apply_matrices(x + c, &m);
    for (size_t c = 0; c < d.columns; c++) {
        if (c + LAG < d.columns)
            apply_matrices(x + c + LAG, &m);
        const complexes y = x[c];
        const digit_column next = d.column[c + 1];
        const real_column real = of_columns[c];
        UNROLL
        for (size_t i = 0; i < 2; i++)
            ((reals *)x)[2 * c + i] = take_digit(&chains[i], i ? y.re - y.im : y.re + y.im,
                                                 reals_of(factor), &next, &real, ring->fft.error);
    }
    UNROLL
    for (size_t i = 0; i < 2; i++)
        store_words(carries + i * LANES, bits_of(chains[i].carry) - bits_of(chains[i].rounder));
}

const weighted_fft_kernels ISA_SYMBOL(bigmul_weighted_top) = {forward, inverse};

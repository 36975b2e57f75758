/* Weighted products by the FFT.
 *
 * Digit j has the weight 2^(s(j) - nj/N), which is from 1 to 2. The polynomials are then multiplied
 * modulo x^N - 1, or x^N + 1 for 2^n + 1. With L lanes there are R = 2L - 1 rows of C columns. Real
 * polynomials modulo x^N - 1 are fixed by their remainders modulo x^C - w^l for l < L, where w is
 * an R-th root of unity: the other remainders are conjugates. So a transform of length R down each
 * column gives one block for each lane, and the rest is the usual FFT with twiddles of its own.
 * As R is odd, x^N + 1 needs only -w^l in place of w^l. */
#include "weighted/by_fft.h"

#include "fft/convolve.h"
#include "fft/twiddles.h"
#include "runtime/progress.h"
#include "runtime/rounding.h"

ISA_TABLE(fft_convolve_kernels, bigmul_fft_convolve);
ISA_TABLE(weighted_fft_kernels, bigmul_weighted_top);

/* The bound is that of fft/plan.c, in its units. Norms and sums there are now over all R blocks, so
 * each lane but 0 counts twice, for its conjugate. Likewise a sum or difference of rows stands for
 * two rows. In those norms the transform down a column is sqrt(R) times an isometry. Dropping lane
 * 0's imaginary part only shrinks an error. These errors are added to 3T + M:
 *
 * Forward, for each operand. Two weights err by 1.1 each, and their products by 1. The sums and
 * differences of rows err by 1. They are multiplied by two matrices of at most L rows. A sum of L
 * products errs by L times the sum of their magnitudes, and so by L^1.5 in the norm. An entry errs
 * by 9/16 and is scaled by at most 2/sqrt(R), so the entries add (9/8) L/sqrt(R) < 2.5, for L <= 8.
 *
 * Back, on each path. The sum errs by L, its root of unity by 0.8, and joining two sums by 1. The
 * inverse weights err by 3.1 and 2.1, and one product by 1. The other is fused with the rounding,
 * or in portable C adds 1. Dividing by the weights of a row and a column only shrinks an error. For
 * an early digit it at least halves it, as rounding to halves needs.
 *
 * That is at most 2 L^1.5 + L + 24.4, and 1% more covers the terms of second order. */
static unsigned error_tenths(const fft_plan *plan) {
    static const unsigned of_lanes[9] = {[1] = 277, [2] = 324, [4] = 449, [8] = 785};
    return bigmul_fft_lane_error_tenths(plan) + of_lanes[isa_lanes(plan->isa)];
}

/* It holds for any digits. The error is at least 64 units, so a coefficient is below 2^46, and
 * times the factor below 2^50. */
static bool is_exact(const fft_plan *plan, size_t n, size_t digits) {
    return bigmul_largest_coefficient(n, digits) * error_tenths(plan) < (uint128)10 << 52;
}

static bool plan(weighted_ring *ring) {
    const weighted_modulus m = ring->digits.m;
    bigmul_isa isa = current_settings()->isa;
    size_t rows = 2 * isa_lanes(isa) - 1;
    fft_plan *p = &ring->fft.plan;
    *p = (fft_plan){isa, .columns = m.n / FFT_MAX_BITS / rows};
    do {
        if (!bigmul_fft_choose_length(p, (rows + 1) * (p->columns + 1)))
            return false;
    } while (!is_exact(p, m.n, rows * p->columns));
    ring->digits = (digit_matrix){m, rows, p->columns, rows + 1, p->columns, .is_real = true};
    return true;
}

/* Row 0 counts half in the matrix of cosines, and so has twice its weight. The inverse weights also
 * take off the factors that the inverse transform leaves. */
static void fill_weights(const weighted_ring *ring) {
    const digit_matrix *d = &ring->digits;
    size_t count = d->rows * d->columns;
    double *const *of_rows = ring->fft.of_rows,
                  scale = (double)(d->rows << ring->fft.plan.levels) / 2;
    of_rows[FORWARD][d->group / 2] = of_rows[INVERSE][d->group / 2] = 0;
    for (size_t row = 0; row < d->rows; row++) {
        size_t place = place_of_row(d, row);
        double weight = bigmul_fft_power_of_two(d->row_excess[place], count);
        weight = d->m.plus && row % 2 ? -weight : weight;
        of_rows[FORWARD][place] = row ? weight : 2 * weight;
        of_rows[INVERSE][place] = 1 / (weight * scale);
    }
    for (size_t c = 0; c < d->columns; c++) {
        double weight = bigmul_fft_power_of_two(count - 1 - d->column[c].room, count);
        double radix = (double)power_of_two((unsigned)d->column[c].width);
        ring->fft.of_columns[c] = (real_column){{weight, 1 / weight}, radix, 1 / radix};
    }
}

/* Cosines and then sines, of k l / R turns. */
static void fill_matrices(double *matrices, size_t lanes) {
    for (size_t k = 0; k < lanes; k++)
        for (size_t l = 0; l <= k; l++) {
            fft_root w = bigmul_fft_root(k * l, 2 * lanes - 1);
            matrices[k * lanes + l] = w.re, matrices[l * lanes + k] = l ? w.re : 0.5;
            matrices[(lanes + k) * lanes + l] = matrices[(lanes + l) * lanes + k] = w.im;
        }
}

static size_t set_up(weighted_ring *ring, uint8_t *memory, bool only_squares) {
    const digit_matrix *d = &ring->digits;
    size_t bytes = 0, lanes = d->group / 2;
    ring->fft.second = place_words(memory, &bytes, only_squares ? 0 : words_of_residue(d));
    ring->fft.twiddles = place_words(memory, &bytes, 3 * lanes << ring->fft.plan.levels);
    ring->fft.of_columns = place_words(memory, &bytes, d->columns * sizeof(real_column) / 8);
    ring->fft.matrices = place_words(memory, &bytes, 2 * lanes * lanes);
    for (size_t i = 0; i < 2; i++)
        ring->fft.of_rows[i] = place_words(memory, &bytes, d->group);
    if (memory) {
        uint128 largest = bigmul_largest_coefficient(d->m.n, d->rows * d->columns);
        ring->fft.error = (double)(uint64_t)largest * error_tenths(&ring->fft.plan) * 0.1 * 0x1p-53;
        fill_weights(ring);
        fill_matrices(ring->fft.matrices, lanes);
        bigmul_fft_fill_twiddles(ring->fft.twiddles, &ring->fft.plan, d->m.plus * d->rows, 2,
                                 2 * d->rows);
    }
    return bytes;
}

/* The second operand goes first, as the result may be in its place. */
static bigmul_status multiply(uint64_t *r, const uint64_t *a, const uint64_t *b, unsigned factor,
                              const weighted_ring *ring) {
    const fft_plan *plan = &ring->fft.plan;
    const fft_convolve_kernels *levels = bigmul_fft_convolve[plan->isa];
    const fft_spectra spectra = {{r}, {a == b ? r : ring->fft.second}};
    size_t blocks = fft_blocks(plan);
    uint64_t carries[16];
    float_state state = enter_round_to_nearest();
    for (size_t i = a == b ? 1 : 2; i-- > 0;) {
        void *spectrum = i ? spectra.b[0] : r;
        bigmul_weighted_top[plan->isa]->forward(spectrum, i ? b : a, ring);
        levels->sweep(plan, ring->fft.twiddles, spectrum, true, 0, plan->columns / blocks);
    }
    levels->multiply(plan, ring->fft.twiddles, &spectra, a == b ? MODE_SQUARE : MODE_PRODUCT, 0,
                     blocks);
    levels->sweep(plan, ring->fft.twiddles, r, false, 0, plan->columns / blocks);
    bigmul_weighted_top[plan->isa]->inverse(r, carries, factor, ring);
    leave_round_to_nearest(state);
    for (size_t row = 0; row < ring->digits.rows; row++)
        bigmul_digits_add(r, row + 1, (int64_t)carries[place_of_row(&ring->digits, row)],
                          &ring->digits);
    return note_work(48 * fft_length(plan));
}

const weighted_engine bigmul_weighted_fft = {plan, set_up, multiply};

/* The column pass: the upper levels of the transform, on a strip of columns that stays in cache.
 * A vector holds neighbouring columns, so all its lanes share one twiddle. */
#include "modular/split.h"
#include "ntt/butterflies.h"
#include "ntt/passes.h"
#include "simd/lookahead.h"

/* powers[j] <- w[j 2^shift] for j < count, a power of two that is at least LANES. */
static void fill_powers(uint64_t *powers, size_t count, const uint64_t *root, unsigned shift,
                        const modulus *m) {
    residues *vectors = (residues *)powers;
    vectors[0] = residues_of(1);
    for (unsigned k = 0; power_of_two(k) < count; k++) {
        size_t have = power_of_two(k);
        twiddle w = twiddle_of(residues_of(root[k + shift + 2]), m);
        if (have < LANES) {
            residues next = residue_mul(vectors[0], w, m);
            memcpy(powers + have, &next, have * sizeof *powers);
        }
        for (size_t v = 0; v < have / LANES; v++)
            vectors[have / LANES + v] = residue_mul(vectors[v], w, m);
    }
}

static void fill_tables(const ntt_tables *tables) {
    const ntt_plan *plan = tables->plan;
    const modulus m = modulus_of(tables->prime);
    for (transform_direction direction = FORWARD; direction <= INVERSE; direction++) {
        const uint64_t *root = tables->prime->root[direction];
        fill_powers(tables->powers[direction], ntt_power_count(plan), root, 0, &m);
        fill_powers(tables->row_seeds[direction], plan->rows, root, plan->row_levels - 1, &m);
        twiddle *twiddles = tables->column_twiddles[direction];
        for (size_t j = 0; j < plan->rows / 2; j++)
            twiddles[j] = twiddle_of(broadcast_factor(&tables->powers[direction][j]), &m);
    }
}

typedef struct {
    size_t width, stride; /* in vectors */
    const twiddle *twiddles;
    modulus modulus;
    lookahead matrix, operand; /* of the next strip */
    size_t lines;              /* of each to ask for with every row of butterflies */
} strip;

ALWAYS_INLINE void sweep_strip(transform_direction direction, residues *x, unsigned taken,
                               size_t step, size_t block, strip *s) {
    const modulus m = s->modulus;
    for (residues *end = x + step; x < end; x += s->stride) {
        look_ahead(&s->matrix, s->lines);
        if (direction == FORWARD)
            look_ahead(&s->operand, s->lines);
        sweep(direction, taken, x, step, s->width, s->twiddles, block, &m);
    }
}

/* Transforms the 2^levels rows from x on, depth first. */
static void forward_strip(residues *x, unsigned levels, size_t block, strip *s) {
    unsigned taken = top_sweep_levels(levels), left = levels - taken;
    size_t step = s->stride << left;
    sweep_strip(FORWARD, x, taken, step, block, s);
    for (size_t part = 0; left && part < power_of_two(taken); part++)
        forward_strip(x + part * step, left, (block << taken) + part, s);
}

static void inverse_strip(residues *x, unsigned levels, size_t block, strip *s) {
    unsigned taken = top_sweep_levels(levels), left = levels - taken;
    size_t step = s->stride << left;
    for (size_t part = 0; left && part < power_of_two(taken); part++)
        inverse_strip(x + part * step, left, (block << taken) + part, s);
    sweep_strip(INVERSE, x, taken, step, block, s);
}

static strip strip_of(const ntt_tables *tables, transform_direction direction, ntt_matrix matrix,
                      size_t first, size_t count) {
    const ntt_plan *plan = tables->plan;
    size_t sweeps = plan->column_levels / 2, next = first + count;
    return (strip){.width = count / LANES,
                   .stride = plan->stride / LANES,
                   .twiddles = tables->column_twiddles[direction],
                   .modulus = modulus_of(tables->prime),
                   .matrix = lookahead_of(matrix.data, 8 * next, 8 * count, 8 * plan->stride,
                                          plan->prefetch && next < plan->columns ? matrix.rows : 0),
                   .lines = ceil_div(count / 2, sweeps)};
}

static void forward(const ntt_tables *tables, ntt_matrix to, modular_operand from, size_t first,
                    size_t count) {
    const ntt_plan *plan = tables->plan;
    strip s = strip_of(tables, FORWARD, to, first, count);
    const modulus m = s.modulus;
    const splitter source = splitter_of(from, &plan->form, tables->prime);
    residues *x = (residues *)(to.data + first);

    /* If the operand's upper half is zero, the first level is a copy. */
    bool copies = count_coefficients(from.size, plan->form.bits) <= to.rows / 2 * plan->columns;
    size_t rows = to.rows >> copies, copy = copies ? rows * s.stride : 0;
    for (size_t row = 0; row < rows; row++)
        split_run(x + row * s.stride, copy, row * plan->columns + first, count, &source, &m);
    unsigned levels = ceil_log2(rows);
    s.operand = lookahead_of(
        from.words, (first + count) / 8 * plan->form.bits, count / 8 * plan->form.bits + CACHE_LINE,
        plan->columns / 8 * plan->form.bits, min_size(rows, s.matrix.runs_left));
    for (size_t row = 0; row < to.rows; row += rows)
        forward_strip(x + row * s.stride, levels, (to.first_row + row) >> levels, &s);
}

static void inverse(const ntt_tables *tables, ntt_matrix matrix, size_t first, size_t count) {
    strip s = strip_of(tables, INVERSE, matrix, first, count);
    inverse_strip((residues *)(matrix.data + first), tables->plan->column_levels, 0, &s);
}

const ntt_column_kernels ISA_SYMBOL(bigmul_ntt_columns) = {fill_tables, forward, inverse};

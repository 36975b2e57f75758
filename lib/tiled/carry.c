#include "tiled/carry.h"

#include "limbs/basic.h"

ISA_TABLE(crt_carry_kernels, bigmul_crt_carry);

strip_carry bigmul_strip_carry(const tiled_plan *plan, const tiled_step *step,
                               uint64_t *overflows) {
    row_carry rows = bigmul_row_carry(plan->product.radix->words, &plan->matrix.form);
    rows.row_bytes = (run_words(plan, step->line) + OVERFLOW_WORDS) * sizeof(uint64_t);
    return (strip_carry){plan, step->line, step->written[0], overflows, rows};
}

static uint64_t *overflow_of(const strip_carry *c, size_t row, size_t slice) {
    return c->overflows + (slice * c->plan->matrix.kept_rows + row) * OVERFLOW_WORDS;
}

/* A vector's worth of rows at a time, as a convolution of their own. */
void bigmul_carry_slice(const strip_carry *c, uint64_t *const residues[MAX_PRIMES], size_t slice) {
    const ntt_plan *m = &c->plan->matrix;
    size_t lanes = isa_lanes(m->form.isa), n = words_of_columns(c->plan, SLICE);
    convolution rows = {.form = m->form, .columns = SLICE, .stride = SLICE_STRIDE};
    for (size_t row = 0; row < m->kept_rows; row += lanes) {
        for (unsigned j = 0; j < m->form.primes; j++)
            rows.residues[j] = residues[j] + row * SLICE_STRIDE;
        uint64_t *words = run_in_strip(c->plan, c->runs, c->strip, row) + slice * n;
        bigmul_crt_carry[m->form.isa]->carry_rows(words, lanes * c->rows.row_bytes / sizeof *words,
                                                  overflow_of(c, row, slice), &rows, 0, &c->rows);
    }
}

/* A coefficient is below 2^192 and at least a word from the next, so the sum of a run's
 * coefficients ends within OVERFLOW_WORDS of the run. */
void bigmul_join_slices(const strip_carry *c, size_t band) {
    const tiled_plan *plan = c->plan;
    size_t words = run_words(plan, c->strip), step = words_of_columns(plan, SLICE);
    for (size_t i = 0; i < band_height(plan, band); i++) {
        size_t row = band * plan->band + i;
        uint64_t *run = run_in_strip(plan, c->runs, c->strip, row);
        n_zero(run + words, OVERFLOW_WORDS);
        for (size_t slice = 0, end = step; end <= words; slice++, end += step)
            bigmul_n_add_at(plan->product.radix->words, run + end, words + OVERFLOW_WORDS - end, 0,
                            overflow_of(c, row, slice), OVERFLOW_WORDS);
    }
}

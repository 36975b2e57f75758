#include "tiled/carry.h"

#include "limbs/basic.h"
#include "mul/crt_carry.h"

ISA_TABLE(crt_carry_kernels, bigmul_crt_carry);
ISA_TABLE(recombine_kernels, bigmul_recombine);

enum { MAX_LANES = 8 };

strip_carry bigmul_strip_carry(const tiled_plan *plan, const tiled_step *step,
                               uint64_t *overflows) {
    return (strip_carry){plan, step->line, step->written[0], overflows,
                         weights_in(TILED_BASE, &plan->matrix.form)};
}

static uint64_t *overflow_of(const strip_carry *c, size_t row, size_t slice) {
    return c->overflows + (slice * c->plan->matrix.kept_rows + row) * OVERFLOW_WORDS;
}

static uint64_t *words_of_slice(const strip_carry *c, size_t row, size_t slice) {
    return run_in_strip(c->plan, c->runs, c->strip, row) + words_of_columns(c->plan, slice * SLICE);
}

/* A vector's worth of rows of one slice, as a job of their own. */
typedef struct {
    const strip_carry *carry;
    size_t slice, first_row;
    modular_job job;
} slice_rows;

static void carry_decimal_row(void *context, size_t row, size_t column, size_t count,
                              const uint64_t y[][RECOMBINED_COLUMNS]) {
    (void)column;
    const slice_rows *r = context;
    const decimal_weights *weights = &r->carry->weights;
    uint64_t *words = words_of_slice(r->carry, r->first_row + row, r->slice);
    decimal_overflow o = {0, 0, 0};
    if (r->job.form.primes == 3)
        carry_words(TILED_BASE, LOW_WORD_FIRST, 3, words, &o, count, y, weights);
    else
        carry_words(TILED_BASE, LOW_WORD_FIRST, 4, words, &o, count, y, weights);
    overflow_words(TILED_BASE, overflow_of(r->carry, r->first_row + row, r->slice), o);
}

static void carry_binary_rows(const slice_rows *r) {
    size_t lanes = isa_lanes(r->job.form.isa), bits = r->job.form.bits;
    size_t words = words_of_columns(r->carry->plan, SLICE);
    uint64_t limbs[MAX_LANES * MAX_COEFFICIENT_BITS];
    row_overflow overflows[MAX_LANES];
    bigmul_crt_carry[r->job.form.isa]->carry_rows(limbs, lanes * words, overflows, &r->job, 0);
    for (size_t i = 0; i < lanes; i++) {
        uint64_t *overflow = overflow_of(r->carry, r->first_row + i, r->slice);
        n_copy(words_of_slice(r->carry, r->first_row + i, r->slice), limbs + i * words, words);
        n_zero(overflow, OVERFLOW_WORDS);
        for (size_t d = 0; d < OVERFLOW_DIGITS; d++)
            n_increase_at(overflow, OVERFLOW_WORDS, d * bits / 2, overflows[i].digits[d]);
    }
}

void bigmul_carry_slice(const strip_carry *c, uint64_t *const residues[MAX_PRIMES], size_t slice) {
    const ntt_plan *m = &c->plan->matrix;
    size_t lanes = isa_lanes(m->form.isa);
    slice_rows r = {
        c, slice, 0,
        .job = {
            .form = m->form, .length = lanes * SLICE, .columns = SLICE, .stride = SLICE_STRIDE}};
    for (; r.first_row < m->kept_rows; r.first_row += lanes) {
        for (unsigned j = 0; j < m->form.primes; j++)
            r.job.residues[j] = residues[j] + r.first_row * SLICE_STRIDE;
        if (c->plan->product.radix == RADIX_BINARY)
            carry_binary_rows(&r);
        else
            bigmul_recombine[m->form.isa]->recombine(&r.job, 0, carry_decimal_row, &r);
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
            bigmul_radix_add(plan->product.radix, run + end, words + OVERFLOW_WORDS - end,
                             overflow_of(c, row, slice), OVERFLOW_WORDS);
    }
}

/* Decimal words through the NTT or the ring engine. Each word is one coefficient. Each row is
 * carried alone, and what it leaves over is added to the rows before it afterwards. */
#include "decimal/by_primes.h"

#include "decimal/carry.h"
#include "decimal/number.h"
#include "mul/exact_engine.h"

typedef struct {
    uint64_t *r;
    const modular_job *job;
    decimal_weights weights;
} carry_pass;

static void carry_part(void *context, size_t row, size_t column, size_t count,
                       const uint64_t y[][RECOMBINED_COLUMNS]) {
    const carry_pass *pass = context;
    const modular_job *job = pass->job;
    size_t first = row * job->columns + column;
    uint64_t *words = pass->r + 1 + first;
    decimal_overflow *o = (decimal_overflow *)job->row_scratch + row;
    if (column + count == job->columns || first + count == job->length)
        *o = (decimal_overflow){0, 0, 0};
    if (job->form.primes == 3)
        carry_words(DECIMAL_BASE, HIGH_WORD_FIRST, 3, words, o, count, y, &pass->weights);
    else
        carry_words(DECIMAL_BASE, HIGH_WORD_FIRST, 4, words, o, count, y, &pass->weights);
}

/* Adds x < DECIMAL_BASE to the number whose last word is words[end - 1]. */
static void increase(uint64_t *words, size_t end, uint64_t x) {
    while (x && end-- > 0) {
        bool over = words[end] >= DECIMAL_BASE - x;
        words[end] += over ? x - DECIMAL_BASE : x;
        x = over;
    }
}

static void add_overflows(uint64_t *r, const modular_job *job) {
    const decimal_overflow *o = job->row_scratch;
    r[0] = 0;
    for (size_t end = 1; end <= job->length; end += job->columns, o++) {
        uint64_t words[WEIGHT_WORDS];
        overflow_words(DECIMAL_BASE, words, *o);
        for (size_t w = 0; w < min_size(WEIGHT_WORDS, end); w++)
            increase(r, end - w, words[w]);
    }
}

size_t bigmul_decimal_weight(const uint64_t *words, size_t n) {
    const uint64_t unit = (DECIMAL_BASE - 1) >> 48;
    uint64_t squares = 0; /* at most 2^24 for each of 2^36 words */
    for (size_t i = 0; i < n; i++)
        squares += ((words[i] >> 48) + 1) * ((words[i] >> 48) + 1);
    return ceil_div(squares, unit * unit);
}

static modular_form form_for(size_t terms) {
    return bigmul_form_for_words(current_settings()->isa, terms, DECIMAL_BASE - 1, NULL);
}

/* By Cauchy-Schwarz, a coefficient is also at most the greater weight times the largest term.
 * Random digits weigh a third of their length, so they are weighed if that may save a prime. */
static size_t count_terms(const uint64_t *a, size_t an, const uint64_t *b, size_t bn) {
    if (form_for(bn).primes < 4 || form_for(an / 3).primes == 4)
        return bn;
    return min_size(bn, max_size(bigmul_decimal_weight(a, an), bigmul_decimal_weight(b, bn)));
}

/* Returns the job, which still lacks its addresses. *plan is the NTT's, or becomes NULL if the ring
 * engine is to be used. */
static modular_job plan_job(ntt_plan **plan, size_t an, size_t bn, size_t terms, bool square) {
    modular_job job = {.form = form_for(terms),
                       .mode = square ? MODE_SQUARE : MODE_PRODUCT,
                       .a.size = an,
                       .b.size = bn,
                       .length = an + bn - 1,
                       .spare_bytes = (an + bn) * sizeof(uint64_t),
                       .spare_takes_residues = true,
                       .bytes_per_row = sizeof(decimal_overflow)};
    if (current_settings()->algorithm == BIGMUL_ALGORITHM_RING) {
        *plan = NULL;
        return job;
    }
    **plan = bigmul_ntt_plan(job.form, an + bn, false, job.mode, bigmul_available_threads());
    job.spare_bytes = max_size(job.spare_bytes, bigmul_ntt_spare_for_residues(*plan));
    return job;
}

decimal_memory bigmul_decimal_by_primes_memory(size_t an, size_t bn, bool square) {
    ntt_plan room, *plan = &room;
    modular_job job = plan_job(&plan, an, bn, bn, square);
    return (decimal_memory){job.spare_bytes / sizeof(uint64_t), job_scratch_bytes(&job, plan)};
}

bigmul_status bigmul_decimal_mul_by_primes(uint64_t *r, size_t room, const uint64_t *a, size_t an,
                                           const uint64_t *b, size_t bn) {
    ntt_plan storage, *plan = &storage;
    modular_job job = plan_job(&plan, an, bn, count_terms(a, an, b, bn), a == b && an == bn);
    job.a.words = a;
    job.b.words = b;
    job.spare = r;
    job.spare_bytes = room * sizeof *r;
    TRY(split_and_convolve(&job, plan));
    carry_pass pass = {r, &job, weights_in(DECIMAL_BASE, &job.form)};
    bigmul_job_recombine(&job, 0, carry_part, &pass);
    if (job.team.status == BIGMUL_OK)
        add_overflows(r, &job);
    return bigmul_job_end(&job);
}

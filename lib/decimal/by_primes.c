/* Decimal words through the NTT, or the ring engine: each word is one coefficient, and the carry is
 * in base 10^19.
 *
 * With mixed-radix digits y[j], a coefficient is the sum of y[j] p0 ... p(j-1). Those weights are
 * written in base 10^19 beforehand, so each word of the product takes a few multiplications and
 * one division, and no division waits for another. */
#include "decimal/by_primes.h"

#include "decimal/number.h"
#include "mul/exact_engine.h"

enum { WEIGHT_WORDS = 3 }; /* three primes multiply to less than 10^57 */

typedef struct {
    uint64_t *r;
    const modular_job *job;
    uint64_t weights[MAX_PRIMES][WEIGHT_WORDS]; /* the least significant word first */
} carry_pass;

/* What a row's coefficients sum to beyond its own words, the least significant word first. */
typedef struct {
    uint64_t words[WEIGHT_WORDS];
} overflow;

static void set_weights(carry_pass *pass) {
    pass->weights[0][0] = 1;
    for (unsigned j = 1; j < MAX_PRIMES; j++) {
        uint64_t carry = 0;
        for (size_t w = 0; w < WEIGHT_WORDS; w++)
            carry = divide_by_base(&pass->weights[j][w],
                                   (uint128)pass->weights[j - 1][w] * usual_prime(j - 1) + carry);
    }
}

/* Returns the word for a sum below 2^117, with the carry from the word before. */
ALWAYS_INLINE uint64_t carry_word(uint64_t *carry, uint128 sum) {
    uint64_t word, quotient = divide_by_base(&word, sum);
    word += *carry;
    bool over = word >= DECIMAL_BASE;
    *carry = quotient + over;
    return over ? word - DECIMAL_BASE : word;
}

ALWAYS_INLINE void carry_row(unsigned primes, const carry_pass *pass, size_t row, size_t count) {
    const modular_job *job = pass->job;
    const carry_pass local = *pass;
    const uint64_t *y[MAX_PRIMES];
    for (unsigned j = 0; j < primes; j++)
        y[j] = job->residues[j] + row * job->stride;
    uint64_t *words = pass->r + 1 + row * job->columns, carry = 0;
    uint128 next = 0, after = 0; /* the parts of the next two sums that are known */
    for (size_t k = count; k-- > 0;) {
        uint128 sum = next + y[0][k];
        next = after;
        UNROLL
        for (unsigned j = 1; j < primes; j++) {
            sum += (uint128)y[j][k] * local.weights[j][0];
            next += j >= 2 ? (uint128)y[j][k] * local.weights[j][1] : 0;
            after = j >= 3 ? (uint128)y[j][k] * local.weights[j][2] : 0;
        }
        words[k] = carry_word(&carry, sum);
    }
    uint64_t *rest = ((overflow *)job->row_scratch)[row].words;
    rest[0] = carry_word(&carry, next);
    rest[1] = carry_word(&carry, after);
    rest[2] = carry;
}

static void carry_task(void *context, size_t row, size_t worker) {
    (void)worker;
    const carry_pass *pass = context;
    const modular_job *job = pass->job;
    size_t count = min_size(job->columns, job->length - row * job->columns);
    bigmul_job_recombine_row(pass->job, row);
    if (job->form.primes == 3)
        carry_row(3, pass, row, count);
    else
        carry_row(4, pass, row, count);
}

/* Adds x < 10^19 to the number whose last word is words[end - 1]. */
static void increase(uint64_t *words, size_t end, uint64_t x) {
    while (x && end-- > 0) {
        bool over = words[end] >= DECIMAL_BASE - x;
        words[end] += over ? x - DECIMAL_BASE : x;
        x = over;
    }
}

static void add_overflows(uint64_t *r, const modular_job *job, size_t rows) {
    const overflow *overflows = job->row_scratch;
    r[0] = 0;
    for (size_t row = 0; row < rows; row++) {
        size_t end = 1 + row * job->columns;
        for (size_t w = 0; w < min_size(WEIGHT_WORDS, end); w++)
            increase(r, end - w, overflows[row].words[w]);
    }
}

/* Returns the job, which still lacks its addresses. *plan is the NTT's, or becomes NULL if the ring
 * engine is to be used. */
static modular_job plan_job(ntt_plan **plan, size_t an, size_t bn, bool square) {
    const bigmul_settings *settings = current_settings();
    modular_job job = {.form = bigmul_form_for_words(settings->isa, bn, DECIMAL_BASE - 1, NULL),
                       .mode = square ? MODE_SQUARE : MODE_PRODUCT,
                       .a.size = an,
                       .b.size = bn,
                       .length = an + bn - 1,
                       .spare_bytes = (an + bn) * sizeof(uint64_t),
                       .bytes_per_row = sizeof(overflow)};
    if (settings->algorithm == BIGMUL_ALGORITHM_RING)
        *plan = NULL;
    else
        **plan = bigmul_ntt_plan(job.form, job.length, job.mode, settings->threads);
    return job;
}

size_t bigmul_decimal_by_primes_scratch_bytes(size_t an, size_t bn, bool square) {
    ntt_plan room, *plan = &room;
    modular_job job = plan_job(&plan, an, bn, square);
    return job_scratch_bytes(&job, plan);
}

bigmul_status bigmul_decimal_mul_by_primes(uint64_t *r, const uint64_t *a, size_t an,
                                           const uint64_t *b, size_t bn) {
    ntt_plan room, *plan = &room;
    modular_job job = plan_job(&plan, an, bn, a == b && an == bn);
    job.a.words = a;
    job.b.words = b;
    job.spare = r;
    TRY(split_and_convolve(&job, plan));
    carry_pass pass = {.r = r, .job = &job};
    size_t rows = ceil_div(job.length, job.columns);
    set_weights(&pass);
    bigmul_team_run(&job.team, rows, carry_task, &pass);
    if (job.team.status == BIGMUL_OK)
        add_overflows(r, &job, rows);
    return bigmul_job_end(&job);
}

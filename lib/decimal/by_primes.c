/* Decimal words through the NTT or the ring engine. Each word is one coefficient.
 *
 * With mixed-radix digits y[j], a coefficient is the sum of y[j] p0 ... p(j-1). Those weights are
 * written in the decimal base beforehand, so each word of the product takes a few multiplications
 * and one division, and no division waits for another. Each row is carried alone, and what it
 * leaves over is added to the rows before it afterwards. */
#include "decimal/by_primes.h"

#include "decimal/number.h"
#include "mul/exact_engine.h"

enum { WEIGHT_WORDS = 3 }; /* three primes multiply to less than 10^54 */

typedef struct {
    uint64_t *r;
    const modular_job *job;
    uint64_t weights[MAX_PRIMES][WEIGHT_WORDS]; /* the least significant word first */
} carry_pass;

/* What the coefficients of a row that have been seen add to the words before theirs. */
typedef struct {
    uint128 next, after; /* to the sums for the next two words */
    uint64_t carry;
} overflow;

static void set_weights(carry_pass *pass) {
    const modular_form *form = &pass->job->form;
    pass->weights[0][0] = 1;
    for (unsigned j = 1; j < form->primes; j++) {
        uint64_t carry = 0;
        for (size_t w = 0; w < WEIGHT_WORDS; w++)
            carry = divide_by_base(&pass->weights[j][w],
                                   (uint128)pass->weights[j - 1][w] * form->prime[j - 1].p + carry);
    }
}

/* Returns the word for a sum of at most seven products of a digit and a weight, which is below
 * 2^112, with the carry from the word after it. The quotient's estimate drops 48 bits of the sum
 * and the fraction of a 64-bit reciprocal, so it falls short by less than 1 + 2^-10. A carry is
 * below 2^53, so the remainder and the carry stay below twice the base. */
ALWAYS_INLINE uint64_t carry_word(uint64_t *carry, uint128 sum) {
    const uint64_t reciprocal = (uint64_t)(((uint128)1 << 123) / DECIMAL_BASE);
    uint64_t quotient = (uint64_t)((uint128)(uint64_t)(sum >> 48) * reciprocal >> 75);
    uint64_t word = (uint64_t)sum - quotient * DECIMAL_BASE + *carry;
    ASSERT_BOUND(sum >> 112 == 0 && word < 2 * DECIMAL_BASE);
    *carry = quotient + (word >= DECIMAL_BASE);
    return min_size(word, word - DECIMAL_BASE);
}

ALWAYS_INLINE void carry_words(unsigned primes, uint64_t *words, overflow *shared, size_t count,
                               const uint64_t y[][RECOMBINED_COLUMNS], const carry_pass *pass) {
    overflow o = *shared;
    for (size_t k = count; k-- > 0;) {
        uint128 sum = o.next + y[0][k];
        o.next = primes > 3 ? o.after : 0;
        UNROLL
        for (unsigned j = 1; j < primes; j++) {
            sum += (uint128)y[j][k] * pass->weights[j][0];
            o.next += j >= 2 ? (uint128)y[j][k] * pass->weights[j][1] : 0;
            o.after = j >= 3 ? (uint128)y[j][k] * pass->weights[j][2] : 0;
        }
        words[k] = carry_word(&o.carry, sum);
    }
    *shared = o;
}

static void carry_part(void *context, size_t row, size_t column, size_t count,
                       const uint64_t y[][RECOMBINED_COLUMNS]) {
    const carry_pass *pass = context;
    const modular_job *job = pass->job;
    size_t first = row * job->columns + column;
    overflow *o = (overflow *)job->row_scratch + row;
    if (column + count == job->columns || first + count == job->length)
        *o = (overflow){0, 0, 0};
    if (job->form.primes == 3)
        carry_words(3, pass->r + 1 + first, o, count, y, pass);
    else
        carry_words(4, pass->r + 1 + first, o, count, y, pass);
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
    overflow *o = job->row_scratch;
    r[0] = 0;
    for (size_t end = 1; end <= job->length; end += job->columns, o++) {
        uint64_t words[WEIGHT_WORDS];
        words[0] = carry_word(&o->carry, o->next);
        words[1] = carry_word(&o->carry, o->after);
        words[2] = o->carry;
        for (size_t w = 0; w < min_size(WEIGHT_WORDS, end); w++)
            increase(r, end - w, words[w]);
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
                       .spare_takes_residues = true,
                       .bytes_per_row = sizeof(overflow)};
    if (settings->algorithm == BIGMUL_ALGORITHM_RING) {
        *plan = NULL;
        return job;
    }
    **plan = bigmul_ntt_plan(job.form, an + bn, false, job.mode, bigmul_available_threads());
    job.spare_bytes = max_size(job.spare_bytes, bigmul_ntt_spare_for_residues(*plan));
    return job;
}

decimal_memory bigmul_decimal_by_primes_memory(size_t an, size_t bn, bool square) {
    ntt_plan room, *plan = &room;
    modular_job job = plan_job(&plan, an, bn, square);
    return (decimal_memory){job.spare_bytes / sizeof(uint64_t), job_scratch_bytes(&job, plan)};
}

bigmul_status bigmul_decimal_mul_by_primes(uint64_t *r, size_t room, const uint64_t *a, size_t an,
                                           const uint64_t *b, size_t bn) {
    ntt_plan storage, *plan = &storage;
    modular_job job = plan_job(&plan, an, bn, a == b && an == bn);
    job.a.words = a;
    job.b.words = b;
    job.spare = r;
    job.spare_bytes = room * sizeof *r;
    TRY(split_and_convolve(&job, plan));
    carry_pass pass = {.r = r, .job = &job};
    set_weights(&pass);
    bigmul_job_recombine(&job, 0, carry_part, &pass);
    if (job.team.status == BIGMUL_OK)
        add_overflows(r, &job);
    return bigmul_job_end(&job);
}

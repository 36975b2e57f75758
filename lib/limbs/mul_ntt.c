#include "limbs/mul_ntt.h"

#include "limbs/basic.h"
#include "limbs/ntt_carry.h"
#include "ring/convolve.h"
#include "ring/plan.h"
#include "runtime/settings.h"

ISA_TABLE(ntt_carry_kernels, bigmul_ntt_carry);

typedef struct {
    uint64_t *r;
    size_t rn;
    const ntt_job *job;
} carry_pass;

static void carry_task(void *context, size_t group, size_t worker) {
    (void)worker;
    const carry_pass *pass = context;
    bigmul_isa isa = pass->job->plan->isa;
    bigmul_ntt_carry[isa]->carry_rows(pass->r, pass->rn, pass->job->row_scratch, pass->job,
                                      group * isa_lanes(isa));
}

/* Nothing here is negative, so however far one carry runs, all of them take linear time. */
static void add_overflows(uint64_t *r, size_t rn, const ntt_job *job) {
    const ntt_overflow *overflows = job->row_scratch;
    size_t bits = job->plan->bits, row_bits = job->plan->columns * bits;
    size_t written = min_size(rn, ntt_wrap_limbs(job->plan));
    n_zero(r + written, rn - written);
    for (size_t row = 0; row < job->rows; row++)
        for (size_t d = 0; d < NTT_OVERFLOW_DIGITS; d++)
            n_increase_at(r, rn, (row + 1) * row_bits + d * bits / 2, overflows[row].digits[d]);
}

static bigmul_status multiply(uint64_t *r, size_t rn, ntt_job *job, bool by_ring) {
    job->length = min_size(ntt_coefficients(rn, job->plan->bits), ntt_length(job->plan));
    job->spare = r;
    job->spare_bytes = rn * sizeof *r;
    job->bytes_per_row = sizeof(ntt_overflow);

    TRY(begin_and_convolve(job, by_ring)); /* split and convolve */
    carry_pass pass = {r, rn, job};        /* recombine and carry */
    bigmul_team_run(&job->team, job->rows / isa_lanes(job->plan->isa), carry_task, &pass);
    if (job->team.status == BIGMUL_OK)
        add_overflows(r, rn, job);
    return bigmul_ntt_end(job);
}

bigmul_status bigmul_n_mul_ntt(uint64_t *r, size_t rn, ntt_job *job) {
    return multiply(r, rn, job, false);
}

static uint64_t ring_cost(const ntt_plan *plan, size_t an, size_t bn) {
    size_t length = ntt_coefficients(an, plan->bits) + ntt_coefficients(bn, plan->bits);
    return plan->primes * bigmul_ring_plan(length, isa_lanes(plan->isa)).cost;
}

/* The ring engine's sizes are far apart, and the choice of three primes or four fills the gaps. */
ntt_plan bigmul_n_plan_ring(size_t an, size_t bn) {
    const bigmul_settings *settings = current_settings();
    ntt_plan three = bigmul_ntt_plan_with(3, an, bn, settings->isa, settings->threads);
    ntt_plan four = bigmul_ntt_plan_with(4, an, bn, settings->isa, settings->threads);
    return three.primes && ring_cost(&three, an, bn) < ring_cost(&four, an, bn) ? three : four;
}

bigmul_status bigmul_n_mul_ring(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                size_t bn) {
    ntt_plan plan = bigmul_n_plan_ring(an, bn);
    ntt_job job = {.plan = &plan,
                   .mode = a == b && an == bn ? MODE_SQUARE : MODE_PRODUCT,
                   .a = {a, an},
                   .b = {b, bn}};
    return multiply(r, an + bn, &job, true);
}

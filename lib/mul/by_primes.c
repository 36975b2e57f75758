#include "mul/by_primes.h"

#include "limbs/basic.h"
#include "mul/crt_carry.h"
#include "ring/plan.h"

ISA_TABLE(crt_carry_kernels, bigmul_crt_carry);

typedef struct {
    uint64_t *r;
    size_t rn;
    const modular_job *job;
} carry_pass;

static void carry_task(void *context, size_t group, size_t worker) {
    (void)worker;
    const carry_pass *pass = context;
    bigmul_isa isa = pass->job->form.isa;
    bigmul_crt_carry[isa]->carry_rows(pass->r, pass->rn, pass->job->row_scratch, pass->job,
                                      group * isa_lanes(isa));
}

/* Nothing here is negative, so however far one carry runs, all of them take linear time. */
static void add_overflows(uint64_t *r, size_t rn, const modular_job *job) {
    const row_overflow *overflows = job->row_scratch;
    size_t bits = job->form.bits, row_bits = job->columns * bits;
    size_t written = min_size(rn, job->rows * row_bits / 64);
    n_zero(r + written, rn - written);
    for (size_t row = 0; row < job->rows; row++)
        for (size_t d = 0; d < OVERFLOW_DIGITS; d++)
            n_increase_at(r, rn, (row + 1) * row_bits + d * bits / 2, overflows[row].digits[d]);
}

static void ask_for_limbs(modular_job *job, size_t rn, const ntt_plan *plan) {
    job->length =
        min_size(count_coefficients(rn, job->form.bits), plan ? ntt_length(plan) : SIZE_MAX);
    job->spare_bytes = rn * sizeof(uint64_t);
    job->bytes_per_row = sizeof(row_overflow);
}

size_t bigmul_n_by_primes_scratch_bytes(size_t rn, modular_job job, const ntt_plan *plan) {
    ask_for_limbs(&job, rn, plan);
    return job_scratch_bytes(&job, plan);
}

bigmul_status bigmul_n_mul_by_primes(uint64_t *r, size_t rn, modular_job *job,
                                     const ntt_plan *plan) {
    ask_for_limbs(job, rn, plan);
    job->spare = r;
    TRY(split_and_convolve(job, plan));
    carry_pass pass = {r, rn, job}; /* recombine and carry */
    bigmul_team_run(&job->team, job->rows / isa_lanes(job->form.isa), carry_task, &pass);
    if (job->team.status == BIGMUL_OK)
        add_overflows(r, rn, job);
    return bigmul_job_end(job);
}

static uint64_t ring_cost(modular_form form, size_t an, size_t bn) {
    size_t length = count_coefficients(an, form.bits) + count_coefficients(bn, form.bits);
    return form.primes * bigmul_ring_plan(length, isa_lanes(form.isa)).cost;
}

/* The ring engine's sizes are far apart, and the choice of three primes or four fills the gaps. */
static modular_form ring_form(size_t an, size_t bn) {
    modular_form three = bigmul_form_for_limbs(current_settings()->isa, 3, min_size(an, bn));
    modular_form four = bigmul_form_for_limbs(current_settings()->isa, 4, min_size(an, bn));
    return three.bits && ring_cost(three, an, bn) < ring_cost(four, an, bn) ? three : four;
}

primes_plan bigmul_n_plan_by_primes(bool by_ring, size_t an, size_t bn, convolution_mode mode) {
    primes_plan p = {.job = {.mode = mode, .a.size = an, .b.size = bn}, .by_ring = by_ring};
    if (!by_ring)
        p.ntt = bigmul_ntt_plan_limbs(an, bn, mode, current_settings()->isa,
                                      bigmul_available_threads());
    p.job.form = by_ring ? ring_form(an, bn) : p.ntt.form;
    return p;
}

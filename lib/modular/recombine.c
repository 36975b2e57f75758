#include "modular/recombine.h"

ISA_TABLE(recombine_kernels, bigmul_recombine);

typedef struct {
    const modular_job *job;
    size_t first_row;
    digits_fn *take;
    void *context;
} recombination;

static void recombine_task(void *context, size_t group, size_t worker) {
    (void)worker;
    const recombination *r = context;
    bigmul_isa isa = r->job->form.isa;
    bigmul_recombine[isa]->recombine(r->job, r->first_row + group * isa_lanes(isa), r->take,
                                     r->context);
}

void bigmul_job_recombine(modular_job *job, size_t first, digits_fn *take, void *context) {
    size_t lanes = isa_lanes(job->form.isa);
    recombination r = {job, first / job->columns / lanes * lanes, take, context};
    bigmul_team_run(&job->team, (job->rows - r.first_row) / lanes, recombine_task, &r);
}

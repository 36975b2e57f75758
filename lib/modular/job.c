#include "modular/job.h"

#include "runtime/scratch.h"

ISA_TABLE(recombine_kernels, bigmul_recombine);

void bigmul_job_recombine_row(const modular_job *job, size_t row) {
    bigmul_recombine[job->form.isa]->recombine(job, row);
}

bigmul_status bigmul_job_end(modular_job *job) {
    bigmul_status status = bigmul_team_stop(&job->team);
    bigmul_scratch_return(job->scratch);
    return status;
}

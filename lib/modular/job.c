#include "modular/job.h"

#include "runtime/scratch.h"

bigmul_status bigmul_job_end(modular_job *job) {
    bigmul_status status = bigmul_team_stop(&job->team);
    bigmul_scratch_return(job->scratch);
    return status;
}

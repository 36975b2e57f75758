#include "budget.h"

#include "messages.h"

#include <math.h>
#include <stdlib.h>

/* The program, its buffers and its threads' stacks. */
static const double BASE_BYTES = 8e6;

/* Scratch in sizes of the product; docs/algorithms.md has the reasons. A short factor needs no
 * transform, and a decimal one past 180 million digits needs a fourth prime. */
static double scratch_factor(job_size job, int base) {
    double shorter = fmin(job.product / 2, job.product - job.largest);
    if (shorter < 700)
        return 0;
    if (base == 16)
        return fmin(3.1, 100 * shorter / job.product);
    return shorter > packed_bytes(180e6, false) ? 4.1 : 3.1;
}

static double bytes_needed(job_size job, int base) {
    double product = job.product > job.largest ? job.product : 0;
    double multiplying = job.stored + product * (1 + scratch_factor(job, base));
    double converting = job.converts ? job.stored + 12 * job.largest : 0;
    double hex_text = base == 16 ? 3 * job.product : 0;
    return BASE_BYTES + fmax(multiplying, fmax(converting, hex_text));
}

void require_room(job_size job, int base, bool partial, memory_limit limit) {
    double needed = bytes_needed(job, base);
    if (needed > limit.bytes)
        quit(EXIT_FAILURE, "this needs %s %.0f MB of memory, but %s is %.0f MB",
             partial ? "at least" : "about", ceil(needed / 1e6), limit.source, limit.bytes / 1e6);
}

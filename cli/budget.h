/* Refusing a job that cannot fit, before the work is done and before the system kills it. */
#ifndef CLI_BUDGET_H
#define CLI_BUDGET_H

#include "resources.h"

#include <stdbool.h>

typedef struct {
    double stored;  /* bytes of all the factors, each once */
    double product; /* bytes of their product */
    double largest; /* bytes of the largest factor */
    bool converts;  /* a factor is in another base than the product */
} job_size;

/* What that many digits take, packed. */
static inline double packed_bytes(double digits, bool hex) {
    return hex ? digits / 2 : digits * 8 / 19;
}

/* Quits if the job needs more than the limit. `partial` if more input may come. */
void require_room(job_size job, int base, bool partial, memory_limit limit);

#endif

/* Starting the library's helper threads. This is the one place that knows the system's habits. */
#ifndef BIGMUL_RUNTIME_THREAD_H
#define BIGMUL_RUNTIME_THREAD_H

#include "runtime/base.h"

#include <pthread.h>
#include <sched.h>

/* What a group of helpers runs. It must stay until they have all ended. */
typedef struct {
    void (*run)(void *argument);
    void *argument;
#ifdef __GLIBC__
    cpu_set_t cpus; /* on which the thread that started them may run */
    bool knows_cpus;
#endif
} thread_start;

/* Starts up to `wanted` threads, and returns how many it could. They block all signals, so that the
 * program's handlers run on the program's own threads. */
size_t bigmul_start_threads(pthread_t *threads, size_t wanted, thread_start *start);

#endif

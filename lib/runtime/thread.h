/* Starting the library's helper threads. This is the one place that knows the system's habits. */
#ifndef BIGMUL_RUNTIME_THREAD_H
#define BIGMUL_RUNTIME_THREAD_H

#include "runtime/base.h"

#include <pthread.h>
#include <sched.h>

/* What a helper runs. It must stay until the helper has ended. */
typedef struct {
    void (*run)(void *argument);
    void *argument;
#ifdef __GLIBC__
    cpu_set_t cpus; /* on which the thread that started it may run */
    bool knows_cpus;
#endif
} thread_start;

/* Returns whether the thread could be started. It blocks all signals, so that the program's
 * handlers run on the program's own threads. */
bool bigmul_start_thread(pthread_t *thread, thread_start *start);

#endif

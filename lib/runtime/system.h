/* What differs between operating systems and C libraries: system.c has it for POSIX, and
 * system.windows.c for Windows. */
#ifndef BIGMUL_RUNTIME_SYSTEM_H
#define BIGMUL_RUNTIME_SYSTEM_H

#include "runtime/base.h"

#include <pthread.h>
#include <sched.h>

/* Makes reading a thread's own variable one instruction, in the shared library too. Only glibc
 * keeps room for such variables of a library that is loaded later, and other libraries may have
 * used that up. So what is always loaded later, as Python's package is, does without. */
#if defined(__GLIBC__) && !defined(LOADED_LATE)
#define INITIAL_EXEC __attribute__((tls_model("initial-exec")))
#else
#define INITIAL_EXEC
#endif

/* What a helper needs for its own calls. */
enum { HELPER_STACK = 512 << 10 };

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

/* The cores on which the calling thread may run, or SIZE_MAX if that is not known. */
size_t bigmul_count_cores(void);

/* Has that function called in every child of fork. Returns false if it cannot. */
bool bigmul_after_fork(void (*in_child)(void));

/* Asks for huge pages under a block, if the system takes such advice. */
void bigmul_advise_huge_pages(void *block, size_t bytes);

/* Lets the system take the whole pages within a block when it runs short. What they hold is lost.
 */
void bigmul_offer_pages(void *block, size_t bytes);

/* On an Arm CPU, whether the system reports the PMULL instruction. */
bool bigmul_system_has_pmull(void);

#endif

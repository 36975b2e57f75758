/* A function that runs at the exit of each thread that has asked for it. */
#ifndef BIGMUL_RUNTIME_EXIT_HOOK_H
#define BIGMUL_RUNTIME_EXIT_HOOK_H

#include "runtime/system.h"

#include <stdatomic.h>

typedef struct {
    void (*run)(void);
    pthread_key_t key;
    atomic_int state; /* 0 without a key, 1 while one is being made, and then 2 */
} thread_exit_hook;

static inline void run_exit_hook(void *hook) {
    ((thread_exit_hook *)hook)->run();
}

/* Returns whether it will run for the calling thread. No thread waits for another's key, so this is
 * safe in a child of fork. */
static inline bool arm_exit_hook(thread_exit_hook *hook) {
    int none = 0;
    if (hook->state == none && atomic_compare_exchange_strong(&hook->state, &none, 1))
        hook->state = pthread_key_create(&hook->key, run_exit_hook) == 0 ? 2 : 0;
    return hook->state == 2 &&
           (pthread_getspecific(hook->key) || pthread_setspecific(hook->key, hook) == 0);
}

/* Runs it for the last time. After dlclose, an exiting thread must not call into this library. */
static inline void drop_exit_hook(thread_exit_hook *hook) {
    hook->run();
    if (hook->state == 2)
        pthread_key_delete(hook->key);
}

#endif

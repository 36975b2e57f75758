#ifndef CLI_WORKERS_H
#define CLI_WORKERS_H

#include <stddef.h>

enum {
    MAX_WORKERS =
        16, /* reading and writing are bound by the memory and the disk long before this */
    WORKER_STACK = 512 << 10
};

/* Runs `work` on up to that many threads at once, the caller's included, and waits for all. The
 * work must share itself out, as fewer may start. */
void run_workers(size_t threads, void *(*work)(void *), void *context);

#endif

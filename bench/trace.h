/* A record of a run's tasks, and how long it would take on more cores.
 *
 * While it records, the library plans for the threads of its setting, but every task runs on the
 * calling thread and is timed. A program that is linked with record.c records its whole run into
 * the file $TRACE, if that is set. */
#ifndef BENCH_TRACE_H
#define BENCH_TRACE_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    enum {
        WORK,   /* so many nanoseconds */
        FORK,   /* so many tasks follow */
        TASK,   /* the index of the event after its end */
        END,    /* of a task, or of the run */
        HIRE,   /* there are now so many nanoseconds of work that helpers could share */
        DISMISS /* the helpers */
    } kind;
    uint64_t value;
} event;

void start_recording(void);

/* Writes the events to that file, unless it is NULL. */
void stop_recording(const char *path);

/* In nanoseconds. */
typedef struct {
    double fork, theft;  /* a theft lasts until the owner knows that the stolen task has ended */
    double start, end;   /* of one helper */
    double patience;     /* of an idle helper, which then sleeps */
    double memory_cores; /* the busy cores that use up the bandwidth */
} machine;

/* The seconds that those cores would take, by the policy of runtime/pool.c. */
double replay(const event *events, size_t cores, const machine *costs);

#endif

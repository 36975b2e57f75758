#include "trace.h"

#include "runtime/pool.h"

#include <stdio.h>
#include <stdlib.h>

static struct {
    bool is_on;
    event *events;
    size_t count, room;
    uint64_t since;
} trace;

/* The time before it goes in first. */
static size_t note(event e) {
    uint64_t now = bigmul_nanoseconds();
    if (trace.count + 2 > trace.room &&
        !(trace.events = realloc(trace.events, (trace.room = 2 * trace.room + 4096) * sizeof e)))
        abort();
    if (e.kind != TASK)
        trace.events[trace.count++] = (event){WORK, now - trace.since};
    trace.events[trace.count] = e;
    trace.since = bigmul_nanoseconds();
    return trace.count++;
}

void start_recording(void) {
    trace.is_on = true;
    trace.count = 0;
    trace.since = bigmul_nanoseconds();
}

void stop_recording(const char *path) {
    note((event){END, 0});
    trace.is_on = false;
    FILE *file = path ? fopen(path, "w") : NULL;
    if (file &&
        (fwrite(trace.events, sizeof(event), trace.count, file) < trace.count || fclose(file)))
        abort();
}

__attribute__((constructor)) static void start_if_asked(void) {
    if (getenv("TRACE"))
        start_recording();
}

__attribute__((destructor)) static void save(void) {
    stop_recording(getenv("TRACE"));
}

/* The linker's --wrap sends the library's calls here. */
// NOLINTBEGIN(bugprone-reserved-identifier)
__typeof__(bigmul_pool_hire) __real_bigmul_pool_hire, __wrap_bigmul_pool_hire;
__typeof__(bigmul_pool_run) __real_bigmul_pool_run, __wrap_bigmul_pool_run;
__typeof__(bigmul_pool_dismiss) __real_bigmul_pool_dismiss, __wrap_bigmul_pool_dismiss;

bool __wrap_bigmul_pool_hire(uint64_t work) {
    if (!trace.is_on)
        return __real_bigmul_pool_hire(work);
    if (bigmul_available_threads() < 2 || work < LEAST_SHARED_WORK)
        return false;
    bigmul_thread_pool.work = min_size(bigmul_thread_pool.work + work, UINT64_MAX / 2);
    note((event){HIRE, bigmul_thread_pool.work});
    return true;
}

void __wrap_bigmul_pool_run(size_t count, pool_task_fn *task, void *context) {
    if (!trace.is_on) {
        __real_bigmul_pool_run(count, task, context);
        return;
    }
    note((event){FORK, count});
    for (size_t i = 0; i < count; i++) {
        size_t start = note((event){TASK, 0});
        task(context, i, count);
        note((event){END, 0});
        trace.events[start].value = trace.count;
    }
}

void __wrap_bigmul_pool_dismiss(void) {
    if (trace.is_on && bigmul_thread_pool.work)
        note((event){DISMISS, 0});
    __real_bigmul_pool_dismiss();
}
// NOLINTEND(bugprone-reserved-identifier)

#include "runtime/forecast.h"

#include "runtime/settings.h"
#include "runtime/team.h"

enum { TEAM_BYTES_PER_THREAD = 1024 };

/* The place of the smallest idle block of at least that capacity, or the count of idle blocks. */
static size_t first_fit(const forecast *f, size_t bytes) {
    size_t at = 0;
    while (at < f->idle_count && f->idle[at].capacity < bytes)
        at++;
    return at;
}

static scratch_size remove_idle(forecast *f, size_t at) {
    scratch_size block = f->idle[at];
    memmove(f->idle + at, f->idle + at + 1, (--f->idle_count - at) * sizeof block);
    return block;
}

static size_t idle_capacity(const forecast *f) {
    size_t bytes = 0;
    for (size_t at = 0; at < f->idle_count; at++)
        bytes += f->idle[at].capacity;
    return bytes;
}

scratch_size bigmul_forecast_take(forecast *f, size_t bytes) {
    if (bytes == 0)
        return (scratch_size){0, 0};
    bytes = max_size(bytes, SCRATCH_MIN_BLOCK);
    size_t at = first_fit(f, bytes);
    if (at < f->idle_count && f->idle[at].capacity / SCRATCH_REUSE_RATIO <= bytes)
        return remove_idle(f, at);
    at = first_fit(f, bytes / SCRATCH_REUSE_RATIO);
    while (at < f->idle_count && f->idle[at].capacity < bytes)
        f->held -= remove_idle(f, at).allocated;
    scratch_size block = bigmul_scratch_size(bytes);
    f->held += block.allocated;
    f->peak = max_size(f->peak, f->held);
    return block;
}

/* A block that finds the table full stays held for good, which errs on the safe side. */
void bigmul_forecast_return(forecast *f, scratch_size block) {
    if (idle_capacity(f) + block.capacity > SCRATCH_CACHE_LIMIT) {
        f->held -= block.allocated;
    } else if (block.capacity && f->idle_count < FORECAST_IDLE_BLOCKS) {
        size_t at = first_fit(f, block.capacity);
        memmove(f->idle + at + 1, f->idle + at, (f->idle_count++ - at) * sizeof block);
        f->idle[at] = block;
    }
}

size_t bigmul_forecast_bytes(const forecast *f) {
    size_t threads = min_size(current_settings()->threads, TEAM_MAX_THREADS);
    return f->peak + (f->peak && threads > 1 ? threads * TEAM_BYTES_PER_THREAD : 0);
}

/* The calling thread's progress callback.
 *
 * Work reports how much of itself is done. Work that has parts narrows the thread's span to each
 * part in turn, so that whatever reports from inside a part moves the fraction only that far. */
#ifndef BIGMUL_RUNTIME_PROGRESS_H
#define BIGMUL_RUNTIME_PROGRESS_H

#include "bigmul/runtime.h"
#include "runtime/system.h"

/* Fractions of a product, in fixed point. */
typedef struct {
    uint64_t start, width;
} progress_span;

typedef struct {
    bigmul_progress_fn *callback;
    void *context;
    bool watched; /* there is a callback, and it is not running */
    progress_span span;
    size_t unreported; /* work */
} progress_state;

extern _Thread_local progress_state bigmul_thread_progress INITIAL_EXEC;

/* The span's `done` parts of `total` are finished. These return BIGMUL_OK or BIGMUL_CANCELLED. */
bigmul_status bigmul_report_progress(size_t done, size_t total);

/* The same after a short step, of about `work` products of limbs. Such steps add up, and make one
 * report in a millisecond or so. */
static inline bigmul_status note_progress(size_t work, size_t done, size_t total) {
    enum { WORK_BETWEEN_REPORTS = 1 << 19 };
    progress_state *p = &bigmul_thread_progress;
    bool due = p->watched && (p->unreported += work) >= WORK_BETWEEN_REPORTS;
    return due ? bigmul_report_progress(done, total) : BIGMUL_OK;
}

/* For a step that is complete in itself. */
static inline bigmul_status note_work(size_t work) {
    return note_progress(work, 1, 1);
}

static inline uint64_t point_in_span(progress_span s, size_t done, size_t total) {
    return s.start + (uint64_t)((uint128)s.width * done / total);
}

/* Returns the span as it was. */
static inline progress_span narrow_span(size_t from, size_t to, size_t total) {
    progress_span whole = bigmul_thread_progress.span;
    if (bigmul_thread_progress.watched) {
        uint64_t start = point_in_span(whole, from, total);
        bigmul_thread_progress.span =
            (progress_span){start, point_in_span(whole, to, total) - start};
    }
    return whole;
}

static inline void restore_span(const progress_span *whole) {
    bigmul_thread_progress.span = *whole;
}

/* The rest of the block is the parts from `from` up to `to`, of `total`. */
#define PROGRESS_PART(from, to, total)                                                             \
    RELEASED_BY(restore_span)                                                                      \
    __attribute__((unused)) const progress_span whole_span_ = narrow_span(from, to, total)

#endif

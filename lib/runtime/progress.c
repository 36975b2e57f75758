#include "runtime/progress.h"

#include "runtime/rounding.h"

#define WHOLE ((uint64_t)1 << 53)

_Thread_local progress_state bigmul_thread_progress;

void bigmul_set_progress(bigmul_progress_fn *callback, void *context) {
    bigmul_thread_progress = (progress_state){callback, context, callback != NULL, {0, WHOLE}, 0};
}

/* The callback may multiply too, and may change the floating-point state: neither reaches the work
 * that it interrupts. */
bigmul_status bigmul_report_progress(size_t done, size_t total) {
    progress_state *p = &bigmul_thread_progress;
    if (!p->watched)
        return BIGMUL_OK;
    p->watched = false;
    p->unreported = 0;
    float_state state = enter_round_to_nearest();
    int stop = p->callback(p->context, (double)point_in_span(p->span, done, total) / (double)WHOLE);
    leave_round_to_nearest(state);
    p->watched = p->callback != NULL;
    return stop ? BIGMUL_CANCELLED : BIGMUL_OK;
}

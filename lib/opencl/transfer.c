#include "opencl/transfer.h"

#include "limbs/basic.h"
#include "runtime/pool.h"

_Thread_local uint64_t bigmul_opencl_transfer_time;

static size_t half_words(const opencl_session *s) {
    return s->stage_words / 2;
}

/* Takes the other half, once its last transfer has ended. */
static bigmul_status turn(opencl_session *s, uint64_t **words) {
    s->half ^= 1;
    *words = s->stage + s->half * half_words(s);
    cl_object event = s->transfers[s->half];
    if (!event)
        return BIGMUL_OK;
    s->transfers[s->half] = NULL;
    int32_t code = bigmul_cl.WaitForEvents(1, &event);
    bigmul_cl.ReleaseEvent(event);
    return status_of_call(code);
}

bigmul_status bigmul_opencl_send(opencl_session *s, size_t buffer, const void *words, size_t n) {
    uint64_t start = bigmul_nanoseconds(), *staged;
    for (size_t at = 0; at < n; at += half_words(s)) {
        size_t count = min_size(half_words(s), n - at);
        TRY(turn(s, &staged));
        n_copy(staged, (const uint64_t *)words + at, count);
        TRY_CL(bigmul_cl.EnqueueWriteBuffer(s->queue, s->buffers[buffer], false, 8 * at, 8 * count,
                                            staged, 0, NULL, &s->transfers[s->half]));
        TRY_CL(bigmul_cl.Flush(s->queue));
    }
    bigmul_opencl_transfer_time += bigmul_nanoseconds() - start;
    return BIGMUL_OK;
}

/* A part is asked for in one turn, and copied two turns later, from the same half. */
bigmul_status bigmul_opencl_fetch(opencl_session *s, size_t buffer, uint64_t *words, size_t n) {
    uint64_t start = bigmul_nanoseconds(), *staged;
    const size_t half = half_words(s), lag = 2 * half;
    for (size_t at = 0; at < n + lag; at += half) {
        TRY(turn(s, &staged));
        if (at >= lag)
            n_copy(words + (at - lag), staged, min_size(half, n - (at - lag)));
        if (at >= n)
            continue;
        TRY_CL(bigmul_cl.EnqueueReadBuffer(s->queue, s->buffers[buffer], false, 8 * at,
                                           8 * min_size(half, n - at), staged, 0, NULL,
                                           &s->transfers[s->half]));
        TRY_CL(bigmul_cl.Flush(s->queue));
    }
    bigmul_opencl_transfer_time += bigmul_nanoseconds() - start;
    return BIGMUL_OK;
}

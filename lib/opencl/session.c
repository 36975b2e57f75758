#include "opencl/session.h"

#include <pthread.h>

enum {
    MOST_KEPT = 4,
    MOST_KEPT_BYTES = 64 << 20, /* by each */
    MOST_STAGE_WORDS = 1 << 20  /* half of it takes 0.1 ms on a fast bus, far more than a call */
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static opencl_session kept[MOST_KEPT];
static size_t kept_count;

/* All together keep no more than the quarter of the memory that plans leave unused. */
static bool is_worth_keeping(size_t bytes, const opencl_device *device) {
    return bytes <= min_size(MOST_KEPT_BYTES, device->limits.global_bytes / 4 / MOST_KEPT);
}

static bool take_kept(opencl_session *s) {
    pthread_mutex_lock(&lock);
    bool found = kept_count > 0;
    *s = found ? kept[--kept_count] : (opencl_session){0};
    pthread_mutex_unlock(&lock);
    return found;
}

static bool put_kept(const opencl_session *s) {
    pthread_mutex_lock(&lock);
    bool fits = kept_count < MOST_KEPT;
    if (fits)
        kept[kept_count++] = *s;
    pthread_mutex_unlock(&lock);
    return fits;
}

static void release_buffer(opencl_session *s, size_t index) {
    if (s->buffers[index])
        bigmul_cl.ReleaseMemObject(s->buffers[index]);
    s->buffers[index] = NULL;
    s->room[index] = 0;
}

static void release_stage(opencl_session *s) {
    if (s->stage) {
        bigmul_cl.EnqueueUnmapMemObject(s->queue, s->stage_buffer, s->stage, 0, NULL, NULL);
        bigmul_cl.Finish(s->queue);
    }
    if (s->stage_buffer)
        bigmul_cl.ReleaseMemObject(s->stage_buffer);
    s->stage_buffer = s->stage = NULL;
    s->stage_words = 0;
}

/* Pinning is slow, so a session keeps its stage even when it gives its buffers back. */
static bigmul_status reserve_stage(opencl_session *s, const opencl_device *device, size_t words) {
    int32_t code = 0;
    if (s->stage_words >= words)
        return BIGMUL_OK;
    release_stage(s);
    s->stage_buffer = bigmul_cl.CreateBuffer(
        device->context, CL_MEM_READ_WRITE | CL_MEM_ALLOC_HOST_PTR, 8 * words, NULL, &code);
    TRY_CL(code);
    s->stage =
        bigmul_cl.EnqueueMapBuffer(s->queue, s->stage_buffer, true, CL_MAP_READ | CL_MAP_WRITE, 0,
                                   8 * words, 0, NULL, NULL, &code);
    s->stage_words = words;
    return status_of_call(code);
}

static void release(opencl_session *s) {
    release_stage(s);
    bigmul_opencl_free_kernels(s->kernels);
    for (size_t i = 0; i < BUFFER_COUNT; i++)
        release_buffer(s, i);
    if (s->queue)
        bigmul_cl.ReleaseCommandQueue(s->queue);
}

/* A buffer that will be kept has room for any operand of that transform. */
bigmul_status bigmul_opencl_open(opencl_session *s, const opencl_device *device,
                                 const opencl_plan *plan) {
    size_t length = power_of_two(plan->levels);
    bool roomy = is_worth_keeping(device_bytes(plan), device);
    const size_t words[BUFFER_RESIDUES] = {
        [BUFFER_A] = roomy ? length : plan->piece[0],
        [BUFFER_B] = roomy ? length / 2 : plan->piece[1],
        [BUFFER_SECOND] = length,
        [BUFFER_TWIDDLES] = length / 2,
        [BUFFER_FACTORS] = DEVICE_PRIMES * twiddle_factor_count(plan->levels),
        [BUFFER_OVERFLOWS] = count_overflow_words(length, plan->carry_tile),
        [BUFFER_CONSTANTS] = sizeof(crt_constants) / sizeof(uint64_t)};
    int32_t code = 0;
    if (!take_kept(s)) {
        s->queue = bigmul_cl.CreateCommandQueue(device->context, device->id, 0, &code);
        TRY_CL(code);
        TRY(bigmul_opencl_new_kernels(s->kernels, device));
    }
    s->plan = plan;
    size_t most = min_size(MOST_STAGE_WORDS, device->limits.buffer_bytes / 16 * 2);
    TRY(reserve_stage(s, device, min_size(2 * length, most)));
    for (size_t i = 0; !code && i < BUFFER_RESIDUES + plan->form.primes; i++) {
        size_t wanted = i < BUFFER_RESIDUES ? words[i] : length;
        if (s->room[i] >= wanted)
            continue;
        release_buffer(s, i);
        s->buffers[i] =
            bigmul_cl.CreateBuffer(device->context, CL_MEM_READ_WRITE, 8 * wanted, NULL, &code);
        s->room[i] = wanted;
    }
    return status_of_call(code);
}

void bigmul_opencl_close(opencl_session *s, const opencl_device *device, bool keep) {
    size_t bytes = 0;
    if (s->queue && !keep)
        bigmul_opencl_finish(s);
    for (size_t i = 0; i < BUFFER_COUNT; i++)
        bytes += 8 * s->room[i];
    for (size_t i = 0; !is_worth_keeping(bytes, device) && i < BUFFER_COUNT; i++)
        release_buffer(s, i);
    if (!keep || !put_kept(s))
        release(s);
}

void bigmul_opencl_drop_kept_sessions(void) {
    for (opencl_session s; take_kept(&s);)
        release(&s);
}

/* Releases the event, and returns the first error: `code`, or else the event's. Its state is 0 once
 * its command is complete, and an error's code if that died. */
static int32_t end_event(cl_object *event, int32_t code) {
    int32_t state = 0;
    if (!*event)
        return code;
    code = code ? code
                : bigmul_cl.GetEventInfo(*event, CL_EVENT_COMMAND_EXECUTION_STATUS, sizeof state,
                                         &state, NULL);
    bigmul_cl.ReleaseEvent(*event);
    *event = NULL;
    return code ? code : state;
}

bigmul_status bigmul_opencl_finish(opencl_session *s) {
    int32_t code = bigmul_cl.Finish(s->queue);
    for (size_t i = 0; i < s->launches; i++)
        code = end_event(&s->events[i], code);
    for (size_t i = 0; i < 2; i++)
        code = end_event(&s->transfers[i], code);
    s->launches = 0;
    return status_of_call(code);
}

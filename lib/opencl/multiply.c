#include "opencl/multiply.h"

#include "opencl/check.h"
#include "opencl/convolve.h"
#include "runtime/progress.h"
#include "runtime/rounding.h"
#include "runtime/scratch.h"

#include <pthread.h>

static bigmul_status collect_piece(opencl_session *s, uint64_t *r, size_t n, uint64_t *overflows) {
    const word_system system = s->plan->words;
    size_t tile = s->plan->carry_tile;
    TRY(bigmul_opencl_collect(s, r, n, overflows));
    for (size_t end = tile; system.kind != WORDS_OF_POLYNOMIAL && end < n; end += tile)
        for (size_t w = 0; w < COEFFICIENT_WORDS; w++)
            bigmul_n_add_at(system, r, n, end + w, overflows++, 1);
    return BIGMUL_OK;
}

/* No transform is as long as twice the product, but for the shortest. */
static size_t overflow_room(size_t n) {
    return max_size(count_overflow_words(n, MIN_CARRY_TILE),
                    DEVICE_PRIMES * twiddle_factor_count(ceil_log2(n + 32)));
}

size_t bigmul_opencl_scratch_bytes(size_t n) {
    return (n + overflow_room(n)) * sizeof(uint64_t);
}

/* While the device works on the first piece, the host finds what the check expects. */
static bigmul_status multiply_pieces(opencl_session *s, uint64_t *r, const uint64_t *a, size_t an,
                                     const uint64_t *b, size_t bn, fingerprint *expected) {
    const word_system system = s->plan->words;
    const size_t *piece = s->plan->piece, most = piece[0] + piece[1];
    LOCAL_SCRATCH(scratch, bigmul_opencl_scratch_bytes(most));
    uint64_t *product = scratch, *overflows = product + most;
    size_t across = ceil_div(an, piece[0]), count = across * ceil_div(bn, piece[1]);
    if (count > 1)
        memset(r, 0, (an + bn) * sizeof *r);
    for (size_t k = 0; k < count; k++) {
        PROGRESS_PART(k, k + 1, count);
        size_t i = k % across * piece[0], j = k / across * piece[1];
        size_t in = min_size(piece[0], an - i), jn = min_size(piece[1], bn - j);
        TRY(bigmul_opencl_start(s, overflows, a + i, in, b + j, jn));
        if (k == 0)
            *expected = bigmul_expected_fingerprint(system, a, an, b, bn);
        TRY(collect_piece(s, count > 1 ? product : r, in + jn, overflows));
        /* This lies at r + i + j, whichever end is first. */
        size_t place = word_index(system, an + bn, i + j, in + jn);
        if (count > 1)
            bigmul_n_add_at(system, r, an + bn, place, product, in + jn);
    }
    return BIGMUL_OK;
}

/* Callers wait until their buffers fit the device beside the others'. One that is inside a product
 * already, in a progress callback, must not wait for itself. */
static pthread_mutex_t memory_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t memory_freed = PTHREAD_COND_INITIALIZER;
static size_t bytes_of_all;
static _Thread_local size_t own_bytes INITIAL_EXEC;

static void claim_memory(size_t bytes, size_t usable) {
    pthread_mutex_lock(&memory_lock);
    while (!own_bytes && bytes_of_all + bytes > usable)
        pthread_cond_wait(&memory_freed, &memory_lock);
    bytes_of_all += bytes;
    own_bytes += bytes;
    pthread_mutex_unlock(&memory_lock);
}

static void return_memory(size_t bytes) {
    pthread_mutex_lock(&memory_lock);
    bytes_of_all -= bytes;
    own_bytes -= bytes;
    pthread_cond_broadcast(&memory_freed);
    pthread_mutex_unlock(&memory_lock);
}

/* A driver may compute with floating point on the caller's thread. */
static bigmul_status multiply_by_plan(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                      size_t bn, const opencl_device *device,
                                      const opencl_plan *plan) {
    opencl_session session;
    fingerprint expected;
    claim_memory(device_bytes(plan), usable_bytes(&device->limits));
    float_state state = enter_round_to_nearest();
    bigmul_cl_failure = 0;
    bigmul_status status = bigmul_opencl_open(&session, device, plan);
    if (status == BIGMUL_OK)
        status = multiply_pieces(&session, r, a, an, b, bn, &expected);
    bool is_wrong =
        status == BIGMUL_OK && !bigmul_has_fingerprint(plan->words, r, an + bn, &expected);
    status = is_wrong ? BIGMUL_DEVICE_FAILED : status;
    if (status == BIGMUL_DEVICE_FAILED)
        bigmul_opencl_note_failure(device->name, is_wrong ? "a product failed its check" : NULL,
                                   "");
    bigmul_opencl_close(&session, device, status == BIGMUL_OK);
    if (status == BIGMUL_OUT_OF_MEMORY)
        bigmul_opencl_drop_kept_sessions();
    leave_round_to_nearest(state);
    return_memory(device_bytes(plan));
    return status;
}

/* A device does not say how much of its memory other programs have. So while it finds too little,
 * the transform is halved. */
bigmul_status bigmul_opencl_multiply(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                     size_t bn, word_system words) {
    if (an < bn)
        return bigmul_opencl_multiply(r, b, bn, a, an, words);
    const opencl_device *device;
    opencl_plan plan;
    TRY(bigmul_opencl_device(&device));
    device_limits limits = device->limits;
    bigmul_status status = BIGMUL_NO_DEVICE;
    while (bigmul_opencl_plan(&plan, words, an, bn, &limits)) {
        status = multiply_by_plan(r, a, an, b, bn, device, &plan);
        if (status != BIGMUL_OUT_OF_MEMORY || !bigmul_cl_failure)
            break;
        limits.buffer_bytes = sizeof(uint64_t) << (plan.levels - 1);
    }
    return status;
}

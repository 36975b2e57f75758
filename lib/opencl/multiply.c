#include "opencl/multiply.h"

#include "limbs/divide_word.h"
#include "opencl/convolve.h"
#include "runtime/progress.h"
#include "runtime/rounding.h"
#include "runtime/scratch.h"

static bigmul_status multiply_piece(opencl_session *s, uint64_t *r, uint64_t *overflows,
                                    const uint64_t *a, size_t an, const uint64_t *b, size_t bn) {
    const word_system system = s->plan->words;
    size_t tile = s->plan->carry_tile;
    TRY(bigmul_opencl_convolve(s, r, overflows, a, an, b, bn));
    for (size_t end = tile; system.kind != WORDS_OF_POLYNOMIAL && end < an + bn; end += tile)
        for (size_t w = 0; w < COEFFICIENT_WORDS; w++)
            bigmul_n_add_at(system, r, an + bn, end + w, overflows++, 1);
    return BIGMUL_OK;
}

/* No transform is as long as twice the product, but for the shortest. */
static size_t overflow_room(size_t n) {
    return max_size(count_overflow_words(n, MIN_CARRY_TILE),
                    twiddle_factor_count(ceil_log2(n + 32)));
}

size_t bigmul_opencl_scratch_bytes(size_t n) {
    return (n + overflow_room(n)) * sizeof(uint64_t);
}

static bigmul_status multiply_pieces(opencl_session *s, uint64_t *r, const uint64_t *a, size_t an,
                                     const uint64_t *b, size_t bn) {
    const size_t *piece = s->plan->piece, most = piece[0] + piece[1];
    LOCAL_SCRATCH(scratch, bigmul_opencl_scratch_bytes(most));
    uint64_t *product = scratch, *overflows = product + most;
    if (most == an + bn)
        return multiply_piece(s, r, overflows, a, an, b, bn);
    memset(r, 0, (an + bn) * sizeof *r);
    size_t across = ceil_div(an, piece[0]), count = across * ceil_div(bn, piece[1]);
    for (size_t k = 0; k < count; k++) {
        PROGRESS_PART(k, k + 1, count);
        size_t i = k % across * piece[0], j = k / across * piece[1];
        size_t in = min_size(piece[0], an - i), jn = min_size(piece[1], bn - j);
        TRY(multiply_piece(s, product, overflows, a + i, in, b + j, jn));
        /* This lies at r + i + j, whichever end is first. */
        size_t place = word_index(s->plan->words, an + bn, i + j, in + jn);
        bigmul_n_add_at(s->plan->words, r, an + bn, place, product, in + jn);
    }
    return BIGMUL_OK;
}

/* A product of numbers is checked modulo a prime. The coefficients of a polynomial are residues
 * already, so its product is checked modulo x^FOLD - 1. */
enum { FOLD = 61 }; /* a prime, and so unlike the strides of any transform */

static uint64_t residue_of(const uint64_t *x, size_t n, word_system system) {
    uint64_t base = system.base ? system.base : -CHECK_PRIME;
    return system.kind == WORDS_DESCENDING ? bigmul_n_horner(x, 1, n, base, CHECK_PRIME)
                                           : bigmul_n_horner(x + n - 1, -1, n, base, CHECK_PRIME);
}

static void fold(uint64_t sums[FOLD], const uint64_t *x, size_t n, uint64_t m) {
    memset(sums, 0, FOLD * sizeof *sums);
    for (size_t at = 0; at < n; at += FOLD)
        for (size_t i = 0; i < min_size(FOLD, n - at); i++)
            sums[i] = add_mod(sums[i], x[at + i], m);
}

static bool check_polynomial(const uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                             size_t bn, uint64_t m) {
    uint64_t x[FOLD], y[FOLD], expected[FOLD] = {0};
    fold(x, a, an, m);
    fold(y, b, bn, m);
    for (size_t i = 0; i < min_size(an, FOLD); i++)
        for (size_t j = 0; j < min_size(bn, FOLD); j++)
            expected[(i + j) % FOLD] = add_mod(expected[(i + j) % FOLD], mul_mod(x[i], y[j], m), m);
    fold(x, r, an + bn, m);
    return memcmp(x, expected, sizeof x) == 0;
}

/* Whether the an + bn words of r pass for a b. Cards without error correction flip bits, and some
 * drivers say nothing of a kernel that has died. */
static bool passes_check(const uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                         size_t bn, word_system system) {
    for (size_t i = 0; system.base && i < an + bn; i++)
        if (r[i] >= system.base)
            return false;
    if (system.kind == WORDS_OF_POLYNOMIAL)
        return check_polynomial(r, a, an, b, bn, system.base);
    return residue_of(r, an + bn, system) ==
           mul_mod(residue_of(a, an, system), residue_of(b, bn, system), CHECK_PRIME);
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
    claim_memory(device_bytes(plan), usable_bytes(&device->limits));
    float_state state = enter_round_to_nearest();
    bigmul_cl_failure = 0;
    bigmul_status status = bigmul_opencl_open(&session, device, plan);
    if (status == BIGMUL_OK)
        status = multiply_pieces(&session, r, a, an, b, bn);
    bool is_wrong = status == BIGMUL_OK && !passes_check(r, a, an, b, bn, plan->words);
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

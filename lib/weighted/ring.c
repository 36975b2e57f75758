#include "weighted/ring.h"

#include "runtime/rounding.h"
#include "runtime/tuning.h"

/* Threads share only the NTT, so with many it takes over sooner. */
bool bigmul_weighted_plan(weighted_ring *ring, weighted_modulus m) {
    bigmul_algorithm forced = current_settings()->algorithm;
    bool is_short =
        ceil_div(m.n, 64) < tuned(WEIGHTED_NTT) / min_size(bigmul_available_threads(), 4);
    ring->memory = NULL;
    ring->digits.m = m;
    ring->engine = &bigmul_weighted_fft;
    if ((forced ? forced == BIGMUL_ALGORITHM_FFT : is_short) && ring->engine->plan(ring))
        return true;
    ring->engine = &bigmul_weighted_ntt;
    return (!forced || forced == BIGMUL_ALGORITHM_NTT) && ring->engine->plan(ring);
}

static size_t place_description(digit_matrix *d, uint8_t *memory) {
    size_t bytes = 0;
    d->row_excess = place_words(memory, &bytes, round_up(d->rows, d->group));
    d->column = place_words(memory, &bytes, (d->columns + 1) * sizeof *d->column / 8);
    return bytes;
}

bigmul_status bigmul_weighted_open(weighted_ring *ring, bool only_squares) {
    size_t own = place_description(&ring->digits, NULL);
    ring->memory = bigmul_scratch_take(own + ring->engine->set_up(ring, NULL, only_squares));
    if (!ring->memory)
        return BIGMUL_OUT_OF_MEMORY;
    place_description(&ring->digits, ring->memory);
    bigmul_digits_describe(&ring->digits);
    float_state state = enter_round_to_nearest();
    ring->engine->set_up(ring, (uint8_t *)ring->memory + own, only_squares);
    leave_round_to_nearest(state);
    return BIGMUL_OK;
}

/* Lane l holds block 2 lanes + l of the whole transform. The blocks below it are numbered as a
 * heap, from 1: entry 2^d + i is for block (2 lanes + l) 2^d + i. An entry is three complex
 * vectors, and each of those is its real parts and then its imaginary parts. */
#include "fft/twiddles.h"

#include "fft/roots.h"
#include "runtime/system.h"

#include <pthread.h>

_Alignas(CACHE_LINE) double bigmul_fft_top[FFT_WIDTHS][11 * 2 * 8];
static _Alignas(CACHE_LINE) double tables[FFT_WIDTHS][6 << (FFT_MAX_LEVELS - 1)];

/* Sets vector k to w[block + l step]^(first + k) in lane l, for k < count. */
static void fill_powers(double *out, size_t lanes, size_t first, size_t count, size_t block,
                        size_t step) {
    for (size_t l = 0; l < lanes; l++) {
        size_t angle = fft_block_angle(block + l * step);
        for (size_t k = 0; k < count; k++) {
            fft_root w = bigmul_fft_root(angle * (first + k));
            out[2 * k * lanes + l] = w.re;
            out[(2 * k + 1) * lanes + l] = w.im;
        }
    }
}

static void need_depth(size_t lanes, unsigned depth);

/* pthread_once passes no argument. */
static _Thread_local struct {
    size_t lanes;
    unsigned depth;
} wanted INITIAL_EXEC;

/* A transform that uses this depth also uses every second one above it, and depth 0. */
static void fill_wanted_depth(void) {
    unsigned depth = wanted.depth;
    size_t lanes = wanted.lanes, width = fft_width(lanes), count = power_of_two(depth);
    for (size_t i = 0; i < count; i++)
        fill_powers(tables[width] + 6 * lanes * (count + i), lanes, 1, 3,
                    2 * (2 * lanes * count + i), 2 * count);
    if (depth > 0) {
        need_depth(lanes, depth > 1 ? depth - 2 : 0);
    } else {
        fill_powers(bigmul_fft_top[width], lanes, 0, lanes, lanes, 0);
        fill_powers(bigmul_fft_top[width] + 2 * lanes * lanes, lanes, 1, 3, 2, 0);
    }
}

static void need_depth(size_t lanes, unsigned depth) {
#define ONCE_4 PTHREAD_ONCE_INIT, PTHREAD_ONCE_INIT, PTHREAD_ONCE_INIT, PTHREAD_ONCE_INIT
#define ONCE_16 ONCE_4, ONCE_4, ONCE_4, ONCE_4
    static pthread_once_t once[FFT_WIDTHS][FFT_MAX_LEVELS - 1] = {{ONCE_16}, {ONCE_16}, {ONCE_16}};
    wanted.lanes = lanes;
    wanted.depth = depth;
    pthread_once(&once[fft_width(lanes)][depth], fill_wanted_depth);
}

const void *bigmul_fft_twiddles(const fft_plan *plan) {
    size_t lanes = isa_lanes(plan->isa);
    need_depth(lanes, plan->levels - 2);
    return tables[fft_width(lanes)];
}

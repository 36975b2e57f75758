/* The FFT's twiddles: one table for every length, filled a level at a time when first needed. It is
 * static, so that it cannot fail and its untouched pages cost nothing.
 *
 * Lane l holds block 2 LANES + l of the whole transform. The blocks below it are numbered as a
 * heap, from 1: entry 2^d + i is for block (2 LANES + l) 2^d + i. */
#include "fft/convolve.h"
#include "fft/roots.h"
#include "fft/top.h"
#include "runtime/system.h"

#include <pthread.h>

top_twiddles ISA_SYMBOL(bigmul_fft_top);

static twiddles table[((size_t)1 << (FFT_MAX_LEVELS - 1)) / LANES];

static complexes roots_at(const size_t angles[LANES], size_t power) {
    double re[LANES], im[LANES];
    for (size_t l = 0; l < LANES; l++) {
        fft_root w = bigmul_fft_root(angles[l] * power);
        re[l] = w.re;
        im[l] = w.im;
    }
    return (complexes){with_bits(load_words(re)), with_bits(load_words(im))};
}

/* Sets out[k] to w[block + l step]^(first + k) in lane l, for k < count. */
static void fill_powers(complexes *out, size_t first, size_t count, size_t block, size_t step) {
    size_t angles[LANES];
    for (size_t l = 0; l < LANES; l++)
        angles[l] = fft_block_angle(block + l * step);
    for (size_t k = 0; k < count; k++)
        out[k] = roots_at(angles, first + k);
}

static void need_depth(unsigned depth);

/* pthread_once passes no argument. */
static _Thread_local unsigned wanted_depth INITIAL_EXEC;

/* A transform that uses this depth also uses every second one above it, and depth 0. */
static void fill_wanted_depth(void) {
    unsigned depth = wanted_depth;
    size_t count = power_of_two(depth);
    for (size_t i = 0; i < count; i++)
        fill_powers(table[count + i].power, 1, 3, 2 * (2 * LANES * count + i), 2 * count);
    if (depth > 0) {
        need_depth(depth > 1 ? depth - 2 : 0);
    } else {
        fill_powers(ISA_SYMBOL(bigmul_fft_top).twist, 0, LANES, LANES, 0);
        fill_powers(ISA_SYMBOL(bigmul_fft_top).eighths.power, 1, 3, 2, 0);
    }
}

static void need_depth(unsigned depth) {
#define ONCE_4 PTHREAD_ONCE_INIT, PTHREAD_ONCE_INIT, PTHREAD_ONCE_INIT, PTHREAD_ONCE_INIT
    static pthread_once_t once[FFT_MAX_LEVELS - 1] = {ONCE_4, ONCE_4, ONCE_4, ONCE_4};
    wanted_depth = depth;
    pthread_once(&once[depth], fill_wanted_depth);
}

static const void *twiddles_for(const fft_plan *plan) {
    need_depth(plan->levels - 2);
    return table;
}

const fft_table_kernels ISA_SYMBOL(bigmul_fft_table) = {twiddles_for};

#include "fft/twiddles.h"

#include "runtime/system.h"
#include "word/divide.h"

#include <pthread.h>

/* Fixed point with 62 fractional bits; errors below are in units of the last one. An angle in the
 * first quadrant is the sum of three table entries' angles. */
enum { TABLES = 3, TABLE_BITS = (FFT_ROOT_BITS - 2) / TABLES, SERIES_TERMS = 13 };

#define ONE ((int64_t)1 << 62)
#define HALF_PI ((int64_t)0x6487ed5110b4611a)   /* errs by less than 1/2 */
#define LOG_OF_2 ((uint64_t)0x2c5c85fdf473de6b) /* and so does this */

typedef struct {
    int64_t re, im;
} fixed_root;

static fixed_root root_tables[TABLES][1 << TABLE_BITS];
static pthread_once_t tables_once = PTHREAD_ONCE_INIT;

/* To nearest, from a product of two fixed-point numbers. */
static int64_t rescale(int128 x) {
    return (int64_t)((x + ONE / 2) >> 62);
}

/* One step of Horner's rule, 1 - x^2 tail / divisor, for x <= pi/2. */
static int64_t series_step(int64_t x, int64_t tail, int64_t divisor) {
    return ONE - rescale((int128)rescale((int128)x * tail) * x / divisor);
}

/* Taylor's series, whose remainder is below 2^-70. A step errs by less than 0.5 + 0.8/divisor, and
 * multiplies earlier errors by x^2/divisor. With the error of 1 in x, each part errs by under 4. */
static fixed_root root_by_series(int64_t x) {
    int64_t cosine = ONE, sine_by_x = ONE;
    for (int64_t k = 2 * SERIES_TERMS; k > 0; k -= 2) {
        cosine = series_step(x, cosine, k * (k - 1));
        sine_by_x = series_step(x, sine_by_x, k * (k + 1));
    }
    return (fixed_root){cosine, rescale((int128)x * sine_by_x)};
}

static void fill_tables(void) {
    for (unsigned t = 0; t < TABLES; t++)
        for (size_t i = 0; i < power_of_two(TABLE_BITS); i++) {
            int64_t quadrants = (int64_t)(i << (62 - (t + 1) * TABLE_BITS));
            root_tables[t][i] = root_by_series(rescale((int128)quadrants * HALF_PI));
        }
}

static fixed_root multiply(fixed_root a, fixed_root b) {
    return (fixed_root){rescale((int128)a.re * b.re - (int128)a.im * b.im),
                        rescale((int128)a.re * b.im + (int128)a.im * b.re)};
}

/* Three entries, a small angle x that is left, and three products err by less than
 * 3 (4 sqrt 2) + 3 + 3 < 2^5. */
fft_root bigmul_fft_root(size_t k, size_t order) {
    pthread_once(&tables_once, fill_tables);
    uint64_t rest = (k << FFT_ROOT_BITS) % order;
    k = (k << FFT_ROOT_BITS) / order;
    size_t mask = low_mask(TABLE_BITS);
    fixed_root w =
        multiply(root_tables[0][k >> 2 * TABLE_BITS & mask],
                 multiply(root_tables[1][k >> TABLE_BITS & mask], root_tables[2][k & mask]));
    if (rest) {
        int64_t x =
            (int64_t)divide_wide(&rest, (uint128)rest * HALF_PI, order) >> (FFT_ROOT_BITS - 2);
        int64_t square = rescale((int128)x * x);
        w = multiply(w, (fixed_root){ONE - square / 2, x - rescale((int128)square * x) / 6});
    }
    for (size_t quadrants = k >> (FFT_ROOT_BITS - 2) & 3; quadrants; quadrants--)
        w = (fixed_root){-w.im, w.re};
    return (fft_root){(double)w.re * 0x1p-62, (double)w.im * 0x1p-62};
}

/* The series of e^x for x < ln 2, whose remainder is below 2^-62. A step errs by less than 2 and
 * shrinks earlier errors, so with the error of 2 in x, the sum errs by less than 12. */
double bigmul_fft_power_of_two(size_t k, size_t order) {
    uint64_t unused, x = divide_wide(&unused, (uint128)k * LOG_OF_2, order), sum = ONE;
    UNROLL
    for (uint64_t term = 18; term > 0; term--)
        sum = ONE + (uint64_t)((uint128)sum * (4 * x / term) >> 64);
    return (double)(int64_t)sum * 0x1p-62;
}

/* Lane l holds block 2 lanes + l of the whole transform. The blocks below it are numbered as a
 * heap, from 1: entry 2^d + i is for block (2 lanes + l) 2^d + i. An entry is three complex
 * vectors, and each of those is its real parts and then its imaginary parts. */
_Alignas(CACHE_LINE) double bigmul_fft_top[FFT_WIDTHS][11 * 2 * 8];
static _Alignas(CACHE_LINE) double tables[FFT_WIDTHS][6 << (FFT_MAX_LEVELS - 1)];

/* Sets vector k to the (first + k)-th power of a root in each lane, for k < count. The angles are
 * in parts of a turn. */
static void fill_powers(double *out, size_t lanes, size_t first, size_t count, const size_t *angles,
                        size_t order) {
    for (size_t l = 0; l < lanes; l++)
        for (size_t k = 0; k < count; k++) {
            fft_root w = bigmul_fft_root(angles[l] * (first + k), order);
            out[2 * k * lanes + l] = w.re;
            out[(2 * k + 1) * lanes + l] = w.im;
        }
}

/* The same for w[block + l step]. */
static void fill_powers_of_blocks(double *out, size_t lanes, size_t first, size_t count,
                                  size_t block, size_t step) {
    size_t angles[8] = {0};
    for (size_t l = 0; l < lanes; l++)
        angles[l] = fft_block_angle(block + l * step);
    fill_powers(out, lanes, first, count, angles, power_of_two(FFT_ROOT_BITS));
}

/* Block i at a depth is modulo x^m less a root of the lane's number. Its angle is the lane's plus
 * i's bits in reverse order, over 2^depth. */
void bigmul_fft_fill_twiddles(double *table, const fft_plan *plan, size_t first, size_t step,
                              size_t order) {
    size_t lanes = isa_lanes(plan->isa), angles[8] = {0};
    for (unsigned depth = 0; depth + 1 < plan->levels; depth += 2 - (plan->levels + depth) % 2)
        for (size_t i = 0, count = power_of_two(depth); i < count; i++) {
            for (size_t l = 0; l < lanes; l++)
                angles[l] =
                    first + l * step + order * (fft_block_angle(i) >> (FFT_ROOT_BITS - 1 - depth));
            fill_powers(table + 6 * lanes * (count + i), lanes, 1, 3, angles, 4 * count * order);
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
        fill_powers_of_blocks(tables[width] + 6 * lanes * (count + i), lanes, 1, 3,
                              2 * (2 * lanes * count + i), 2 * count);
    if (depth > 0) {
        need_depth(lanes, depth > 1 ? depth - 2 : 0);
    } else {
        fill_powers_of_blocks(bigmul_fft_top[width], lanes, 0, lanes, lanes, 0);
        fill_powers_of_blocks(bigmul_fft_top[width] + 2 * lanes * lanes, lanes, 1, 3, 2, 0);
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

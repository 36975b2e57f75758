/* A forecast finds out how much memory an operation will take, without doing it.
 *
 * It takes and returns the same blocks of scratch as the operation, in the same order, but only on
 * paper. The order matters because a returned block is kept for reuse (scratch.h), and so still
 * counts. The sizes come from the planners that the operation itself asks. */
#ifndef BIGMUL_RUNTIME_FORECAST_H
#define BIGMUL_RUNTIME_FORECAST_H

#include "runtime/scratch.h"

enum { FORECAST_IDLE_BLOCKS = 32 };

/* All zeros is a thread that has no scratch. */
typedef struct {
    bool worst_digits; /* the FFT declines its first plan for every product, and tries another */
    size_t held, peak; /* bytes from the allocator: now, and at the most */
    size_t idle_count;
    scratch_size idle[FORECAST_IDLE_BLOCKS]; /* sorted by capacity */
} forecast;

/* As bigmul_scratch_take and bigmul_scratch_return. A block of 0 bytes is no block. */
scratch_size bigmul_forecast_take(forecast *f, size_t bytes);
void bigmul_forecast_return(forecast *f, scratch_size block);

static inline scratch_size forecast_take_limbs(forecast *f, size_t limbs) {
    return bigmul_forecast_take(f, limbs * sizeof(uint64_t));
}

/* A block that is returned before any other is taken. */
static inline void forecast_borrow(forecast *f, size_t bytes) {
    bigmul_forecast_return(f, bigmul_forecast_take(f, bytes));
}

/* The peak, with an allowance for the records of the threads' teams. */
size_t bigmul_forecast_bytes(const forecast *f);

#endif

/* Short blocks of limbs that a thread keeps for its next results. bigmul::integer takes and gives
 * the latest without a call. Only bigmul's own headers use this, which fixes the layout for good.
 */
#ifndef BIGMUL_DETAIL_SPARES_H
#define BIGMUL_DETAIL_SPARES_H

#include "../z.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    uint64_t *limbs;
    size_t capacity; /* 0 while there is no block */
    /* The most limbs that it may have. That is 0 under a program's own allocator, whose hooks see
     * every block, and when the thread has ended. */
    const size_t *limit;
} bigmul_spare;

/* Gives an x that has no limbs a block that likely has room for n, if there is one. */
BIGMUL_API void bigmul_take_spare(bigmul_z_ptr x, size_t n);

/* Keeps or frees an integer's block, and returns the calling thread's place for the latest. */
BIGMUL_API bigmul_spare *bigmul_give_spare(uint64_t *limbs, size_t capacity);

#ifdef __cplusplus
}
#endif

#endif

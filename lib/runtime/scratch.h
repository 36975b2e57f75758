/* Working memory for the length of one call. Each thread keeps a few blocks between calls, up to a
 * limit for the whole process, so that a run of products touches fresh pages only once. */
#ifndef BIGMUL_RUNTIME_SCRATCH_H
#define BIGMUL_RUNTIME_SCRATCH_H

#include "runtime/base.h"

/* The most that all threads together keep between calls. */
#define SCRATCH_CACHE_LIMIT ((size_t)1 << 30)

enum { SCRATCH_REUSE_RATIO = 8 }; /* a kept block serves requests up to this many times smaller */

/* What a new block for that request takes from the allocator. 0 bytes take none. */
size_t bigmul_scratch_cost(size_t bytes);

/* One block's bytes, and the cost of any small ones beside it. */
typedef struct {
    size_t block, beside;
} scratch_need;

static inline size_t cost_of_need(scratch_need need) {
    return bigmul_scratch_cost(need.block) + need.beside;
}

/* A block that starts on a cache line, or NULL. */
void *bigmul_scratch_take(size_t bytes);

/* The same, but never from the cache or to it: for what outlives the call. */
void *bigmul_scratch_new(size_t bytes);

/* Gives back a block from either, or NULL. */
void bigmul_scratch_return(void *scratch);

/* Frees the blocks that the calling thread keeps: those of that size or more, or all. */
void bigmul_scratch_free_from(size_t bytes);
void bigmul_scratch_free_all(void);

/* The bytes that the calling thread keeps between calls. */
size_t bigmul_scratch_kept(void);

/* Lets the system take the pages of its large kept blocks, if it runs short before their next use.
 */
void bigmul_scratch_offer(void);

static inline void return_local_scratch(void *const *scratch) {
    if (*scratch)
        bigmul_scratch_return(*scratch);
}

/* Declares void *name, a block that is given back at the end of the enclosing one, or returns
 * BIGMUL_OUT_OF_MEMORY. */
#define LOCAL_SCRATCH(name, bytes)                                                                 \
    RELEASED_BY(return_local_scratch) void *(name) = bigmul_scratch_take(bytes);                   \
    if (!(name))                                                                                   \
    return BIGMUL_OUT_OF_MEMORY

/* While a thread has an arena, its blocks are stacked in that, as long as they fit. So an operation
 * of many steps needs only as much as its largest step, and not what all leave in the cache. */
typedef struct {
    uint8_t *next, *end;
    struct header *top;
} scratch_arena;

/* The rest of the block has one of that many bytes, unless they are 0. */
#define LOCAL_ARENA(bytes)                                                                         \
    RELEASED_BY(return_local_scratch) void *arena_ = (bytes) ? bigmul_scratch_take(bytes) : NULL;  \
    if ((bytes) && !arena_)                                                                        \
        return BIGMUL_OUT_OF_MEMORY;                                                               \
    RELEASED_BY(bigmul_leave_arena)                                                                \
    __attribute__((unused)) const scratch_arena outer_ = bigmul_enter_arena(arena_, bytes)

scratch_arena bigmul_enter_arena(void *memory, size_t bytes);
void bigmul_leave_arena(const scratch_arena *outer);

/* Reserves whole cache lines at the end of a layout of *total bytes; returns their offset. */
static inline size_t reserve_bytes(size_t *total, size_t bytes) {
    size_t offset = *total;
    *total += round_up(bytes, CACHE_LINE);
    return offset;
}

#endif

/* Prefetching the next task's data a little at a time, while this task's butterflies run. A burst
 * would only fill the queue of cache misses and stall. */
#ifndef BIGMUL_SIMD_LOOKAHEAD_H
#define BIGMUL_SIMD_LOOKAHEAD_H

#include "runtime/base.h"

/* Asks for a constant count of bytes, `ahead` bytes after an address, into the L2 cache. */
ALWAYS_INLINE void prefetch_bytes(const void *from, size_t ahead, size_t bytes) {
    UNROLL
    for (size_t at = 0; at < bytes; at += CACHE_LINE) // NOLINTNEXTLINE(performance-no-int-to-ptr)
        __builtin_prefetch((const void *)((uintptr_t)from + ahead + at), 0, 2);
}

/* Equally spaced runs of memory. They are only prefetched, so they need not exist. */
typedef struct {
    uintptr_t next, run_end;
    size_t run_bytes, stride, runs_left;
} lookahead;

static inline lookahead lookahead_of(const void *base, size_t offset, size_t run_bytes,
                                     size_t stride, size_t runs) {
    uintptr_t start = (uintptr_t)base + offset;
    return (lookahead){start, start + run_bytes, run_bytes, stride, runs};
}

/* Asks for at least that many of the next cache lines, four at a time, into the L2 cache. */
ALWAYS_INLINE void look_ahead(lookahead *l, size_t lines) {
    if (!l->runs_left)
        return;
    uintptr_t next = l->next, end = min_size(next + lines * CACHE_LINE, l->run_end);
    for (; next < end; next += 4 * CACHE_LINE)
        prefetch_bytes(NULL, next, 4 * CACHE_LINE);
    l->next = next;
    if (next >= l->run_end) {
        l->run_end += l->stride;
        l->next = l->run_end - l->run_bytes;
        l->runs_left--;
    }
}

#endif

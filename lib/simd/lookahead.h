/* Prefetching the next task's data a little at a time, while this task's butterflies run. A burst
 * would only fill the queue of cache misses and stall. */
#ifndef BIGMUL_SIMD_LOOKAHEAD_H
#define BIGMUL_SIMD_LOOKAHEAD_H

#include "runtime/base.h"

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

/* Asks for the next few cache lines, into the L2 cache. */
ALWAYS_INLINE void look_ahead(lookahead *l, size_t lines) {
    if (!l->runs_left)
        return;
    uintptr_t next = l->next, end = min_size(next + lines * CACHE_LINE, l->run_end);
    for (; next < end; next += CACHE_LINE)
        __builtin_prefetch((const void *)next, 0, 2); // NOLINT(performance-no-int-to-ptr)
    l->next = next;
    if (next >= l->run_end) {
        l->run_end += l->stride;
        l->next = l->run_end - l->run_bytes;
        l->runs_left--;
    }
}

#endif

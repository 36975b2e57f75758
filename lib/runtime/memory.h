/* Allocation through the process's hooks. */
#ifndef BIGMUL_RUNTIME_MEMORY_H
#define BIGMUL_RUNTIME_MEMORY_H

#include "runtime/base.h"

enum { HUGE_PAGE = 2 << 20 };

typedef void bigmul_free_fn(void *block);

typedef struct {
    void *(*allocate)(size_t);
    void *(*reallocate)(void *, size_t);
    bigmul_free_fn *release;
} memory_hooks;

extern memory_hooks bigmul_hooks;

/* As malloc, realloc and free. A large block is offered to the kernel for huge pages: touching
 * fresh 4 KiB pages can cost more than the product that is written to them. */
void *bigmul_allocate_large(size_t bytes);
void *bigmul_reallocate(void *block, size_t bytes);

static inline void *bigmul_allocate(size_t bytes) {
    return bytes < HUGE_PAGE ? bigmul_hooks.allocate(bytes) : bigmul_allocate_large(bytes);
}

static inline void bigmul_free(void *block) {
    if (block)
        bigmul_hooks.release(block);
}

/* The first address from p on that is a multiple of alignment, a power of two. */
static inline void *align_up(void *p, size_t alignment) {
    return (char *)p + (-(uintptr_t)p & (alignment - 1));
}

#endif

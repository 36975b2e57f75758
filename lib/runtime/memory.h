/* Allocation through the process's hooks. */
#ifndef BIGMUL_RUNTIME_MEMORY_H
#define BIGMUL_RUNTIME_MEMORY_H

#include "runtime/base.h"

enum { HUGE_PAGE = 2 << 20 };

/* As malloc, realloc and free. A large block is offered to the kernel for huge pages: touching
 * fresh 4 KiB pages can cost more than the product that is written to them. */
void *bigmul_allocate(size_t bytes);
void *bigmul_reallocate(void *block, size_t bytes);
void bigmul_free(void *block);

typedef void bigmul_free_fn(void *block);

/* The hook that frees what is allocated now, for blocks that may outlive a change of hooks. */
bigmul_free_fn *bigmul_current_free(void);

/* The first address from p on that is a multiple of alignment, a power of two. */
static inline void *align_up(void *p, size_t alignment) {
    return (char *)p + (-(uintptr_t)p & (alignment - 1));
}

#endif

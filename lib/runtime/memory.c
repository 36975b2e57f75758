#include "runtime/memory.h"

#include "bigmul/runtime.h"
#include "runtime/system.h"

#include <stdlib.h>

memory_hooks bigmul_hooks = {malloc, realloc, free};

void bigmul_get_allocator(void *(**allocate)(size_t), void *(**reallocate)(void *, size_t),
                          void (**release)(void *)) {
    if (allocate)
        *allocate = bigmul_hooks.allocate;
    if (reallocate)
        *reallocate = bigmul_hooks.reallocate;
    if (release)
        *release = bigmul_hooks.release;
}

static void *advise_huge_pages(void *block, size_t bytes) {
    if (block && bytes >= HUGE_PAGE)
        bigmul_advise_huge_pages(block, bytes);
    return block;
}

void *bigmul_allocate_large(size_t bytes) {
    return advise_huge_pages(bigmul_hooks.allocate(bytes), bytes);
}

void *bigmul_reallocate(void *block, size_t bytes) {
    if (!block)
        return bigmul_allocate(bytes);
    return advise_huge_pages(bigmul_hooks.reallocate(block, bytes), bytes);
}

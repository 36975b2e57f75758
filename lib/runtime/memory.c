#include "runtime/memory.h"

#include "runtime/system.h"

#include <stdlib.h>

memory_hooks bigmul_hooks = {malloc, realloc, free};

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

#include "support/allocator.h"

#include <bigmul.h>
#include <stdatomic.h>
#include <stdlib.h>

static atomic_size_t live, requests, doomed, largest;

static bool grants(size_t bytes) {
    if (bytes > largest)
        largest = bytes;
    return ++requests != doomed;
}

static void *counting_malloc(size_t bytes) {
    void *block = grants(bytes) ? malloc(bytes) : NULL;
    live += block != NULL;
    return block;
}

static void *counting_realloc(void *block, size_t bytes) {
    return grants(bytes) ? realloc(block, bytes) : NULL;
}

static void counting_free(void *block) {
    live--;
    free(block);
}

void use_counting_allocator(void) {
    bigmul_set_allocator(counting_malloc, counting_realloc, counting_free);
}

void fail_allocation(size_t k) {
    bigmul_release_memory();
    requests = 0;
    doomed = k;
}

bool allocation_failed(void) {
    return doomed && requests >= doomed;
}

size_t live_blocks(void) {
    return live;
}

size_t largest_request(void) {
    return atomic_exchange(&largest, 0);
}

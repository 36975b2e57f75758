#include "support/allocator.h"

#include "runtime/pool.h"

#include <bigmul.h>
#include <errno.h>
#include <pthread.h>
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

void counting_free(void *block) {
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

/* Each block has its size in front of it. */
enum { HEADER_WORDS = 2 };

static atomic_size_t held, peak;
static size_t held_before;

static void *measured_malloc(size_t bytes) {
    size_t *header = malloc(HEADER_WORDS * sizeof(size_t) + bytes);
    if (!header)
        abort();
    *header = bytes;
    size_t now = atomic_fetch_add(&held, bytes) + bytes, most = atomic_load(&peak);
    while (now > most && !atomic_compare_exchange_weak(&peak, &most, now))
        continue;
    return header + HEADER_WORDS;
}

static void measured_free(void *block) {
    size_t *header = (size_t *)block - HEADER_WORDS;
    held -= *header;
    free(header);
}

static void *measured_realloc(void *block, size_t bytes) {
    void *copy = measured_malloc(bytes);
    memcpy(copy, block, min_size(bytes, ((size_t *)block)[-HEADER_WORDS]));
    measured_free(block);
    return copy;
}

void use_measuring_allocator(void) {
    bigmul_set_allocator(measured_malloc, measured_realloc, measured_free);
}

void start_measuring(void) {
    bigmul_release_memory();
    held_before = atomic_load(&held);
    atomic_store(&peak, held_before);
}

size_t measured_peak(void) {
    return peak - held_before;
}

/* Which work repays a helper depends on the machine, and no test may. */
__attribute__((constructor)) static void use_every_helper(void) {
    bigmul_helpers_always_pay = true;
}

static atomic_size_t started, thread_limit = SIZE_MAX;

void limit_threads(size_t count) {
    thread_limit = started + count;
}

static bool affinity_is_denied;

void deny_affinity(void) {
    affinity_is_denied = true;
}

/* Attributes without an affinity give every CPU that there could be. */
static bool sets_affinity(const pthread_attr_t *attributes) {
    cpu_set_t cpus;
    return attributes && pthread_attr_getaffinity_np(attributes, sizeof cpus, &cpus) == 0 &&
           CPU_COUNT(&cpus) < CPU_SETSIZE;
}

size_t threads_started(void) {
    return started;
}

/* The linker's --wrap sends the library's calls here. */
// NOLINTBEGIN(bugprone-reserved-identifier)
__typeof__(pthread_create) __real_pthread_create, __wrap_pthread_create;

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*function)(void *), void *argument) {
    if (started >= thread_limit)
        return EAGAIN;
    if (affinity_is_denied && sets_affinity(attributes))
        return EPERM;
    started++;
    return __real_pthread_create(thread, attributes, function, argument);
}
// NOLINTEND(bugprone-reserved-identifier)

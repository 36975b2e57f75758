/* An allocator and a pthread_create that count, and fail on request. */
#ifndef TEST_SUPPORT_ALLOCATOR_H
#define TEST_SUPPORT_ALLOCATOR_H

#include <stdbool.h>
#include <stddef.h>

void use_counting_allocator(void);
void counting_free(void *block);

/* The k-th request from now, counted from 1, fails; 0 for none. Empties the scratch cache first. */
void fail_allocation(size_t k);

/* Whether that request has come. */
bool allocation_failed(void);

/* Only that many more threads can be started. */
void limit_threads(size_t count);
size_t threads_started(void);

/* From now on a thread with an affinity of its own fails to start, as in some sandboxes. */
void deny_affinity(void);

size_t live_blocks(void);

/* The largest request since the last call. */
size_t largest_request(void);

/* Another allocator, which gives the most bytes that were held at once since the start, beyond
 * those held then. */
void use_measuring_allocator(void);
void start_measuring(void);
size_t measured_peak(void);

#endif

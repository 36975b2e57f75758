/* Tasks in an order that only a seed decides. */
#ifndef TEST_SUPPORT_ORDER_H
#define TEST_SUPPORT_ORDER_H

#include <stddef.h>
#include <stdint.h>

/* Unless the seed is 0, no helpers start, and the caller runs the tasks of every fork shuffled.
 * Returns how many forks were shuffled since the last call. */
size_t shuffle_tasks(uint64_t seed);

#endif

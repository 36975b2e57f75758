/* What this process may use. */
#ifndef CLI_RESOURCES_H
#define CLI_RESOURCES_H

#include <stddef.h>

typedef struct {
    double bytes;
    const char *source; /* for a message */
} memory_limit;

/* The least of the resource limits, the cgroups' limits, and the machine's memory with its swap. */
memory_limit usable_memory(void);

/* By the affinity mask and the cgroups' quota. */
size_t usable_cores(void);

/* The least limit on bytes, or on cores, of the cgroups that the file `membership` names and those
 * above them, which are mounted at `root`. Infinite if there is none. */
double cgroup_memory(const char *membership, const char *root);
double cgroup_cores(const char *membership, const char *root);

#endif

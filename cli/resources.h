/* What this process may use: resources.c finds it on POSIX, and resources.windows.c on Windows. */
#ifndef CLI_RESOURCES_H
#define CLI_RESOURCES_H

#include <stddef.h>

/* The three ways in which the system counts a process's memory. Each has its own limit. */
typedef enum {
    MEMORY_RESIDENT, /* the pages that have been touched */
    MEMORY_MAPPED,   /* all of the address space, touched or not */
    MEMORY_WRITABLE, /* the part of that which holds data */
    MEMORY_KINDS
} memory_kind;

typedef struct {
    double bytes;       /* infinite if there is no limit */
    const char *source; /* for a message */
} memory_limit;

memory_limit memory_limit_of(memory_kind kind);

/* The bytes that this process has now, or 0 if the system does not say. */
double memory_in_use(memory_kind kind);

/* The most that has been resident. */
double peak_memory(void);

/* By the affinity mask and the cgroups' quota. */
size_t usable_cores(void);

/* On POSIX alone: the RAM and swap that the machine and the cgroups can still give, and the
 * cgroups' least quota of cores. The arguments are the directories where those two file systems are
 * mounted. */
memory_limit free_memory(const char *proc, const char *cgroups);
double cgroup_cores(const char *proc, const char *cgroups);

#endif

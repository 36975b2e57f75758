#include "resources.h"

#include <math.h>
#include <stdbool.h>
#include <windows.h>

#include <psapi.h> /* which needs windows.h */

static PROCESS_MEMORY_COUNTERS own_memory(void) {
    PROCESS_MEMORY_COUNTERS counts = {0};
    K32GetProcessMemoryInfo(GetCurrentProcess(), &counts, sizeof counts);
    return counts;
}

/* Windows grants only the memory that RAM and the page file could hold, touched or not. */
memory_limit memory_limit_of(memory_kind kind) {
    MEMORYSTATUSEX machine = {.dwLength = sizeof machine};
    bool is_limited = kind == MEMORY_WRITABLE && GlobalMemoryStatusEx(&machine);
    return (memory_limit){is_limited ? (double)machine.ullAvailPageFile : INFINITY,
                          "the machine's available memory"};
}

double memory_in_use(memory_kind kind) {
    return (double)(kind == MEMORY_RESIDENT ? own_memory().WorkingSetSize
                                            : own_memory().PagefileUsage);
}

double peak_memory(void) {
    return (double)own_memory().PeakWorkingSetSize;
}

/* From Windows 11 on, a process spans all the groups of 64 cores unless it is confined, but its
 * mask shows only one of them. */
size_t usable_cores(void) {
    USHORT groups[64], count = sizeof groups / sizeof *groups;
    DWORD_PTR own = 0, all = 0;
    GetProcessAffinityMask(GetCurrentProcess(), &own, &all);
    if (own != all)
        return (size_t)__builtin_popcountll(own);
    if (!GetProcessGroupAffinity(GetCurrentProcess(), &count, groups))
        return GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
    size_t cores = 0;
    while (count--)
        cores += GetActiveProcessorCount(groups[count]);
    return cores;
}

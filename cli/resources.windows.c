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

/* The mask is 0 if the process spans several groups of 64 cores. */
size_t usable_cores(void) {
    DWORD_PTR own = 0, all;
    GetProcessAffinityMask(GetCurrentProcess(), &own, &all);
    return own ? (size_t)__builtin_popcountll(own) : GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
}

#include "resources.h"

#include <limits.h>
#include <math.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

static const char PROC[] = "/proc", CGROUPS[] = "/sys/fs/cgroup";

static FILE *open_in(const char *directory, const char *name) {
    char path[PATH_MAX + 64];
    snprintf(path, sizeof path, "%s/%s", directory, name);
    return fopen(path, "r");
}

/* Number `index` of the file's first line, or NaN if a word such as "max" or nothing is there. */
static double read_number(const char *directory, const char *name, int index) {
    char line[200] = "", *next = line;
    FILE *file = open_in(directory, name);
    if (!file)
        return NAN;
    double value = NAN;
    for (bool read = fgets(line, sizeof line, file); read && index >= 0; index--) {
        const char *start = next;
        value = strtod(start, &next);
        value = next == start ? NAN : value;
    }
    fclose(file);
    return value;
}

/* The number on the line that starts with the key, or NaN if there is none. */
static double read_field(const char *directory, const char *name, const char *key) {
    char line[200];
    FILE *file = open_in(directory, name);
    if (!file)
        return NAN;
    double value = NAN;
    while (isnan(value) && fgets(line, sizeof line, file))
        if (strncmp(line, key, strlen(key)) == 0)
            value = strtod(line + strlen(key), NULL);
    fclose(file);
    return value;
}

/* The absence of a limit is written as "max", as -1, or as a number near 2^63. */
static double read_limit(const char *directory, const char *name, int index) {
    double value = read_number(directory, name, index);
    return value >= 0 && value < 0x1p62 ? value : INFINITY;
}

static double or_zero(double value) {
    return isnan(value) ? 0 : value;
}

/* A cgroup's use includes caches, which the kernel takes back before it enforces a limit. The two
 * lists of file pages leave out tmpfs and shared memory, which it cannot simply drop. */
static double reclaimable_in(const char *directory) {
    static const char STAT[] = "memory.stat";
    double version_1 = read_field(directory, STAT, "total_active_file ") +
                       read_field(directory, STAT, "total_inactive_file ");
    if (!isnan(version_1))
        return version_1;
    return or_zero(read_field(directory, STAT, "active_file ")) +
           or_zero(read_field(directory, STAT, "inactive_file ")) +
           or_zero(read_field(directory, STAT, "slab_reclaimable "));
}

/* What is left under the limit in one file, after the use in another. */
static double room_under(const char *directory, const char *limit, const char *use, bool cached) {
    double bytes = read_limit(directory, limit, 0);
    if (isinf(bytes))
        return bytes;
    double used =
        or_zero(read_number(directory, use, 0)) - (cached ? reclaimable_in(directory) : 0);
    return fmax(0, bytes - fmax(0, used));
}

/* Past memory.high a process is not killed, but it is slowed until it all but stops. */
static double ram_in(const char *directory) {
    return fmin(fmin(room_under(directory, "memory.max", "memory.current", true),
                     room_under(directory, "memory.high", "memory.current", true)),
                room_under(directory, "memory.limit_in_bytes", "memory.usage_in_bytes", true));
}

/* Version 2 limits the swap apart from the RAM. */
static double swap_in(const char *directory) {
    return fmin(room_under(directory, "memory.swap.max", "memory.swap.current", false),
                room_under(directory, "memory.swap.high", "memory.swap.current", false));
}

/* Version 1 limits their sum. */
static double ram_and_swap_in(const char *directory) {
    return room_under(directory, "memory.memsw.limit_in_bytes", "memory.memsw.usage_in_bytes",
                      true);
}

static double cores_in(const char *directory) {
    double quota =
        fmin(read_limit(directory, "cpu.max", 0), read_limit(directory, "cpu.cfs_quota_us", 0));
    double period =
        fmin(read_limit(directory, "cpu.max", 1), read_limit(directory, "cpu.cfs_period_us", 0));
    return isinf(quota) || isinf(period) ? INFINITY : quota / period;
}

/* The least value in the cgroups of this process and in those above them. A line of its list of
 * cgroups is "number:controllers:path". Version 2 has no controllers, and version 1 mounts each
 * list of them under its own name. */
static double least_limit(const char *proc, const char *root, double (*limit_in)(const char *)) {
    FILE *file = open_in(proc, "self/cgroup");
    double least = INFINITY;
    char line[PATH_MAX / 2], directory[PATH_MAX];
    while (file && fgets(line, sizeof line, file)) {
        char *rest = line;
        strsep(&rest, ":");
        const char *controllers = strsep(&rest, ":"), *path = strsep(&rest, "\n");
        if (!path)
            continue;
        snprintf(directory, sizeof directory, "%s/%s%s/", root, controllers, path);
        for (char *slash; (slash = strrchr(directory + strlen(root), '/'));) {
            *slash = '\0';
            least = fmin(least, limit_in(directory));
        }
    }
    if (file)
        fclose(file);
    return least;
}

/* In bytes; infinite if the kernel does not say. */
static double read_meminfo(const char *proc, const char *key) {
    double kibibytes = read_field(proc, "meminfo", key);
    return isnan(kibibytes) ? INFINITY : 1024 * kibibytes;
}

memory_limit free_memory(const char *proc, const char *cgroups) {
    double ram = read_meminfo(proc, "MemAvailable:"), swap = read_meminfo(proc, "SwapFree:");
    swap = isinf(swap) ? 0 : swap;
    double allowed = fmin(ram, least_limit(proc, cgroups, ram_in));
    if (swap > 0)
        allowed += fmin(swap, least_limit(proc, cgroups, swap_in));
    allowed = fmin(allowed, least_limit(proc, cgroups, ram_and_swap_in));
    return (memory_limit){allowed, allowed < ram + swap ? "the room left in the cgroup"
                                                        : "the machine's available memory"};
}

double cgroup_cores(const char *proc, const char *cgroups) {
    return least_limit(proc, cgroups, cores_in);
}

static int allowed_cores(void) {
#ifdef __linux__
    cpu_set_t cpus;
    if (sched_getaffinity(0, sizeof cpus, &cpus) == 0)
        return CPU_COUNT(&cpus);
#endif
    return (int)sysconf(_SC_NPROCESSORS_ONLN);
}

/* It is infinite on a system that says more in /proc. */
static double physical_memory(void) {
#ifdef __linux__
    return INFINITY;
#else
    long pages = sysconf(_SC_PHYS_PAGES);
    return pages > 0 ? (double)pages * (double)sysconf(_SC_PAGESIZE) : INFINITY;
#endif
}

static double reported_peak(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return (double)usage.ru_maxrss;
#else
    return 1024 * (double)usage.ru_maxrss;
#endif
}

static double resource_limit(int resource) {
    struct rlimit limit;
    bool finite = getrlimit((unsigned)resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
    return finite ? (double)limit.rlim_cur : INFINITY;
}

memory_limit memory_limit_of(memory_kind kind) {
    if (kind == MEMORY_MAPPED)
        return (memory_limit){resource_limit(RLIMIT_AS), "the limit of ulimit -v"};
    if (kind == MEMORY_WRITABLE)
        return (memory_limit){resource_limit(RLIMIT_DATA), "the limit of ulimit -d"};
    memory_limit limit = free_memory(PROC, CGROUPS);
    return isinf(limit.bytes) ? (memory_limit){physical_memory(), "the machine's memory"} : limit;
}

double memory_in_use(memory_kind kind) {
    static const int columns[] = {
        [MEMORY_MAPPED] = 0, [MEMORY_RESIDENT] = 1, [MEMORY_WRITABLE] = 5};
    return or_zero(read_number(PROC, "self/statm", columns[kind])) * (double)sysconf(_SC_PAGESIZE);
}

/* What getrusage reports may be the peak of the process that started this one. */
double peak_memory(void) {
    double own = 1024 * read_field(PROC, "self/status", "VmHWM:");
    return own > 0 ? own : reported_peak();
}

size_t usable_cores(void) {
    return (size_t)fmax(1, fmin(allowed_cores(), ceil(cgroup_cores(PROC, CGROUPS))));
}

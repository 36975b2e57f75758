#include "resources.h"

#include <limits.h>
#include <math.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>

static const char MEMBERSHIP[] = "/proc/self/cgroup", ROOT[] = "/sys/fs/cgroup";

/* Number `index` of the file's first line; infinite for "max", -1, or a file that is not there. */
static double read_limit(const char *directory, const char *name, int index) {
    char path[PATH_MAX + 64], line[100] = "", *next = line;
    snprintf(path, sizeof path, "%s/%s", directory, name);
    FILE *file = fopen(path, "r");
    if (!file)
        return INFINITY;
    double value = 0;
    for (bool read = fgets(line, sizeof line, file); read && index >= 0; index--)
        value = strtod(next, &next);
    fclose(file);
    return value > 0 ? value : INFINITY;
}

/* Each knows the files of both versions of cgroups. */
static double memory_in(const char *directory) {
    return fmin(read_limit(directory, "memory.max", 0),
                read_limit(directory, "memory.limit_in_bytes", 0));
}

static double cores_in(const char *directory) {
    double quota =
        fmin(read_limit(directory, "cpu.max", 0), read_limit(directory, "cpu.cfs_quota_us", 0));
    double period =
        fmin(read_limit(directory, "cpu.max", 1), read_limit(directory, "cpu.cfs_period_us", 0));
    return isinf(quota) || isinf(period) ? INFINITY : quota / period;
}

/* A line is "number:controllers:path". Version 2 has no controllers, and version 1 mounts each
 * list of them under its own name. */
static double least_limit(const char *membership, const char *root,
                          double (*limit_in)(const char *)) {
    FILE *file = fopen(membership, "r");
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

double cgroup_memory(const char *membership, const char *root) {
    return least_limit(membership, root, memory_in);
}

double cgroup_cores(const char *membership, const char *root) {
    return least_limit(membership, root, cores_in);
}

static double resource_limit(int resource) {
    struct rlimit limit;
    bool finite = getrlimit((unsigned)resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
    return finite ? (double)limit.rlim_cur : INFINITY;
}

memory_limit usable_memory(void) {
    struct sysinfo info;
    double machine =
        sysinfo(&info) ? INFINITY : (double)(info.totalram + info.totalswap) * info.mem_unit;
    const memory_limit limits[] = {{machine, "the machine's memory"},
                                   {cgroup_memory(MEMBERSHIP, ROOT), "the cgroup's limit"},
                                   {resource_limit(RLIMIT_AS), "the limit of ulimit -v"},
                                   {resource_limit(RLIMIT_DATA), "the limit of ulimit -d"}};
    memory_limit least = limits[0];
    for (size_t i = 1; i < sizeof limits / sizeof *limits; i++)
        least = limits[i].bytes < least.bytes ? limits[i] : least;
    return least;
}

size_t usable_cores(void) {
    cpu_set_t cpus;
    int cores = sched_getaffinity(0, sizeof cpus, &cpus) == 0 ? CPU_COUNT(&cpus) : get_nprocs();
    return (size_t)fmax(1, fmin(cores, ceil(cgroup_cores(MEMBERSHIP, ROOT))));
}

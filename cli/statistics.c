#include "statistics.h"

static void print_traffic(const bigmul_disk *job) {
    fprintf(stderr,
            "disk space:      %.1f MB\n"
            "disk read:       %.1f MB\n"
            "disk written:    %.1f MB\n",
            1e-6 * (double)bigmul_disk_get(job, BIGMUL_DISK_SPACE),
            1e-6 * (double)bigmul_disk_get(job, BIGMUL_DISK_BYTES_READ),
            1e-6 * (double)bigmul_disk_get(job, BIGMUL_DISK_BYTES_WRITTEN));
}

void print_statistics(const statistics *s) {
    fprintf(stderr,
            "factors:         %zu\n"
            "digits:          %zu\n"
            "algorithm:       %s\n"
            "instruction set: %s\n"
            "threads:         %zu\n"
            "memory estimate: %.1f MB\n"
            "peak memory:     %.1f MB\n"
            "read:            %.3f s\n"
            "multiply:        %.3f s\n"
            "check:           %.3f s\n"
            "write:           %.3f s\n",
            s->factors, s->digits ? s->digits : 1,
            s->algorithm ? bigmul_algorithm_name(s->algorithm) : "none", bigmul_get_isa(),
            bigmul_get_threads(), s->estimate * 1e-6, s->peak * 1e-6, s->read - s->start,
            s->multiplied - s->read, s->checked - s->multiplied, s->written - s->checked);
    if (s->device)
        fprintf(stderr, "device:          %s\n", s->device);
    if (s->disk)
        print_traffic(s->disk);
}

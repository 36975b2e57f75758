#include "statistics.h"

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
            s->factors, s->digits, s->algorithm ? bigmul_algorithm_name(s->algorithm) : "none",
            bigmul_get_isa(), bigmul_get_threads(), s->estimate * 1e-6, s->peak * 1e-6,
            s->read - s->start, s->multiplied - s->read, s->checked - s->multiplied,
            s->written - s->checked);
    if (s->device)
        fprintf(stderr, "device:          %s\n", s->device);
}

/* What --stats prints. */
#ifndef CLI_STATISTICS_H
#define CLI_STATISTICS_H

#include <bigmul.h>

typedef struct {
    size_t factors, digits;
    bigmul_algorithm algorithm;                       /* auto if nothing was multiplied */
    const char *device;                               /* NULL for the CPU */
    const bigmul_disk *disk;                          /* NULL for a job in memory */
    double estimate, peak;                            /* of resident bytes */
    double start, read, multiplied, checked, written; /* when each step ended */
} statistics;

void print_statistics(const statistics *s);

#endif

/* The checksum of tiles, which are most of what a job reads and writes. It is part of their format,
 * and the same on every instruction set. Like files/checksum.h, it is against accidents only. */
#ifndef BIGMUL_DISK_WIDE_CHECKSUM_H
#define BIGMUL_DISK_WIDE_CHECKSUM_H

#include "runtime/base.h"

typedef struct {
    uint64_t (*of)(uint64_t seed, const uint64_t *from, size_t n);
} wide_checksum_kernels;

#endif

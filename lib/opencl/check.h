#ifndef BIGMUL_OPENCL_CHECK_H
#define BIGMUL_OPENCL_CHECK_H

#include "opencl/plan.h"

/* Whether the an + bn words of r pass for a b. Cards without error correction flip bits, and some
 * drivers say nothing of a kernel that has died. */
bool bigmul_opencl_check(const uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                         size_t bn, word_system system);

#endif

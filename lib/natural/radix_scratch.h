/* The memory of a conversion. A long one works in an arena (runtime/scratch.h), which holds its
 * arrays and the largest of its levels. */
#ifndef BIGMUL_NATURAL_RADIX_SCRATCH_H
#define BIGMUL_NATURAL_RADIX_SCRATCH_H

#include "runtime/base.h"

/* For n words. The first is 0 if they are too few to repay asking the planners. */
size_t bigmul_radix_arena_bytes(size_t n, uint64_t base, bool to_words);
size_t bigmul_radix_scratch(size_t n, uint64_t base, bool to_words);

#endif

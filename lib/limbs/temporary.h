/* Limbs that last to the end of a block: on the stack if they are few, and otherwise scratch. */
#ifndef BIGMUL_LIMBS_TEMPORARY_H
#define BIGMUL_LIMBS_TEMPORARY_H

#include "runtime/scratch.h"

enum { TEMPORARY_STACK_LIMBS = 72 };

/* Declares uint64_t *name, with room for `count` limbs, or returns BIGMUL_OUT_OF_MEMORY. */
// NOLINTBEGIN(bugprone-macro-parentheses)
#define TEMPORARY_LIMBS(name, count)                                                               \
    uint64_t name##_stack[TEMPORARY_STACK_LIMBS], *name = name##_stack;                            \
    RELEASED_BY(return_local_scratch) void *name##_scratch = NULL;                                 \
    if ((count) > TEMPORARY_STACK_LIMBS &&                                                         \
        !(name = name##_scratch = bigmul_scratch_take((count) * sizeof(uint64_t))))                \
    return BIGMUL_OUT_OF_MEMORY
// NOLINTEND(bugprone-macro-parentheses)

#endif

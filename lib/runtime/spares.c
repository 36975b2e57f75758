#include "runtime/spares.h"

#include "runtime/exit_hook.h"
#include "runtime/memory.h"

#include <stdlib.h>

enum { MOST_ON_A_STACK = 16 };

/* A block that is not the latest. Stack k has those of fewer than 8 << k limbs. */
typedef struct stacked {
    struct stacked *below;
    uint32_t capacity, height;
} stacked;

size_t bigmul_spare_limit = LONGEST_SPARE;
static const size_t closed = 0;
static _Thread_local bigmul_spare latest INITIAL_EXEC;
static _Thread_local stacked *tops[SPARE_STACKS] INITIAL_EXEC;

static stacked **stack_for(size_t capacity) {
    return &tops[bit_length(capacity | 4) - 3];
}

void bigmul_free_spares(void) {
    for (size_t k = 0; k < SPARE_STACKS; k++)
        for (stacked *block; (block = tops[k]); free(block))
            tops[k] = block->below;
    if (latest.capacity)
        free(latest.limbs);
    latest.capacity = 0;
}

/* Integers may still be destroyed after this. */
static void close_spares(void) {
    bigmul_free_spares();
    latest.limit = &closed;
}

static thread_exit_hook at_exit = {.run = close_spares};

__attribute__((destructor)) static void at_unload(void) {
    drop_exit_hook(&at_exit);
}

/* An integer that grows to n limbs gets one or two more. */
void bigmul_take_spare(bigmul_z_ptr x, size_t n) {
    stacked **top = n + 2 <= bigmul_spare_limit ? stack_for((n + 1) | 1) : NULL;
    if (!top || !*top)
        return;
    x->limbs = (uint64_t *)*top;
    x->capacity = (*top)->capacity;
    *top = (*top)->below;
}

static void push(uint64_t *limbs, size_t capacity) {
    stacked **top = stack_for(capacity), *block = (stacked *)limbs;
    uint32_t height = *top ? (*top)->height : 0;
    if (capacity * sizeof *limbs < sizeof *block || height == MOST_ON_A_STACK) {
        free(limbs);
        return;
    }
    *block = (stacked){*top, (uint32_t)capacity, height + 1};
    *top = block;
}

bigmul_spare *bigmul_give_spare(uint64_t *limbs, size_t capacity) {
    if (!latest.limit)
        latest.limit = arm_exit_hook(&at_exit) ? &bigmul_spare_limit : &closed;
    if (capacity > *latest.limit) {
        bigmul_free(limbs);
        return &latest;
    }
    if (latest.capacity)
        push(latest.limbs, latest.capacity);
    latest.limbs = limbs;
    latest.capacity = capacity;
    return &latest;
}

#include "support/order.h"

#include "runtime/pool.h"
#include "support/support.h"

static uint64_t state;
static size_t forks;

size_t shuffle_tasks(uint64_t seed) {
    size_t count = forks;
    state = seed, forks = 0;
    return count;
}

/* The linker's --wrap sends the library's calls here. */
// NOLINTBEGIN(bugprone-reserved-identifier)
__typeof__(bigmul_pool_hire) __real_bigmul_pool_hire, __wrap_bigmul_pool_hire;
__typeof__(bigmul_pool_run) __real_bigmul_pool_run, __wrap_bigmul_pool_run;

bool __wrap_bigmul_pool_hire(uint64_t work) {
    return state ? bigmul_available_threads() > 1 : __real_bigmul_pool_hire(work);
}

void __wrap_bigmul_pool_run(size_t count, pool_task_fn *task, void *context) {
    if (!state) {
        __real_bigmul_pool_run(count, task, context);
        return;
    }
    size_t *left = allocate(count * sizeof *left);
    for (size_t i = 0; i < count; i++)
        left[i] = i;
    for (forks++; count; count--) {
        state ^= state << 13, state ^= state >> 7, state ^= state << 17;
        size_t *chosen = &left[state % count];
        task(context, *chosen, 0);
        *chosen = left[count - 1];
    }
    free(left);
}
// NOLINTEND(bugprone-reserved-identifier)

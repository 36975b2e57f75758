/* What a thread keeps between calls: its scratch and its spare limbs, and if it asks for them, its
 * helpers. */
#include "bigmul/runtime.h"
#include "runtime/exit_hook.h"
#include "runtime/memory.h"
#include "runtime/pool.h"
#include "runtime/scratch.h"
#include "runtime/spares.h"

#include <stdlib.h>

/* A progress callback may ask for this in the middle of a call, which still needs its helpers. */
void bigmul_release_memory(void) {
    if (!bigmul_thread_pool.keepers)
        bigmul_pool_dismiss();
    bigmul_scratch_free_all();
    bigmul_free_spares();
}

/* What the old hooks gave goes back first. */
bigmul_status bigmul_set_allocator(void *(*allocate)(size_t), void *(*reallocate)(void *, size_t),
                                   void (*release)(void *)) {
    if (!allocate != !reallocate || !allocate != !release)
        return BIGMUL_BAD_ARGUMENT;
    bigmul_release_memory();
    bigmul_spare_limit = allocate ? 0 : LONGEST_SPARE;
    bigmul_hooks.allocate = allocate ? allocate : malloc;
    bigmul_hooks.reallocate = reallocate ? reallocate : realloc;
    bigmul_hooks.release = release ? release : free;
    return BIGMUL_OK;
}

static void stop_keeping(void) {
    bigmul_keep_threads(false);
}

static thread_exit_hook at_exit = {.run = stop_keeping};

__attribute__((destructor)) static void at_unload(void) {
    drop_exit_hook(&at_exit);
}

/* A child of fork has none of the helpers, and starts its own when it needs them. */
static void forget_helpers(void) {
    bigmul_thread_pool.self = NULL;
}

static bool is_safe_to_fork;

static void prepare_for_fork(void) {
    is_safe_to_fork = bigmul_after_fork(forget_helpers);
}

bigmul_status bigmul_keep_threads(bool keep) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (keep)
        pthread_once(&once, prepare_for_fork);
    if (keep && !(is_safe_to_fork && arm_exit_hook(&at_exit)))
        return BIGMUL_OUT_OF_MEMORY;
    KEEP_HELPERS; /* whose end dismisses them, unless they are to last */
    bigmul_thread_pool.lasting = keep;
    return BIGMUL_OK;
}

#include "runtime/scratch.h"
#include "support/allocator.h"
#include "support/support.h"

#include <pthread.h>

TestSuite(scratch, .init = use_counting_allocator);

Test(scratch, is_kept_until_it_is_released) {
    check_product(5000, 5000, RANDOM);
    cr_assert_gt(largest_request(), 0);
    check_product(5000, 5000, RANDOM);
    cr_assert_eq(largest_request(), 0);
    bigmul_release_memory();
    cr_assert_eq(live_blocks(), 0);
}

Test(scratch, is_not_kept_past_the_limit) {
    bigmul_scratch_return(bigmul_scratch_take(SCRATCH_CACHE_LIMIT + 1));
    cr_assert_gt(largest_request(), SCRATCH_CACHE_LIMIT);
    cr_assert_eq(live_blocks(), 0);
}

Test(scratch, of_a_prepared_operand_is_not_kept) {
    bigmul_scratch_return(bigmul_scratch_new(100));
    cr_assert_eq(live_blocks(), 0);
}

static void *use_scratch(void *unused) {
    bigmul_scratch_return(bigmul_scratch_take(1000));
    return unused;
}

Test(scratch, is_freed_when_its_thread_exits) {
    pthread_t thread;
    cr_assert(!pthread_create(&thread, NULL, use_scratch, NULL) && !pthread_join(thread, NULL));
    cr_assert_gt(largest_request(), 0);
    cr_assert_eq(live_blocks(), 0);
}

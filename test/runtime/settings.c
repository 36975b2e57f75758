#include "support/support.h"

#include <pthread.h>
#include <string.h>

Test(settings, the_environment_gives_the_defaults) {
    setenv("BIGMUL_THREADS", "5", 1);
    setenv("BIGMUL_ALGORITHM", "ntt", 1);
    setenv("BIGMUL_ISA", "portable", 1);
    cr_assert_str_eq(setting_names(), "portable, ntt, 5 threads");
}

Test(settings, meaningless_values_count_as_unset) {
    setenv("BIGMUL_THREADS", "-3", 1);
    setenv("BIGMUL_ALGORITHM", "quantum", 1);
    cr_assert_eq(bigmul_get_threads(), 1);
    cr_assert_eq(bigmul_get_algorithm(), BIGMUL_ALGORITHM_AUTO);
}

Test(settings, the_instruction_set_is_only_a_ceiling) {
    setenv("BIGMUL_ISA", "avx512", 1);
    bigmul_isa chosen = current_settings()->isa;
    for (bigmul_isa isa = chosen; isa < ISA_COUNT; isa++)
        cr_assert_eq(bigmul_isa_usable(isa), isa == chosen);
}

static void *change_threads(void *seen) {
    *(size_t *)seen = bigmul_get_threads();
    bigmul_set_threads(9);
    return NULL;
}

Test(settings, belong_to_one_thread) {
    unsetenv("BIGMUL_THREADS");
    REQUIRE_OK(bigmul_set_threads(4));
    pthread_t thread;
    size_t seen = 0;
    cr_assert(!pthread_create(&thread, NULL, change_threads, &seen) && !pthread_join(thread, NULL));
    cr_assert_eq(seen, 1);
    cr_assert_eq(bigmul_get_threads(), 4);
}

Test(settings, bad_arguments_are_refused) {
    REQUIRE_STATUS(bigmul_set_threads(0), BIGMUL_BAD_ARGUMENT);
    REQUIRE_STATUS(bigmul_set_algorithm(99), BIGMUL_BAD_ARGUMENT);
    REQUIRE_STATUS(bigmul_set_allocator(malloc, NULL, free), BIGMUL_BAD_ARGUMENT);
}

Test(status, each_has_its_own_phrase) {
    for (bigmul_status i = 0; i <= BIGMUL_CANCELLED + 1; i++)
        for (bigmul_status j = 0; j < i; j++)
            cr_assert_str_neq(bigmul_strerror(i), bigmul_strerror(j));
}

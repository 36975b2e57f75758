/* bigmul_keep_threads */
#include "support/allocator.h"
#include "support/support.h"

#include <dirent.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

/* The process's threads: all, or those that the system does not have asleep. */
static size_t count_threads(bool only_awake) {
    size_t count = 0;
    DIR *all = opendir("/proc/self/task");
    for (struct dirent *entry; all && (entry = readdir(all));) {
        char path[300], state = 'S';
        snprintf(path, sizeof path, "/proc/self/task/%s/stat", entry->d_name);
        FILE *file = entry->d_name[0] != '.' ? fopen(path, "r") : NULL;
        if (file && fscanf(file, "%*[^)]) %c", &state) == 1)
            count += !only_awake || state != 'S';
        if (file)
            fclose(file);
    }
    cr_assert(all && closedir(all) == 0);
    return count;
}

/* The system takes a moment to show either. */
static void await_threads(bool only_awake, size_t count) {
    for (size_t waits = 0; count_threads(only_awake) != count; usleep(1000))
        REQUIRE(waits++ < 100000, "%zu threads, not %zu", count_threads(only_awake), count);
}

static void multiply_with_kept_threads(size_t threads) {
    bigmul_set_threads(threads);
    bigmul_set_algorithm(BIGMUL_ALGORITHM_NTT);
    REQUIRE_OK(bigmul_keep_threads(true));
    for (size_t i = 0; i < 3; i++)
        check_product(20000, 20000, RANDOM);
}

Test(kept, threads_start_once_and_sleep_until_they_are_let_go) {
    size_t before = count_threads(false);
    multiply_with_kept_threads(4);
    await_threads(false, before + 3);
    await_threads(true, 1);
    multiply_with_kept_threads(4);
    cr_assert_eq(threads_started(), 3);
    multiply_with_kept_threads(2);
    await_threads(false, before + 1);
    bigmul_release_memory();
    await_threads(false, before);
    multiply_with_kept_threads(2);
    REQUIRE_OK(bigmul_keep_threads(false));
    await_threads(false, before);
}

static void *keep_and_end(void *unused) {
    multiply_with_kept_threads(3);
    return unused;
}

Test(kept, threads_end_with_their_caller) {
    size_t before = count_threads(false);
    pthread_t thread;
    use_counting_allocator();
    cr_assert(!pthread_create(&thread, NULL, keep_and_end, NULL) && !pthread_join(thread, NULL));
    await_threads(false, before);
    cr_assert(threads_started() == 3 && live_blocks() == 0);
}

Test(kept, threads_start_anew_in_a_child_of_fork) {
    int status = 1;
    multiply_with_kept_threads(3);
    await_threads(true, 1);
    pid_t child = fork();
    if (child == 0) {
        alarm(100);
        multiply_with_kept_threads(3);
        _exit(bigmul_keep_threads(false) != BIGMUL_OK || threads_started() != 4);
    }
    multiply_with_kept_threads(3);
    cr_assert(waitpid(child, &status, 0) == child && status == 0 && threads_started() == 2);
}

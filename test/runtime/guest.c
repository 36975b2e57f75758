/* The library in a process that does other things too. */
#include "jobs/jobs.h"
#include "runtime/memory.h"
#include "support/support.h"

#include <dlfcn.h>
#include <malloc.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

static pthread_t start_thread(void *(*function)(void *), void *argument, size_t stack) {
    pthread_t thread;
    pthread_attr_t attributes;
    cr_assert(!pthread_attr_init(&attributes) && !pthread_attr_setstacksize(&attributes, stack) &&
              !pthread_create(&thread, &attributes, function, argument));
    return thread;
}

#ifndef __SANITIZE_ADDRESS__ /* which has large frames, and keeps freed memory */

static void *run_every_job(void *digest) {
    for (size_t threads = 1; threads <= 2; threads++)
        while (next_isa())
            while (next_algorithm())
                for (const job *j = jobs; j->name; j++) {
                    bool automatic = bigmul_get_algorithm() == BIGMUL_ALGORITHM_AUTO;
                    bigmul_set_threads(threads);
                    if (j == jobs || threads == 1)
                        *(uint64_t *)digest += result_of(j, j == jobs   ? 9000
                                                            : automatic ? 2000
                                                                        : 150);
                }
    return NULL;
}

/* 64 nested parentheses, with a product of long numbers and an inverse at the bottom. */
static void *parse_deeply(void *status) {
    char text[200] = "";
    memset(text, '(', BIGMUL_FIELD_MAX_NESTING - 1);
    memset(stpcpy(text + BIGMUL_FIELD_MAX_NESTING - 1, "(7^40000*a + 1)^-1"), ')',
           BIGMUL_FIELD_MAX_NESTING - 1);
    operands x;
    set_up_operands(&x, FIELDS, 4);
    *(bigmul_status *)status = bigmul_field_poly_set_str(x.field_poly[0], text, NULL);
    tear_down_operands(&x);
    return NULL;
}

Test(guest, runs_on_a_small_stack) {
    uint64_t digests[2] = {0, 0};
    bigmul_status status = BIGMUL_BAD_TEXT;
    pthread_join(start_thread(run_every_job, &digests[0], 128 << 10), NULL);
    pthread_join(start_thread(run_every_job, &digests[1], 8 << 20), NULL);
    pthread_join(start_thread(parse_deeply, &status, 128 << 10), NULL);
    cr_assert(digests[0] == digests[1] && status == BIGMUL_OK);
}

static long resident_megabytes(void) {
    long pages = 0;
    FILE *file = fopen("/proc/self/statm", "r");
    cr_assert(file && fscanf(file, "%*s %ld", &pages) == 1 && fclose(file) == 0);
    return pages * sysconf(_SC_PAGESIZE) >> 20;
}

Test(guest, gives_its_memory_back_when_asked) {
    long before = resident_megabytes();
    result_of(jobs, 3000000);
    cr_assert_gt(resident_megabytes(), before + 100);
    bigmul_release_memory();
    cr_assert_lt(resident_megabytes(), before + 8);
}

static void *multiply_once(void *unused) {
    bigmul_set_threads(2);
    result_of(jobs, 120000);
    return unused;
}

/* Each has 6 MB of scratch. */
Test(guest, short_lived_threads_leave_no_memory_behind) {
    long before = resident_megabytes();
    for (size_t i = 0; i < 100; i++)
        pthread_join(start_thread(multiply_once, NULL, 1 << 20), NULL);
    cr_assert_lt(resident_megabytes(), before + 40);
}

#endif

static void *multiply_until(void *stop) {
    bigmul_set_threads(2);
    while (!*(atomic_bool *)stop)
        result_of(jobs, 100000);
    return NULL;
}

/* Another thread is in the middle of threaded products at each fork. */
Test(guest, threads_work_on_both_sides_of_a_fork) {
    atomic_bool stop = false;
    bigmul_set_threads(3);
    uint64_t expected = result_of(jobs, 100000);
#ifdef __SANITIZE_ADDRESS__ /* whose allocator may stay locked in a child */
    stop = true;
#endif
    pthread_t other = start_thread(multiply_until, &stop, 1 << 20);
    for (size_t i = 0; i < 10; i++) {
        int status = 1;
        pid_t child = fork();
        if (child == 0) {
            alarm(100);
            _exit(result_of(jobs, 100000) != expected);
        }
        cr_assert(result_of(jobs, 100000) == expected && waitpid(child, &status, 0) == child &&
                  status == 0);
    }
    stop = true;
    pthread_join(other, NULL);
}

typedef struct {
    void *library;
    pthread_barrier_t used, unloaded;
} plugin;

static void use_plugin(void *library) {
    __typeof__(bigmul_n_sqr) *square = dlsym(library, "bigmul_n_sqr");
    __typeof__(bigmul_set_threads) *set_threads = dlsym(library, "bigmul_set_threads");
    size_t n = 60000;
    uint64_t *a = new_limbs(n, RANDOM), *r = guarded_limbs(2 * n);
    REQUIRE_OK(set_threads(2));
    REQUIRE_OK(square(r, a, n));
    require_product(r, a, n, a, n);
    free(a), free_guarded(r, 2 * n);
}

static void *outlive_plugin(void *context) {
    plugin *p = context;
    use_plugin(p->library);
    ((void (*)(void))dlsym(p->library, "bigmul_release_memory"))();
    pthread_barrier_wait(&p->used);
    pthread_barrier_wait(&p->unloaded);
    return NULL;
}

Test(guest, can_be_unloaded_before_a_thread_that_used_it_ends) {
    const char *path = BUILD_DIRECTORY "/libbigmul.so";
    for (size_t round = 0; round < 40; round++) {
        plugin p = {.library = dlopen(path, RTLD_NOW)};
        cr_assert(p.library, "round %zu: %s", round, dlerror());
        pthread_barrier_init(&p.used, NULL, 2);
        pthread_barrier_init(&p.unloaded, NULL, 2);
        pthread_t thread = start_thread(outlive_plugin, &p, 1 << 20);
        use_plugin(p.library);
        pthread_barrier_wait(&p.used);
        cr_assert(dlclose(p.library) == 0 && !dlopen(path, RTLD_NOW | RTLD_NOLOAD));
        pthread_barrier_wait(&p.unloaded);
        pthread_join(thread, NULL);
    }
}

/* A block that straddles two mappings cannot grow without a copy. */
Test(guest, a_large_block_stays_in_one_mapping) {
    skip_under_asan();
    for (size_t bytes = (40 << 20) - 32; bytes <= 40 << 20; bytes += 8) {
        char *block = bigmul_allocate(bytes), line[512];
        uintptr_t first = (uintptr_t)block, last = first + malloc_usable_size(block) - 1;
        FILE *maps = fopen("/proc/self/maps", "r");
        bool is_whole = false;
        while (maps && fgets(line, sizeof line, maps)) {
            char *dash;
            uintptr_t start = strtoul(line, &dash, 16);
            is_whole |= start <= first && last < strtoul(dash + 1, NULL, 16);
        }
        cr_assert(is_whole && fclose(maps) == 0, "%zu bytes", bytes);
        bigmul_free(block);
    }
}

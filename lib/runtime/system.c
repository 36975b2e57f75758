#include "runtime/system.h"

#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

#if defined(__aarch64__) && (defined(__linux__) || defined(__FreeBSD__))
#include <sys/auxv.h>
#endif

bool bigmul_system_has_pmull(void) {
#if defined(__aarch64__) && defined(__linux__)
    return getauxval(AT_HWCAP) & HWCAP_PMULL;
#elif defined(__aarch64__) && defined(__FreeBSD__)
    unsigned long features;
    return elf_aux_info(AT_HWCAP, &features, sizeof features) == 0 && features & HWCAP_PMULL;
#elif defined(__aarch64__) && defined(__APPLE__)
    return true;
#else
    return false;
#endif
}

/* The advice covers every page that the block touches. Less would split its mapping in two, and
 * realloc could then no longer move it without a copy. */
/* The advice reaches to the end of glibc's block, which may be on one more page. Otherwise it would
 * split the block's mapping, and realloc would then have to copy it. */
void bigmul_advise_huge_pages(void *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
    size_t offset = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    (void)madvise((char *)block - offset, offset + round_up(bytes + 8, 16) - 8, MADV_HUGEPAGE);
#else
    (void)block, (void)bytes;
#endif
}

void bigmul_offer_pages(void *block, size_t bytes) {
#ifdef MADV_FREE
    size_t page = (size_t)sysconf(_SC_PAGESIZE), skipped = -(uintptr_t)block % page;
    if (bytes > skipped)
        (void)madvise((char *)block + skipped, (bytes - skipped) / page * page, MADV_FREE);
#else
    (void)block, (void)bytes;
#endif
}

size_t bigmul_count_cores(void) {
#ifdef __linux__
    cpu_set_t cpus;
    if (sched_getaffinity(0, sizeof cpus, &cpus) == 0)
        return (size_t)CPU_COUNT(&cpus);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : SIZE_MAX;
}

bool bigmul_after_fork(void (*in_child)(void)) {
    return pthread_atfork(NULL, NULL, in_child) == 0;
}

#ifdef __GLIBC__
#include <link.h>

/* glibc takes the thread-local data of the program and of its libraries out of each new thread's
 * stack, so the stack must be larger by that much. */
static size_t thread_local_bytes;

static int add_thread_local_data(struct dl_phdr_info *object, size_t size, void *unused) {
    (void)size, (void)unused;
    for (size_t i = 0; i < object->dlpi_phnum; i++)
        if (object->dlpi_phdr[i].p_type == PT_TLS)
            thread_local_bytes += object->dlpi_phdr[i].p_memsz + 2 * object->dlpi_phdr[i].p_align;
    return 0;
}

static void measure_thread_local_data(void) {
    dl_iterate_phdr(add_thread_local_data, NULL);
}

static size_t stack_bytes(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, measure_thread_local_data);
    return HELPER_STACK + round_up(thread_local_bytes, 64 << 10);
}

static void find_cpus(thread_start *start) {
    start->knows_cpus = sched_getaffinity(0, sizeof start->cpus, &start->cpus) == 0;
}

/* Linux often queues a new thread behind its parent for some milliseconds, while other cores are
 * idle. So a helper starts anywhere else, and then may run wherever its parent may. */
static void start_elsewhere(const thread_start *start, pthread_attr_t *attributes) {
    int here = sched_getcpu();
    if (here < 0 || !start->knows_cpus)
        return;
    cpu_set_t others = start->cpus;
    CPU_CLR((size_t)here, &others);
    if (CPU_COUNT(&others) > 0)
        pthread_attr_setaffinity_np(attributes, sizeof others, &others);
}

static void run_anywhere(const thread_start *start) {
    if (start->knows_cpus)
        sched_setaffinity(0, sizeof start->cpus, &start->cpus);
}

#else
#define stack_bytes() ((size_t)HELPER_STACK)
#define find_cpus(start) ((void)0)
#define start_elsewhere(start, attributes) ((void)0)
#define run_anywhere(start) ((void)0)
#endif

static void *thread_main(void *argument) {
    const thread_start *start = argument;
    run_anywhere(start);
    start->run(start->argument);
    return NULL;
}

static bool create_thread(pthread_t *thread, thread_start *start, bool elsewhere) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, stack_bytes());
    if (elsewhere)
        start_elsewhere(start, &attributes);
    bool created = pthread_create(thread, &attributes, thread_main, start) == 0;
    pthread_attr_destroy(&attributes);
    return created;
}

bool bigmul_start_thread(pthread_t *thread, thread_start *start) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    find_cpus(start);
    /* A sandbox may forbid choosing a thread's cores, and the thread then does not start. */
    bool started = create_thread(thread, start, true) || create_thread(thread, start, false);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

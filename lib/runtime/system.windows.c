#include "runtime/system.h"

#include <windows.h>

bool bigmul_system_has_pmull(void) {
    return false;
}

/* Large pages need a privilege here, and their own allocator. */
void bigmul_advise_huge_pages(void *block, size_t bytes) {
    (void)block, (void)bytes;
}

void bigmul_offer_pages(void *block, size_t bytes) {
    enum { PAGE = 4096 };
    size_t skipped = -(uintptr_t)block % PAGE;
    if (bytes >= skipped + PAGE)
        VirtualAlloc((char *)block + skipped, (bytes - skipped) / PAGE * PAGE, MEM_RESET,
                     PAGE_READWRITE);
}

size_t bigmul_count_cores(void) {
    DWORD count = GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
    return count ? count : SIZE_MAX;
}

/* There is no fork. */
bool bigmul_after_fork(void (*in_child)(void)) {
    (void)in_child;
    return true;
}

static void *thread_main(void *argument) {
    const thread_start *start = argument;
    start->run(start->argument);
    return NULL;
}

/* Its stack is the program's usual one, or this if that is more. */
bool bigmul_start_thread(pthread_t *thread, thread_start *start) {
    pthread_attr_t attributes;
    return pthread_attr_init(&attributes) == 0 &&
           pthread_attr_setstacksize(&attributes, HELPER_STACK) == 0 &&
           pthread_create(thread, &attributes, thread_main, start) == 0;
}

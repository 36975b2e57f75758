/* A program with THREAD_LOCAL_KIB of thread-local data, which glibc takes out of every new stack.
 * It succeeds if a helper starts and has room for a large frame. */
#include "runtime/system.h"

#ifndef THREAD_LOCAL_KIB
#define THREAD_LOCAL_KIB 1
#endif

static _Thread_local volatile char data[THREAD_LOCAL_KIB << 10];

static void use_the_stack(void *sum) {
    volatile char frame[256 << 10];
    for (size_t i = sizeof frame; i-- > 0;)
        frame[i] = data[0];
    *(int *)sum = frame[0] + 1;
}

int main(void) {
    int sum = 0;
    pthread_t helper;
    thread_start start = {.run = use_the_stack, .argument = &sum};
    return !bigmul_start_thread(&helper, &start) || pthread_join(helper, NULL) || sum != 1;
}

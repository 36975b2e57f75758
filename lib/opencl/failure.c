#include "opencl/failure.h"

#include "bigmul/runtime.h"

#include <pthread.h>
#include <stdio.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static char last[8192];

void bigmul_opencl_note_failure(const char *device, const char *cause, const char *details) {
    char code[64];
    snprintf(code, sizeof code, "a call or a kernel gave the error %d", (int)bigmul_cl_failure);
    pthread_mutex_lock(&lock);
    snprintf(last, sizeof last, "%s%s%s%s%s", device, *device ? ": " : "", cause ? cause : code,
             *details ? "\n" : "", details);
    pthread_mutex_unlock(&lock);
}

void bigmul_get_device_failure(char *text, size_t room) {
    pthread_mutex_lock(&lock);
    snprintf(text, room, "%s", last);
    pthread_mutex_unlock(&lock);
}

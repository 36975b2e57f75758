#include "opencl/api.h"

#include "bigmul/runtime.h"
#include "opencl/system.h"

#include <pthread.h>
#include <stdio.h>

opencl_api bigmul_cl;
_Thread_local int32_t bigmul_cl_failure;

#define FUNCTION(name)                                                                             \
    { "cl" #name, offsetof(opencl_api, name) }

static const struct {
    const char *name;
    size_t offset;
} functions[] = {FUNCTION(GetPlatformIDs),
                 FUNCTION(GetDeviceIDs),
                 FUNCTION(GetDeviceInfo),
                 FUNCTION(GetKernelWorkGroupInfo),
                 FUNCTION(CreateContext),
                 FUNCTION(CreateProgramWithSource),
                 FUNCTION(BuildProgram),
                 FUNCTION(CreateKernel),
                 FUNCTION(CreateCommandQueue),
                 FUNCTION(CreateBuffer),
                 FUNCTION(SetKernelArg),
                 FUNCTION(EnqueueWriteBuffer),
                 FUNCTION(EnqueueReadBuffer),
                 FUNCTION(EnqueueNDRangeKernel),
                 FUNCTION(Finish),
                 FUNCTION(ReleaseMemObject),
                 FUNCTION(ReleaseCommandQueue),
                 FUNCTION(ReleaseKernel),
                 FUNCTION(ReleaseProgram),
                 FUNCTION(ReleaseContext),
                 FUNCTION(GetProgramBuildInfo),
                 FUNCTION(GetEventInfo),
                 FUNCTION(ReleaseEvent),
                 FUNCTION(Flush),
                 FUNCTION(WaitForEvents),
                 FUNCTION(EnqueueMapBuffer),
                 FUNCTION(EnqueueUnmapMemObject)};

bool bigmul_opencl_load(void) {
    void *driver;
    if (bigmul_cl.GetPlatformIDs || !bigmul_open_driver(&driver))
        return bigmul_cl.GetPlatformIDs;
    opencl_api found;
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
        void *address = bigmul_driver_function(driver, functions[i].name);
        if (!address)
            return false;
        memcpy((char *)&found + functions[i].offset, &address, sizeof address);
    }
    bigmul_cl = found;
    return true;
}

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

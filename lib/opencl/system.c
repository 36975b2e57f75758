/* Finding the driver. No other file of this layer asks which system it is on. */
#include "opencl/api.h"

#include <dlfcn.h>

#ifdef __APPLE__
#define DRIVER "/System/Library/Frameworks/OpenCL.framework/OpenCL"
#else
#define DRIVER "libOpenCL.so.1"
#endif

/* A program without the libdl of an old glibc must still link. It then has no driver. */
#ifdef __GLIBC__
#pragma weak dlsym
#define CAN_LOAD (dlsym != NULL)
#else
#define CAN_LOAD true
#endif

/* To name dlopen would make the linker warn of every static program. Those find none this way. */
static void *open_driver(void) {
    void *address = dlsym(RTLD_DEFAULT, "dlopen"), *(*open_library)(const char *, int);
    memcpy(&open_library, &address, sizeof address);
    return address ? open_library(DRIVER, RTLD_NOW | RTLD_LOCAL) : NULL;
}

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
                 FUNCTION(ReleaseEvent)};

/* A driver that the program already has, linked or preloaded, comes first. One that is loaded here
 * has threads of its own, and so is never unloaded. */
bool bigmul_opencl_load(void) {
    if (bigmul_cl.GetPlatformIDs || !CAN_LOAD)
        return bigmul_cl.GetPlatformIDs;
    void *driver = RTLD_DEFAULT;
    if (!dlsym(driver, functions[0].name) && !(driver = open_driver()))
        return false;
    opencl_api found;
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
        void *address = dlsym(driver, functions[i].name);
        if (!address)
            return false;
        memcpy((char *)&found + functions[i].offset, &address, sizeof address);
    }
    bigmul_cl = found;
    return true;
}

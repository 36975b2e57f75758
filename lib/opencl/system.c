/* Finding the driver. No other file of this layer asks which system it is on. */
#include "opencl/api.h"

#include <dlfcn.h>

#ifdef __APPLE__
#define DRIVER "/System/Library/Frameworks/OpenCL.framework/OpenCL"
#else
#define DRIVER "libOpenCL.so.1"
#endif

/* A program that is linked statically, or without the libdl of an old glibc, must still link. It
 * then has no driver. */
#ifdef __GLIBC__
#pragma weak dlopen
#pragma weak dlsym
#define CAN_LOAD (dlopen && dlsym)
#else
#define CAN_LOAD true
#endif

opencl_api bigmul_cl;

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
                 FUNCTION(ReleaseContext)};

/* A driver that the program already has, linked or preloaded, comes first. One that is loaded here
 * has threads of its own, and so is never unloaded. */
bool bigmul_opencl_load(void) {
    if (bigmul_cl.GetPlatformIDs || !CAN_LOAD)
        return bigmul_cl.GetPlatformIDs;
    void *driver = RTLD_DEFAULT;
    if (!dlsym(driver, functions[0].name) && !(driver = dlopen(DRIVER, RTLD_NOW | RTLD_LOCAL)))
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

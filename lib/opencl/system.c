#include "opencl/system.h"

#include <dlfcn.h>
#include <string.h>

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

bool bigmul_open_driver(void **driver) {
    *driver = RTLD_DEFAULT;
    return CAN_LOAD && (dlsym(*driver, "clGetPlatformIDs") || (*driver = open_driver()));
}

void *bigmul_driver_function(void *driver, const char *name) {
    return dlsym(driver, name);
}

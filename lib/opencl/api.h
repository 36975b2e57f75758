/* The part of OpenCL 1.2 that the engine uses. It is declared here, and found when it is first
 * needed, so that neither building nor running the library needs a driver. */
#ifndef BIGMUL_OPENCL_API_H
#define BIGMUL_OPENCL_API_H

#include "runtime/system.h"

/* A platform, device, context, queue, program, kernel, buffer or event. */
typedef void *cl_object;

enum {
    CL_DEVICE_NOT_FOUND = -1,
    CL_MEM_OBJECT_ALLOCATION_FAILURE = -4,
    CL_OUT_OF_HOST_MEMORY = -6,
    CL_PLATFORM_NOT_FOUND_KHR = -1001,

    CL_DEVICE_TYPE_CPU = 1 << 1,
    CL_DEVICE_TYPE_GPU = 1 << 2,
    CL_MEM_READ_WRITE = 1 << 0,
    CL_MEM_ALLOC_HOST_PTR = 1 << 4,
    CL_MAP_READ = 1 << 0,
    CL_MAP_WRITE = 1 << 1,

    CL_DEVICE_TYPE = 0x1000,
    CL_DEVICE_MAX_WORK_ITEM_SIZES = 0x1005,
    CL_DEVICE_PREFERRED_VECTOR_WIDTH_LONG = 0x1009,
    CL_DEVICE_MAX_MEM_ALLOC_SIZE = 0x1010,
    CL_DEVICE_GLOBAL_MEM_SIZE = 0x101f,
    CL_DEVICE_LOCAL_MEM_SIZE = 0x1023,
    CL_DEVICE_ENDIAN_LITTLE = 0x1026,
    CL_DEVICE_AVAILABLE = 0x1027,
    CL_DEVICE_COMPILER_AVAILABLE = 0x1028,
    CL_DEVICE_NAME = 0x102b,
    CL_DEVICE_VERSION = 0x102f,
    CL_PROGRAM_BUILD_LOG = 0x1183,
    CL_KERNEL_WORK_GROUP_SIZE = 0x11b0,
    CL_KERNEL_LOCAL_MEM_SIZE = 0x11b2,
    CL_EVENT_COMMAND_EXECUTION_STATUS = 0x11d3
};

#define CL_DEVICE_TYPE_ALL ((uint64_t)UINT32_MAX)

/* Each is the function of that name after "cl". No callback is ever passed. */
typedef struct {
    int32_t (*GetPlatformIDs)(uint32_t room, cl_object *platforms, uint32_t *count);
    int32_t (*GetDeviceIDs)(cl_object platform, uint64_t type, uint32_t room, cl_object *devices,
                            uint32_t *count);
    int32_t (*GetDeviceInfo)(cl_object device, uint32_t name, size_t room, void *value,
                             size_t *size);
    int32_t (*GetKernelWorkGroupInfo)(cl_object kernel, cl_object device, uint32_t name,
                                      size_t room, void *value, size_t *size);
    cl_object (*CreateContext)(const intptr_t *properties, uint32_t count, const cl_object *devices,
                               void *callback, void *argument, int32_t *error);
    cl_object (*CreateProgramWithSource)(cl_object context, uint32_t count,
                                         const char *const *lines, const size_t *lengths,
                                         int32_t *error);
    int32_t (*BuildProgram)(cl_object program, uint32_t count, const cl_object *devices,
                            const char *options, void *callback, void *argument);
    cl_object (*CreateKernel)(cl_object program, const char *name, int32_t *error);
    cl_object (*CreateCommandQueue)(cl_object context, cl_object device, uint64_t properties,
                                    int32_t *error);
    cl_object (*CreateBuffer)(cl_object context, uint64_t flags, size_t bytes, void *host,
                              int32_t *error);
    int32_t (*SetKernelArg)(cl_object kernel, uint32_t index, size_t size, const void *value);
    int32_t (*EnqueueWriteBuffer)(cl_object queue, cl_object buffer, uint32_t waits, size_t offset,
                                  size_t bytes, const void *from, uint32_t events,
                                  const void *before, void *event);
    int32_t (*EnqueueReadBuffer)(cl_object queue, cl_object buffer, uint32_t waits, size_t offset,
                                 size_t bytes, void *to, uint32_t events, const void *before,
                                 void *event);
    int32_t (*EnqueueNDRangeKernel)(cl_object queue, cl_object kernel, uint32_t dimensions,
                                    const size_t *offset, const size_t *items, const size_t *group,
                                    uint32_t events, const void *before, void *event);
    int32_t (*Finish)(cl_object queue);
    int32_t (*ReleaseMemObject)(cl_object buffer);
    int32_t (*ReleaseCommandQueue)(cl_object queue);
    int32_t (*ReleaseKernel)(cl_object kernel);
    int32_t (*ReleaseProgram)(cl_object program);
    int32_t (*ReleaseContext)(cl_object context);
    int32_t (*GetProgramBuildInfo)(cl_object program, cl_object device, uint32_t name, size_t room,
                                   void *value, size_t *size);
    int32_t (*GetEventInfo)(cl_object event, uint32_t name, size_t room, void *value, size_t *size);
    int32_t (*ReleaseEvent)(cl_object event);
    int32_t (*Flush)(cl_object queue);
    int32_t (*WaitForEvents)(uint32_t count, const cl_object *events);
    void *(*EnqueueMapBuffer)(cl_object queue, cl_object buffer, uint32_t waits, uint64_t flags,
                              size_t offset, size_t bytes, uint32_t events, const void *before,
                              void *event, int32_t *error);
    int32_t (*EnqueueUnmapMemObject)(cl_object queue, cl_object buffer, void *mapped,
                                     uint32_t events, const void *before, void *event);
} opencl_api;

extern opencl_api bigmul_cl;

/* Fills that in, unless it has been. Returns false if there is no driver. Not for two threads at
 * once. */
bool bigmul_opencl_load(void);

/* The code of this thread's last call that failed. */
extern _Thread_local int32_t bigmul_cl_failure INITIAL_EXEC;

static inline bigmul_status status_of_call(int32_t code) {
    bigmul_cl_failure = code ? code : bigmul_cl_failure;
    bool lacks_memory = code == CL_MEM_OBJECT_ALLOCATION_FAILURE || code == CL_OUT_OF_HOST_MEMORY;
    return code == 0 ? BIGMUL_OK : lacks_memory ? BIGMUL_OUT_OF_MEMORY : BIGMUL_DEVICE_FAILED;
}

#define TRY_CL(call) TRY(status_of_call(call))

/* Keeps what went wrong last on the device, for bigmul_get_device_failure.
 * The cause is NULL for this thread's last call that failed. The details may be empty. */
void bigmul_opencl_note_failure(const char *device, const char *cause, const char *details);

#endif

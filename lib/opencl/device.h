/* The process's device, with the program built for it. */
#ifndef BIGMUL_OPENCL_DEVICE_H
#define BIGMUL_OPENCL_DEVICE_H

#include "opencl/api.h"

typedef enum {
    KERNEL_TWIDDLES,
    KERNEL_PASS,
    KERNEL_REDUCE,
    KERNEL_CARRY,
    KERNEL_COUNT
} kernel_name;

/* As the device states them, for all of the kernels. */
typedef struct {
    size_t group_items;
    size_t local_bytes, buffer_bytes, global_bytes;
} device_limits;

typedef struct {
    cl_object id, context, program;
    device_limits limits;
    char name[1024];
} opencl_device;

/* Chooses the device and builds the program, once. After a failure the next call tries again. */
bigmul_status bigmul_opencl_device(const opencl_device **device);

/* A kernel holds its arguments, so each caller needs its own. On failure some may be NULL, and the
 * others must still be released. */
bigmul_status bigmul_opencl_new_kernels(cl_object kernels[KERNEL_COUNT],
                                        const opencl_device *device);
void bigmul_opencl_free_kernels(cl_object kernels[KERNEL_COUNT]);

#endif

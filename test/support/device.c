#include "support/device.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

extern const char *const bigmul_opencl_source[];
extern const unsigned bigmul_opencl_source_lines;

enum { BEYOND_A_LIMIT = -5, MAX_LINES = 1000 };

static opencl_api real;
static device_limits limits;
static atomic_size_t calls, live, most_live, builds;
static size_t doomed, dropped;
static int32_t failure;
static device_fault fault;
static size_t fault_count, free_bytes = SIZE_MAX;
static atomic_size_t made;
static cl_object dead_event;

void fail_device_call(size_t k, int32_t code) {
    calls = 0;
    doomed = k;
    failure = code;
}

bool device_call_failed(void) {
    return doomed && calls >= doomed;
}

void plan_device_fault(device_fault kind, size_t k) {
    fault = kind;
    fault_count = k;
    dead_event = NULL;
}

bool device_fault_came(void) {
    return fault_count == 0;
}

static bool is_due(device_fault kind) {
    return fault == kind && fault_count && --fault_count == 0;
}

void set_free_device_bytes(size_t bytes) {
    free_bytes = bytes;
}

size_t queues_and_buffers_made(void) {
    return made;
}

size_t live_device_objects(void) {
    return live;
}

size_t most_device_objects(void) {
    return most_live;
}

size_t programs_built(void) {
    return builds;
}

static int32_t keep(cl_object buffer) {
    (void)buffer;
    return 0;
}

void keep_device_buffers(void) {
    real.ReleaseMemObject = keep;
}

size_t drop_barrier(size_t k) {
    size_t count = 0;
    for (size_t i = 0; i < bigmul_opencl_source_lines; i++)
        if (strstr(bigmul_opencl_source[i], "barrier(") && ++count == k)
            dropped = i;
    return count;
}

static int32_t next_code(bool within_limits) {
    return ++calls == doomed ? failure : within_limits ? 0 : BEYOND_A_LIMIT;
}

static bool within(size_t value, size_t limit) {
    return !limit || value <= limit;
}

/* The ends of the three kinds of function. A release that fails has still released. */
#define CALL(within_limits, call)                                                                  \
    int32_t code = next_code(within_limits);                                                       \
    return code ? code : real.call
#define CREATE(within_limits, call)                                                                \
    cl_object object = (*error = next_code(within_limits)) ? NULL : real.call;                     \
    live += object != NULL;                                                                        \
    most_live = max_size(most_live, live);                                                         \
    return object
#define RELEASE(name)                                                                              \
    static int32_t name(cl_object object) {                                                        \
        live--;                                                                                    \
        real.name(object);                                                                         \
        return next_code(true);                                                                    \
    }

static int32_t GetPlatformIDs(uint32_t room, cl_object *platforms, uint32_t *count) {
    CALL(true, GetPlatformIDs(room, platforms, count));
}

static int32_t GetDeviceIDs(cl_object platform, uint64_t type, uint32_t room, cl_object *devices,
                            uint32_t *count) {
    CALL(true, GetDeviceIDs(platform, type, room, devices, count));
}

static int32_t GetDeviceInfo(cl_object device, uint32_t name, size_t room, void *value,
                             size_t *size) {
    int32_t code = next_code(true);
    code = code ? code : real.GetDeviceInfo(device, name, room, value, size);
    size_t limit = name == CL_DEVICE_MAX_WORK_ITEM_SIZES  ? limits.group_items
                   : name == CL_DEVICE_LOCAL_MEM_SIZE     ? limits.local_bytes
                   : name == CL_DEVICE_MAX_MEM_ALLOC_SIZE ? limits.buffer_bytes
                   : name == CL_DEVICE_GLOBAL_MEM_SIZE    ? limits.global_bytes
                                                          : 0;
    if (!code && limits.group_items && name == CL_DEVICE_TYPE)
        *(uint64_t *)value = CL_DEVICE_TYPE_GPU;
    if (!code && limits.group_items && name == CL_DEVICE_PREFERRED_VECTOR_WIDTH_LONG)
        *(uint32_t *)value = limits.group_items % 2 ? 2 : 1;
    if (!code && fault == UNAVAILABLE && name == CL_DEVICE_AVAILABLE)
        *(uint32_t *)value = 0;
    if (!code && fault == TOO_OLD && name == CL_DEVICE_VERSION)
        snprintf(value, room, "OpenCL 1.1 CUDA");
    if (!code && limit)
        *(size_t *)value = min_size(*(size_t *)value, limit);
    return code;
}

static int32_t GetKernelWorkGroupInfo(cl_object kernel, cl_object device, uint32_t name,
                                      size_t room, void *value, size_t *size) {
    CALL(true, GetKernelWorkGroupInfo(kernel, device, name, room, value, size));
}

static cl_object CreateContext(const intptr_t *properties, uint32_t count, const cl_object *devices,
                               void *callback, void *argument, int32_t *error) {
    CREATE(true, CreateContext(properties, count, devices, callback, argument, error));
}

static cl_object CreateProgramWithSource(cl_object context, uint32_t count,
                                         const char *const *lines, const size_t *lengths,
                                         int32_t *error) {
    static const char *changed[MAX_LINES];
    for (size_t i = 0; i < min_size(count, MAX_LINES); i++)
        changed[i] = dropped && i == dropped ? "\n" : lines[i];
    CREATE(count <= MAX_LINES, CreateProgramWithSource(context, count, changed, lengths, error));
}

static int32_t BuildProgram(cl_object program, uint32_t count, const cl_object *devices,
                            const char *options, void *callback, void *argument) {
    builds++;
    CALL(true, BuildProgram(program, count, devices, options, callback, argument));
}

static cl_object CreateKernel(cl_object program, const char *name, int32_t *error) {
    CREATE(true, CreateKernel(program, name, error));
}

static cl_object CreateCommandQueue(cl_object context, cl_object device, uint64_t properties,
                                    int32_t *error) {
    made++;
    CREATE(true, CreateCommandQueue(context, device, properties, error));
}

static cl_object CreateBuffer(cl_object context, uint64_t flags, size_t bytes, void *host,
                              int32_t *error) {
    made++;
    *error = CL_MEM_OBJECT_ALLOCATION_FAILURE;
    if (bytes > free_bytes)
        return NULL;
    CREATE(within(bytes, limits.buffer_bytes), CreateBuffer(context, flags, bytes, host, error));
}

static _Thread_local size_t local_bytes; /* of the launch whose arguments are being set */

static int32_t SetKernelArg(cl_object kernel, uint32_t index, size_t size, const void *value) {
    local_bytes = (index ? local_bytes : 0) + (value ? 0 : size);
    CALL(within(local_bytes, limits.local_bytes), SetKernelArg(kernel, index, size, value));
}

/* Counts the event that a call has made. */
static int32_t with_event(int32_t code, const void *event) {
    live += !code && event;
    return code;
}

static int32_t EnqueueWriteBuffer(cl_object queue, cl_object buffer, uint32_t waits, size_t offset,
                                  size_t bytes, const void *from, uint32_t events,
                                  const void *before, void *event) {
    int32_t code = next_code(true);
    code = code ? code
                : real.EnqueueWriteBuffer(queue, buffer, waits, offset, bytes, from, events, before,
                                          event);
    return with_event(code, event);
}

static int32_t EnqueueReadBuffer(cl_object queue, cl_object buffer, uint32_t waits, size_t offset,
                                 size_t bytes, void *to, uint32_t events, const void *before,
                                 void *event) {
    int32_t code = next_code(true);
    bool flips = is_due(FLIPPED_BIT);
    code = code ? code
                : real.EnqueueReadBuffer(queue, buffer, waits || flips, offset, bytes, to, events,
                                         before, event);
    if (flips)
        ((uint8_t *)to)[calls % 8] ^= 4;
    return with_event(code, event);
}

static void *EnqueueMapBuffer(cl_object queue, cl_object buffer, uint32_t waits, uint64_t flags,
                              size_t offset, size_t bytes, uint32_t events, const void *before,
                              void *event, int32_t *error) {
    CREATE(true, EnqueueMapBuffer(queue, buffer, waits, flags, offset, bytes, events, before, event,
                                  error));
}

static int32_t EnqueueUnmapMemObject(cl_object queue, cl_object buffer, void *mapped,
                                     uint32_t events, const void *before, void *event) {
    live--;
    real.EnqueueUnmapMemObject(queue, buffer, mapped, events, before, event);
    return next_code(true);
}

static int32_t EnqueueNDRangeKernel(cl_object queue, cl_object kernel, uint32_t dimensions,
                                    const size_t *offset, const size_t *items, const size_t *group,
                                    uint32_t events, const void *before, void *event) {
    int32_t code = next_code(within(*group, limits.group_items));
    size_t count = is_due(CUT_LAUNCH) ? *group : *items;
    code = code ? code
                : real.EnqueueNDRangeKernel(queue, kernel, dimensions, offset, &count, group,
                                            events, before, event);
    if (is_due(DEAD_KERNEL))
        dead_event = *(cl_object *)event;
    return with_event(code, event);
}

static int32_t GetEventInfo(cl_object event, uint32_t name, size_t room, void *value,
                            size_t *size) {
    if (event == dead_event) {
        *(int32_t *)value = BEYOND_A_LIMIT;
        return 0;
    }
    CALL(true, GetEventInfo(event, name, room, value, size));
}

static int32_t Finish(cl_object queue) {
    CALL(true, Finish(queue));
}

static int32_t Flush(cl_object queue) {
    CALL(true, Flush(queue));
}

static int32_t WaitForEvents(uint32_t count, const cl_object *events) {
    CALL(true, WaitForEvents(count, events));
}

RELEASE(ReleaseMemObject)
RELEASE(ReleaseCommandQueue)
RELEASE(ReleaseKernel)
RELEASE(ReleaseProgram)
RELEASE(ReleaseContext)
RELEASE(ReleaseEvent)

bool watch_device(device_limits lower) {
    limits = lower;
    setenv("POCL_CACHE_DIR", ROOT_DIRECTORY "/build/pocl", 0);
    if (real.GetPlatformIDs || !bigmul_opencl_load())
        return real.GetPlatformIDs;
    real = bigmul_cl;
    bigmul_cl = (opencl_api){GetPlatformIDs,         GetDeviceIDs,         GetDeviceInfo,
                             GetKernelWorkGroupInfo, CreateContext,        CreateProgramWithSource,
                             BuildProgram,           CreateKernel,         CreateCommandQueue,
                             CreateBuffer,           SetKernelArg,         EnqueueWriteBuffer,
                             EnqueueReadBuffer,      EnqueueNDRangeKernel, Finish,
                             ReleaseMemObject,       ReleaseCommandQueue,  ReleaseKernel,
                             ReleaseProgram,         ReleaseContext,       real.GetProgramBuildInfo,
                             GetEventInfo,           ReleaseEvent,         Flush,
                             WaitForEvents,          EnqueueMapBuffer,     EnqueueUnmapMemObject};
    return true;
}

__attribute__((constructor)) static void watch_from_the_start(void) {
    char *text = getenv("BIGMUL_TEST_DEVICE");
    size_t given[3] = {0};
    for (size_t i = 0; text && i < 3; i++)
        given[i] = strtoul(text + (i > 0), &text, 10);
    if (text)
        watch_device((device_limits){given[0], given[1], given[2], 0});
}

#include "opencl/device.h"

#include "bigmul/runtime.h"
#include "opencl/constants.h"
#include "runtime/memory.h"
#include "runtime/rounding.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

enum { MAX_PLATFORMS = 16, MAX_DEVICES = 64 };

/* The lines of constants.h and the .cl files, which the build embeds. */
extern const char *const bigmul_opencl_source[];
extern const unsigned bigmul_opencl_source_lines;

/* A broken platform does not hide the others. */
static bigmul_status list_devices(cl_object devices[MAX_DEVICES], size_t *count) {
    cl_object platforms[MAX_PLATFORMS];
    uint32_t platform_count = 0;
    int32_t failure = 0;
    int32_t code = bigmul_cl.GetPlatformIDs(MAX_PLATFORMS, platforms, &platform_count);
    TRY_CL(code == CL_PLATFORM_NOT_FOUND_KHR ? 0 : code);
    for (size_t i = 0; i < min_size(platform_count, MAX_PLATFORMS) && *count < MAX_DEVICES; i++) {
        uint32_t found = 0, room = (uint32_t)(MAX_DEVICES - *count);
        code = bigmul_cl.GetDeviceIDs(platforms[i], CL_DEVICE_TYPE_ALL, room, devices + *count,
                                      &found);
        failure = code && code != CL_DEVICE_NOT_FOUND ? code : failure;
        *count += code ? 0 : min_size(found, room);
    }
    return *count ? BIGMUL_OK : status_of_call(failure);
}

static bigmul_status ask(cl_object id, uint32_t name, void *value, size_t size) {
    return status_of_call(bigmul_cl.GetDeviceInfo(id, name, size, value, NULL));
}

static bool has_part(const char *name, const char *part) {
    while (*name && strncasecmp(name, part, strlen(part)) != 0)
        name++;
    return *name != '\0';
}

/* $BIGMUL_DEVICE is a device's place in the list, or a part of its name. */
static bigmul_status is_wanted(opencl_device *d, size_t place, const char *wish, bool *wanted) {
    uint64_t type;
    char *end;
    TRY(ask(d->id, CL_DEVICE_NAME, d->name, sizeof d->name));
    TRY(ask(d->id, CL_DEVICE_TYPE, &type, sizeof type));
    unsigned long number = strtoul(wish, &end, 10);
    *wanted = !*wish                          ? (type & CL_DEVICE_TYPE_GPU) != 0
              : *end || number >= MAX_DEVICES ? has_part(d->name, wish)
                                              : number == place;
    return BIGMUL_OK;
}

/* The version reads "OpenCL 1.2" and then anything. */
static bigmul_status is_usable(cl_object id, bool *usable) {
    uint32_t available, has_compiler;
    char version[1024], *rest;
    TRY(ask(id, CL_DEVICE_AVAILABLE, &available, sizeof available));
    TRY(ask(id, CL_DEVICE_COMPILER_AVAILABLE, &has_compiler, sizeof has_compiler));
    TRY(ask(id, CL_DEVICE_VERSION, version, sizeof version));
    long major = strtol(version + strcspn(version, " "), &rest, 10);
    *usable =
        available && has_compiler && (major > 1 || (major == 1 && *rest == '.' && rest[1] >= '2'));
    return BIGMUL_OK;
}

static bigmul_status choose_device(opencl_device *d) {
    cl_object devices[MAX_DEVICES];
    size_t count = 0;
    const char *wish = getenv("BIGMUL_DEVICE");
    wish = wish ? wish : "";
    TRY(list_devices(devices, &count));
    cl_object first = NULL;
    for (size_t i = 0; i < count; i++) {
        bool usable, wanted;
        d->id = devices[i];
        TRY(is_usable(d->id, &usable));
        TRY(is_wanted(d, i, wish, &wanted));
        if (usable && wanted)
            return BIGMUL_OK;
        first = usable && !first ? d->id : first;
    }
    if (*wish || !first)
        return BIGMUL_NO_DEVICE;
    d->id = first;
    return ask(d->id, CL_DEVICE_NAME, d->name, sizeof d->name);
}

bigmul_status bigmul_opencl_new_kernels(cl_object kernels[KERNEL_COUNT],
                                        const opencl_device *device) {
    static const char *const names[KERNEL_COUNT] = {"make_twiddles", "pass", "reduce", "carry"};
    int32_t code = 0;
    for (size_t i = 0; i < KERNEL_COUNT; i++)
        kernels[i] = code ? NULL : bigmul_cl.CreateKernel(device->program, names[i], &code);
    return status_of_call(code);
}

void bigmul_opencl_free_kernels(cl_object kernels[KERNEL_COUNT]) {
    for (size_t i = 0; i < KERNEL_COUNT; i++)
        if (kernels[i])
            bigmul_cl.ReleaseKernel(kernels[i]);
}

/* A kernel may allow fewer work-items than the device, and may take some local memory itself. On a
 * CPU, one core runs a work-group's items one after another, and is faster with a single one. */
static bigmul_status read_limits(opencl_device *d, cl_object kernels[KERNEL_COUNT]) {
    size_t items[16];
    uint64_t type, local_bytes, taken;
    uint32_t little_endian;
    device_limits *l = &d->limits;
    TRY(ask(d->id, CL_DEVICE_MAX_WORK_ITEM_SIZES, items, sizeof items));
    TRY(ask(d->id, CL_DEVICE_LOCAL_MEM_SIZE, &local_bytes, sizeof local_bytes));
    TRY(ask(d->id, CL_DEVICE_MAX_MEM_ALLOC_SIZE, &l->buffer_bytes, sizeof l->buffer_bytes));
    TRY(ask(d->id, CL_DEVICE_GLOBAL_MEM_SIZE, &l->global_bytes, sizeof l->global_bytes));
    TRY(ask(d->id, CL_DEVICE_ENDIAN_LITTLE, &little_endian, sizeof little_endian));
    TRY(ask(d->id, CL_DEVICE_TYPE, &type, sizeof type));
    l->group_items = type == CL_DEVICE_TYPE_CPU ? 1 : items[0];
    l->local_bytes = local_bytes;
    for (size_t i = 0; i < KERNEL_COUNT; i++) {
        TRY_CL(bigmul_cl.GetKernelWorkGroupInfo(kernels[i], d->id, CL_KERNEL_WORK_GROUP_SIZE,
                                                sizeof *items, items, NULL));
        TRY_CL(bigmul_cl.GetKernelWorkGroupInfo(kernels[i], d->id, CL_KERNEL_LOCAL_MEM_SIZE,
                                                sizeof taken, &taken, NULL));
        l->group_items = min_size(l->group_items, items[0]);
        l->local_bytes = min_size(l->local_bytes, local_bytes - min_size(taken, local_bytes));
    }
    return little_endian && l->group_items ? BIGMUL_OK : BIGMUL_NO_DEVICE;
}

static bigmul_status build(opencl_device *d) {
    int32_t code;
    uint32_t width;
    char options[40];
    TRY(ask(d->id, CL_DEVICE_PREFERRED_VECTOR_WIDTH_LONG, &width, sizeof width));
    snprintf(options, sizeof options, "-cl-std=CL1.2 -DRUN=%zu",
             power_of_two(bit_length(min_size(width, MAX_RUN) / 2)));
    d->context = bigmul_cl.CreateContext(NULL, 1, &d->id, NULL, NULL, &code);
    TRY_CL(code);
    d->program = bigmul_cl.CreateProgramWithSource(d->context, bigmul_opencl_source_lines,
                                                   bigmul_opencl_source, NULL, &code);
    TRY_CL(code);
    TRY_CL(bigmul_cl.BuildProgram(d->program, 1, &d->id, options, NULL, NULL));
    cl_object kernels[KERNEL_COUNT];
    bigmul_status status = bigmul_opencl_new_kernels(kernels, d);
    if (status == BIGMUL_OK)
        status = read_limits(d, kernels);
    bigmul_opencl_free_kernels(kernels);
    return status;
}

/* If the compiler has said anything, that is most likely the cause. */
static void note_failure(const opencl_device *d) {
    size_t size = 0;
    bool has_log =
        d->program &&
        !bigmul_cl.GetProgramBuildInfo(d->program, d->id, CL_PROGRAM_BUILD_LOG, 0, NULL, &size) &&
        size > 1;
    char *log = has_log ? bigmul_allocate(size) : NULL;
    has_log = log && !bigmul_cl.GetProgramBuildInfo(d->program, d->id, CL_PROGRAM_BUILD_LOG, size,
                                                    log, NULL);
    bigmul_opencl_note_failure(d->name, has_log ? "the kernels could not be built" : NULL,
                               has_log ? log : "");
    bigmul_free(log);
}

static bigmul_status set_up(opencl_device *d) {
    bigmul_status status = bigmul_opencl_load() ? choose_device(d) : BIGMUL_NO_DEVICE;
    status = status == BIGMUL_OK ? build(d) : status;
    if (status == BIGMUL_OK)
        return BIGMUL_OK;
    if (status == BIGMUL_DEVICE_FAILED)
        note_failure(d);
    if (d->program)
        bigmul_cl.ReleaseProgram(d->program);
    if (d->context)
        bigmul_cl.ReleaseContext(d->context);
    d->program = d->context = NULL;
    return status;
}

/* A child of fork has the driver's state without its threads, and perhaps a lock that is held for
 * ever. So the first process to come here keeps the driver for itself. */
static bool owns_driver(void) {
    static _Atomic(pid_t) owner;
    pid_t found = 0, self = getpid();
    return atomic_compare_exchange_strong(&owner, &found, self) || found == self;
}

bigmul_status bigmul_opencl_device(const opencl_device **device) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static opencl_device only;
    if (!owns_driver())
        return BIGMUL_NO_DEVICE;
    pthread_mutex_lock(&lock);
    float_state state = enter_round_to_nearest();
    bigmul_status status = only.program ? BIGMUL_OK : set_up(&only);
    leave_round_to_nearest(state);
    pthread_mutex_unlock(&lock);
    *device = &only;
    return status;
}

bigmul_status bigmul_get_device(const char **name) {
    const opencl_device *device;
    TRY(bigmul_opencl_device(&device));
    *name = device->name;
    return BIGMUL_OK;
}

/* Stand-ins for the OpenCL functions, which count objects, fail on request, and state smaller
 * limits than the device has. The limits count only if they are set before the device is first
 * used.
 *
 * If $BIGMUL_TEST_DEVICE is ITEMS,LOCAL,BUFFER, every test starts with those limits. */
#ifndef TEST_SUPPORT_DEVICE_H
#define TEST_SUPPORT_DEVICE_H

#include "opencl/device.h"

/* A limit of 0 stays as it is. With a limit on work-items the device says that it is a GPU, and if
 * that limit is odd, one with vectors of two words. A launch or a buffer beyond a limit fails.
 * Returns false if there is no driver. */
bool watch_device(device_limits limits);

/* The k-th call from now, counted from 1, fails with that code; 0 for none. */
void fail_device_call(size_t k, int32_t code);
bool device_call_failed(void);

typedef enum {
    NO_DEVICE_FAULT,
    CUT_LAUNCH,  /* only one work-group runs, and nothing says so */
    DEAD_KERNEL, /* it runs, but its event has an error */
    FLIPPED_BIT, /* in the first word that is read back */
    UNAVAILABLE, /* these two last, and hold for every device */
    TOO_OLD
} device_fault;

/* At the k-th launch or read from now. */
void plan_device_fault(device_fault kind, size_t k);
bool device_fault_came(void);

/* A larger buffer finds no memory. */
void set_free_device_bytes(size_t bytes);

size_t queues_and_buffers_made(void);
size_t live_device_objects(void);
size_t most_device_objects(void);
size_t programs_built(void);

/* From now on no buffer is released, so that none has the address of an earlier one. */
void keep_device_buffers(void);

/* The program loses its k-th line with a barrier, counted from 1. Returns how many it has. */
size_t drop_barrier(size_t k);

#endif

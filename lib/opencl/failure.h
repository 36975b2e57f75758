/* What went wrong last on the device, for bigmul_get_device_failure. */
#ifndef BIGMUL_OPENCL_FAILURE_H
#define BIGMUL_OPENCL_FAILURE_H

#include "opencl/api.h"

/* The cause is NULL for this thread's last call that failed. The details may be empty. */
void bigmul_opencl_note_failure(const char *device, const char *cause, const char *details);

#endif

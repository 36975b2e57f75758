/* From a job's product to its digits. */
#ifndef BIGMUL_DISK_DIGITS_H
#define BIGMUL_DISK_DIGITS_H

#include "disk/state.h"

/* Sets the job's length from its product. */
bigmul_status bigmul_disk_measure(bigmul_disk *job);

#endif

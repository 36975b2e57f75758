/* Where the NTT takes over from the decimal schoolbook, in words of the shorter operand. */
#ifndef BIGMUL_DECIMAL_THRESHOLDS_H
#define BIGMUL_DECIMAL_THRESHOLDS_H

#include "runtime/settings.h"

/* For each row of runtime/settings.h. The CPUs are those named in mul/thresholds.c. */
extern const size_t bigmul_decimal_ntt_from[ROW_COUNT];

#endif

/* Powers, for exponents that may not fit a long. */
#ifndef BIGMUL_Z_POWER_H
#define BIGMUL_Z_POWER_H

#include "z/integer.h"

bigmul_status bigmul_z_raise(bigmul_z_ptr r, bigmul_z_srcptr base, uint64_t exponent);

#endif

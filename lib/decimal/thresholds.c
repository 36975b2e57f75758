/* `make tune` rewrites the row of the best instruction set that its CPU has. */
#include "decimal/thresholds.h"

// clang-format off
const size_t bigmul_decimal_ntt_from[ROW_COUNT] = {
    [ISA_PORTABLE] = 222,
    [ISA_NEON] = 100,
    [ISA_AVX2] = 82,
    [ISA_AVX512F] = 62,
    [ISA_AVX512] = 68,
    [ROW_LOWEST] = 10,
    [ROW_HIGHEST] = 1000,
};
// clang-format on

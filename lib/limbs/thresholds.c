/* `make tune` rewrites the rows of the instruction sets that its CPU has. */
#include "limbs/thresholds.h"

// clang-format off
const mul_thresholds bigmul_thresholds[ISA_COUNT][SHAPE_COUNT] = {
    /* balanced, square and long shapes: digits, Karatsuba, FFT, NTT, NTT with threads */
    /* estimated */
    [ISA_PORTABLE] = {{24, 24, 400, 30000, 8000}, {24, 24, 400, 30000, 8000}, {24, 24, 400, 30000, 8000}},
    /* estimated */
    [ISA_NEON] = {{28, 28, 160, 40000, 16000}, {32, 32, 160, 40000, 16000}, {28, 28, 80, 20000, 20000}},
    /* estimated */
    [ISA_AVX2] = {{14, 70, 100, 100000, 30000}, {14, 70, 100, 100000, 30000}, {8, 50, 50, 30000, 30000}},
    /* estimated */
    [ISA_AVX512] = {{10, 160, 280, 8000, 6000}, {12, 240, 320, 8000, 6000}, {5, 130, 130, 3000, 3000}},
};
// clang-format on

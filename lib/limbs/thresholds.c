/* `make tune` rewrites the rows of the instruction sets that its CPU has. */
#include "limbs/thresholds.h"

// clang-format off
const isa_thresholds bigmul_thresholds[ISA_COUNT] = {
    /*                      digits  karatsuba   fft     ntt  threaded_ntt */
    [ISA_PORTABLE] = {"AMD EPYC", {
        [SHAPE_BALANCED] = {    22,        22,  367, 100000,        77023},
        [SHAPE_SQUARE] =   {    42,        42,  438, 100000,       100000},
        [SHAPE_LONG] =     {    28,        28,   95, 100000,       100000},
    }, .decimal_ntt = 266},
    [ISA_NEON] = {"estimated", {
        [SHAPE_BALANCED] = {    28,        28,  160,  40000,        16000},
        [SHAPE_SQUARE] =   {    32,        32,  160,  40000,        16000},
        [SHAPE_LONG] =     {    28,        28,   80,  20000,        20000},
    }, .decimal_ntt = 100},
    [ISA_AVX2] = {"AMD EPYC", {
        [SHAPE_BALANCED] = {    17,        72,   72, 100000,        84026},
        [SHAPE_SQUARE] =   {    29,        72,   72, 100000,        49850},
        [SHAPE_LONG] =     {    11,        29,   29,  99999,        77022},
    }, .decimal_ntt = 90},
    [ISA_AVX512] = {"estimated", {
        [SHAPE_BALANCED] = {    10,       160,  280,   8000,         6000},
        [SHAPE_SQUARE] =   {    12,       240,  320,   8000,         6000},
        [SHAPE_LONG] =     {     5,       130,  130,   3000,         3000},
    }, .decimal_ntt = 100},
};
// clang-format on

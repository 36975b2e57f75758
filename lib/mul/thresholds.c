/* `make tune` rewrites the row of the best instruction set that its CPU has. */
#include "mul/thresholds.h"

// clang-format off
const isa_thresholds bigmul_thresholds[ROW_COUNT] = {
    /*                      vector  karatsuba   fft     ntt  threaded_ntt */
    [ISA_PORTABLE] = {"AMD EPYC (Zen 3)", {
        [SHAPE_BALANCED] = {    22,        22,  367, 100000,        77023},
        [SHAPE_SQUARE] =   {    42,        42,  438, 100000,       100000},
        [SHAPE_LONG] =     {    28,        28,   95, 100000,       100000},
    }},
    [ISA_NEON] = {"estimated", {
        [SHAPE_BALANCED] = {    28,        28,  160,  40000,        16000},
        [SHAPE_SQUARE] =   {    32,        32,  160,  40000,        16000},
        [SHAPE_LONG] =     {    28,        28,   80,  20000,        20000},
    }},
    [ISA_AVX2] = {"AMD EPYC (Zen 3)", {
        [SHAPE_BALANCED] = {    17,        72,   72, 100000,        84026},
        [SHAPE_SQUARE] =   {    29,        72,   72, 100000,        49850},
        [SHAPE_LONG] =     {    11,        29,   29,  99999,        77022},
    }},
    [ISA_AVX512] = {"AMD EPYC (Zen 5)", {
        [SHAPE_BALANCED] = {    13,       114,  114,  64720,        32262},
        [SHAPE_SQUARE] =   {    17,       137,  137, 100000,        54382},
        [SHAPE_LONG] =     {     2,        49,   49,  41887,        41886},
    }},
    [ROW_LOWEST] = {"the limits of the search", {
        [SHAPE_BALANCED] = {     2,        12,   16,   1000,         1000},
        [SHAPE_SQUARE] =   {     2,        12,   16,   1000,         1000},
        [SHAPE_LONG] =     {     2,        12,   16,   1000,         1000},
    }},
    [ROW_HIGHEST] = {"the limits of the search", {
        [SHAPE_BALANCED] = {    64,       500, 3000, 100000,       100000},
        [SHAPE_SQUARE] =   {    64,       500, 3000, 100000,       100000},
        [SHAPE_LONG] =     {    64,       500, 3000, 100000,       100000},
    }},
};
// clang-format on

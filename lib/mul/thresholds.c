/* `make tune` rewrites the row of the best instruction set that its CPU has. */
#include "mul/thresholds.h"

// clang-format off
isa_thresholds bigmul_thresholds[ROW_COUNT] = {
    /*                      vector  karatsuba   fft     ntt */
    [ISA_PORTABLE] = {"AMD EPYC (Zen 3)", {
        [SHAPE_BALANCED] = {    22,        22,  367, 100000},
        [SHAPE_SQUARE] =   {    42,        42,  438, 100000},
        [SHAPE_LONG] =     {    28,        28,   95, 100000},
    }},
    [ISA_NEON] = {"estimated", {
        [SHAPE_BALANCED] = {    28,        28,  160,  40000},
        [SHAPE_SQUARE] =   {    32,        32,  160,  40000},
        [SHAPE_LONG] =     {    28,        28,   80,  20000},
    }},
    [ISA_AVX2] = {"Intel(R) Xeon(R) Processor @ 2.00GHz, family 6 model 85, adjusted from benchmarks", {
        [SHAPE_BALANCED] = {    38,        38,   64,  60000},
        [SHAPE_SQUARE] =   {    46,        46,   84,  60000},
        [SHAPE_LONG] =     {    19,        26,   26,  38396},
    }},
    [ISA_AVX512F] = {"AMD EPYC, family 26 model 2", {
        [SHAPE_BALANCED] = {    17,        79,   79, 100000},
        [SHAPE_SQUARE] =   {    29,        79,   79, 100000},
        [SHAPE_LONG] =     {     6,        36,   36,  29573},
    }},
    [ISA_AVX512] = {"AMD EPYC, family 26 model 2", {
        [SHAPE_BALANCED] = {    11,       143,  164,  32262},
        [SHAPE_SQUARE] =   {    13,       215,  215,  77023},
        [SHAPE_LONG] =     {     3,        95,   95,  22777},
    }},
    [ROW_LOWEST] = {"the limits of the search", {
        [SHAPE_BALANCED] = {     2,        12,   16,   1000},
        [SHAPE_SQUARE] =   {     2,        12,   16,   1000},
        [SHAPE_LONG] =     {     2,        12,   16,   1000},
    }},
    [ROW_HIGHEST] = {"the limits of the search", {
        [SHAPE_BALANCED] = {    64,       500, 3000, 100000},
        [SHAPE_SQUARE] =   {    64,       500, 3000, 100000},
        [SHAPE_LONG] =     {    64,       500, 3000, 100000},
    }},
};
// clang-format on

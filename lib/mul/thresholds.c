/* `make tune` rewrites the row of the best instruction set that its CPU has. */
#include "mul/thresholds.h"

// clang-format off
isa_thresholds bigmul_thresholds[ROW_COUNT] = {
    /*                      vector  karatsuba   fft     ntt */
    [ISA_PORTABLE] = {"AMD EPYC, family 26 model 2", {
        [SHAPE_BALANCED] = {    18,        18,  478, 100000},
        [SHAPE_SQUARE] =   {    22,        22,  522, 100000},
        [SHAPE_LONG] =     {    25,        25,  137, 100000},
    }},
    [ISA_NEON] = {"estimated", {
        [SHAPE_BALANCED] = {    28,        28,  160,  40000},
        [SHAPE_SQUARE] =   {    32,        32,  160,  40000},
        [SHAPE_LONG] =     {    28,        28,   80,  20000},
    }},
    [ISA_AVX2] = {"AMD EPYC, family 26 model 2", {
        [SHAPE_BALANCED] = {    25,        25,   59, 100000},
        [SHAPE_SQUARE] =   {    32,        82,  104, 100000},
        [SHAPE_LONG] =     {     9,        32,   32,  70604},
    }},
    [ISA_AVX512F] = {"AMD EPYC, family 26 model 2", {
        [SHAPE_BALANCED] = {    15,       104,  104,  49850},
        [SHAPE_SQUARE] =   {    35,        79,   79,  64720},
        [SHAPE_LONG] =     {     7,        32,   32,  38396},
    }},
    [ISA_AVX512] = {"AMD EPYC, family 26 model 2", {
        [SHAPE_BALANCED] = {    10,        99,  164,  49850},
        [SHAPE_SQUARE] =   {    13,       197,  197, 100000},
        [SHAPE_LONG] =     {     4,        65,   65,  22777},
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

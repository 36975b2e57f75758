/* `make tune` rewrites the column of the best instruction set that its CPU has.
 *
 * portable: AMD EPYC, family 25 model 1
 * neon: estimated
 * avx2: AMD EPYC, family 25 model 1
 * avx512f: AMD EPYC, family 26 model 2
 * avx512: AMD EPYC, family 26 model 2
 */
#include "runtime/tuning.h"

// clang-format off
uint32_t bigmul_tuning[TUNED_COUNT][TUNING_COUNT] = {
    /*                        portable      neon      avx2   avx512f    avx512    lowest   highest */
    [PRODUCT_VECTOR] =       {      18,       28,       21,       15,       11,        2,       64},
    [PRODUCT_KARATSUBA] =    {      18,       28,       68,       95,      143,       12,      500},
    [PRODUCT_FFT] =          {     307,      160,       72,       95,      197,       16,     3000},
    [PRODUCT_NTT] =          {  139999,    40000,   139999,    63974,    29231,     1000,   140000},
    [SQUARE_VECTOR] =        {      22,       32,       47,       23,       13,        2,       64},
    [SQUARE_KARATSUBA] =     {      22,       32,       79,       95,      215,       12,      500},
    [SQUARE_FFT] =           {     307,      160,       79,       95,      215,       16,     3000},
    [SQUARE_NTT] =           {  140000,    40000,   140000,    63974,    58642,     1000,   140000},
    [LONG_VECTOR] =          {      22,       28,        9,        4,        3,        2,       64},
    [LONG_KARATSUBA] =       {      22,       28,       29,       32,       79,       12,      500},
    [LONG_FFT] =             {     104,       80,       29,       32,       79,       16,     3000},
    [LONG_NTT] =             {  140000,    20000,   107833,    37952,    22515,     1000,   140000},
    [DECIMAL_VECTOR] =       {     109,      100,        4,        4,        4,        1,      400},
    [DECIMAL_FFT] =          {     109,      100,       75,       90,       90,       10,     1000},
    [DECIMAL_NTT] =          {   33609,    40000,    36665,    40000,    16752,      500,    40000},
    [LONG_DECIMAL_VECTOR] =  {      56,       50,        1,        1,        1,        1,      400},
    [LONG_DECIMAL_FFT] =     {      56,       50,       34,       34,       38,       10,     1000},
    [LONG_DECIMAL_NTT] =     {   16752,    20000,    40000,    12902,    10840,      500,    40000},
    [WEIGHTED_FFT] =         {  141211,      200,       29,       49,       87,       16,     3000},
    [WEIGHTED_NTT] =         {  141211,   100000,   200000,   199999,   100000,      100,   200000},
    [DIVIDE_NEWTON_SIDE] =   {     522,      173,      150,      150,       59,       40,     3000},
    [HALF_GCD_FROM] =        {     125,       44,       87,       87,       72,       20,      400},
    [GCD_BY_HALVES_FROM] =   {     337,      130,      197,      125,      114,       40,     1500},
    [RADIX_FRACTIONS_FROM] = {    4966,      160,      375,      110,       52,       48,    20000},
    [DIGIT_POWERS_FROM] =    {     385,      385,       24,       16,       10,        2,      385},
    [DIGIT_POWERS_BELOW] =   {     385,      385,      150,      200,      300,      385,      385},
    [POLY_CARRYLESS_BELOW] = {  131072,  2097152,  2097152,  2097152,  2097152},
    [NTT_LEVEL_COST] =       {     800,      180,       95,       45,       38},
    [NTT_TERM_COST] =        {    1000,      190,      120,       55,       30},
    [NTT_REST_COST] =        {    7000,     2400,     1100,      550,      500},
    [NTT_DIGIT_COST] =       {    1200,      400,      280,      140,      110},
    [PRELOAD_PRODUCT] =      {  262144,     1000,       48,       16,        8},
    [PRELOAD_WRAPPED] =      { 2097152,     8000,      230,      130,      110},
    [PRELOAD_QUOTIENT] =     {  524288,     4000,      190,       96,       64},
    [PRELOAD_ROOT] =         { 1048576,    16000,      750,      380,      260},
    [PRELOAD_TO_DIGITS] =    {  524288,     8000,      500,      320,      180},
    [PRELOAD_FROM_DIGITS] =  {10485760,   200000,     4800,     3600,     3200},
    [PRELOAD_GCD] =          { 1048576,    16000,      400,      300,      200},
    [PRELOAD_POWER] =        {    4096,     1000,       32,       24,       12},
};
// clang-format on

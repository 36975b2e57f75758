/* What the host and the kernels share. The build puts this file before the .cl files. */
#ifndef BIGMUL_OPENCL_CONSTANTS_H
#define BIGMUL_OPENCL_CONSTANTS_H

#ifdef __OPENCL_VERSION__
typedef ulong uint64_t;
#else
#include <stdint.h>
#endif

/* What a pass does to its tile, in this order. */
enum { STEP_SPLIT = 1, STEP_FORWARD = 2, STEP_MULTIPLY = 4, STEP_SQUARE = 8, STEP_INVERSE = 16 };

enum {
    DEVICE_PRIMES = 4,
    MAX_RUN = 8, /* a tile has at least four runs (transform.cl) */
    /* A coefficient of a product has at most that many words, in base 2^64 or 10^18. */
    COEFFICIENT_WORDS = 3
};

/* For the CRT. A factor that is "in Montgomery's form" has been multiplied by 2^64. */
typedef struct {
    uint64_t primes, p[DEVICE_PRIMES];
    uint64_t scale[DEVICE_PRIMES]; /* undoes what the transforms leave; in that form */
    uint64_t inverse[DEVICE_PRIMES][DEVICE_PRIMES]; /* [j][i] is 1/pi modulo pj, in that form */
    /* p0 ... p(j-1) in the base, the least significant word first. */
    uint64_t weight[DEVICE_PRIMES][COEFFICIENT_WORDS];
    /* The base, or 0 for 2^64; its leading zeros; and its reciprocal, as in word/divide.h. */
    uint64_t base, shift, reciprocal;
} crt_constants;

#endif

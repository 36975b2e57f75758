/* Which instruction sets there are, and how a kernel built for each of them is found. */
#ifndef BIGMUL_RUNTIME_CPU_H
#define BIGMUL_RUNTIME_CPU_H

#include "runtime/base.h"

/* In rising order of width, so that one can be a ceiling on the others. */
typedef enum { ISA_PORTABLE, ISA_NEON, ISA_AVX2, ISA_AVX512F, ISA_AVX512, ISA_COUNT } bigmul_isa;

/* Whether this build, the CPU and the operating system all support it. */
bool bigmul_isa_usable(bigmul_isa isa);

/* The scalar schoolbook has kernels in assembly for the MULX and ADX instructions. */
#if defined(__x86_64__) && !defined(__APPLE__)
#define HAVE_ADX_KERNELS 1
#else
#define HAVE_ADX_KERNELS 0
#endif

bool bigmul_cpu_has_adx(void);

/* Whether it divides two words by one in about the time of four multiplications in a row. */
bool bigmul_cpu_divides_quickly(void);

/* Whether it has PCLMUL or PMULL. Without that, only the portable carryless_product may be
 * called. */
bool bigmul_cpu_multiplies_carryless(void);

const char *bigmul_isa_name(bigmul_isa isa);

/* The 64-bit lanes in one of its vectors. */
static inline size_t isa_lanes(bigmul_isa isa) {
    static const uint8_t of[ISA_COUNT] = {
        [ISA_PORTABLE] = 1, [ISA_NEON] = 2, [ISA_AVX2] = 4, [ISA_AVX512F] = 8, [ISA_AVX512] = 8};
    return of[isa];
}

/* Whether its exact products come from a 52-bit integer multiplier, and not from FMA on doubles. */
#define MULTIPLIES_INTEGERS_portable 1
#define MULTIPLIES_INTEGERS_neon 0
#define MULTIPLIES_INTEGERS_avx2 0
#define MULTIPLIES_INTEGERS_avx512f 0
#define MULTIPLIES_INTEGERS_avx512 1

static inline bool isa_multiplies_integers(bigmul_isa isa) {
    static const bool of[ISA_COUNT] = {MULTIPLIES_INTEGERS_portable, MULTIPLIES_INTEGERS_neon,
                                       MULTIPLIES_INTEGERS_avx2, MULTIPLIES_INTEGERS_avx512f,
                                       MULTIPLIES_INTEGERS_avx512};
    return of[isa];
}

/* A file named *.simd.c is compiled once for each instruction set, and each time defines
 * ISA_SYMBOL(name). This declares them all, and the array name[ISA_COUNT] that points to them. */
#if defined(__x86_64__)
#define ISA_TABLE(type, name)                                                                      \
    extern const type name##_portable, name##_avx2, name##_avx512f, name##_avx512;                 \
    static const type *const name[ISA_COUNT] = {&name##_portable, NULL, &name##_avx2,              \
                                                &name##_avx512f, &name##_avx512}
#elif defined(__aarch64__)
#define ISA_TABLE(type, name)                                                                      \
    extern const type name##_portable, name##_neon;                                                \
    static const type *const name[ISA_COUNT] = {&name##_portable, &name##_neon}
#else
#define ISA_TABLE(type, name)                                                                      \
    extern const type name##_portable;                                                             \
    static const type *const name[ISA_COUNT] = {&name##_portable}
#endif

#endif

/* The limbs from which bigmul is clearly ahead of GMP, with the cost of blocking signals. They were
 * read off the benchmark on AVX2, and that for products in portable C too. The others are
 * estimates. */
#ifndef BIGMUL_PRELOAD_THRESHOLDS_H
#define BIGMUL_PRELOAD_THRESHOLDS_H

#include "runtime/cpu.h"

typedef enum {
    PRODUCT,  /* of the shorter operand, or a quarter of the product if that is less */
    WRAPPED,  /* of the shorter operand */
    QUOTIENT, /* of the shorter of divisor and quotient */
    ROOT,     /* of the number under it */
    TO_DIGITS,
    FROM_DIGITS, /* in digits, not limbs */
    GCD,         /* of the shorter operand */
    KIND_COUNT
} work_kind;

static inline long takes_over(work_kind kind, bigmul_isa isa) {
    // clang-format off
    static const long sizes[ISA_COUNT][KIND_COUNT] = {
        /*                product  wrapped  quotient     root  to digits    from digits      gcd */
        [ISA_PORTABLE] = {1 << 18, 1 << 21,  1 << 19, 1 << 20,   1 << 19,      20 << 19, 1 << 20},
        [ISA_NEON] =     {   1000,    8000,     4000,   16000,      8000,        200000,   16000},
        [ISA_AVX2] =     {     56,     440,      220,    1000,       400,          6000,    1200},
        [ISA_AVX512F] =  {     30,     300,      180,     800,       350,          5500,    1000},
        [ISA_AVX512] =   {     14,     160,      150,     700,       300,          5000,     800}};
    // clang-format on
    return sizes[isa][kind];
}

#endif

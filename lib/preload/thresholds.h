/* The limbs from which bigmul is clearly ahead of a tuned GMP, with the cost of blocking signals.
 * The x86 rows are from races on a Zen 5, with every threshold at 1. The other two are estimates,
 * but for products in portable C. */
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
        [ISA_AVX2] =     {     48,     230,      190,     750,       500,          4800,     400},
        [ISA_AVX512F] =  {     16,     130,       96,     380,       320,          3600,     300},
        [ISA_AVX512] =   {      8,     110,       64,     260,       180,          3200,     200}};
    // clang-format on
    return sizes[isa][kind];
}

#endif

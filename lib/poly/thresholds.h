/* Where one method takes over from another, in coefficients. They serve every instruction set, and
 * are the crossings in one run of the benchmark's `polynomials` section on AVX2. */
#ifndef BIGMUL_POLY_THRESHOLDS_H
#define BIGMUL_POLY_THRESHOLDS_H

#include "runtime/settings.h"

/* In the shorter factor. */
typedef struct {
    size_t kronecker, ntt;
} poly_thresholds;

static inline poly_thresholds poly_thresholds_for(uint64_t m, bool has_roots) {
    if (m <= 1 << 6) /* several slots of Kronecker's fit a limb, and one prime is enough */
        return (poly_thresholds){32, 20000};
    if (m <= 1 << 12)
        return (poly_thresholds){200, 500};
    if (m <= (uint64_t)1 << 31)
        return has_roots || m <= 1 << 19 ? (poly_thresholds){160, 160}
                                         : (poly_thresholds){320, 320};
    return has_roots ? (poly_thresholds){40, 40} : (poly_thresholds){100, 100};
}

enum {
    POLY_NEWTON_FROM = 96, /* in a series, or in both a quotient and its divisor */
    POLY_HALF_GCD_FROM = 80
};

#endif

/* How a quotient is rounded. */
#ifndef BIGMUL_Z_DIVIDE_H
#define BIGMUL_Z_DIVIDE_H

#include "z/integer.h"

typedef enum { TOWARD_ZERO, DOWNWARD, UPWARD } rounding;

/* Whether an inexact quotient of that sign grows in magnitude. Its remainder is then the divisor's
 * magnitude less the truncated one, and has the opposite sign to the dividend. */
static inline bool rounds_away(rounding mode, bool negative_quotient) {
    return mode == (negative_quotient ? DOWNWARD : UPWARD);
}

#endif

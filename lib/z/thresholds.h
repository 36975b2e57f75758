/* Where one method takes over from another. This is an estimate. */
#ifndef BIGMUL_Z_THRESHOLDS_H
#define BIGMUL_Z_THRESHOLDS_H

enum { FACTORIAL_SIEVE_FROM = 700 /* a smaller factorial is built one word after another */ };

#endif

/* Products of arrays of decimal words by an exact engine, for an >= bn >= 1. */
#ifndef BIGMUL_DECIMAL_BY_PRIMES_H
#define BIGMUL_DECIMAL_BY_PRIMES_H

#include "runtime/base.h"

/* r <- a b on an + bn words. */
bigmul_status bigmul_decimal_mul_by_primes(uint64_t *r, const uint64_t *a, size_t an,
                                           const uint64_t *b, size_t bn);

/* The scratch that it will take. */
size_t bigmul_decimal_by_primes_scratch_bytes(size_t an, size_t bn, bool square);

#endif

/* Products of arrays of decimal words by an exact engine, for an >= bn >= 1. */
#ifndef BIGMUL_DECIMAL_BY_PRIMES_H
#define BIGMUL_DECIMAL_BY_PRIMES_H

#include "runtime/base.h"

/* r <- a b on an + bn words. r has `room` words, and all of them may be overwritten. */
bigmul_status bigmul_decimal_mul_by_primes(uint64_t *r, size_t room, const uint64_t *a, size_t an,
                                           const uint64_t *b, size_t bn);

/* The room for r with which a product takes the least memory in all, and its scratch then. */
typedef struct {
    size_t room, scratch_bytes;
} decimal_memory;

decimal_memory bigmul_decimal_by_primes_memory(size_t an, size_t bn, bool square);

/* A count of words of all nines whose squares sum to at least as much as those of these words. */
size_t bigmul_decimal_weight(const uint64_t *words, size_t n);

#endif

/* Division a limb at a time, by precomputed reciprocals (Möller and Granlund). */
#ifndef BIGMUL_LIMBS_DIVIDE_SCHOOLBOOK_H
#define BIGMUL_LIMBS_DIVIDE_SCHOOLBOOK_H

#include "runtime/divide.h"

/* q <- a / d on n limbs, for d != 0; returns the remainder. q may be a, or NULL. */
uint64_t bigmul_n_divide_1(uint64_t *q, const uint64_t *a, size_t n, uint64_t d);

/* The value modulo d of n words in that base, from the most significant on, `step` apart. */
uint64_t bigmul_n_horner(const uint64_t *words, ptrdiff_t step, size_t n, uint64_t base,
                         uint64_t d);

/* q <- a / d on n limbs, for a d that divides a. q may be a. */
void bigmul_n_divide_exactly_1(uint64_t *q, const uint64_t *a, size_t n, uint64_t d);

/* The same for an odd d of dn limbs, on the low n limbs of a and of the quotient; a is lost. */
void bigmul_n_divide_exactly(uint64_t *q, uint64_t *a, size_t n, const uint64_t *d, size_t dn);

/* Divides the qn + dn limbs of a by d, leaving the remainder in the low dn. d has dn >= 2 limbs and
 * its top bit set, and a < d 2^(64 qn), so that the quotient has qn limbs. */
void bigmul_n_divide_schoolbook(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d, size_t dn);

/* The same, in half the time: the quotient may be off by 2 either way, and a is lost. */
void bigmul_n_estimate_schoolbook(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d,
                                  size_t dn);

#endif

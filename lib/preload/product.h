/* bigmul's products for a host that may leave them by longjmp from a signal handler. Each returns
 * false if it failed; the operands are then intact. */
#ifndef BIGMUL_PRELOAD_PRODUCT_H
#define BIGMUL_PRELOAD_PRODUCT_H

#include "runtime/base.h"

#include <signal.h>

bool bigmul_preload_mul(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b, size_t bn);

/* By the contract of mpn_mulmod_bnm1: it writes min(rn, an + bn) limbs, and a multiple of the
 * modulus is 0 only if an operand is. */
bool bigmul_preload_mulmod(uint64_t *r, size_t rn, const uint64_t *a, size_t an, const uint64_t *b,
                           size_t bn);

/* Blocks every signal but those that an instruction raises. */
void bigmul_hold_signals(sigset_t *before);

/* The count of products done so far. */
size_t bigmul_preload_count(void);

#endif

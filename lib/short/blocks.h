/* Schoolbook products of any size, from a kernel for blocks. */
#ifndef BIGMUL_SHORT_BLOCKS_H
#define BIGMUL_SHORT_BLOCKS_H

#include "limbs/word_system.h"

/* The vector kernel keeps its digits on the stack: 20 KiB at this size. */
enum { BLOCK_LIMBS = 384 };

/* r <- a b for BLOCK_LIMBS >= an >= bn >= 1; a square if the operands are the same. */
typedef void block_fn(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b, size_t bn);

/* For any an >= bn >= 1. */
bigmul_status bigmul_n_mul_blocks(word_system s, uint64_t *r, const uint64_t *a, size_t an,
                                  const uint64_t *b, size_t bn, block_fn *kernel);

#endif

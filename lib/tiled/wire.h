/* Residues as they are stored and sent: the least ones, in 48 bits each.
 *
 * A tile is a sequence of groups of rows. Within a group, every four columns of a row are three
 * words: the first three residues, each with a third of the fourth above it. Those words are
 * interleaved with those of the group's other rows, so that a vector with one row in each lane
 * needs no shuffle. */
#ifndef BIGMUL_TILED_WIRE_H
#define BIGMUL_TILED_WIRE_H

#include "modular/primes.h"

static inline size_t wire_words(size_t residues) {
    return residues / 4 * 3;
}

/* Where a row's words for the columns from `column` on start, in a tile of that width. */
static inline size_t wire_offset(size_t row, size_t column, size_t width, size_t group) {
    return wire_words((row / group * width + column) * group) + row % group;
}

/* Each takes `count` vectors, a multiple of 4, which hold one column each. Each prefetches the
 * words that lie as far after `next` as its own do after `wire`. */
typedef struct {
    void (*pack)(uint64_t *wire, size_t group, const uint64_t *vectors, size_t count,
                 const modular_prime *prime, const uint64_t *next);
    /* Gives residues of a size of at most 1. */
    void (*unpack)(uint64_t *vectors, const uint64_t *wire, size_t group, size_t count,
                   const modular_prime *prime, const uint64_t *next);
} wire_kernels;

#endif

/* How ranks share a tiled product. The numbers' words, the strips and the bands are all dealt out
 * in consecutive blocks. In each turn of a stage, every rank works on one of its lines, and then
 * sends each tile to the rank that will read it. */
#ifndef BIGMUL_CLUSTER_PLAN_H
#define BIGMUL_CLUSTER_PLAN_H

#include "bigmul/cluster.h"
#include "tiled/stages.h"

static inline word_radix radix_of(bigmul_words kind) {
    return kind == BIGMUL_WORDS_BINARY ? RADIX_BINARY : RADIX_DECIMAL;
}

/* BIGMUL_BAD_ARGUMENT or BIGMUL_TOO_LARGE if there can be no such product. */
bigmul_status bigmul_cluster_check_sizes(size_t an, size_t bn, bigmul_words kind, size_t ranks);

/* The same arguments give the same shape on every machine. */
tiled_plan bigmul_cluster_plan(tiled_product product, size_t ranks, size_t group, size_t threads);

/* A rank's memory, in words but for the first. It has one block with the first five parts, in this
 * order, and one for each matrix that exists. */
typedef struct {
    size_t engine_bytes;
    size_t tiles;    /* that a step writes */
    size_t runs;     /* of a strip: an operand's, or the product's as they are sent */
    size_t pieces;   /* of runs that lie in its own block of a number, for all ranks in one turn */
    size_t messages; /* with the carries */
    size_t matrix;
} rank_memory;

rank_memory bigmul_cluster_memory(const tiled_plan *plan, size_t ranks);

static inline size_t bytes_beside_matrices(const rank_memory *m) {
    return m->engine_bytes + sizeof(uint64_t) * (m->tiles + m->runs + m->pieces + m->messages);
}

#endif

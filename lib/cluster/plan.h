/* How ranks share a tiled product. The numbers' words, the strips and the bands are all dealt out
 * in consecutive blocks. In each turn of a stage, every rank works on one of its lines, and
 * meanwhile sends each tile of the turn before to the rank that will read it. */
#ifndef BIGMUL_CLUSTER_PLAN_H
#define BIGMUL_CLUSTER_PLAN_H

#include "bigmul/cluster.h"
#include "tiled/stages.h"

static inline const radix *radix_of(bigmul_words kind) {
    return bigmul_tiled_radix(kind != BIGMUL_WORDS_BINARY);
}

/* BIGMUL_BAD_ARGUMENT or BIGMUL_TOO_LARGE if there can be no such product. */
bigmul_status bigmul_cluster_check_sizes(size_t an, size_t bn, bigmul_words kind, size_t ranks);

/* The same arguments give the same shape on every machine. */
tiled_plan bigmul_cluster_plan(tiled_product product, size_t ranks, size_t group, size_t threads);

/* What a run leaves over, and its place in a rank's block of the product. */
typedef struct {
    size_t place;
    uint64_t words[OVERFLOW_WORDS];
} run_overflow;

/* The parts of a rank's memory, which is one block. Sizes are in words, and offsets in bytes. */
typedef struct {
    /* There are two of each of these: one for the step in hand, and one for the messages. */
    size_t tile_words; /* that a step writes for other ranks */
    size_t run_words;  /* of an operand in one strip */
    size_t matrix_words;
    size_t tiles, runs, matrices;
    size_t pieces; /* of runs that lie in its own block of a number, for all ranks in one turn */
    size_t overflows, messages, carries, total;
} rank_layout;

/* The engine's memory is at its start. */
rank_layout bigmul_cluster_lay_out(const tiled_plan *plan, size_t ranks);

/* That exist at one time. */
static inline size_t most_matrices(const tiled_plan *plan) {
    return plan->matrix.form.primes + (plan->product.square ? 1 : 2);
}

#endif

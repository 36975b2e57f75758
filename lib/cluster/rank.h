/* One rank's part in a product. The files of this directory have an order, and each calls only
 * those before it:
 *
 *   plan     the shape, and the memory that it takes
 *   blocks   between the ranks' blocks of a number and the runs of their strips; the last carry
 *   storage  the ranks as the storage of a tiled product
 *   mul      agreeing on the plan and on the status */
#ifndef BIGMUL_CLUSTER_RANK_H
#define BIGMUL_CLUSTER_RANK_H

#include "cluster/plan.h"

typedef struct {
    const bigmul_cluster *cluster;
    tiled_plan plan;
    const uint64_t *operands[2]; /* its blocks */
    uint64_t *product;
    bool all_know; /* of a failure, so no rank will send or wait any more */

    rank_layout layout;
    uint64_t *tiles, *runs, *pieces, *carries;
    run_overflow *overflows;
    size_t overflow_count;
    bigmul_message *sent, *received;
    uint64_t *matrices[MATRIX_COUNT]; /* the tiles that it will read, by the writer's lines */
    uint64_t *idle[MAX_PRIMES + 2];   /* room for more matrices */
    size_t idle_count;

    const tiled_stage *stage;
    size_t turn, turns;
} rank_state;

static inline bigmul_block block_of(const rank_state *s, size_t n, size_t rank) {
    return bigmul_cluster_block(n, rank, s->cluster->ranks);
}

static inline bigmul_block own_block(const rank_state *s, size_t n) {
    return block_of(s, n, s->cluster->rank);
}

/* Whether a rank has a line in that turn. */
static inline bool line_in_turn(const rank_state *s, bool of_bands, size_t rank, size_t turn,
                                size_t *line) {
    bigmul_block lines = block_of(s, count_lines(&s->plan, of_bands), rank);
    *line = lines.first + turn;
    return turn < lines.count;
}

static inline bigmul_message words_at(uint64_t *words, size_t n) {
    return (bigmul_message){words, n * sizeof *words};
}

/* Sends and receives the messages, but for the one to itself. */
static inline bigmul_status exchange_messages(rank_state *s) {
    s->sent[s->cluster->rank].size = s->received[s->cluster->rank].size = 0;
    bigmul_status status = s->cluster->exchange(s->cluster->context, s->sent, s->received);
    s->all_know = status != BIGMUL_OK;
    return status;
}

/* Returns the same status on every rank: a failure, if any has one. A rank that fails in a step
 * goes straight to the next such call, so one comes between each step and any later message. */
static inline bigmul_status agree(rank_state *s, bigmul_status own) {
    uint64_t worst = own;
    bigmul_status status = s->cluster->maximum(s->cluster->context, &worst, 1);
    status = status == BIGMUL_OK ? (bigmul_status)worst : status;
    s->all_know = status != BIGMUL_OK;
    return status;
}

/* Brings the runs of the rank's strip of that turn, if it has one, to `runs`. */
bigmul_status bigmul_cluster_gather_runs(rank_state *s, unsigned operand, size_t turn,
                                         uint64_t *runs);

/* Brings every rank's runs of that turn to the blocks of the product, and keeps their overflows.
 * Its own runs follow one another, each with its overflow. */
bigmul_status bigmul_cluster_scatter_runs(rank_state *s, size_t turn, uint64_t *runs);

/* After the last turn: adds the overflows, and passes the carries on from rank to rank. */
bigmul_status bigmul_cluster_carry(rank_state *s);

/* Goes through the schedule, in memory of the plan's layout. */
bigmul_status bigmul_cluster_run(rank_state *s, uint8_t *memory);

#endif

/* The ranks as the storage of a tiled product (tiled/schedule.h). A rank keeps the tiles that it
 * will read, in the order of the lines that write them. So what one rank sends another in a turn is
 * in one piece at both ends. */
#include "cluster/rank.h"
#include "limbs/basic.h"
#include "runtime/scratch.h"
#include "tiled/schedule.h"

static bool works_on_bands(const tiled_stage *stage) {
    return stage->pass == PASS_ROWS;
}

/* The tiles that the rank will read itself go straight to their place. */
static tile_line written_line(const rank_state *s, const tiled_stage *stage, unsigned index,
                              size_t turn) {
    unsigned matrix = stage->writes.matrix[index];
    size_t line, room = tile_room(&s->plan, matrix),
                 tiles = count_lines(&s->plan, !works_on_bands(stage));
    bigmul_block own = own_block(s, tiles);
    uint64_t *first = s->tiles + index * tiles * room;
    if (matrix == MATRIX_RUNS ||
        !line_in_turn(s, works_on_bands(stage), s->cluster->rank, turn, &line))
        return line_at(first, room);
    return (tile_line){first, room, s->matrices[matrix] + line * own.count * room, own.first,
                       own.count};
}

/* The product's blocks are idle until the last stage, so they keep the operands' runs for the later
 * rounds of primes. Returns NULL for runs that would not fit the smallest block. */
static uint64_t *kept_runs(const rank_state *s, const tiled_stage *stage, size_t turn) {
    const tiled_plan *plan = &s->plan;
    size_t a = operand_rows(plan, 0) * run_words(plan, 0),
           b = operand_rows(plan, 1) * run_words(plan, 0);
    bool fits = (turn + 1) * (a + b) <= product_words(&plan->product) / s->cluster->ranks;
    return fits ? s->product + turn * (a + b) + (stage->operand ? a : 0) : NULL;
}

static bigmul_status fetch_runs(rank_state *s, const tiled_stage *stage, size_t turn,
                                uint64_t **runs) {
    uint64_t *kept = kept_runs(s, stage, turn);
    bool is_first_round = stage->writes.matrix[0] % MAX_PRIMES == 0;
    *runs = kept ? kept : s->runs;
    return kept && !is_first_round ? BIGMUL_OK
                                   : bigmul_cluster_gather_runs(s, stage->operand, turn, *runs);
}

static tiled_step step_of(const rank_state *s, const tiled_stage *stage, size_t turn) {
    bigmul_block own = own_block(s, count_lines(&s->plan, works_on_bands(stage)));
    size_t room = tile_room(&s->plan, MATRIX_A);
    tiled_step step = {.line = own.first + turn};
    for (unsigned i = 0; i < stage->reads.count; i++)
        step.read[i] = line_at(s->matrices[stage->reads.matrix[i]] + turn * room, own.count * room);
    for (unsigned i = 0; i < stage->writes.count; i++)
        step.written[i] = written_line(s, stage, i, turn);
    return step;
}

static bigmul_status send_tiles(rank_state *s, const tiled_stage *stage, unsigned index,
                                size_t turn) {
    bool of_bands = works_on_bands(stage);
    size_t line, readers_lines = count_lines(&s->plan, !of_bands);
    const tile_line tiles = written_line(s, stage, index, turn);
    size_t own_words = own_block(s, readers_lines).count * tiles.stride;
    bool sends = line_in_turn(s, of_bands, s->cluster->rank, turn, &line);
    uint64_t *matrix = s->matrices[stage->writes.matrix[index]];
    for (size_t rank = 0; rank < s->cluster->ranks; rank++) {
        bigmul_block theirs = block_of(s, readers_lines, rank);
        s->sent[rank] =
            words_at(tile_in(tiles, theirs.first), sends ? theirs.count * tiles.stride : 0);
        s->received[rank] = line_in_turn(s, of_bands, rank, turn, &line)
                                ? words_at(matrix + line * own_words, own_words)
                                : words_at(NULL, 0);
    }
    return exchange_messages(s);
}

static bigmul_status end_turn(rank_state *s, const tiled_stage *stage, size_t turn) {
    TRY(agree(s, BIGMUL_OK));
    if (stage->pass == PASS_CARRY)
        return bigmul_cluster_add_runs(s, turn, written_line(s, stage, 0, turn));
    for (unsigned i = 0; i < stage->writes.count; i++)
        TRY(send_tiles(s, stage, i, turn));
    return BIGMUL_OK;
}

static bigmul_status begin_stage(rank_state *s, const tiled_stage *stage) {
    if (stage->pass == PASS_CARRY) {
        n_zero(s->product, own_block(s, product_words(&s->plan.product)).count);
        return BIGMUL_OK;
    }
    for (unsigned i = 0; i < stage->writes.count; i++) {
        uint64_t **matrix = &s->matrices[stage->writes.matrix[i]];
        if (!(*matrix = bigmul_scratch_take(s->matrix_words * sizeof(uint64_t))))
            return BIGMUL_OUT_OF_MEMORY;
    }
    return BIGMUL_OK;
}

static void free_matrix(rank_state *s, unsigned matrix) {
    bigmul_scratch_return(s->matrices[matrix]);
    s->matrices[matrix] = NULL;
}

/* A rank that has no line in a turn still takes part in its messages. */
static bigmul_status exchange(void *storage, tiled_cursor *c) {
    rank_state *s = storage;
    const tiled_stage *stage = c->stage;
    size_t lines = count_lines(&s->plan, works_on_bands(stage));
    c->turns = ceil_div(lines, s->cluster->ranks);
    TRY(c->started ? end_turn(s, stage, c->turn++) : agree(s, begin_stage(s, stage)));
    for (; c->turn < c->turns; c->turn++) {
        uint64_t *runs = NULL;
        if (stage->pass == PASS_COLUMNS)
            TRY(fetch_runs(s, stage, c->turn, &runs));
        if ((c->has_step = c->turn < own_block(s, lines).count)) {
            c->step = step_of(s, stage, c->turn);
            c->step.runs = runs;
            return BIGMUL_OK;
        }
        TRY(end_turn(s, stage, c->turn));
    }
    for (unsigned i = 0; i < stage->reads.count; i++)
        free_matrix(s, stage->reads.matrix[i]);
    c->has_step = false;
    return BIGMUL_OK;
}

bigmul_status bigmul_cluster_run(rank_state *s, void *engine_memory) {
    bigmul_status status =
        bigmul_tiled_run(&s->plan, bigmul_tiled_stages(&s->plan), engine_memory, exchange, s);
    for (unsigned matrix = 0; matrix < MATRIX_COUNT; matrix++)
        free_matrix(s, matrix);
    return status;
}

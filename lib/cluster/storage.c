/* The ranks as the storage of a tiled product (tiled/schedule.h). A rank keeps the tiles that it
 * will read, in the order of the lines that write them. So what one rank sends another in a turn is
 * in one piece at both ends.
 *
 * While the step of one turn is computed, the calling thread sends what the turn before wrote, and
 * fetches the runs for the turn after. So odd and even turns have buffers of their own. */
#include "cluster/rank.h"
#include "tiled/schedule.h"

static bool works_on_bands(const tiled_stage *stage) {
    return stage->pass == PASS_ROWS;
}

static uint64_t *tiles_of_turn(const rank_state *s, size_t turn) {
    return s->tiles + turn % 2 * s->layout.tile_words;
}

/* The tiles that the rank will read itself go straight to their place. The product's runs follow
 * one another with no gap. */
static tile_line written_line(const rank_state *s, unsigned index, size_t line, size_t turn) {
    const tiled_plan *plan = &s->plan;
    unsigned matrix = s->stage->writes.matrix[index];
    if (matrix == MATRIX_RUNS)
        return line_at(tiles_of_turn(s, turn), tile_words(plan, matrix, 0, line));
    size_t room = tile_room(plan, matrix), tiles = count_lines(plan, !works_on_bands(s->stage));
    bigmul_block own = own_block(s, tiles);
    return (tile_line){tiles_of_turn(s, turn) + index * (tiles - own.count) * room, room,
                       s->matrices[matrix] + line * own.count * room, own.first, own.count};
}

/* The product's blocks are idle until the last stage, so they keep the operands' runs for the later
 * rounds of primes. Returns NULL for runs that would not fit the smallest block. */
static uint64_t *kept_runs(const rank_state *s, size_t turn) {
    const tiled_plan *plan = &s->plan;
    size_t a = operand_rows(plan, 0) * run_words(plan, 0),
           b = operand_rows(plan, 1) * run_words(plan, 0);
    bool fits = (turn + 1) * (a + b) <= product_words(&plan->product) / s->cluster->ranks;
    return fits ? s->product + turn * (a + b) + (s->stage->operand ? a : 0) : NULL;
}

static uint64_t *runs_of_turn(const rank_state *s, size_t turn) {
    uint64_t *kept = kept_runs(s, turn);
    return kept ? kept : s->runs + turn % 2 * s->layout.run_words;
}

static bigmul_status fetch_runs(rank_state *s, size_t turn) {
    bool is_first_round = s->stage->writes.matrix[0] % MAX_PRIMES == 0;
    if (s->stage->pass != PASS_COLUMNS || turn >= s->turns ||
        (kept_runs(s, turn) && !is_first_round))
        return BIGMUL_OK;
    return bigmul_cluster_gather_runs(s, s->stage->operand, turn, runs_of_turn(s, turn));
}

static bigmul_status send_tiles(rank_state *s, unsigned index, size_t turn) {
    bool of_bands = works_on_bands(s->stage);
    size_t line, readers_lines = count_lines(&s->plan, !of_bands);
    bool sends = line_in_turn(s, of_bands, s->cluster->rank, turn, &line);
    const tile_line tiles = written_line(s, index, sends ? line : 0, turn);
    size_t own_words = tiles.count_moved * tiles.stride;
    uint64_t *matrix = s->matrices[s->stage->writes.matrix[index]];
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

/* The messages that go with the step of this turn. */
static bigmul_status transfer(void *storage) {
    rank_state *s = storage;
    if (s->turn > 0) {
        TRY(agree(s, BIGMUL_OK));
        for (unsigned i = 0; i < s->stage->writes.count; i++)
            TRY(s->stage->pass == PASS_CARRY
                    ? bigmul_cluster_scatter_runs(s, s->turn - 1, tiles_of_turn(s, s->turn - 1))
                    : send_tiles(s, i, s->turn - 1));
    }
    return fetch_runs(s, s->turn + 1);
}

static tiled_step step_of(rank_state *s, bigmul_block own) {
    size_t room = tile_room(&s->plan, MATRIX_A);
    tiled_step step = {own.first + s->turn, runs_of_turn(s, s->turn), .transfer = transfer,
                       .storage = s};
    for (unsigned i = 0; i < s->stage->reads.count; i++)
        step.read[i] =
            line_at(s->matrices[s->stage->reads.matrix[i]] + s->turn * room, own.count * room);
    for (unsigned i = 0; i < s->stage->writes.count; i++)
        step.written[i] = written_line(s, i, step.line, s->turn);
    return step;
}

static bigmul_status begin_stage(rank_state *s, const tiled_stage *stage) {
    s->stage = stage;
    s->turn = 0;
    s->turns = ceil_div(count_lines(&s->plan, works_on_bands(stage)), s->cluster->ranks);
    for (unsigned i = 0; stage->pass != PASS_CARRY && i < stage->writes.count; i++)
        s->matrices[stage->writes.matrix[i]] = s->idle[--s->idle_count];
    return fetch_runs(s, 0);
}

/* A rank that has no line in a turn still takes part in its messages. So do all after the last. */
static bigmul_status exchange(void *storage, tiled_cursor *c) {
    rank_state *s = storage;
    if (c->started)
        s->turn++;
    else
        TRY(begin_stage(s, c->stage));
    bigmul_block own = own_block(s, count_lines(&s->plan, works_on_bands(s->stage)));
    c->turn = s->turn;
    c->turns = s->turns;
    if ((c->has_step = s->turn < own.count)) {
        c->step = step_of(s, own);
        return BIGMUL_OK;
    }
    for (; s->turn <= s->turns; s->turn++)
        TRY(transfer(s));
    for (unsigned i = 0; i < s->stage->reads.count; i++)
        s->idle[s->idle_count++] = s->matrices[s->stage->reads.matrix[i]];
    return BIGMUL_OK;
}

bigmul_status bigmul_cluster_run(rank_state *s, uint8_t *memory) {
    const rank_layout *l = &s->layout;
    s->tiles = (uint64_t *)(memory + l->tiles);
    s->runs = (uint64_t *)(memory + l->runs);
    s->pieces = (uint64_t *)(memory + l->pieces);
    s->overflows = (run_overflow *)(memory + l->overflows);
    s->carries = (uint64_t *)(memory + l->carries);
    s->sent = (bigmul_message *)(memory + l->messages);
    s->received = s->sent + s->cluster->ranks;
    for (; s->idle_count < most_matrices(&s->plan); s->idle_count++)
        s->idle[s->idle_count] =
            (uint64_t *)(memory + l->matrices) + s->idle_count * l->matrix_words;
    memset(s->tiles, 0, 2 * l->tile_words * sizeof(uint64_t)); /* their padding is sent too */
    return bigmul_tiled_run(&s->plan, bigmul_tiled_stages(&s->plan), memory, exchange, s);
}

int bigmul_cluster_overlap(void) {
    return bigmul_tiled_help();
}

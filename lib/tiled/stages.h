/* The stages of a tiled product, and the matrices that each leaves for a later one.
 *
 *   1. Columns: for each strip, split an operand and do the upper levels.
 *   2. Rows: for each band, the lower levels of both operands, the leaves, and back.
 *   3. Carry: for each strip, the upper levels back, the CRT and the carry of each run.
 *
 * The first two go through the primes in rounds, so that few matrices exist at one time. The last
 * prime's two matrices must stand beside the results of all the others, and the first round can
 * take two primes in that same room. */
#ifndef BIGMUL_TILED_STAGES_H
#define BIGMUL_TILED_STAGES_H

#include "tiled/plan.h"
#include "tiled/wire.h"

/* The first three are followed by those of the other primes. Each is written by one stage, and read
 * by one. A tile of the last holds the product's runs, each with its OVERFLOW_WORDS after it. */
enum {
    MATRIX_A = 0,
    MATRIX_B = MAX_PRIMES,
    MATRIX_PRODUCT = 2 * MAX_PRIMES,
    MATRIX_RUNS = 3 * MAX_PRIMES,
    MATRIX_COUNT
};

typedef enum { PASS_COLUMNS, PASS_ROWS, PASS_CARRY } tiled_pass;

typedef struct {
    unsigned count, matrix[MAX_PRIMES];
} matrix_list;

typedef struct {
    tiled_pass pass;
    unsigned operand; /* that the columns pass takes */
    matrix_list reads, writes;
    size_t weight; /* its share of the time */
} tiled_stage;

enum { MAX_STAGES = 3 * MAX_PRIMES };

typedef struct {
    size_t count, weight;
    tiled_stage at[MAX_STAGES];
} stage_list;

stage_list bigmul_tiled_stages(const tiled_plan *plan);

/* The stages that make one matrix of one prime again, from the operands. */
stage_list bigmul_tiled_stages_for(const tiled_plan *plan, unsigned matrix);

/* A step of a stage takes one line of tiles, a band or a strip, of each of its matrices. */
static inline size_t count_lines(const tiled_plan *plan, bool of_bands) {
    return of_bands ? tiled_bands(plan) : tiled_strips(plan);
}

static inline bool written_by_bands(unsigned matrix) {
    return matrix >= MATRIX_PRODUCT && matrix != MATRIX_RUNS;
}

static inline size_t tile_words(const tiled_plan *plan, unsigned matrix, size_t band,
                                size_t strip) {
    size_t rows = band_height(plan, band);
    return matrix == MATRIX_RUNS ? rows * (run_words(plan, strip) + OVERFLOW_WORDS)
                                 : wire_words(rows * strip_width(plan, strip));
}

/* Room for any tile of a matrix and for one word more, in whole cache lines. */
static inline size_t tile_room(const tiled_plan *plan, unsigned matrix) {
    return round_up(tile_words(plan, matrix, 0, 0) + 1, CACHE_LINE / sizeof(uint64_t));
}

/* A line of tiles in memory. */
typedef struct {
    uint64_t *first;
    size_t stride; /* words from one tile to the next */
    /* Some of them may be elsewhere, which saves their storage a copy. The others close up. */
    uint64_t *moved;
    size_t first_moved, count_moved;
} tile_line;

static inline tile_line line_at(uint64_t *first, size_t stride) {
    return (tile_line){.first = first, .stride = stride};
}

static inline uint64_t *tile_in(tile_line line, size_t index) {
    size_t moved = index - line.first_moved;
    if (moved < line.count_moved)
        return line.moved + moved * line.stride;
    return line.first + (index < line.first_moved ? index : index - line.count_moved) * line.stride;
}

/* A run and its overflow, in a strip of MATRIX_RUNS. */
static inline uint64_t *run_in_strip(const tiled_plan *plan, tile_line line, size_t strip,
                                     size_t row) {
    return tile_in(line, row / plan->band) +
           row % plan->band * (run_words(plan, strip) + OVERFLOW_WORDS);
}

/* What one step works on. */
typedef struct {
    size_t line;
    /* For the columns pass: the operand's runs one after another, with zeros after its end. */
    uint64_t *runs;
    /* As in the stage's lists. The rows pass may write over the first that it reads. */
    tile_line read[MAX_PRIMES], written[MAX_PRIMES];
    /* If it is not NULL, the calling thread runs this first, while the others begin the step. */
    bigmul_status (*transfer)(void *storage);
    void *storage;
} tiled_step;

#endif

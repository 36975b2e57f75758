/* The shape of a product whose matrices are not in this process's memory.
 *
 * The NTT's matrix (ntt/plan.h) is cut into strips of columns, and into bands of rows. Where a
 * strip crosses a band is a tile. A column pass needs only the tiles of one strip, and a row pass
 * only those of one band:
 *
 *               strip 0   strip 1   strip 2
 *             +---------+---------+---------+
 *     band 0  |  tile   |  tile   |  tile   |
 *             +---------+---------+---------+
 *     band 1  |  tile   |  tile   |  tile   |
 *             +---------+---------+---------+
 *
 * A number lies in the matrix row after row, so its part of a strip is one run of words for each
 * row. A tile is the same on every instruction set (wire.h). */
#ifndef BIGMUL_TILED_PLAN_H
#define BIGMUL_TILED_PLAN_H

#include "mul/crt_carry.h"
#include "ntt/plan.h"
#include "tiled/radix.h"

enum {
    SLICE = 64, /* the columns that one task takes; they make whole words */
    MIN_COLUMN_LEVELS = 3
};

typedef struct {
    const radix *radix;
    size_t words[2]; /* of the operands: 1 or more, and at most most_words together */
    bool square;
} tiled_product;

typedef struct {
    tiled_product product;
    ntt_plan matrix;    /* its instruction set and threads are this process's own */
    size_t group;       /* rows that a tile interleaves: a multiple of every party's lanes */
    size_t strip, band; /* columns and rows: multiples of SLICE and of the group */
} tiled_plan;

/* Plans a matrix of 2^column_levels rows, as one tile; the caller then narrows the strip and the
 * band. Returns false if its rows would be too long or too short. `group` is the largest
 * ntt_tile_rows of all who take part. */
bool bigmul_tiled_plan(tiled_plan *plan, tiled_product product, unsigned column_levels,
                       size_t group, size_t threads);

/* Rough nanoseconds for all the passes, if that many processes share the lines. It serves to choose
 * among shapes. */
uint64_t bigmul_tiled_cost(const tiled_plan *plan, size_t processes);

static inline size_t tiled_strips(const tiled_plan *plan) {
    return ceil_div(plan->matrix.columns, plan->strip);
}

static inline size_t tiled_bands(const tiled_plan *plan) {
    return ceil_div(plan->matrix.kept_rows, plan->band);
}

/* The last strip and the last band may be smaller than the others. */
static inline size_t strip_width(const tiled_plan *plan, size_t strip) {
    return min_size(plan->strip, plan->matrix.columns - strip * plan->strip);
}

static inline size_t band_height(const tiled_plan *plan, size_t band) {
    return min_size(plan->band, plan->matrix.kept_rows - band * plan->band);
}

static inline size_t words_of_columns(const tiled_plan *plan, size_t columns) {
    return columns / SLICE * plan->matrix.form.bits;
}

static inline size_t row_words(const tiled_plan *plan) {
    return words_of_columns(plan, plan->matrix.columns);
}

static inline size_t run_words(const tiled_plan *plan, size_t strip) {
    return words_of_columns(plan, strip_width(plan, strip));
}

/* The place in a number of the first word of a run. */
static inline size_t run_start(const tiled_plan *plan, size_t row, size_t strip) {
    return row * row_words(plan) + words_of_columns(plan, strip * plan->strip);
}

static inline size_t operand_rows(const tiled_plan *plan, size_t operand) {
    return ceil_div(plan->product.words[operand], row_words(plan));
}

static inline size_t product_words(const tiled_product *product) {
    return product->words[0] + product->words[1];
}

#endif

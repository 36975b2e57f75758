/* How one product goes through the disk within a limit on memory. If an operand is short enough to
 * be held, the other is multiplied by it a piece at a time. Otherwise the product is tiled. */
#ifndef BIGMUL_DISK_PLAN_H
#define BIGMUL_DISK_PLAN_H

#include "disk/number.h"
#include "mul/run.h"
#include "tiled/stages.h"

/* All that the plans of a job depend on. A job that goes on with earlier work takes that one's. */
typedef struct {
    size_t memory, threads, group;
    size_t piece; /* words that can be held, and multiplied by as many */
} disk_limits;

/* What fixes the tiles of a product. The format changes whenever their contents do. Format 1
 * differs only in its checksum, and a product that was begun in it keeps it. One that was begun in
 * an unknown format is begun again. */
enum { TILES_FORMAT = 2 };

typedef struct {
    size_t format, column_levels, strip, band;
} tile_shape;

static inline tile_shape shape_of(const tiled_plan *plan) {
    return (tile_shape){TILES_FORMAT, plan->matrix.column_levels, plan->strip, plan->band};
}

/* Returns false if the shape is of an unknown format. */
bool bigmul_disk_plan_shape(tiled_plan *plan, tiled_product product, const disk_limits *limits,
                            tile_shape shape);

/* For products by pieces of that many words, under the calling thread's settings. */
size_t bigmul_disk_pieces_memory(const radix *kind, size_t piece);

/* Under the calling thread's settings. `piece` is 0 if the memory is too little. */
disk_limits bigmul_disk_limits(const radix *kind, size_t memory);

/* Returns false if no shape fits the memory. */
bool bigmul_disk_plan_tiles(tiled_plan *plan, tiled_product product, const disk_limits *limits);

/* The words of the buffers for one step of any stage. There are two sets of them. */
size_t bigmul_disk_step_words(const tiled_plan *plan);

/* For those and the engine, with room to align them. */
size_t bigmul_disk_tiles_memory(const tiled_plan *plan);

/* The most that a tiled product's matrices and its result hold on the disk. */
size_t bigmul_disk_tiles_space(const tiled_plan *plan);

/* A record of progress costs two syncs, so a stage makes only so many. */
static inline size_t lines_between_records(size_t lines) {
    enum { RECORDS_PER_STAGE = 16 };
    return ceil_div(lines, RECORDS_PER_STAGE);
}

static inline bool record_is_due(size_t lines_done, size_t lines) {
    return lines_done == lines || lines_done % lines_between_records(lines) == 0;
}

/* For a piece and a shorter operand, in the decimal words of tiles. */
void bigmul_disk_plan_decimal(product_plan *p, size_t an, size_t bn);

#endif

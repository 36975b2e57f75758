#include "disk/plan.h"

#include "runtime/settings.h"
#include "tiled/passes.h"

enum {
    WIDEST_GROUP = 8, /* which suits every instruction set, so a job can go on with any */
    MIN_PIECE = 64,
    PIECES_HELD = 12, /* operands, products and their copies, at the most */
    MIN_LINES = 16,   /* of a stage, so that reading and writing overlap most of it */
    /* What one more access costs on an SSD. Runs are asked for many at a time. */
    TILE_NANOSECONDS = 100000,
    RUN_NANOSECONDS = 20000
};

void bigmul_disk_plan_decimal(product_plan *p, size_t an, size_t bn) {
    bigmul_plan_product(p, METHOD_NTT,
                        &(product_request){bigmul_tiled_radix(true), an, bn, .mode = MODE_PRODUCT});
}

static size_t scratch_of(const radix *kind, size_t an, size_t bn) {
    if (!is_decimal(kind))
        return bigmul_n_mul_scratch(an, bn);
    product_plan p;
    bigmul_disk_plan_decimal(&p, an, bn);
    return bigmul_plan_scratch(&p, an);
}

/* A shorter product can take more scratch than a longer one, so many lengths are tried, and the
 * result is doubled for those between them and for the scratch that one product leaves the next. */
size_t bigmul_disk_pieces_memory(const radix *kind, size_t piece) {
    size_t most = 0;
    for (size_t n = piece; n; n /= 2)
        most = max_size(most, max_size(scratch_of(kind, n, n), scratch_of(kind, piece, n)));
    return PIECES_HELD * sizeof(uint64_t) * piece + 2 * min_size(most, SIZE_MAX / 4);
}

disk_limits bigmul_disk_limits(const radix *kind, size_t memory) {
    enum { LARGEST_PIECE = 1 << 30 };
    size_t piece = min_size(memory / PIECES_HELD / sizeof(uint64_t), LARGEST_PIECE);
    while (piece >= MIN_PIECE && bigmul_disk_pieces_memory(kind, piece) > memory)
        piece -= piece / 4;
    return (disk_limits){memory, bigmul_available_threads(), WIDEST_GROUP,
                         piece >= MIN_PIECE ? piece : 0};
}

size_t bigmul_disk_step_words(const tiled_plan *plan) {
    size_t primes = plan->matrix.form.primes, tile = tile_room(plan, MATRIX_A);
    size_t bands = tiled_bands(plan), strips = tiled_strips(plan),
           runs = tile_room(plan, MATRIX_RUNS);
    size_t rows = (plan->product.square ? 1 : 2) * strips * tile;
    size_t columns = bands * (primes * tile + runs); /* an operand's runs are fewer */
    size_t sum = strips * runs;
    return max_size(max_size(rows, columns), sum);
}

size_t bigmul_disk_tiles_memory(const tiled_plan *plan) {
    return CACHE_LINE + 2 * bigmul_disk_step_words(plan) * sizeof(uint64_t) +
           bigmul_tiled_engine_bytes(plan);
}

static uint64_t cost_of(const tiled_plan *plan) {
    size_t primes = plan->matrix.form.primes, strips = tiled_strips(plan);
    size_t tiles = (6 * primes + 2) * strips * tiled_bands(plan);
    size_t runs = (primes - 1) * strips * plan->matrix.kept_rows;
    return bigmul_tiled_cost(plan, 1) + tiles * TILE_NANOSECONDS + runs * RUN_NANOSECONDS;
}

/* The size of equal parts of a whole, none larger than `most` unless that is below one unit. */
static size_t equal_parts(size_t whole, size_t most, size_t unit) {
    size_t parts = ceil_div(whole, max_size(most / unit, 1) * unit);
    return round_up(ceil_div(whole, parts), unit);
}

/* Tries strips of fewer and fewer coefficients. A band needs fewer buffers, and so has more. */
bool bigmul_disk_plan_tiles(tiled_plan *best, tiled_product product, const disk_limits *limits) {
    uint64_t least = UINT64_MAX;
    for (unsigned levels = MIN_COLUMN_LEVELS; levels < ROOT_LEVELS; levels++) {
        tiled_plan plan;
        if (!bigmul_tiled_plan(&plan, product, levels, limits->group, limits->threads))
            continue;
        const ntt_plan *m = &plan.matrix;
        size_t most = ntt_length(m) / MIN_LINES;
        for (size_t points = most; plan.strip > SLICE || plan.band > plan.group;
             points -= ceil_div(points, 8)) {
            plan.strip = equal_parts(m->columns, points / m->kept_rows, SLICE);
            plan.band =
                equal_parts(m->kept_rows, min_size(points * 3 / 2, most) / m->columns, plan.group);
            if (bigmul_disk_tiles_memory(&plan) <= limits->memory && cost_of(&plan) < least) {
                least = cost_of(&plan);
                *best = plan;
            }
        }
    }
    return least < UINT64_MAX;
}

bool bigmul_disk_plan_shape(tiled_plan *plan, tiled_product product, const disk_limits *limits,
                            tile_shape shape) {
    if (!shape.format || shape.format > TILES_FORMAT ||
        !bigmul_tiled_plan(plan, product, (unsigned)shape.column_levels, limits->group,
                           limits->threads))
        return false;
    plan->strip = shape.strip;
    plan->band = shape.band;
    return true;
}

static size_t band_bytes(const tiled_plan *plan, unsigned matrix, size_t band) {
    size_t last = tiled_strips(plan) - 1;
    return last * round_up(8 * tile_words(plan, matrix, band, 0) + 8, PAGE_BYTES) +
           round_up(8 * tile_words(plan, matrix, band, last) + 8, PAGE_BYTES);
}

static size_t bytes_of(const tiled_plan *plan, matrix_list list) {
    size_t last = tiled_bands(plan) - 1;
    unsigned matrix = list.matrix[0];
    return list.count * (last * band_bytes(plan, matrix, 0) + band_bytes(plan, matrix, last));
}

/* What a stage adds at its worst. It frees what it has read at each record, and so runs ahead of
 * that by the lines between two records, and by one more for the unequal lines at the ends. */
static size_t growth_of(size_t read, size_t written, size_t lines) {
    size_t ahead = min_size(lines_between_records(lines) + 1, lines);
    return min_size(written, written - min_size(written, read) + written / lines * ahead);
}

size_t bigmul_disk_tiles_space(const tiled_plan *plan) {
    const stage_list stages = bigmul_tiled_stages(plan);
    size_t held = 0, most = 0;
    for (const tiled_stage *s = stages.at; s < stages.at + stages.count; s++) {
        size_t read = bytes_of(plan, s->reads), written = bytes_of(plan, s->writes);
        size_t lines = count_lines(plan, s->pass == PASS_ROWS);
        most = max_size(most, held + growth_of(read, written, lines));
        held += written - read;
    }
    size_t product = number_bytes(product_words(&plan->product));
    return max_size(most, held + growth_of(held, product, tiled_bands(plan)));
}

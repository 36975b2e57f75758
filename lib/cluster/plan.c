#include "cluster/plan.h"

#include "runtime/scratch.h"
#include "runtime/settings.h"
#include "tiled/passes.h"

enum {
    /* The buffers of a turn should be small beside the matrices. */
    FEWEST_TURNS = 12,
    MOST_TURNS = 64,
    MESSAGE_NANOSECONDS = 10000, /* what computing does not hide of it */
    BYTE_NANOSECONDS = 1, /* what a byte of memory is worth: it is why a job takes many ranks */
    MOST_RANKS = 1 << 24
};

bigmul_block bigmul_cluster_block(size_t n, size_t rank, size_t ranks) {
    if (rank >= ranks)
        return (bigmul_block){n, 0};
    return (bigmul_block){n / ranks * rank + min_size(rank, n % ranks),
                          n / ranks + (rank < n % ranks)};
}

bigmul_status bigmul_cluster_check_sizes(size_t an, size_t bn, bigmul_words kind, size_t ranks) {
    size_t most = most_words(radix_of(kind));
    if ((kind != BIGMUL_WORDS_BINARY && kind != BIGMUL_WORDS_DECIMAL) || !ranks ||
        ranks > MOST_RANKS)
        return BIGMUL_BAD_ARGUMENT;
    return an > most || bn > most - an ? BIGMUL_TOO_LARGE : BIGMUL_OK;
}

static uint64_t cost_of(const tiled_plan *plan, size_t ranks) {
    size_t strips = tiled_strips(plan), bands = tiled_bands(plan);
    size_t messages = 3 * ceil_div(strips, ranks) * min_size(bands, ranks) +
                      ceil_div(bands, ranks) * min_size(strips, ranks);
    size_t bytes = bigmul_cluster_lay_out(plan, ranks).total;
    return bigmul_tiled_cost(plan, ranks) + bytes * BYTE_NANOSECONDS +
           messages * plan->matrix.form.primes * MESSAGE_NANOSECONDS;
}

tiled_plan bigmul_cluster_plan(tiled_product product, size_t ranks, size_t group, size_t threads) {
    tiled_plan best = {0}, plan;
    uint64_t least = UINT64_MAX;
    for (unsigned levels = MIN_COLUMN_LEVELS; levels < ROOT_LEVELS; levels++) {
        if (!bigmul_tiled_plan(&plan, product, levels, group, threads))
            continue;
        for (size_t turns = FEWEST_TURNS; turns <= MOST_TURNS; turns++) {
            plan.strip = round_up(ceil_div(plan.matrix.columns, turns * ranks), SLICE);
            plan.band = round_up(ceil_div(plan.matrix.kept_rows, turns * ranks), group);
            if (cost_of(&plan, ranks) < least) {
                least = cost_of(&plan, ranks);
                best = plan;
            }
        }
    }
    return best;
}

rank_layout bigmul_cluster_lay_out(const tiled_plan *plan, size_t ranks) {
    size_t strips = tiled_strips(plan), bands = tiled_bands(plan), tile = tile_room(plan, MATRIX_A);
    size_t at_once = bigmul_tiled_stages(plan).at[0].writes.count, run = run_words(plan, 0);
    size_t sent = max_size(at_once * (bands - bands / ranks), strips - strips / ranks);
    size_t own_rows = ceil_div(product_words(&plan->product), ranks) / row_words(plan) + 3;
    size_t pieces = own_rows * min_size(ranks - 1, strips) * (run + OVERFLOW_WORDS);
    rank_layout l = {.tile_words = sent * tile,
                     .run_words = max_size(operand_rows(plan, 0), operand_rows(plan, 1)) * run,
                     .matrix_words = tile * max_size(strips * ceil_div(bands, ranks),
                                                     bands * ceil_div(strips, ranks)),
                     .total = bigmul_tiled_engine_bytes(plan)};
    l.tile_words = max_size(l.tile_words, bands * tile_room(plan, MATRIX_RUNS));
    l.tiles = reserve_bytes(&l.total, 2 * l.tile_words * sizeof(uint64_t));
    l.runs = reserve_bytes(&l.total, 2 * l.run_words * sizeof(uint64_t));
    l.matrices = reserve_bytes(&l.total, most_matrices(plan) * l.matrix_words * sizeof(uint64_t));
    l.pieces = reserve_bytes(&l.total, pieces * sizeof(uint64_t));
    l.overflows = reserve_bytes(&l.total, own_rows * strips * sizeof(run_overflow));
    l.messages = reserve_bytes(&l.total, 2 * ranks * sizeof(bigmul_message));
    l.carries = reserve_bytes(&l.total, 2 * ranks * sizeof(uint64_t));
    return l;
}

static size_t scratch_of(size_t an, size_t bn, bool square, bigmul_words kind, size_t ranks) {
    if (bigmul_cluster_check_sizes(an, bn, kind, ranks) != BIGMUL_OK)
        return SIZE_MAX;
    if (!an || !bn)
        return 0;
    const tiled_plan plan =
        bigmul_cluster_plan((tiled_product){radix_of(kind), {an, bn}, square}, ranks,
                            ntt_tile_rows(current_settings()->isa), bigmul_available_threads());
    return bigmul_scratch_cost(bigmul_cluster_lay_out(&plan, ranks).total);
}

size_t bigmul_cluster_mul_scratch(size_t an, size_t bn, bigmul_words kind, size_t ranks) {
    return scratch_of(an, bn, false, kind, ranks);
}

size_t bigmul_cluster_sqr_scratch(size_t n, bigmul_words kind, size_t ranks) {
    return scratch_of(n, n, true, kind, ranks);
}

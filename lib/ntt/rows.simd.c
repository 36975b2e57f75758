/* The row pass: the lower levels of both operands, the leaves, and the lower levels back.
 *
 * It works in place on a group of rows, one row in each lane. Let w[j] be the twiddle that splits
 * block j (butterflies.h). Block i at depth d of row r is block r 2^d + i of the transform, whose
 * twiddle is w[r 2^d] w[i]. Twiddles are made just before they are used, so that they never leave
 * the L1 cache. */
#include "modular/leaf.h"
#include "ntt/butterflies.h"
#include "ntt/passes.h"
#include "simd/lookahead.h"

/* A block of this size, of both operands and with its twiddles, fits the L1 cache. */
#define L1_BLOCK_VECTORS (12288 / sizeof(residues))
#define L1_MAX_LEVELS 6U

typedef struct {
    const ntt_tables *tables;
    size_t leaf;
    convolution_mode mode;
    modulus modulus;
    twiddle scale;
    twiddle seeds[2][NTT_MAX_ROW_LEVELS]; /* w[r 2^d], for each direction and depth */
    /* Those of the block in hand and of the blocks below it, as a heap whose root is entry 1. */
    twiddle twiddles[1 << L1_MAX_LEVELS];
    size_t ahead;          /* bytes to the next group, or 0 if that is not worth prefetching */
    const residues *start; /* of the first operand */
    residues *added[2];
} row_group;

/* Each seed is the square of the one below it. */
static void fill_seeds(row_group *g, size_t row) {
    const modulus m = g->modulus;
    residues seed[2] = {load_words(g->tables->row_seeds[FORWARD] + row),
                        load_words(g->tables->row_seeds[INVERSE] + row)};
    for (unsigned depth = g->tables->plan->row_levels; depth-- > 0;) {
        UNROLL
        for (size_t direction = 0; direction < 2; direction++) {
            g->seeds[direction][depth] = twiddle_of(seed[direction], &m);
            seed[direction] = residue_mul(seed[direction], g->seeds[direction][depth], &m);
        }
    }
}

/* For the top `count` levels of a block. The products come first, as two short chains of dependent
 * instructions overlap better than one long one. */
NEVER_INLINE void fill_twiddles(row_group *g, transform_direction direction, unsigned depth,
                                size_t block, unsigned count) {
    const modulus m = g->modulus;
    residues values[1 << L1_MAX_LEVELS];
    for (unsigned level = 0; level < count; level++) {
        const uint64_t *powers = g->tables->powers[direction] + (block << level);
        twiddle seed = g->seeds[direction][depth + level];
        for (size_t i = 0, blocks = power_of_two(level); i < blocks; i++)
            values[blocks + i] = residue_mul(words_of(powers[i]), seed, &m);
    }
    for (size_t i = 1; i < power_of_two(count); i++)
        g->twiddles[i] = twiddle_of(values[i], &m);
}

/* One sweep of `taken` levels over each of `blocks` blocks, whose parts have `step` vectors. The
 * step of the lowest sweep is a constant, and its loop is unrolled. */
ALWAYS_INLINE void sweep_blocks(transform_direction direction, unsigned taken, residues *x,
                                size_t step, size_t blocks, bool lowest, const row_group *g) {
    const modulus m = g->modulus;
    const twiddle *own = g->twiddles + blocks, *halves = own + blocks;
    for (const twiddle *end = halves; own != end; own++, halves += 2, x += step << taken) {
        residues *const runs[4] = {x, x + step, x + step * taken, x + (step << taken) - step};
        const twiddle w[3] = {*own, taken == 2 ? halves[0] : *own, taken == 2 ? halves[1] : *own};
        if (lowest) {
            UNROLL
            for (size_t at = 0; at < step; at++)
                butterfly_at(direction, taken, runs, runs, at, w, &m);
        } else {
            sweep(direction, taken, runs, runs, step, w, &m);
        }
    }
}

/* These do the top `count` of a block's levels, breadth first. The lowest two are never among
 * them. */
NEVER_INLINE void forward_levels(residues *x, unsigned levels, unsigned count, const row_group *g) {
    if (count % 2)
        sweep_blocks(FORWARD, 1, x, g->leaf << (levels - 1), 1, false, g);
    for (unsigned done = count % 2; done < count; done += 2)
        sweep_blocks(FORWARD, 2, x, g->leaf << (levels - done - 2), power_of_two(done), false, g);
}

NEVER_INLINE void inverse_levels(residues *x, unsigned levels, unsigned count, const row_group *g) {
    for (unsigned left = count; left > 1; left -= 2)
        sweep_blocks(INVERSE, 2, x, g->leaf << (levels - left), power_of_two(left - 2), false, g);
    if (count % 2)
        sweep_blocks(INVERSE, 1, x, g->leaf << (levels - 1), 1, false, g);
}

/* The lowest two levels of a block that has `leaves` leaves. */
ALWAYS_INLINE void lowest_levels(transform_direction direction, residues *x, size_t leaves,
                                 const row_group *g) {
    UNROLL
    for (size_t size = MIN_LEAF; size <= NTT_MAX_LEAF; size++)
        if (ntt_has_leaf(size) && g->leaf == size)
            sweep_blocks(direction, 2, x, size, leaves / 4, true, g);
}

NEVER_INLINE void forward_block(residues *x, unsigned levels, bool to_the_leaves,
                                const row_group *g) {
    forward_levels(x, levels, to_the_leaves ? levels - 2 : top_sweep_levels(levels), g);
    if (to_the_leaves)
        lowest_levels(FORWARD, x, power_of_two(levels), g);
}

NEVER_INLINE void inverse_block(residues *x, unsigned levels, bool from_the_leaves,
                                const row_group *g) {
    if (from_the_leaves)
        lowest_levels(INVERSE, x, power_of_two(levels), g);
    inverse_levels(x, levels, from_the_leaves ? levels - 2 : top_sweep_levels(levels), g);
}

/* `count` leaves in a row: the pair that twiddle w split off is modulo x^n - w and x^n + w. The
 * second operand has to be reduced here in any case, and multiplying by the scale does that. The
 * leaves make few loads, so they also ask for the same part of the next group. */
ALWAYS_INLINE void multiply_leaves_of(size_t n, bool square, bool is_scaled, residues *a,
                                      const residues *b, size_t count, const row_group *g) {
    const modulus m = g->modulus;
    const twiddle *parents = g->twiddles + count / 2;
    for (size_t leaf = 0, ahead = g->ahead; leaf < count; leaf++, a += n, b += n) {
        twiddle w = leaf % 2 ? negate_twiddle(parents[leaf / 2], &m) : parents[leaf / 2];
        factors extended[2 * MAX_LEAF];
        UNROLL
        for (size_t i = 0; i < n; i++) {
            residues scaled = is_scaled ? residue_mul(b[i], g->scale, &m) : settle(b[i], &m);
            extended[i] = wide_factor(residue_mul(scaled, w, &m), &m);
            extended[n + i] = wide_factor(scaled, &m);
        }
        prefetch_bytes(a, ahead, n * sizeof *a);
        prefetch_bytes(b, ahead, square ? 0 : n * sizeof *b);
        multiply_leaf(a, extended, n, square, &m);
    }
}

/* Each size gets code of its own, fully unrolled. */
NEVER_INLINE void multiply_leaves(residues *a, const residues *b, size_t count,
                                  const row_group *g) {
    UNROLL
    for (size_t size = MIN_LEAF; size <= NTT_MAX_LEAF; size++) {
        if (!ntt_has_leaf(size) || g->leaf != size)
            continue;
        if (a != b)
            multiply_leaves_of(size, false, true, a, b, count, g);
        else if (g->tables->scale == 1)
            multiply_leaves_of(size, true, false, a, a, count, g);
        else
            multiply_leaves_of(size, true, true, a, a, count, g);
    }
}

static void add_second_product(residues *a, size_t count, const row_group *g) {
    const modulus m = g->modulus;
    residues *other = g->added[1] + (a - g->start);
    multiply_leaves(other, g->added[0] + (a - g->start), count, g);
    for (size_t i = 0, end = count * g->leaf; i < end; i++)
        a[i] = settle(residue_add(a[i], other[i], &m), &m);
}

/* a <- a b for one block of 2^levels leaves, depth first until it fits the L1 cache. */
static void multiply_block(residues *a, residues *b, unsigned levels, size_t block, row_group *g) {
    bool fits = g->leaf << levels <= L1_BLOCK_VECTORS && levels <= L1_MAX_LEVELS;
    unsigned taken = fits ? levels : top_sweep_levels(levels);
    unsigned depth = g->tables->plan->row_levels - levels;
    size_t step = g->leaf << (levels - taken), parts = power_of_two(taken);

    fill_twiddles(g, FORWARD, depth, block, taken);
    forward_block(a, levels, fits, g);
    if (g->mode == MODE_PRODUCT)
        forward_block(b, levels, fits, g);
    for (size_t part = 0; !fits && part < parts; part++)
        multiply_block(a + part * step, b + part * step, levels - taken, block * parts + part, g);
    if (g->mode == MODE_PREPARE)
        return;
    if (fits)
        multiply_leaves(a, b, parts, g);
    if (fits && g->added[0])
        add_second_product(a, parts, g);
    fill_twiddles(g, INVERSE, depth, block, taken);
    inverse_block(a, levels, fits, g);
}

static residues *group_of(ntt_matrix matrix, size_t row, const ntt_plan *plan) {
    return (residues *)(matrix.data + (row - matrix.first_row) * plan->stride);
}

static void multiply(const ntt_tables *tables, const ntt_factors *matrices, size_t row,
                     convolution_mode mode) {
    const ntt_plan *plan = tables->plan;
    bool has_second = mode == MODE_PRODUCT || mode == MODE_PREPARED;
    residues *a = group_of(matrices->a, row, plan);
    residues *b = has_second ? group_of(matrices->b, row, plan) : a;
    row_group g;
    g.tables = tables;
    g.leaf = plan->leaf;
    g.mode = mode;
    g.modulus = modulus_of(tables->prime);
    g.scale = constant_twiddle(tables->scale, &g.modulus);
    g.ahead = plan->prefetch ? plan->stride * sizeof(residues) : 0;
    g.start = a;
    for (size_t i = 0; i < 2; i++)
        g.added[i] = matrices->added[0].data ? group_of(matrices->added[i], row, plan) : NULL;
    fill_seeds(&g, row);
    multiply_block(a, b, plan->row_levels, 0, &g);
}

const ntt_row_kernels ISA_SYMBOL(bigmul_ntt_rows) = {multiply};

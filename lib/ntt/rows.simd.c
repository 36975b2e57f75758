/* The row pass: the lower levels of both operands, the leaves, and the lower levels back.
 *
 * A group of LANES rows is transposed into a workspace, so that each lane holds one row and no
 * level needs a shuffle. Within the group, blocks are numbered as a heap: the row is block 1. */
#include "modular/lanes.h"
#include "modular/leaf.h"
#include "ntt/butterflies.h"
#include "ntt/passes.h"
#include "simd/lookahead.h"

/* A block of this size, of both operands and with its twiddles, fits the L1 cache. */
#define L1_BLOCK_VECTORS (12288 / sizeof(residues))

/* Sweeps up to this step prefetch, each for a quarter of the bytes that it works on: the forward
 * ones for the first operand, the inverse ones for the second. */
#define PREFETCH_STEP ((size_t)256)

typedef struct {
    size_t leaf;
    convolution_mode mode;
    const twiddle *twiddles[2];
    modulus modulus;
    lookahead next[2];     /* the next group of each operand */
    const residues *start; /* of the first operand */
    residues *added[2];
} row_group;

/* Block 2^d + i of row r is block r 2^d + i of the transform, whose twiddle is w[r 2^d] w[i]. The
 * seed is the first factor at the deepest level; each level above takes its square. */
static void fill_twiddles(twiddle *table, const ntt_tables *tables, transform_direction direction,
                          size_t row) {
    const modulus m = modulus_of(tables->prime);
    const uint64_t *powers = tables->powers[direction];
    residues seed = load_factors(tables->row_seeds[direction] + row);
    for (size_t count = power_of_two(tables->plan->row_levels - 1); count > 0; count /= 2) {
        twiddle w = twiddle_of(seed, &m);
        for (size_t i = 0; i < count; i++)
            table[count + i] = twiddle_of(residue_mul(broadcast_factor(&powers[i]), w, &m), &m);
        seed = residue_mul(seed, w, &m);
    }
}

/* One sweep of `taken` levels over each of `blocks` blocks, whose parts have `step` vectors. */
ALWAYS_INLINE void sweep_blocks(transform_direction direction, residues *x, unsigned taken,
                                size_t step, size_t first, size_t blocks, row_group *g) {
    const modulus m = g->modulus;
    const twiddle *table = g->twiddles[direction];
    for (size_t block = first; block < first + blocks; block++, x += step << taken) {
        if (step <= PREFETCH_STEP)
            look_ahead(&g->next[direction], ceil_div(step * LANES, 8));
        sweep(direction, taken, x, step, step, table, block, &m);
    }
}

/* Does the top `count` of a block's levels, breadth first. */
NEVER_INLINE void forward_levels(residues *x, unsigned levels, unsigned count, size_t block,
                                 row_group *g) {
    for (unsigned depth = 0, taken; depth < count; depth += taken) {
        taken = top_sweep_levels(count - depth);
        sweep_blocks(FORWARD, x, taken, g->leaf << (levels - depth - taken), block << depth,
                     power_of_two(depth), g);
    }
}

NEVER_INLINE void inverse_levels(residues *x, unsigned levels, unsigned count, size_t block,
                                 row_group *g) {
    for (unsigned depth = count; depth > 0;) {
        unsigned taken = depth == 1 ? 1 : 2;
        depth -= taken;
        sweep_blocks(INVERSE, x, taken, g->leaf << (levels - depth - taken), block << depth,
                     power_of_two(depth), g);
    }
}

/* `count` leaves in a row: the pair that twiddle w split off is modulo x^n - w and x^n + w. */
ALWAYS_INLINE void multiply_leaves_of(size_t n, bool square, residues *a, const residues *b,
                                      size_t count, const twiddle *parents, const modulus *m) {
    const modulus local = *m;
    for (size_t i = 0; i < count; i++) {
        twiddle w = i % 2 ? negate_twiddle(parents[i / 2], &local) : parents[i / 2];
        multiply_leaf(a + i * n, b + i * n, n, square, &w, &local);
    }
}

ALWAYS_INLINE void multiply_or_square_leaves(size_t n, residues *a, const residues *b, size_t count,
                                             const twiddle *parents, const modulus *m) {
    if (a == b)
        multiply_leaves_of(n, true, a, a, count, parents, m);
    else
        multiply_leaves_of(n, false, a, b, count, parents, m);
}

/* Each size gets code of its own, fully unrolled. */
NEVER_INLINE void multiply_leaves(size_t n, residues *a, const residues *b, size_t count,
                                  const twiddle *parents, const modulus *m) {
    UNROLL
    for (size_t size = MIN_LEAF; size <= MAX_LEAF; size++)
        if (n == size)
            multiply_or_square_leaves(size, a, b, count, parents, m);
}

/* Two results of leaves sum to the inverse range. */
static void multiply_all_leaves(residues *a, const residues *b, size_t count,
                                const twiddle *parents, const row_group *g) {
    multiply_leaves(g->leaf, a, b, count, parents, &g->modulus);
    if (!g->added[0])
        return;
    const modulus m = g->modulus;
    residues *other = g->added[1] + (a - g->start);
    multiply_leaves(g->leaf, other, g->added[0] + (a - g->start), count, parents, &m);
    for (size_t i = 0, end = count * g->leaf; i < end; i++)
        a[i] = lazy_add(a[i], other[i], &m);
}

/* a <- a b for one block, depth first until it fits the L1 cache. */
static void multiply_block(residues *a, residues *b, unsigned levels, size_t block, row_group *g) {
    bool fits = g->leaf << levels <= L1_BLOCK_VECTORS;
    unsigned taken = fits ? levels : top_sweep_levels(levels);
    size_t step = g->leaf << (levels - taken), parts = power_of_two(taken);

    forward_levels(a, levels, taken, block, g);
    if (g->mode == MODE_PRODUCT)
        forward_levels(b, levels, taken, block, g);
    for (size_t part = 0; !fits && part < parts; part++)
        multiply_block(a + part * step, b + part * step, levels - taken, block * parts + part, g);
    if (g->mode == MODE_PREPARE)
        return;
    if (fits)
        multiply_all_leaves(a, b, parts, g->twiddles[FORWARD] + block * parts / 2, g);
    inverse_levels(a, levels, taken, block, g);
}

static residues *row_of(ntt_matrix matrix, size_t row, const ntt_plan *plan) {
    return (residues *)(matrix.data + (row - matrix.first_row) * plan->stride);
}

static void multiply(const ntt_tables *tables, const ntt_factors *matrices, size_t row,
                     convolution_mode mode, void *workspace) {
    const ntt_plan *plan = tables->plan;
    const ntt_matrix a = matrices->a, b = matrices->b;
    size_t leaves = power_of_two(plan->row_levels);
    residues *x = workspace, *y = x + plan->columns + 32;
    twiddle *forward = (twiddle *)(y + plan->columns + 32), *inverse = forward + leaves;
    row_group g = {plan->leaf, mode,  {forward, inverse}, modulus_of(tables->prime), {{0}},
                   x,          {NULL}};
    for (size_t i = 0; matrices->added[0].data && i < 2; i++)
        g.added[i] = row_of(matrices->added[i], row, plan);

    size_t bytes = 8 * LANES * plan->stride;
    g.next[0] = lookahead_of(row_of(a, row, plan), bytes, bytes, 0, plan->prefetch);
    if (mode != MODE_SQUARE && mode != MODE_PREPARE)
        g.next[1] = lookahead_of(row_of(b, row, plan), bytes, bytes, 0, plan->prefetch);
    fill_twiddles(forward, tables, FORWARD, row);
    if (mode != MODE_PREPARE)
        fill_twiddles(inverse, tables, INVERSE, row);
    rows_to_lanes(x, row_of(a, row, plan), plan->stride / LANES, plan->columns);
    if (mode == MODE_PRODUCT)
        rows_to_lanes(y, row_of(b, row, plan), plan->stride / LANES, plan->columns);
    else
        y = mode == MODE_PREPARED ? row_of(b, row, plan) : x;

    multiply_block(x, y, plan->row_levels, 1, &g);

    if (mode == MODE_PREPARE)
        memcpy(row_of(a, row, plan), x, plan->columns * sizeof *x);
    else
        lanes_to_rows(row_of(a, row, plan), x, plan->stride / LANES, plan->columns);
}

const ntt_row_kernels ISA_SYMBOL(bigmul_ntt_rows) = {multiply};

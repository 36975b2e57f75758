/* The transform, from the top level down and back, without recursion.
 *
 * As on the CPU, each level splits a block, a polynomial modulo x^(2h) - w[j]^2, into its
 * remainders modulo x^h - w[j] and x^h + w[j], which are blocks 2j and 2j + 1 of the next level.
 * Here the levels go on down to single points.
 *
 * A pass does several levels. It sees each block of its first level as a matrix with a row for each
 * block that it will make. A work-group loads a tile, some neighbouring columns of that matrix,
 * into local memory, and takes it through those levels. Neighbouring work-items always touch
 * neighbouring words of global memory.
 *
 * Twiddles are below 2p, and so is their product with any residue. Forward, residues start below
 * 2^55 + 2^49 and grow by 2p at each of at most 30 levels, so they stay below 2^56. Their pointwise
 * products are below 4p, and the way back keeps them so. */

/* The work-items of a group share the values of i below `count`. */
#define FOR_EACH(i, count)                                                                         \
    for (uint i = (uint)get_local_id(0); (i) < (count); (i) += (uint)get_local_size(0))

/* w[j] from two short tables, whose products they are. All are in Montgomery's form. */
kernel void make_twiddles(global ulong *w, global const ulong *all_factors, uint first,
                          uint low_bits, ulong p) {
    global const ulong *factors = all_factors + first;
    uint high = (uint)get_group_id(0), lows = 1U << low_bits;
    FOR_EACH (low, lows)
        w[high * lows + low] = product(factors[low], factors[lows + high], p);
}

/* -1 / w[j], which is the twiddle at j's mirror image between two powers of two. */
INLINE ulong inverse_twiddle(global const ulong *w, uint j, ulong p) {
    ulong mirrored = w[j ^ (0x7fffffffU >> clz(j | 1))];
    return j ? mirrored : 2 * p - mirrored;
}

INLINE void forward_butterfly(ulong *x, ulong *y, ulong w, ulong p) {
    ulong t = product(*y, w, p);
    *y = *x + 2 * p - t;
    *x += t;
}

/* For x, y < 8p. It leaves a factor of 2. */
INLINE void inverse_butterfly(ulong *x, ulong *y, ulong negated_inverse, ulong p) {
    ulong difference = *y + 8 * p - *x;
    *x += *y;
    *y = product(difference, negated_inverse, p);
}

typedef struct {
    uint bits;  /* it has 2^bits words */
    uint block; /* at the pass's first level */
    ulong p;
} tile_facts;

/* A work-item does a run of RUN butterflies at a time, in loops that a compiler can make vectors
 * of. RUN is the device's preferred count of words in a vector, which is 1 on a GPU. */
typedef struct {
    ulong x[4][RUN];
    ulong w[3][RUN]; /* of the block and of its two halves */
} quads;

INLINE void forward_quads(quads *q, bool both, ulong p) {
    UNROLL
    for (uint r = 0; r < RUN; r++) {
        forward_butterfly(&q->x[0][r], &q->x[2][r], q->w[0][r], p);
        forward_butterfly(&q->x[1][r], &q->x[3][r], q->w[0][r], p);
        if (both) {
            forward_butterfly(&q->x[0][r], &q->x[1][r], q->w[1][r], p);
            forward_butterfly(&q->x[2][r], &q->x[3][r], q->w[2][r], p);
        }
    }
}

INLINE void inverse_quads(quads *q, bool both, ulong p) {
    UNROLL
    for (uint r = 0; r < RUN; r++) {
        if (both) {
            inverse_butterfly(&q->x[0][r], &q->x[1][r], q->w[1][r], p);
            inverse_butterfly(&q->x[2][r], &q->x[3][r], q->w[2][r], p);
        }
        inverse_butterfly(&q->x[0][r], &q->x[2][r], q->w[0][r], p);
        inverse_butterfly(&q->x[1][r], &q->x[3][r], q->w[0][r], p);
        q->x[0][r] = shrink(q->x[0][r], p);
        q->x[1][r] = both ? q->x[1][r] : shrink(q->x[1][r], p);
    }
}

/* That level of the pass, and the next if `both`. A block has four parts of `step` words, and a
 * butterfly takes a word of each. Unless `apart`, the butterflies of a run are in one block. */
INLINE void sweep_runs(bool forward, bool both, bool apart, uint level, local ulong *tile,
                       tile_facts t, global const ulong *w) {
    uint step_bits = t.bits - level - 2, step = 1U << step_bits;
    FOR_EACH (run, (1U << (t.bits - 2)) / RUN) {
        quads q;
        local ulong *at[RUN];
        UNROLL
        for (uint r = 0; r < RUN; r++) {
            uint i = run * RUN + (apart ? r : 0), j = (t.block << level) + (i >> step_bits);
            at[r] = tile + (i + 3 * (i & -step)) + (apart ? 0 : r);
            UNROLL
            for (uint k = 0; k < (both ? 3 : 1); k++) {
                uint block = k ? 2 * j + k - 1 : j;
                q.w[k][r] = forward ? w[block] : inverse_twiddle(w, block, t.p);
            }
            UNROLL
            for (uint k = 0; k < 4; k++)
                q.x[k][r] = at[r][k * step];
        }
        if (forward)
            forward_quads(&q, both, t.p);
        else
            inverse_quads(&q, both, t.p);
        UNROLL
        for (uint k = 0; k < 4; k++) {
            UNROLL
            for (uint r = 0; r < RUN; r++)
                at[r][k * step] = q.x[k][r];
        }
    }
}

/* An odd level goes alone, and is the pass's first. */
INLINE void sweep(bool forward, uint level, uint levels, local ulong *tile, tile_facts t,
                  global const ulong *w) {
    if ((levels - level) % 2)
        sweep_runs(forward, false, false, level, tile, t, w);
    else if (1U << (t.bits - level - 2) < RUN)
        sweep_runs(forward, true, true, level, tile, t, w);
    else
        sweep_runs(forward, true, false, level, tile, t, w);
}

/* A block's matrix has 2^levels rows of 2^column_bits words, and a tile has 2^width_bits of its
 * columns. STEP_SPLIT takes the `count` words of an operand, with zeros after them, in place
 * of the data. STEP_MULTIPLY takes `other` as the second operand's transform. */
kernel void pass(global ulong *data, global const ulong *words, uint count,
                 global const ulong *other, global const ulong *w, ulong p, uint steps, uint levels,
                 uint column_bits, uint width_bits, local ulong *tile) {
    uint strip_bits = column_bits - width_bits, group = (uint)get_group_id(0);
    const tile_facts t = {levels + width_bits, group >> strip_bits, p};
    uint origin =
        (t.block << (levels + column_bits)) + ((group - (t.block << strip_bits)) << width_bits);
    uint size = 1U << t.bits, width_mask = (1U << width_bits) - 1;

    FOR_EACH (i, size) {
        uint at = origin + (i >> width_bits << column_bits) + (i & width_mask);
        tile[i] = !(steps & STEP_SPLIT) ? data[at] : at < count ? shrink(words[at], p) : 0;
    }
    for (uint level = 0; level < (steps & STEP_FORWARD ? levels : 0);
         level += 2 - (levels - level) % 2) {
        barrier(CLK_LOCAL_MEM_FENCE);
        sweep(true, level, levels, tile, t, w);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    FOR_EACH (i, steps & (STEP_MULTIPLY | STEP_SQUARE) ? size : 0)
        tile[i] = product(tile[i], steps & STEP_SQUARE ? tile[i] : other[origin + i], p);
    for (uint level = steps & STEP_INVERSE ? levels : 0; level > 0;) {
        level -= min(level, 2U);
        barrier(CLK_LOCAL_MEM_FENCE);
        sweep(false, level, levels, tile, t, w);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    FOR_EACH (i, size)
        data[origin + (i >> width_bits << column_bits) + (i & width_mask)] = tile[i];
}

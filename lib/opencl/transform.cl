/* The transform, from the top level down and back, without recursion.
 *
 * As on the CPU, each level splits a block, a polynomial modulo x^(2h) - w[j]^2, into its remainders
 * modulo x^h - w[j] and x^h + w[j], which are blocks 2j and 2j + 1 of the next level. Here the levels
 * go on down to single points.
 *
 * A pass does several levels. It sees each block of its first level as a matrix with a row for each
 * block that it will make. A work-group loads a tile, some neighbouring columns of that matrix, into
 * local memory, and takes it through those levels. Neighbouring work-items always touch neighbouring
 * words of global memory.
 *
 * Twiddles are below 2p, and so is their product with any residue. Forward, residues start below
 * 2^55 + 2^49 and grow by 2p at each of at most 30 levels, so they stay below 2^56. Their pointwise
 * products are below 4p, and the way back keeps them so. */

/* The work-items of a group share the values of i below `count`. */
#define FOR_EACH(i, count) for (uint i = get_local_id(0); i < (count); i += get_local_size(0))

/* w[j] from two short tables, whose products they are. All are in Montgomery's form. */
kernel void make_twiddles(global ulong *w, uint count, global const ulong *factors, uint low_bits,
                          ulong p) {
    uint j = get_global_id(0), lows = 1U << low_bits;
    if (j < count)
        w[j] = product(factors[j & (lows - 1)], factors[lows + (j >> low_bits)], p);
}

/* -1 / w[j], which is the twiddle at j's mirror image between two powers of two. */
ulong inverse_twiddle(global const ulong *w, uint j, ulong p) {
    ulong mirrored = w[j ^ (0x7fffffffU >> clz(j | 1))];
    return j ? mirrored : 2 * p - mirrored;
}

void forward_butterfly(ulong *x, ulong *y, ulong w, ulong p) {
    ulong t = product(*y, w, p);
    *y = *x + 2 * p - t;
    *x += t;
}

/* For x, y < 8p. It leaves a factor of 2. */
void inverse_butterfly(ulong *x, ulong *y, ulong negated_inverse, ulong p) {
    ulong difference = *y + 8 * p - *x;
    *x += *y;
    *y = product(difference, negated_inverse, p);
}

typedef struct {
    uint bits;  /* it has 2^bits words */
    uint block; /* at the pass's first level */
    ulong p;
} tile_facts;

void first_level(bool forward, local ulong *tile, tile_facts t, global const ulong *w) {
    uint half_size = 1U << (t.bits - 1);
    ulong twiddle = forward ? w[t.block] : inverse_twiddle(w, t.block, t.p);
    FOR_EACH(i, half_size) {
        ulong x = tile[i], y = tile[i + half_size];
        if (forward)
            forward_butterfly(&x, &y, twiddle, t.p);
        else
            inverse_butterfly(&x, &y, twiddle, t.p);
        tile[i] = forward ? x : shrink(x, t.p);
        tile[i + half_size] = y;
    }
}

/* That level of the pass, and the next. */
void two_levels(bool forward, uint level, local ulong *tile, tile_facts t, global const ulong *w) {
    uint step_bits = t.bits - level - 2, step = 1U << step_bits;
    FOR_EACH(i, 1U << (t.bits - 2)) {
        uint j = (t.block << level) + (i >> step_bits), at = i + 3 * (i & -step);
        ulong a = tile[at], b = tile[at + step], c = tile[at + 2 * step], d = tile[at + 3 * step];
        if (forward) {
            forward_butterfly(&a, &c, w[j], t.p);
            forward_butterfly(&b, &d, w[j], t.p);
            forward_butterfly(&a, &b, w[2 * j], t.p);
            forward_butterfly(&c, &d, w[2 * j + 1], t.p);
        } else {
            ulong top = inverse_twiddle(w, j, t.p);
            inverse_butterfly(&a, &b, inverse_twiddle(w, 2 * j, t.p), t.p);
            inverse_butterfly(&c, &d, inverse_twiddle(w, 2 * j + 1, t.p), t.p);
            inverse_butterfly(&a, &c, top, t.p);
            inverse_butterfly(&b, &d, top, t.p);
            a = shrink(a, t.p);
        }
        tile[at] = a;
        tile[at + step] = b;
        tile[at + 2 * step] = c;
        tile[at + 3 * step] = d;
    }
}

/* A block's matrix has 2^levels rows of 2^column_bits words, and a tile has 2^width_bits of its
 * columns. STEP_SPLIT takes the `count` words of an operand, with zeros after them, in place
 * of the data. STEP_MULTIPLY takes `other` as the second operand's transform. */
kernel void pass(global ulong *data, global const ulong *words, uint count,
                 global const ulong *other, global const ulong *w, ulong p, uint steps, uint levels, uint column_bits,
                 uint width_bits, local ulong *tile) {
    uint strip_bits = column_bits - width_bits, group = get_group_id(0);
    const tile_facts t = {levels + width_bits, group >> strip_bits, p};
    uint origin = (t.block << (levels + column_bits)) + ((group - (t.block << strip_bits)) << width_bits);
    uint size = 1U << t.bits, width_mask = (1U << width_bits) - 1;

    FOR_EACH(i, size) {
        uint at = origin + (i >> width_bits << column_bits) + (i & width_mask);
        tile[i] = !(steps & STEP_SPLIT) ? data[at] : at < count ? shrink(words[at], p) : 0;
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    if (steps & STEP_FORWARD && levels % 2)
        first_level(true, tile, t, w);
    for (uint level = levels % 2; level < (steps & STEP_FORWARD ? levels : 0); level += 2) {
        barrier(CLK_LOCAL_MEM_FENCE);
        two_levels(true, level, tile, t, w);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    FOR_EACH(i, steps & (STEP_MULTIPLY | STEP_SQUARE) ? size : 0)
        tile[i] = product(tile[i], steps & STEP_SQUARE ? tile[i] : other[origin + i], p);
    for (uint level = steps & STEP_INVERSE ? levels : 0; level >= 2; level -= 2) {
        barrier(CLK_LOCAL_MEM_FENCE);
        two_levels(false, level - 2, tile, t, w);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    if (steps & STEP_INVERSE && levels % 2)
        first_level(false, tile, t, w);
    barrier(CLK_LOCAL_MEM_FENCE);
    FOR_EACH(i, size)
        data[origin + (i >> width_bits << column_bits) + (i & width_mask)] = tile[i];
}

/* The levels within a lane: both operands forward, the leaves, and the product back, depth first
 * until a block fits the L1 cache. */
#include "fft/convolve.h"
#include "fft/butterflies.h"

#define L1_BLOCK_VECTORS (14336 / sizeof(complexes))

typedef struct {
    size_t leaf;
    convolution_mode mode;
    const twiddles *table;
} transform;

/* Two levels on each of `count` blocks from number `first` on, whose quarters are `step` long. */
ALWAYS_INLINE void radix4_sweeps(bool forward, complexes *x, size_t step, const twiddles *w,
                                 size_t count) {
    for (; count--; w++, x += 3 * step) {
        const twiddles local = *w;
        for (const complexes *end = x + step; x < end; x++) {
            complexes y[4] = {x[0], x[step], x[2 * step], x[3 * step]};
            if (forward)
                forward4(y, &local);
            else
                inverse4(y, &local);
            UNROLL
            for (size_t i = 0; i < 4; i++)
                x[i * step] = y[i];
        }
    }
}

/* One level, for the top of a lane that has an odd number of them. */
ALWAYS_INLINE void radix2_sweep(bool forward, complexes *x, size_t step, complexes w) {
    for (const complexes *end = x + step; x < end; x++) {
        complexes low = x[0], high = forward ? times(x[step], w) : x[step];
        sum_and_difference(&low, &high);
        x[0] = low;
        x[step] = forward ? high : times_conjugate(high, w);
    }
}

/* The top `count` of a block's levels, breadth first; count is even. */
NEVER_INLINE void forward_levels(complexes *x, unsigned levels, unsigned count, size_t block,
                                 const transform *t) {
    for (unsigned depth = 0; depth < count; depth += 2)
        radix4_sweeps(true, x, t->leaf << (levels - depth - 2), t->table + (block << depth),
                      power_of_two(depth));
}

NEVER_INLINE void inverse_levels(complexes *x, unsigned levels, unsigned count, size_t block,
                                 const transform *t) {
    for (unsigned depth = count; depth > 0; depth -= 2)
        radix4_sweeps(false, x, t->leaf << (levels - depth), t->table + (block << (depth - 2)),
                      power_of_two(depth - 2));
}

ALWAYS_INLINE complexes add_term(complexes sum, complexes a, complexes b) {
    return (complexes){sub_mul(a.im, b.im, mul_add(a.re, b.re, sum.re)),
                       mul_add(a.im, b.re, mul_add(a.re, b.im, sum.im))};
}

/* a <- a b modulo x^n - w, as in modular/leaf.h. Doubling is exact. */
ALWAYS_INLINE void multiply_leaf(complexes *a, const complexes *b, size_t n, bool square,
                                 complexes w) {
    complexes extended[2 * FFT_MAX_LEAF], sums[FFT_MAX_LEAF];
    UNROLL
    for (size_t i = 0; i < n; i++) {
        extended[n + i] = b[i];
        extended[i] = times(b[i], w);
    }
    UNROLL
    for (size_t i = 0; i < n; i++) {
        complexes x = a[i], doubled = {x.re + x.re, x.im + x.im};
        UNROLL
        for (size_t k = 0; k < n; k++) {
            size_t j = n + k - i, partner = j % n;
            complexes factor = square && i < partner ? doubled : x;
            if (i == 0)
                sums[k] = times(factor, extended[j]);
            else if (!square || i <= partner)
                sums[k] = add_term(sums[k], factor, extended[j]);
        }
    }
    UNROLL
    for (size_t k = 0; k < n; k++)
        a[k] = sums[k];
}

/* The four leaves below each of `count` blocks are modulo x^n - u, + u, - iu and + iu. */
ALWAYS_INLINE void multiply_leaves_of(size_t n, bool square, complexes *a, const complexes *b,
                                      const twiddles *parents, size_t count) {
    for (size_t i = 0; i < count; i++) {
        complexes u = parents[i].power[0];
        const complexes roots[4] = {u, {-u.re, -u.im}, {-u.im, u.re}, {u.im, -u.re}};
        for (size_t k = 0; k < 4; k++, a += n, b += n)
            multiply_leaf(a, square ? a : b, n, square, roots[k]);
    }
}

NEVER_INLINE void multiply_leaves(size_t n, complexes *a, const complexes *b,
                                  const twiddles *parents, size_t count) {
    UNROLL
    for (size_t size = FFT_MIN_LEAF; size <= FFT_MAX_LEAF; size++) {
        if (n == size && a == b)
            multiply_leaves_of(size, true, a, b, parents, count);
        else if (n == size)
            multiply_leaves_of(size, false, a, b, parents, count);
    }
}

static void multiply_block(complexes *a, complexes *b, unsigned levels, size_t block,
                           const transform *t) {
    assert(levels >= 2 && levels % 2 == 0);
    bool fits = t->leaf << levels <= L1_BLOCK_VECTORS;
    unsigned taken = fits ? levels : 2;
    size_t step = t->leaf << (levels - 2), parents = power_of_two(levels - 2);

    forward_levels(a, levels, taken, block, t);
    if (t->mode == MODE_PRODUCT)
        forward_levels(b, levels, taken, block, t);
    for (size_t part = 0; !fits && part < 4; part++)
        multiply_block(a + part * step, b + part * step, levels - 2, 4 * block + part, t);
    if (t->mode == MODE_PREPARE)
        return;
    if (fits)
        multiply_leaves(t->leaf, a, b, t->table + block * parents, parents);
    inverse_levels(a, levels, taken, block, t);
}

static void convolve(const fft_plan *plan, const void *table, void *first, void *second,
                     convolution_mode mode) {
    const transform t = {plan->leaf, mode, table};
    complexes *a = first, *b = second;
    if (plan->levels % 2 == 0) {
        multiply_block(a, b, plan->levels, 1, &t);
        return;
    }
    size_t half = plan->columns / 2;
    complexes w = t.table[1].power[1];
    radix2_sweep(true, a, half, w);
    if (mode == MODE_PRODUCT)
        radix2_sweep(true, b, half, w);
    multiply_block(a, b, plan->levels - 1, 2, &t);
    multiply_block(a + half, b + half, plan->levels - 1, 3, &t);
    if (mode != MODE_PREPARE)
        radix2_sweep(false, a, half, w);
}

const fft_convolve_kernels ISA_SYMBOL(bigmul_fft_convolve) = {convolve};

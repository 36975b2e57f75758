/* The levels within a lane: both operands forward, the leaves, and the product back, depth first
 * until a block fits the L1 cache. */
#include "fft/convolve.h"
#include "fft/butterflies.h"

#define L1_BLOCK_VECTORS (14336 / sizeof(complexes))

/* Or gcc would load it again for each use. */
ALWAYS_INLINE complexes load_once(const complexes *from) {
    complexes x = *from;
    KEEP_IN_REGISTER(x.re);
    KEEP_IN_REGISTER(x.im);
    return x;
}

typedef struct {
    size_t leaf;
    convolution_mode mode;
    const twiddles *table;
} transform;

/* Two levels on the first `width` columns of each of `count` blocks, whose quarters are `step`
 * long. */
ALWAYS_INLINE void radix4_sweeps(bool forward, complexes *x, size_t step, size_t width,
                                 const twiddles *w, size_t count) {
    for (; count--; w++, x += 4 * step - width) {
        const twiddles local = *w;
        for (const complexes *end = x + width; x < end; x++) {
            complexes y[4];
            UNROLL
            for (size_t i = 0; i < 4; i++)
                y[i] = load_once(x + i * step);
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

/* Three levels, for the top of a lane that has an odd number of them: one on the whole, and then
 * two on each half. They are taken together to save a pass over data that does not fit the L1
 * cache. */
ALWAYS_INLINE void radix8_sweep(bool forward, complexes *x, size_t step, size_t width,
                                const twiddles *table) {
    const complexes w = table[1].power[1];
    for (const complexes *end = x + width; x < end; x++) {
        complexes y[8];
        UNROLL
        for (size_t i = 0; i < 8; i++)
            y[i] = load_once(x + i * step);
        UNROLL
        for (size_t half = 0; half < 2; half++)
            if (!forward)
                inverse4(y + 4 * half, &table[2 + half]);
        UNROLL
        for (size_t i = 0; i < 4; i++) {
            y[4 + i] = forward ? times(y[4 + i], w) : y[4 + i];
            sum_and_difference(&y[i], &y[4 + i]);
            y[4 + i] = forward ? y[4 + i] : times_conjugate(y[4 + i], w);
        }
        UNROLL
        for (size_t half = 0; half < 2; half++)
            if (forward)
                forward4(y + 4 * half, &table[2 + half]);
        UNROLL
        for (size_t i = 0; i < 8; i++)
            x[i * step] = y[i];
    }
}

static void sweep(const fft_plan *plan, const void *table, void *spectrum, bool forward,
                  size_t first, size_t end) {
    complexes *x = (complexes *)spectrum + first;
    const twiddles *w = table;
    if (fft_blocks(plan) == 8 && forward)
        radix8_sweep(true, x, plan->columns / 8, end - first, w);
    else if (fft_blocks(plan) == 8)
        radix8_sweep(false, x, plan->columns / 8, end - first, w);
    else if (forward)
        radix4_sweeps(true, x, plan->columns / 4, end - first, w + 1, 1);
    else
        radix4_sweeps(false, x, plan->columns / 4, end - first, w + 1, 1);
}

/* The top `count` levels of neighbouring blocks, breadth first; count is even. */
NEVER_INLINE void forward_levels(complexes *x, unsigned levels, unsigned count, size_t block,
                                 size_t blocks, const transform *t) {
    for (unsigned depth = 0; depth < count; depth += 2) {
        size_t step = t->leaf << (levels - depth - 2);
        radix4_sweeps(true, x, step, step, t->table + (block << depth), blocks << depth);
    }
}

NEVER_INLINE void inverse_levels(complexes *x, unsigned levels, unsigned count, size_t block,
                                 size_t blocks, const transform *t) {
    for (unsigned depth = count; depth > 0; depth -= 2) {
        size_t step = t->leaf << (levels - depth);
        radix4_sweeps(false, x, step, step, t->table + (block << (depth - 2)),
                      blocks << (depth - 2));
    }
}

/* Adds one part of x, its real or its imaginary one, times each factor that it meets in a leaf. */
ALWAYS_INLINE void add_terms(complexes *sums, reals x, bool imaginary, size_t i, const complexes *b,
                             const complexes *twisted, size_t n, bool square) {
    if (n > 3)
        reread_if_registers_are_few(twisted);
    UNROLL
    for (size_t k = 0; k < n; k++) {
        size_t j = (n + k - i) % n;
        const complexes *y = k >= i ? &b[j] : &twisted[j];
        reals factor = square && i < j ? x + x : x;
        if (square && i > j)
            continue;
        // NOLINTBEGIN(clang-analyzer-core.CallAndMessage): multiply_leaf sets what is read here
        if (imaginary)
            sums[k] =
                (complexes){sub_mul(factor, y->im, sums[k].re), mul_add(factor, y->re, sums[k].im)};
        else if (i == 0)
            sums[k] = (complexes){factor * y->re, factor * y->im};
        else
            sums[k] =
                (complexes){mul_add(factor, y->re, sums[k].re), mul_add(factor, y->im, sums[k].im)};
        // NOLINTEND(clang-analyzer-core.CallAndMessage)
    }
}

/* a <- a b modulo x^n - w, as in modular/leaf.h: what wraps round takes w b. Doubling is exact. */
ALWAYS_INLINE void multiply_leaf(complexes *a, const complexes *b, size_t n, bool square,
                                 complexes w) {
    complexes twisted[FFT_MAX_LEAF], sums[FFT_MAX_LEAF];
    UNROLL
    for (size_t j = square ? n / 2 : 1; j < n; j++)
        twisted[j] = times(b[j], w);
    UNROLL
    for (size_t i = 0; i < n; i++) {
        add_terms(sums, a[i].re, false, i, b, twisted, n, square);
        add_terms(sums, a[i].im, true, i, b, twisted, n, square);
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

/* The same part of each spectrum. */
static fft_spectra part_of(fft_spectra s, size_t offset) {
    for (size_t i = 0; i < 2 && s.a[i]; i++) {
        s.a[i] = (complexes *)s.a[i] + offset;
        s.b[i] = (complexes *)s.b[i] + offset;
    }
    return s;
}

/* The one that is transformed beside the first, or NULL. */
static complexes *second_of(const fft_spectra *s, convolution_mode mode) {
    return mode == MODE_PRODUCT ? s->b[0] : s->a[1];
}

static void add_spectrum(complexes *a, const complexes *b, size_t count) {
    for (size_t i = 0; i < count; i++)
        a[i] = (complexes){a[i].re + b[i].re, a[i].im + b[i].im};
}

/* The leaves below `parents` blocks from number `first` on. */
static void multiply_spectra(const fft_spectra *s, size_t first, size_t parents,
                             const transform *t) {
    assert(s->a[0] && s->b[0] && (!s->a[1] || s->b[1]));
    for (size_t i = 0; i < 2 && s->a[i]; i++)
        multiply_leaves(t->leaf, s->a[i], s->b[i], t->table + first, parents);
    if (s->a[1])
        add_spectrum(s->a[0], s->a[1], 4 * parents * t->leaf);
}

/* Neighbouring blocks of 2^levels leaves, from number `first` on: as many at a time as fit the
 * cache. */
static void multiply_blocks(const fft_spectra *s, unsigned levels, size_t first, size_t blocks,
                            const transform *t) {
    assert(levels % 2 == 0);
    size_t size = t->leaf << levels;
    if (blocks > 1 && blocks * size > L1_BLOCK_VECTORS) {
        const fft_spectra upper = part_of(*s, blocks / 2 * size);
        multiply_blocks(s, levels, first, blocks / 2, t);
        multiply_blocks(&upper, levels, first + blocks / 2, blocks / 2, t);
        return;
    }
    bool fits = size <= L1_BLOCK_VECTORS;
    unsigned taken = fits ? levels : 2;
    forward_levels(s->a[0], levels, taken, first, blocks, t);
    if (second_of(s, t->mode))
        forward_levels(second_of(s, t->mode), levels, taken, first, blocks, t);
    if (!fits)
        multiply_blocks(s, levels - 2, 4 * first, 4, t);
    if (t->mode == MODE_PREPARE)
        return;
    if (fits)
        multiply_spectra(s, (first << levels) / 4, (blocks << levels) / 4, t);
    inverse_levels(s->a[0], levels, taken, first, blocks, t);
}

static void multiply(const fft_plan *plan, const void *table, const fft_spectra *spectra,
                     convolution_mode mode, size_t first, size_t count) {
    const transform t = {plan->leaf, mode, table};
    unsigned levels = plan->levels - ceil_log2(fft_blocks(plan));
    const fft_spectra s = part_of(*spectra, first * plan->leaf << levels);
    multiply_blocks(&s, levels, fft_blocks(plan) + first, count, &t);
}

const fft_convolve_kernels ISA_SYMBOL(bigmul_fft_convolve) = {sweep, multiply};

/* The column passes of a weighted product.
 *
 * A tile of digits has a row in each lane, and the transform wants a column in each. Before the
 * transposing, one twiddle holds the weights of all the tile's rows, and after it, of its columns.
 *
 * Each depth has twiddles of its own, which are stored as a heap. The transform finds them there if
 * the rows are numbered from `rows` on, as if they were the second half of a larger matrix. */
#include "weighted/by_ntt.h"

#include "ntt/strip.h"

/* A factor times the first prime is below 2 to this power. */
#define RADIX_BITS 51U

ALWAYS_INLINE twiddle load_twiddle(uint64_t *const parts[2], size_t at) {
    return (twiddle){load_factors(parts[0] + at), load_factors(parts[1] + at)};
}

ALWAYS_INLINE void store_twiddle(uint64_t *const parts[2], size_t at, residues x,
                                 const modulus *m) {
    const twiddle w = twiddle_of(x, m);
    memcpy(parts[0] + at, &w.first, sizeof w.first);
    memcpy(parts[1] + at, &w.second, sizeof w.second);
}

static void make_twiddles(uint64_t *const parts[2], size_t count, const modulus *m) {
    for (size_t at = 0; at < count; at += LANES)
        store_twiddle(parts, at, residues_of(load_words(parts[0] + at), m), m);
}

static void finish_tables(const prime_weights *w) {
    const ntt_tables *t = &w->transform;
    const ntt_plan *plan = t->plan;
    const modulus m = modulus_of(t->prime);
    for (transform_direction to = FORWARD; to <= INVERSE; to++) {
        make_twiddles(w->of_rows[to], plan->rows, &m);
        make_twiddles(w->of_columns[to], plan->columns, &m);
        twiddle root = constant_twiddle(w->twist[to], &m);
        for (size_t at = 0; at < plan->rows; at += LANES)
            store_words(t->row_seeds[to] + at,
                        residue_mul(load_words(t->row_seeds[to] + at), root, &m));
        for (unsigned depth = 0; depth < plan->column_levels; depth++) {
            uint64_t exponent = power_of_two(ntt_levels(plan) - 1 - depth);
            root = constant_twiddle(pow_mod(w->twist[to], exponent, t->prime->p), &m);
            for (size_t at = 0, count = power_of_two(depth); at < count; at += LANES)
                store_twiddle(t->column_twiddles[to], count + at,
                              residue_mul(load_words(t->powers[to] + at), root, &m), &m);
        }
    }
}

NEVER_INLINE void forward_block(strip *s, size_t row, unsigned levels) {
    transform_block(FORWARD, forward_block, s, row, levels);
}

NEVER_INLINE void inverse_block(strip *s, size_t row, unsigned levels) {
    transform_block(INVERSE, inverse_block, s, row, levels);
}

static void transform_strip(transform_direction direction, uint64_t *const matrices[2],
                            size_t first, size_t count, const weighted_ring *ring) {
    size_t rows = ring->ntt.plan.rows;
    for (size_t i = 0; i < 2; i++) {
        strip s = strip_of(&ring->ntt.of[i].transform, (ntt_matrix){matrices[i], rows, 2 * rows},
                           first, count, NULL);
        (direction == FORWARD ? forward_block : inverse_block)(&s, rows,
                                                               ring->ntt.plan.column_levels);
    }
}

ALWAYS_INLINE void multiply_tile(residues x[LANES], twiddle w, const modulus *m) {
    UNROLL
    for (size_t i = 0; i < LANES; i++)
        x[i] = residue_mul(x[i], w, m);
}

static void forward(uint64_t *const matrices[2], const uint64_t *digits, size_t first, size_t count,
                    const weighted_ring *ring) {
    const digit_matrix d = ring->digits;
    const modulus m[2] = {modulus_of(ring->ntt.of[0].transform.prime),
                          modulus_of(ring->ntt.of[1].transform.prime)};
    for (size_t row = 0; row < d.rows; row += LANES) {
        const words excess = load_words(d.row_excess + row);
        for (size_t column = first; column < first + count; column += LANES) {
            size_t at = row / LANES * d.stride + column;
            words doubled[LANES], x[LANES];
            UNROLL
            for (size_t i = 0; i < LANES; i++)
                doubled[i] = ((const words *)digits)[at + i]
                             << (1 - IS_EARLY(excess, d.column[column + i]));
            UNROLL
            for (size_t j = 0; j < 2; j++) {
                UNROLL
                for (size_t i = 0; i < LANES; i++)
                    x[i] = residues_of(doubled[i], &m[j]);
                multiply_tile(x, load_twiddle(ring->ntt.of[j].of_rows[FORWARD], row), &m[j]);
                transpose(x);
                multiply_tile(x, load_twiddle(ring->ntt.of[j].of_columns[FORWARD], column), &m[j]);
                UNROLL
                for (size_t i = 0; i < LANES; i++)
                    ((residues *)matrices[j])[at + i] = x[i];
            }
        }
    }
    transform_strip(FORWARD, matrices, first, count, ring);
}

/* In place, for a group of rows. The results are products, with a row in each lane. */
NEVER_INLINE void unweight(residues *run, size_t row, size_t first, size_t count,
                           const prime_weights *w, const digit_matrix *d) {
    const modulus m = modulus_of(w->transform.prime);
    const twiddle of_rows = load_twiddle(w->of_rows[INVERSE], row);
    const words excess = load_words(d->row_excess + row);
    const digit_column *columns = d->column;
    for (size_t column = first; column < first + count; column += LANES) {
        residues x[LANES];
        UNROLL
        for (size_t i = 0; i < LANES; i++)
            x[i] = run[column + i];
        multiply_tile(x, load_twiddle(w->of_columns[INVERSE], column), &m);
        transpose(x);
        UNROLL
        for (size_t i = 0; i < LANES; i++)
            x[i] += (x[i] - m.centre) & -IS_EARLY(excess, columns[column + i]);
        multiply_tile(x, of_rows, &m);
        UNROLL
        for (size_t i = 0; i < LANES; i++)
            run[column + i] = x[i];
    }
}

/* y1 is found with (p1 - 1)/2 added, so that it is not negative. The offsets take that off again.
 * They also add 2^63 to a sum and take it from its carry, so that shifts need no sign. */
typedef struct {
    modulus m[2];
    twiddle inverse;  /* of p0, modulo p1 */
    words added;      /* p0 (p1 - 1)/2, modulo p1 */
    factors times[2]; /* y0 and y1 */
    words low_offset, high_offset;
} recombiner;

static void set_up(recombiner *k, unsigned factor, const modular_prime *primes) {
    uint64_t p0 = primes[0].p, p1 = primes[1].p;
    assert(factor * p0 >> RADIX_BITS == 0);
    uint128 added = (uint128)(factor * p0) * (p1 / 2);
    for (size_t i = 0; i < 2; i++) {
        k->m[i] = modulus_of(&primes[i]);
        k->times[i] = radix_factor(words_of(i ? factor * p0 : factor), RADIX_BITS);
    }
    k->inverse = constant_twiddle(primes[1].inverse_of_prime[0], &k->m[1]);
    k->added = words_of(mul_mod(p0, p1 / 2, p1));
    k->low_offset = words_of(power_of_two(63) - ((uint64_t)added & low_mask(RADIX_BITS)));
    k->high_offset = words_of((uint64_t)(added >> RADIX_BITS) + power_of_two(63 - RADIX_BITS));
}

/* From a group's two runs of residues to digits in the first. Returns the carry. */
NEVER_INLINE words carry_run(residues *const runs[2], size_t count, words carry, words excess,
                             const digit_column *column, const recombiner *constants) {
    enum { BATCH = 4 };
    const recombiner k = *constants;
    residues *x0 = runs[0], *x1 = runs[1];
    words early = IS_EARLY(excess, *column);
    for (const residues *end = x0 + count; x0 < end; x0 += BATCH, x1 += BATCH) {
        words y[2][BATCH];
        UNROLL
        for (size_t i = 0; i < BATCH; i++) {
            y[0][i] = least_residue(x0[i], &k.m[0]);
            y[1][i] = residue_mul(x1[i] + k.added - y[0][i], k.inverse, &k.m[1]);
        }
        UNROLL
        for (size_t i = 0; i < BATCH; i++)
            y[1][i] = least_residue(y[1][i], &k.m[1]);
        UNROLL
        for (size_t i = 0; i < BATCH; i++, column++) {
            product_sum c = radix_sum(RADIX_BITS);
            add_product(&c, factors_of(y[0][i]), k.times[0]);
            add_product(&c, factors_of(y[1][i]), k.times[1]);
            words width = column->width + early;
            early = IS_EARLY(excess, column[1]);
            width -= early;
            words low = low_part(c, RADIX_BITS) + k.low_offset, half = words_of(1) << (width - 1);
            words above = (low + half + carry) >> width;
            x0[i] = low + carry - (above << width);
            carry = above + ((high_part(c, RADIX_BITS) - k.high_offset) << (RADIX_BITS - width));
            ASSERT_BOUND(all_within(carry, words_of(INT64_MAX - power_of_two(RADIX_BITS + 2))));
        }
    }
    return carry;
}

static void inverse(uint64_t *const matrices[2], uint64_t *carries, unsigned factor, size_t first,
                    size_t count, const weighted_ring *ring) {
    const digit_matrix *d = &ring->digits;
    recombiner k;
    set_up(&k, factor, ring->ntt.plan.form.prime);
    transform_strip(INVERSE, matrices, first, count, ring);
    for (size_t row = 0; row < d->rows; row += LANES) {
        residues *runs[2];
        for (size_t j = 0; j < 2; j++) {
            runs[j] = (residues *)matrices[j] + row / LANES * d->stride;
            unweight(runs[j], row, first, count, &ring->ntt.of[j], d);
            runs[j] += first;
        }
        store_words(carries + row,
                    carry_run(runs, count, load_words(carries + row),
                              load_words(d->row_excess + row), d->column + first, &k));
    }
}

const weighted_ntt_kernels ISA_SYMBOL(bigmul_weighted_columns) = {finish_tables, forward, inverse};

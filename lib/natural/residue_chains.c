/* Chains of products: powers by a sliding window, repeated squares, and Lucas sequences. */
#include "natural/residue_chains.h"

#include "limbs/basic.h"
#include "natural/product_run.h"
#include "runtime/progress.h"

/* The table of odd powers is kept below this many limbs. */
#define TABLE_LIMBS ((size_t)1 << 24)

/* The width that makes the table's products and the windows' fewest together. */
static unsigned window_bits(size_t exponent_bits, size_t n) {
    unsigned width = 1;
    while (power_of_two(width - 1) * (width + 1) * (width + 2) < exponent_bits &&
           n << width <= TABLE_LIMBS)
        width++;
    return width;
}

typedef struct {
    const uint64_t *limbs;
    size_t size;
    unsigned width; /* of a window */
} exponent;

/* The table starts with the base, and has room for its odd powers. */
static bigmul_status slide_window(uint64_t *r, uint64_t *table, exponent e,
                                  const product_run *run) {
    size_t n = run->words;
    if (e.width > 1)
        TRY(run_multiply(r, table, table, run));
    for (size_t i = 1; i < power_of_two(e.width - 1); i++)
        TRY(run_multiply(table + i * n, table + (i - 1) * n, r, run));
    for (size_t all = n_bit_length(e.limbs, e.size), left = all, bits; left; left -= bits) {
        /* The next bits up to the end of a window, or zeros alone. */
        size_t seen = min_size(left, 32);
        uint64_t ahead = n_bits_at(e.limbs, e.size, left - seen) & low_mask((unsigned)seen);
        unsigned dropped = bit_length(ahead >> e.width);
        dropped += ahead ? (unsigned)__builtin_ctzll(ahead >> dropped) : 0;
        bits = seen - dropped;
        const uint64_t *factor = table + (ahead >> dropped) / 2 * n;
        for (size_t i = left < all ? bits : 0; i > 0; i--)
            TRY(run_multiply(r, r, r, run));
        if (left == all)
            n_copy(r, factor, n);
        else if (ahead)
            TRY(run_multiply(r, r, factor, run));
        TRY(note_work(bits * work_of_product(run)));
    }
    return BIGMUL_OK;
}

/* Weighted digits multiply by a small base as they carry. */
static bigmul_status raise_small_base(uint64_t *r, unsigned base, exponent e,
                                      const product_run *run) {
    for (size_t bit = n_bit_length(e.limbs, e.size) - 1; bit-- > 0;)
        TRY(run->weighted.engine->multiply(r, r, r, e.limbs[bit / 64] >> bit % 64 & 1 ? base : 1,
                                           &run->weighted));
    return BIGMUL_OK;
}

/* The first squares of a short base are cheap only in limbs, so they count against other forms. */
bigmul_status bigmul_residue_power(uint64_t *r, const uint64_t *e, size_t en, residue_ring *ring) {
    size_t bits = n_bit_length(e, en), size = ring->weighted.n ? n_trim(r, ring->n) : ring->n;
    size_t cheap = size < ring->n ? bit_length(64 * ring->n / (n_bit_length(r, size) + 1)) : 0;
    LOCAL_RUN(run, ring, bits - min_size(bits, 2 * cheap));
    const exponent x = {e, en, window_bits(bits, run.words)};
    bool is_small = run.form == IN_WEIGHTED_DIGITS && size == 1 && r[0] <= MAX_SMALL_FACTOR;
    TRY(bigmul_run_open(&run, is_small ? 1 : 1 + power_of_two(x.width - 1), 0));
    uint64_t *base = run.values + (is_small ? 0 : run.words);
    TRY(bigmul_run_enter(base, r, &run));
    TRY(is_small ? raise_small_base(base, (unsigned)r[0], x, &run)
                 : slide_window(run.values, base, x, &run));
    return bigmul_run_leave(r, run.values, &run);
}

/* Steps `first` to `end` of `count`. One that is several products reports only its end. */
static bigmul_status run_squares(uint64_t *x, int64_t c, uint64_t first, uint64_t end,
                                 uint64_t count, residue_ring *ring) {
    LOCAL_RUN(run, ring, end - first);
    {
        PROGRESS_PART(first, first, count);
        TRY(bigmul_run_open(&run, 1, c));
        TRY(bigmul_run_enter(run.values, x, &run));
    }
    for (uint64_t step = first; step < end; step++) {
        PROGRESS_PART(step + (run.form != IN_WEIGHTED_DIGITS), step + 1, count);
        TRY(bigmul_run_square_and_add(run.values, &run));
        TRY(note_work(work_of_product(&run)));
    }
    PROGRESS_PART(end, end, count);
    return bigmul_run_leave(x, run.values, &run);
}

/* A short x grows in limbs first, unless it is one of the few that never grow. */
bigmul_status bigmul_residue_iterate(uint64_t *x, int64_t c, uint64_t count, residue_ring *ring) {
    assert(count > 0);
    uint64_t done = 0;
    for (; ring->weighted.n && done < min_size(count, 64) && 4 * n_trim(x, ring->n) < ring->n;
         done++)
        TRY(run_squares(x, c, done, done + 1, count, ring));
    return run_squares(x, c, done, count, count, ring);
}

/* W(2k) = W(k)^2 - 2, and W(2k + 1) = W(k) W(k + 1) - W(1). */
bigmul_status bigmul_residue_lucas(uint64_t *pair, const uint64_t *w1, const uint64_t *e, size_t en,
                                   residue_ring *ring) {
    LOCAL_RUN(run, ring, 2 * n_bit_length(e, en));
    TRY(bigmul_run_open(&run, 3, -2));
    uint64_t *const w[2] = {run.values, run.values + run.words}, *negated = w[1] + run.words;
    bigmul_residue_negate(pair, w1, ring);
    TRY(bigmul_run_enter(negated, pair, &run));
    TRY(bigmul_residue_enter(pair, (const uint64_t[]){2}, 1, ring));
    TRY(bigmul_run_enter(w[0], pair, &run));
    TRY(bigmul_run_enter(w[1], w1, &run));
    for (size_t bit = n_bit_length(e, en); bit-- > 0;) {
        bool set = e[bit / 64] >> bit % 64 & 1;
        TRY(bigmul_run_multiply_and_add(w[!set], w[0], w[1], negated, &run));
        TRY(bigmul_run_square_and_add(w[set], &run));
        TRY(note_work(2 * work_of_product(&run)));
    }
    TRY(bigmul_run_leave(pair, w[0], &run));
    return bigmul_run_leave(pair + ring->n, w[1], &run);
}

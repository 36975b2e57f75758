/* Weighted products by the NTT, modulo two primes.
 *
 * A digit's weight is its place value 2^s(j), modulo the prime. Terms that wrap round must then be
 * multiplied by t = 2^-n, or its opposite for 2^n + 1. So the polynomials are multiplied modulo
 * x^N - t. That is the usual transform with each twiddle at depth d multiplied by a 2^(d + 1)-th
 * root of t. The deepest of these roots is the *twist*. It exists because 2 has an odd order modulo
 * these primes: a square root of such a number is one of its powers.
 *
 * A product is the NTT's three passes, of which the first also weights, and the last carries. */
#include "weighted/by_ntt.h"

#include "ntt/layout.h"
#include "runtime/progress.h"

ISA_TABLE(ntt_table_kernels, bigmul_ntt_tables);
ISA_TABLE(ntt_row_kernels, bigmul_ntt_rows);
ISA_TABLE(weighted_ntt_kernels, bigmul_weighted_columns);

/* A search found these two, which are 23034651 2^23 + 1 and 88529891 2^21 + 1. */
static const uint64_t prime_values[2] = {193228657655809, 185660637970433};
enum {
    LEVELS = 21, /* of their roots; 2^n + 1 needs one more than its transform has */
    WIDEST_DIGIT = 45
};

static modular_prime primes[2];

static void set_up_primes(void) {
    for (size_t i = 0; i < 2; i++)
        bigmul_set_up_prime(&primes[i], prime_values[i], LEVELS);
    primes[1].inverse_of_prime[0] =
        pow_mod(primes[0].p % primes[1].p, primes[1].p - 2, primes[1].p);
}

/* The bound. A coefficient is recombined as y0 + p0 y1, with 0 <= y0 < p0 and 2 |y1| < p1. A carry
 * is the factor times a coefficient, plus the carry before, over 2^width. It must fit a signed
 * word. One more than the factor covers the carry before, and the 2^53 that the kernel adds to it.
 */
static bool is_exact(size_t n, size_t digits) {
    uint128 largest = bigmul_largest_coefficient(n, digits);
    return largest <= (uint128)prime_values[0] * (prime_values[1] / 2 - 1) &&
           largest >> n / digits <= (uint64_t)INT64_MAX / (MAX_SMALL_FACTOR + 1);
}

static bool plan(weighted_ring *ring) {
    const weighted_modulus m = ring->digits.m;
    const modular_form form = {current_settings()->isa, primes, 2, 64, true};
    ntt_plan *p = &ring->ntt.plan;
    size_t digits = m.n / WIDEST_DIGIT;
    do {
        if (digits >= (size_t)NTT_MAX_LEAF << (LEVELS - m.plus))
            return false;
        *p = bigmul_ntt_plan(form, digits + 1, true, MODE_SQUARE, bigmul_available_threads());
        digits = ntt_length(p);
    } while (!is_exact(m.n, digits) || ntt_levels(p) + m.plus > LEVELS);
    ring->digits = (digit_matrix){m, p->rows, p->columns, isa_lanes(form.isa), .stride = p->stride};
    ring->ntt.segments = min_size(ceil_div(p->columns, p->strip), 8 * p->threads - 7);
    return true;
}

/* weights[k] <- first base^s(k step) */
static void fill_weights(uint64_t *weights, size_t count, size_t step, uint64_t first,
                         uint64_t base, uint64_t p, const digit_matrix *d) {
    size_t digits = d->rows * d->columns, part = d->m.n * step % digits;
    uint64_t narrow = pow_mod(base, d->m.n * step / digits, p), wide = mul_mod(narrow, base, p);
    for (size_t k = 0, excess = 0; k < count; k++) {
        weights[k] = first;
        first = mul_mod(first, excess < part ? wide : narrow, p);
        excess += (excess < part) * digits - part;
    }
}

/* The forward weights of the rows are halved, and the kernel doubles each digit that is not early.
 * The inverse ones take over the scale, which spares the leaves a product. */
static void fill_tables(prime_weights *w, const digit_matrix *d) {
    const modular_prime *prime = w->transform.prime;
    const ntt_plan *plan = w->transform.plan;
    uint64_t p = prime->p, odd = (p - 1) >> __builtin_ctzll(p - 1), base[2] = {2, (p + 1) / 2};
    uint64_t exponent = mul_mod(pow_mod((odd + 1) / 2, ntt_levels(plan), odd), d->m.n, odd);
    bigmul_ntt_tables[plan->form.isa]->fill(&w->transform);
    const uint64_t first[2] = {base[1], w->transform.scale};
    w->transform.scale = 1;
    for (transform_direction to = FORWARD; to <= INVERSE; to++) {
        w->twist[to] = mul_mod(pow_mod(base[!to], exponent, p),
                               d->m.plus ? prime->root[to][ntt_levels(plan) + 1] : 1, p);
        fill_weights(w->of_rows[to][0], d->rows, d->columns, first[to], base[to], p, d);
        fill_weights(w->of_columns[to][0], d->columns, 1, 1, base[to], p, d);
    }
    bigmul_weighted_columns[plan->form.isa]->finish_tables(w);
}

static size_t set_up(weighted_ring *ring, uint8_t *memory, bool only_squares) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, set_up_primes);
    const ntt_plan *plan = &ring->ntt.plan;
    size_t bytes = 0;
    ring->ntt.matrices =
        place_words(memory, &bytes, (only_squares ? 1 : 3) * words_of_residue(&ring->digits));
    ring->ntt.carries = place_words(memory, &bytes, ring->ntt.segments * plan->rows);
    for (size_t i = 0; i < 2; i++) {
        prime_weights *w = &ring->ntt.of[i];
        w->transform = (ntt_tables){.plan = plan, .prime = &primes[i]};
        uint64_t *tables = place_words(memory, &bytes, bigmul_ntt_table_bytes(plan) / 8);
        if (memory)
            bigmul_ntt_place_tables(&w->transform, tables);
        for (size_t k = 0; k < 4; k++) {
            w->transform.column_twiddles[k / 2][k % 2] =
                place_words(memory, &bytes, plan->rows + 8);
            w->of_rows[k / 2][k % 2] = place_words(memory, &bytes, plan->rows);
            w->of_columns[k / 2][k % 2] = place_words(memory, &bytes, plan->columns);
        }
        if (memory)
            fill_tables(w, &ring->digits);
    }
    return bytes;
}

typedef struct {
    const weighted_ring *ring;
    const ntt_plan *plan;
    const uint64_t *operands[2];
    uint64_t *matrices[2][2]; /* for each operand and prime */
    bool is_square;
    unsigned factor;
} product;

/* The second operand goes first, as the result may be in its place. */
static bigmul_status forward_task(void *context, size_t strip) {
    const product *x = context;
    size_t first = strip * x->plan->strip;
    for (size_t i = x->is_square ? 1 : 2; i-- > 0;)
        bigmul_weighted_columns[x->plan->form.isa]->forward(
            x->matrices[i], x->operands[i], first,
            min_size(x->plan->strip, x->plan->columns - first), x->ring);
    return BIGMUL_OK;
}

static bigmul_status row_task(void *context, size_t task) {
    const product *x = context;
    size_t rows = x->plan->rows, row = task * x->ring->digits.group, prime = row >= rows;
    const ntt_factors f = {.a = {x->matrices[0][prime], 0, rows}, {x->matrices[1][prime], 0, rows}};
    bigmul_ntt_rows[x->plan->form.isa]->multiply(&x->ring->ntt.of[prime].transform, &f,
                                                 row - prime * rows,
                                                 x->is_square ? MODE_SQUARE : MODE_PRODUCT);
    return BIGMUL_OK;
}

static size_t start_of_segment(const product *x, size_t segment) {
    size_t strips = ceil_div(x->plan->columns, x->plan->strip);
    return min_size(strips * segment / x->ring->ntt.segments * x->plan->strip, x->plan->columns);
}

static bigmul_status inverse_task(void *context, size_t segment) {
    const product *x = context;
    uint64_t *carries = x->ring->ntt.carries + segment * x->plan->rows;
    memset(carries, 0, x->plan->rows * sizeof *carries);
    size_t end = start_of_segment(x, segment + 1), strip = x->plan->strip;
    for (size_t first = start_of_segment(x, segment); first < end; first += strip) {
        bigmul_weighted_columns[x->plan->form.isa]->inverse(
            x->matrices[0], carries, x->factor, first, min_size(strip, end - first), x->ring);
        if (end - first > strip)
            TRY(bigmul_report_progress(first, x->plan->columns));
    }
    return BIGMUL_OK;
}

/* Adds each segment's carries to the next, in these rows. */
static size_t join_segments(void *context, size_t first, size_t end) {
    const product *x = context;
    size_t rows = x->plan->rows, last = x->ring->ntt.segments - 1;
    uint64_t *carries = x->ring->ntt.carries;
    for (size_t segment = 0; segment < last; segment++)
        for (size_t row = first, column = start_of_segment(x, segment + 1); row < end; row++)
            carries[last * rows + row] += (uint64_t)bigmul_digits_add_in_row(
                x->matrices[0][0], row, column, (int64_t)carries[segment * rows + row],
                &x->ring->digits);
    return end;
}

static bigmul_status run_third(product *x, size_t third, size_t count, task_fn *task) {
    PROGRESS_PART(third, third + 1, 3);
    return bigmul_run_tasks(count, x->plan->cost / 3000, task, x);
}

static bigmul_status multiply(uint64_t *r, const uint64_t *a, const uint64_t *b, unsigned factor,
                              const weighted_ring *ring) {
    const ntt_plan *plan = &ring->ntt.plan;
    size_t words = words_of_residue(&ring->digits), segments = ring->ntt.segments;
    uint64_t *own = ring->ntt.matrices;
    product x = {ring, plan, {a, b}, {{r, own}}, a == b, factor};
    for (size_t i = 0; i < 2 && a != b; i++)
        x.matrices[1][i] = own + (1 + i) * words;
    TRY(run_third(&x, 0, ceil_div(plan->columns, plan->strip), forward_task));
    TRY(run_third(&x, 1, 2 * plan->rows / ring->digits.group, row_task));
    TRY(run_third(&x, 2, segments, inverse_task));
    run_pass(plan->rows, 8, 20 * (segments - 1) * plan->rows, join_segments, &x);
    for (size_t row = 0; row < plan->rows; row++)
        bigmul_digits_add(r, row + 1, (int64_t)ring->ntt.carries[(segments - 1) * plan->rows + row],
                          &ring->digits);
    return BIGMUL_OK;
}

const weighted_engine bigmul_weighted_ntt = {plan, set_up, multiply};

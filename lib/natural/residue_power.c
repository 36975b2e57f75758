/* Powers go by a sliding window, on the cheapest products that the modulus allows. */
#include "natural/residues.h"

#include "limbs/basic.h"
#include "runtime/progress.h"
#include "runtime/rounding.h"
#include "short/vector_montgomery.h"

ISA_TABLE(vector_montgomery_kernels, bigmul_vector_montgomery);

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

typedef bigmul_status multiply_fn(uint64_t *r, const uint64_t *a, const uint64_t *b, void *context);

/* On residues of n words. The table starts with the base, and has room for its odd powers. */
ALWAYS_INLINE bigmul_status slide_window(uint64_t *r, uint64_t *table, size_t n, exponent e,
                                         multiply_fn *multiply, void *context) {
    if (e.width > 1)
        TRY(multiply(r, table, table, context));
    for (size_t i = 1; i < power_of_two(e.width - 1); i++)
        TRY(multiply(table + i * n, table + (i - 1) * n, r, context));
    for (size_t all = n_bit_length(e.limbs, e.size), left = all, bits; left; left -= bits) {
        /* The next bits up to the end of a window, or zeros alone. */
        size_t seen = min_size(left, 32);
        uint64_t ahead = n_bits_at(e.limbs, e.size, left - seen) & low_mask((unsigned)seen);
        unsigned dropped = bit_length(ahead >> e.width);
        dropped += ahead ? (unsigned)__builtin_ctzll(ahead >> dropped) : 0;
        bits = seen - dropped;
        const uint64_t *factor = table + (ahead >> dropped) / 2 * n;
        for (size_t i = left < all ? bits : 0; i > 0; i--)
            TRY(multiply(r, r, r, context));
        if (left == all)
            n_copy(r, factor, n);
        else if (ahead)
            TRY(multiply(r, r, factor, context));
        TRY(note_work(bits * min_size(n * n + 32, 1 << 16)));
    }
    return BIGMUL_OK;
}

ALWAYS_INLINE bigmul_status multiply_in_ring(uint64_t *r, const uint64_t *a, const uint64_t *b,
                                             void *context) {
    residue_ring *ring = context;
    return ring->negated_inverse ? multiply_loosely(r, a, b, ring)
                                 : bigmul_residue_mul(r, a, b, ring);
}

static bigmul_status power_in_ring(uint64_t *r, exponent e, residue_ring *ring) {
    TEMPORARY_LIMBS(table, ring->n << (e.width - 1));
    n_copy(table, r, ring->n);
    TRY(slide_window(r, table, ring->n, e, multiply_in_ring, ring));
    if (ring->negated_inverse)
        bigmul_residue_tighten(r, ring);
    return BIGMUL_OK;
}

typedef struct {
    const vector_montgomery_kernels *kernels;
    digit_modulus m;
    size_t words, r_bits; /* of a residue, and of R */
} digit_ring;

ALWAYS_INLINE bigmul_status multiply_in_digits(uint64_t *r, const uint64_t *a, const uint64_t *b,
                                               void *context) {
    const digit_ring *d = context;
    d->kernels->multiply(r, a, b, &d->m);
    return BIGMUL_OK;
}

/* x <- x^e, from x R mod m to a number up to m. `room` has the table, and three residues before it.
 * Multiplying by 1 takes the factor R off. */
static bigmul_status raise_digits(uint64_t *x, const uint64_t *inverse, const residue_ring *ring,
                                  exponent e, digit_ring *d, uint64_t *room) {
    uint64_t *power = room + 2 * d->words, *table = power + d->words;
    size_t vectors = d->m.vectors;
    d->kernels->enter(room, vectors, ring->m, ring->n, true);
    d->kernels->enter(room + d->words, vectors, inverse, ceil_div(d->r_bits, 64), true);
    d->kernels->enter(table, vectors, x, ring->n, false);
    d->m.m = room;
    d->m.inverse = room + d->words;
    TRY(slide_window(power, table, d->words, e, multiply_in_digits, d));
    d->kernels->enter(table, vectors, (const uint64_t[]){1}, 1, false);
    d->kernels->multiply(power, power, table, &d->m);
    d->kernels->leave(x, ring->n, power, vectors);
    return BIGMUL_OK;
}

NEVER_INLINE bigmul_status power_in_digits(uint64_t *r, exponent e, residue_ring *ring) {
    bigmul_isa isa = current_settings()->isa;
    digit_ring d = {.kernels = bigmul_vector_montgomery[isa]};
    d.m.digits = ceil_div(n_bit_length(ring->m, ring->n) + 2, d.kernels->digit_bits);
    d.m.vectors = ceil_div(d.m.digits, isa_lanes(isa));
    d.words = d.m.vectors * isa_lanes(isa);
    d.r_bits = d.words * d.kernels->digit_bits;
    size_t n = ring->n, whole = d.r_bits / 64, size = whole + n + 1;
    LOCAL_SCRATCH(room, (3 + power_of_two(e.width - 1)) * d.words * sizeof *r);
    TEMPORARY_LIMBS(shifted, size + whole + 2);
    uint64_t *inverse = shifted + size;
    bigmul_residue_leave(r, ring);
    n_zero(shifted, whole);
    shifted[size - 1] = bigmul_n_shift_left(shifted + whole, r, n, d.r_bits % 64);
    TRY(bigmul_n_divide(inverse, r, shifted, size, ring->m, n));
    n_extend(inverse, whole + 1, (const uint64_t[]){1}, 1);
    bigmul_n_divide_hensel(inverse, whole + 1, ring->m, n);

    float_state state = enter_round_to_nearest();
    bigmul_status status = raise_digits(r, inverse, ring, e, &d, room);
    leave_round_to_nearest(state);
    TRY(status);
    bigmul_residue_tighten(r, ring);
    return bigmul_residue_enter(r, r, n, ring);
}

bigmul_status bigmul_residue_power(uint64_t *r, const uint64_t *e, size_t en, residue_ring *ring) {
    size_t n = ring->n, bits = n_bit_length(e, en);
    const exponent x = {e, en, window_bits(bits, n)};
    bool in_digits = n >= tuned(DIGIT_POWERS_FROM) && n < tuned(DIGIT_POWERS_BELOW) &&
                     bits >= DIGIT_POWER_BITS && ring->m && ring->m[0] % 2 && !ring->form.k;
    return in_digits ? power_in_digits(r, x, ring) : power_in_ring(r, x, ring);
}

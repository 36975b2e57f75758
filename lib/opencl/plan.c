#include "opencl/plan.h"

enum {
    MIN_LEVELS = 5,  /* four runs; the carry needs that much local memory too */
    MAX_LEVELS = 30, /* the kernels count in 32 bits */
    MAX_TILE_BITS = 14,
    /* Past these, a GPU holds too few work-groups at once to hide the latency of its memory. A tile
     * may be larger only if eight of them would fit. */
    USUAL_TILE_BYTES = 32 << 10,
    MAX_CARRY_TILE = 512,
    MAX_GROUP_ITEMS = 256,
    COALESCED_BITS = 4,  /* 16 words are a GPU's widest access */
    PIECE_COST = 1 << 24 /* in butterflies: a shorter piece would leave a GPU mostly idle */
};

static unsigned floor_log2(size_t n) {
    return bit_length(n / 2);
}

/* The levels of a pass whose rows lie apart. The last pass has all the tile's. */
static unsigned column_levels(unsigned tile_bits) {
    return tile_bits - (unsigned)min_size(COALESCED_BITS, tile_bits / 2);
}

/* A product has a buffer of that length for each prime, one for the second operand, as much for
 * both operands' words, and half of one for the twiddles. A quarter of the memory is left to
 * others. */
static unsigned most_levels(const device_limits *limits, unsigned tile_bits) {
    size_t bytes = min_size(limits->buffer_bytes, usable_bytes(limits) / (DEVICE_PRIMES + 3));
    return (unsigned)min_size(min_size(floor_log2(bytes / sizeof(uint64_t)), MAX_LEVELS),
                              tile_bits + (MAX_PASSES - 1) * column_levels(tile_bits));
}

/* Takes the length whose pieces cost least. Both operands are cut only if b fills half of it. */
static void choose_length(opencl_plan *plan, size_t an, size_t bn, unsigned most) {
    uint128 least = 0;
    for (unsigned levels = MIN_LEVELS; levels <= most; levels++) {
        size_t length = power_of_two(levels);
        size_t b = ceil_div(bn, ceil_div(bn, length / 2)), a = min_size(an, length - b);
        uint128 cost = (uint128)ceil_div(an, a) * ceil_div(bn, b) * (length * levels + PIECE_COST);
        if (!least || cost < least) {
            least = cost;
            plan->levels = levels;
            plan->piece[0] = a;
            plan->piece[1] = b;
        }
    }
}

static void choose_passes(opencl_plan *plan, unsigned tile_bits) {
    unsigned last = (unsigned)min_size(plan->levels, tile_bits), left = plan->levels;
    plan->passes = 1 + (unsigned)ceil_div(left - last, column_levels(tile_bits));
    for (unsigned i = 0; i + 1 < plan->passes; i++) {
        unsigned levels = (left - last) / (plan->passes - 1 - i);
        left -= levels;
        plan->pass[i] = (pass_shape){levels, left, tile_bits - levels};
    }
    plan->pass[plan->passes - 1] = (pass_shape){last, 0, 0};
}

bool bigmul_opencl_plan(opencl_plan *plan, word_system words, size_t an, size_t bn,
                        const device_limits *limits) {
    size_t tile_bytes =
        max_size(min_size(limits->local_bytes, USUAL_TILE_BYTES), limits->local_bytes / 8);
    unsigned tile_bits =
        (unsigned)min_size(floor_log2(tile_bytes / sizeof(uint64_t)), MAX_TILE_BITS);
    size_t tile = MAX_CARRY_TILE;
    while (tile >= MIN_CARRY_TILE &&
           8 * carry_local_words(tile) + carry_local_marks(tile) > limits->local_bytes)
        tile /= 2;
    if (tile < MIN_CARRY_TILE || most_levels(limits, tile_bits) < MIN_LEVELS ||
        limits->buffer_bytes < sizeof(crt_constants))
        return false;
    *plan = (opencl_plan){
        .words = words,
        .group_items = power_of_two(floor_log2(min_size(limits->group_items, MAX_GROUP_ITEMS))),
        .carry_tile = tile};
    choose_length(plan, an, bn, most_levels(limits, tile_bits));
    choose_passes(plan, tile_bits);
    plan->form = bigmul_form_for_words(ISA_PORTABLE, plan->piece[1], words.base - 1, NULL);
    return true;
}

/* x 2^(64 times) modulo p. */
static uint64_t in_montgomery_form(uint64_t x, unsigned times, uint64_t p) {
    return mul_mod(x, pow_mod(-p % p, times, p), p);
}

/* weight <- below p. A polynomial needs only the low word. */
static void next_weight(uint64_t *weight, const uint64_t *below, uint64_t p, uint64_t base) {
    uint64_t carry = 0;
    for (size_t w = 0; w < COEFFICIENT_WORDS; w++) {
        uint128 sum = (uint128)below[w] * p + carry;
        weight[w] = (uint64_t)sum;
        carry = base ? divide_wide(&weight[w], sum, base) : (uint64_t)(sum >> 64);
    }
}

/* The inverse transform leaves a factor of its length, and the pointwise product one of 2^-64. */
crt_constants bigmul_opencl_constants(const opencl_plan *plan) {
    const modular_prime *prime = plan->form.prime;
    uint64_t base = plan->words.base;
    crt_constants c = {.primes = plan->form.primes, .weight = {{1}}, .base = base};
    for (unsigned j = 0; j < c.primes; j++) {
        uint64_t p = c.p[j] = prime[j].p;
        assert((uint32_t)p == 1 && p >> 40 == low_mask(9)); /* residues.cl */
        c.scale[j] = in_montgomery_form(power_of_two_mod(-(int)plan->levels, p), 2, p);
        for (unsigned i = 0; i < j; i++)
            c.inverse[j][i] = in_montgomery_form(prime[j].inverse_of_prime[i], 1, p);
        if (j > 0)
            next_weight(c.weight[j], c.weight[j - 1], c.p[j - 1], base);
    }
    c.shift = base ? 64 - bit_length(base) : 0;
    c.reciprocal = base ? word_reciprocal(base << c.shift) : 0;
    return c;
}

/* powers[i] <- w[i 2^shift] for i < 2^bits, where w[2^k + i] = w[i] root[k + 2]. */
static void fill_powers(uint64_t *powers, unsigned bits, unsigned shift,
                        const modular_prime *prime) {
    powers[0] = in_montgomery_form(1, 1, prime->p);
    for (unsigned k = 0; k < bits; k++)
        for (size_t i = 0, have = power_of_two(k); i < have; i++)
            powers[have + i] = mul_mod(powers[i], prime->root[FORWARD][k + shift + 2], prime->p);
}

void bigmul_opencl_twiddle_factors(uint64_t *factors, unsigned levels, const modular_prime *prime) {
    unsigned low = twiddle_low_bits(levels);
    fill_powers(factors, low, 0, prime);
    fill_powers(factors + power_of_two(low), levels - 1 - low, low, prime);
}

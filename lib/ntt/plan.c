#include "ntt/plan.h"

enum {
    MIN_SIDE_LEVELS = 3,        /* 8 rows fill the widest vector, and 8 fields make whole bytes */
    ROW_GROUP_BYTES = 64 << 10, /* two of these and their twiddles fit an L2 cache */
    STRIP_BYTES = 128 << 10,
    MIN_STRIP = 64,          /* shorter runs waste the memory's bandwidth */
    PREFETCH_FROM = 1 << 15, /* shorter transforms stay in the L2 cache */
};

/* The product of the primes exceeds this times 2^(36 primes). */
static uint64_t product_of_cofactors(unsigned primes) {
    uint64_t product = 1;
    for (unsigned i = 0; i < primes; i++)
        product *= ntt_cofactor(i);
    return product;
}

/* A lower bound on the product of the primes divided by term 2^shift. */
static size_t max_terms(unsigned primes, uint64_t term, unsigned shift) {
    uint128 product = product_of_cofactors(primes); /* below 2^56 */
    unsigned exponent = NTT_MAX_LEVELS * primes;
    if (exponent >= shift)
        product <<= min_size(exponent - shift, 72);
    else
        product >>= min_size(shift - exponent, 72);
    uint128 terms = term == 1 ? product : product / term;
    return terms > SIZE_MAX ? SIZE_MAX : (size_t)terms;
}

size_t bigmul_ntt_max_terms_of_bits(unsigned primes, unsigned bits) {
    return max_terms(primes, 1, 2 * bits);
}

size_t bigmul_ntt_max_terms_of_words(unsigned primes, uint64_t largest) {
    unsigned shift = bit_length(largest) > 30 ? 2 * bit_length(largest) - 60 : 0;
    return max_terms(primes, (uint64_t)((uint128)largest * largest >> shift) + 1, shift);
}

/* Picoseconds for one coefficient modulo one prime. */
typedef struct {
    unsigned level;     /* one level of one transform */
    unsigned leaf_term; /* each term of a leaf's sum */
    unsigned rest;      /* split, transposes, the leaf's reductions, CRT and carry */
} unit_costs;

static const unit_costs unit_cost[ISA_COUNT] = {
    [ISA_PORTABLE] = {1000, 1000, 12000},
    [ISA_NEON] = {220, 190, 4000},
    [ISA_AVX2] = {110, 95, 2000},
    [ISA_AVX512] = {55, 30, 1100},
};

static uint64_t cost_of(const ntt_plan *plan, unsigned leaf, unsigned levels,
                        convolution_mode mode) {
    const unit_costs *unit = &unit_cost[plan->isa];
    unsigned transforms = mode == MODE_PRODUCT ? 3 : 2;
    unsigned terms = mode == MODE_SQUARE ? leaf / 2 + 1 : leaf;
    unsigned each = transforms * levels * unit->level + terms * unit->leaf_term + unit->rest;
    return ((uint64_t)leaf << levels) * plan->primes * each;
}

/* Sets the cheapest length of at least `points`, with all its levels as row levels for now. */
static void choose_length(ntt_plan *plan, size_t points, convolution_mode mode) {
    plan->cost = UINT64_MAX;
    unsigned most =
        (unsigned)max_size(ceil_log2(ceil_div(points, NTT_MIN_LEAF)), (size_t)2 * MIN_SIDE_LEVELS);
    for (unsigned levels = most; levels >= 2 * MIN_SIDE_LEVELS; levels--) {
        size_t leaf = max_size(((points - 1) >> levels) + 1, NTT_MIN_LEAF);
        if (leaf > NTT_MAX_LEAF)
            break;
        uint64_t cost = cost_of(plan, (unsigned)leaf, levels, mode);
        if (cost < plan->cost) {
            plan->cost = cost;
            plan->leaf = (unsigned)leaf;
            plan->row_levels = levels;
        }
    }
}

/* Moves levels from the rows to the columns while a group of rows outgrows its cache by more than
 * a strip of columns does, or while there are too few groups for the threads. */
static void choose_matrix(ntt_plan *plan, size_t threads) {
    size_t length = (size_t)plan->leaf << plan->row_levels, lanes = isa_lanes(plan->isa);
    plan->threads = ntt_useful_threads(length, threads);
    size_t tasks = plan->threads > 1 ? 4 * plan->threads : 1;
    for (;; plan->row_levels--, plan->column_levels++) {
        plan->rows = power_of_two(plan->column_levels);
        plan->columns = (size_t)plan->leaf << plan->row_levels;
        size_t group_bytes = 8 * lanes * plan->columns, strip_bytes = 8 * plan->rows * MIN_STRIP;
        bool wanted = plan->column_levels < MIN_SIDE_LEVELS || plan->rows < tasks * lanes ||
                      group_bytes > max_size(ROW_GROUP_BYTES, strip_bytes);
        if (!wanted || plan->row_levels <= MIN_SIDE_LEVELS)
            break;
    }
    size_t cached = max_size(MIN_STRIP, STRIP_BYTES / 8 / plan->rows);
    plan->strip = min_size(cached, round_up(ceil_div(plan->columns, tasks), 8));
    /* An odd count of strips from row to row spreads a strip over all the sets of a cache. */
    plan->stride =
        plan->columns % ((size_t)2 * MIN_STRIP) ? plan->columns : plan->columns + MIN_STRIP / 4;
    plan->prefetch = length >= PREFETCH_FROM;
    assert(plan->column_levels + plan->row_levels <= NTT_MAX_LEVELS);
}

/* The widest coefficients that the bound allows, or 0 if not even 64 bits are safe. */
static unsigned widest_bits(unsigned primes, size_t shorter) {
    for (unsigned bits = (unsigned)min_size(NTT_MAX_BITS, 24 * primes); bits >= 64; bits -= 2)
        if (64 * shorter <= (uint128)bits * bigmul_ntt_max_terms_of_bits(primes, bits))
            return bits;
    return 0;
}

/* Room for the whole product if `wrap` is 0, and otherwise for that many limbs. */
static ntt_plan plan_limbs(unsigned fewest, unsigned most, size_t wrap, size_t an, size_t bn,
                           convolution_mode mode, bigmul_isa isa, size_t threads) {
    ntt_plan best = {.cost = UINT64_MAX};
    for (unsigned primes = fewest; primes <= most; primes++) {
        ntt_plan plan = {.isa = isa, .primes = primes};
        plan.bits = widest_bits(primes, min_size(an, bn));
        if (!plan.bits)
            continue;
        size_t whole = ntt_coefficients(an, plan.bits) + ntt_coefficients(bn, plan.bits);
        choose_length(&plan, wrap ? ntt_coefficients(wrap, plan.bits) : whole, mode);
        size_t length = (size_t)plan.leaf << plan.row_levels;
        if (ntt_shares_by_prime(primes, length, ntt_useful_threads(length, threads)))
            plan.cost -= plan.cost / 6;
        if (plan.cost < best.cost)
            best = plan;
    }
    if (best.primes)
        choose_matrix(&best, threads);
    return best;
}

ntt_plan bigmul_ntt_plan_limbs(size_t an, size_t bn, convolution_mode mode, bigmul_isa isa,
                               size_t threads) {
    return plan_limbs(3, NTT_MAX_PRIMES, 0, an, bn, mode, isa, threads);
}

ntt_plan bigmul_ntt_plan_with(unsigned primes, size_t an, size_t bn, bigmul_isa isa,
                              size_t threads) {
    return plan_limbs(primes, primes, 0, an, bn, MODE_PRODUCT, isa, threads);
}

/* Narrower coefficients bring w down toward n, and only ease the bound. */
ntt_plan bigmul_ntt_plan_wrapped(size_t n, size_t an, size_t bn, convolution_mode mode,
                                 bigmul_isa isa, size_t threads) {
    ntt_plan plan = plan_limbs(3, NTT_MAX_PRIMES, n, an, bn, mode, isa, threads);
    size_t bits = round_up(ceil_div(64 * n, ntt_length(&plan)), 2);
    plan.bits = (unsigned)max_size(bits, plan.primes == 3 ? 64 : 76);
    return plan;
}

ntt_plan bigmul_ntt_plan_words(size_t points, size_t terms, uint64_t largest,
                               const ntt_prime *own_prime, convolution_mode mode, bigmul_isa isa,
                               size_t threads) {
    ntt_plan plan = {
        .isa = isa, .primes = 1, .own_prime = own_prime, .narrow = largest >> 50 == 0, .bits = 64};
    while (!own_prime && terms > bigmul_ntt_max_terms_of_words(plan.primes, largest))
        plan.primes++;
    assert(plan.primes <= NTT_MAX_PRIMES && (!own_prime || largest < own_prime->p));
    choose_length(&plan, points, mode);
    choose_matrix(&plan, threads);
    return plan;
}

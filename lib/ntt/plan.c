#include "ntt/plan.h"

enum {
    MIN_SIDE_LEVELS = 3,        /* 8 rows fill the widest vector, and 8 fields make whole bytes */
    ROW_GROUP_BYTES = 64 << 10, /* two of these and their twiddles fit an L2 cache */
    STRIP_BYTES = 128 << 10,
    MIN_STRIP = 64,          /* shorter runs waste the memory's bandwidth */
    PREFETCH_FROM = 1 << 15, /* shorter transforms stay in the L2 cache */
};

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
    const unit_costs *unit = &unit_cost[plan->form.isa];
    unsigned transforms = mode == MODE_PRODUCT ? 3 : 2;
    unsigned terms = mode == MODE_SQUARE ? leaf / 2 + 1 : leaf;
    unsigned each = transforms * levels * unit->level + terms * unit->leaf_term + unit->rest;
    return ((uint64_t)leaf << levels) * plan->form.primes * each;
}

/* Sets the cheapest length of at least `points`, with all its levels as row levels for now. */
static void choose_length(ntt_plan *plan, size_t points, convolution_mode mode) {
    plan->cost = UINT64_MAX;
    unsigned most =
        (unsigned)max_size(ceil_log2(ceil_div(points, MIN_LEAF)), (size_t)2 * MIN_SIDE_LEVELS);
    for (unsigned levels = most; levels >= 2 * MIN_SIDE_LEVELS; levels--) {
        size_t leaf = max_size(((points - 1) >> levels) + 1, MIN_LEAF);
        if (leaf > MAX_LEAF)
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
    size_t length = (size_t)plan->leaf << plan->row_levels, lanes = isa_lanes(plan->form.isa);
    plan->threads = useful_threads(length, threads);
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
    assert(plan->column_levels + plan->row_levels <= ROOT_LEVELS);
}

/* Room for the whole product if `wrap` is 0, and otherwise for that many limbs. */
static ntt_plan plan_limbs(size_t wrap, size_t an, size_t bn, convolution_mode mode, bigmul_isa isa,
                           size_t threads) {
    ntt_plan best = {.cost = UINT64_MAX};
    for (unsigned primes = 3; primes <= MAX_PRIMES; primes++) {
        ntt_plan plan = {.form = bigmul_form_for_limbs(isa, primes, min_size(an, bn))};
        if (!plan.form.bits)
            continue;
        size_t whole =
            count_coefficients(an, plan.form.bits) + count_coefficients(bn, plan.form.bits);
        choose_length(&plan, wrap ? count_coefficients(wrap, plan.form.bits) : whole, mode);
        size_t length = (size_t)plan.leaf << plan.row_levels;
        if (ntt_shares_by_prime(primes, length, useful_threads(length, threads)))
            plan.cost -= plan.cost / 6;
        if (plan.cost < best.cost)
            best = plan;
    }
    if (best.form.primes)
        choose_matrix(&best, threads);
    return best;
}

ntt_plan bigmul_ntt_plan_limbs(size_t an, size_t bn, convolution_mode mode, bigmul_isa isa,
                               size_t threads) {
    return plan_limbs(0, an, bn, mode, isa, threads);
}

/* Narrower coefficients bring w down toward n, and only ease the bound. */
ntt_plan bigmul_ntt_plan_wrapped(size_t n, size_t an, size_t bn, convolution_mode mode,
                                 bigmul_isa isa, size_t threads) {
    ntt_plan plan = plan_limbs(n, an, bn, mode, isa, threads);
    size_t bits = round_up(ceil_div(64 * n, ntt_length(&plan)), 2);
    plan.form.bits = (unsigned)max_size(bits, plan.form.primes == 3 ? 64 : 76);
    return plan;
}

ntt_plan bigmul_ntt_plan(modular_form form, size_t points, convolution_mode mode, size_t threads) {
    ntt_plan plan = {.form = form};
    choose_length(&plan, points, mode);
    choose_matrix(&plan, threads);
    return plan;
}

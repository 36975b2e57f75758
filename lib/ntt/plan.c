#include "ntt/plan.h"

#include "runtime/tuning.h"

enum {
    MIN_SIDE_LEVELS = 3,   /* 8 rows fill the widest vector, and 8 fields make whole bytes */
    SHORT_ROW_LEVELS = 5,  /* shorter rows spend too much on their set-up */
    MIN_ROWS = 32,         /* so that the first sweep has two levels to fuse with the split */
    MIN_STRIP = 64,        /* columns; narrower strips wait for memory */
    PADDING = 32,          /* columns at most, after each row */
    MIN_SHARED_STRIP = 16, /* but waiting for other threads is worse */
    POINTS_PER_THREAD = 2048,
    PREFETCH_FROM = 1 << 15, /* points */
    ROW_GROUP_BYTES = 256 << 10,
    STRIP_BYTES = 128 << 10
};

static uint64_t cost_of(const ntt_plan *plan, size_t points, convolution_mode mode) {
    bigmul_isa isa = plan->form.isa;
    unsigned primes = plan->form.primes, transforms = mode == MODE_PRODUCT ? 3 : 2;
    unsigned terms = mode == MODE_SQUARE ? plan->leaf / 2 + 1 : plan->leaf;
    unsigned each = transforms * ntt_levels(plan) * bigmul_tuning[NTT_LEVEL_COST][isa] +
                    terms * bigmul_tuning[NTT_TERM_COST][isa] + bigmul_tuning[NTT_REST_COST][isa] +
                    primes * bigmul_tuning[NTT_DIGIT_COST][isa];
    return (uint64_t)points * primes * each;
}

/* Sets the shortest length of at least `points`, with all its levels as row levels for now. The
 * largest leaf is worth its cost only where truncation cannot take its place. */
static void choose_length(ntt_plan *plan, size_t points, bool wraps) {
    unsigned levels =
        (unsigned)max_size(ceil_log2(ceil_div(points, NTT_MAX_LEAF)), 2 * MIN_SIDE_LEVELS);
    size_t leaf = ((points - 1) >> levels) + 1;
    if (leaf == 8 || (leaf == 9 && !wraps))
        leaf = ((points - 1) >> ++levels) + 1;
    plan->leaf = (unsigned)max_size(leaf, MIN_LEAF);
    plan->row_levels = levels;
}

static size_t useful_threads(size_t points, size_t threads) {
    return max_size(1, min_size(min_size(threads, MAX_THREADS), points / POINTS_PER_THREAD));
}

/* For each pass: enough for the threads to finish together. */
static size_t wanted_tasks(const ntt_plan *plan, size_t points) {
    size_t sharers = ntt_shares_by_prime(points, plan->threads) ? plan->form.primes : 1;
    return plan->threads > 1 ? max_size(8, 4 * plan->threads / sharers) : 1;
}

/* Whether to move one more level from the rows to the columns: if a group of rows outgrows its
 * cache by more than a strip of columns does, if there are too few groups for the threads and more
 * than twice as many strips, or if finer rows would let the transform be truncated more closely. */
static bool wants_more_rows(const ntt_plan *plan, size_t points) {
    size_t tile_rows = ntt_tile_rows(plan->form.isa), lanes = isa_lanes(plan->form.isa);
    size_t group_bytes = 8 * lanes * plan->columns, strip_bytes = 8 * plan->rows * MIN_STRIP;
    size_t waste = round_up(points, tile_rows * plan->columns) - points;
    if (plan->column_levels < MIN_SIDE_LEVELS)
        return true;
    return plan->row_levels > SHORT_ROW_LEVELS &&
           (group_bytes > max_size(ROW_GROUP_BYTES, strip_bytes) || waste > points / 32 ||
            plan->rows < MIN_ROWS ||
            plan->rows / lanes <
                min_size(wanted_tasks(plan, points), plan->columns / MIN_SHARED_STRIP / 2));
}

static void choose_matrix(ntt_plan *plan, size_t points, size_t threads) {
    plan->threads = useful_threads(points, threads);
    for (;; plan->row_levels--, plan->column_levels++) {
        plan->rows = power_of_two(plan->column_levels);
        plan->columns = (size_t)plan->leaf << plan->row_levels;
        if (!wants_more_rows(plan, points))
            break;
    }
    plan->kept_rows = max_size(
        plan->rows / 2, round_up(ceil_div(points, plan->columns), ntt_tile_rows(plan->form.isa)));
    size_t cached = max_size(MIN_STRIP, STRIP_BYTES / 8 / plan->rows);
    size_t shared = plan->columns / wanted_tasks(plan, points) / 8 * 8;
    plan->strip = min_size(cached, min_size(plan->columns, max_size(shared, MIN_SHARED_STRIP)));
    /* The padding spreads a strip over all the sets of a cache. */
    plan->stride = plan->columns + min_size(PADDING, round_up(plan->columns / 64, 8));
    plan->prefetch = points >= PREFETCH_FROM;
    assert(ntt_levels(plan) <= ROOT_LEVELS && plan->row_levels <= NTT_MAX_ROW_LEVELS);
}

ntt_plan bigmul_ntt_plan(modular_form form, size_t points, bool wraps, convolution_mode mode,
                         size_t threads) {
    ntt_plan plan = {.form = form};
    choose_length(&plan, points, wraps);
    choose_matrix(&plan, wraps ? (size_t)plan.leaf << plan.row_levels : points, threads);
    plan.cost = cost_of(&plan, ntt_length(&plan), mode);
    return plan;
}

ntt_plan bigmul_ntt_with_threads(const ntt_plan *plan, size_t threads) {
    ntt_plan copy = *plan;
    copy.threads = useful_threads(ntt_length(plan), threads);
    return copy;
}

/* A sum of products has the terms of all of them, and the last coefficient of each may hold less
 * than two limbs. */
ntt_plan bigmul_ntt_plan_limbs(size_t wrap, size_t products, size_t an, size_t bn,
                               convolution_mode mode, bigmul_isa isa, size_t threads) {
    ntt_plan best = {0};
    for (unsigned primes = 3; primes <= MAX_PRIMES; primes++) {
        modular_form form =
            bigmul_form_for_limbs(isa, primes, products * (min_size(an, bn) + 2) - 2);
        if (!form.bits)
            continue;
        size_t points = wrap
                            ? count_coefficients(wrap, form.bits)
                            : count_coefficients(an, form.bits) + count_coefficients(bn, form.bits);
        ntt_plan plan = bigmul_ntt_plan(form, points, wrap != 0, mode, threads);
        if (!best.cost || plan.cost < best.cost)
            best = plan;
    }
    return best;
}

/* Narrower coefficients bring w down toward n, and only ease the bound. */
ntt_plan bigmul_ntt_plan_wrapped(size_t n, size_t an, size_t bn, convolution_mode mode,
                                 bigmul_isa isa, size_t threads) {
    ntt_plan plan = bigmul_ntt_plan_limbs(n, 1, an, bn, mode, isa, threads);
    size_t bits = round_up(ceil_div(64 * n, ntt_length(&plan)), 2);
    plan.form.bits = (unsigned)max_size(bits, plan.form.primes == 3 ? 64 : 76);
    return plan;
}

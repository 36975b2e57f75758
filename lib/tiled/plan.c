#include "tiled/plan.h"

#include "runtime/settings.h"

enum { MIN_ROW_LEVELS = 6 }; /* so that a row is made of whole slices */

/* The primes of this instruction set are below 2^48 and MODULUS_LIMIT, so they suit a tile, and
 * every other instruction set can work modulo them. */
#define COMMON_PRIMES ISA_AVX2

/* modular/form.h checks the bound. */
static modular_form form_of(tiled_product product) {
    size_t shorter = min_size(product.words[0], product.words[1]);
    if (is_decimal(product.radix))
        return bigmul_form_for_words(COMMON_PRIMES, shorter, TILED_BASE - 1, NULL);
    modular_form three = bigmul_form_for_limbs(COMMON_PRIMES, 3, shorter);
    modular_form four = bigmul_form_for_limbs(COMMON_PRIMES, 4, shorter);
    return 4 * three.bits >= 3 * four.bits ? three : four;
}

bool bigmul_tiled_plan(tiled_plan *plan, tiled_product product, unsigned column_levels,
                       size_t group, size_t threads) {
    assert(product_words(&product) <= most_words(product.radix));
    modular_form form = form_of(product);
    size_t points = max_size(count_coefficients(product.words[0], form.bits) +
                                 count_coefficients(product.words[1], form.bits),
                             (size_t)MIN_LEAF << (MIN_COLUMN_LEVELS + MIN_ROW_LEVELS));
    ntt_plan m = bigmul_ntt_plan(form, points, false, MODE_PRODUCT, 1);
    unsigned levels = ntt_levels(&m);
    if (levels < column_levels + MIN_ROW_LEVELS || levels > column_levels + NTT_MAX_ROW_LEVELS)
        return false;
    m.form.isa = current_settings()->isa;
    m.threads = min_size(threads, MAX_THREADS);
    m.column_levels = column_levels;
    m.row_levels = levels - column_levels;
    m.rows = power_of_two(column_levels);
    m.columns = m.stride = (size_t)m.leaf << m.row_levels;
    m.kept_rows = round_up(max_size(m.rows / 2, ceil_div(points, m.columns)), group);
    m.prefetch = false;
    *plan = (tiled_plan){product, m, group, m.columns, m.kept_rows};
    return true;
}

/* The tasks of a pass that fall to the busiest thread of the busiest process. */
static size_t busiest_share(size_t lines, size_t processes, size_t tasks_per_line, size_t threads) {
    return ceil_div(lines, processes) * ceil_div(tasks_per_line, threads);
}

/* A pass is fastest where its task's words fit the L2 cache. Twice as many cost a little more, and
 * 64 times as many, which come from main memory at each sweep, about three quarters more. */
static size_t slowed_by_cache(size_t words) {
    enum { CACHED_WORDS = 1 << 15, SCALE = 48 };
    size_t doublings = min_size(bit_length((words - 1) / CACHED_WORDS), 8);
    return words * (SCALE + doublings * doublings) / SCALE;
}

uint64_t bigmul_tiled_cost(const tiled_plan *plan, size_t processes) {
    enum { NANOSECONDS = 6 }; /* for a residue, in either direction */
    const ntt_plan *m = &plan->matrix;
    size_t slices = busiest_share(tiled_strips(plan), processes, plan->strip / SLICE, m->threads);
    size_t groups =
        busiest_share(tiled_bands(plan), processes, plan->band / plan->group, m->threads);
    return (slices * slowed_by_cache(m->kept_rows * SLICE) +
            groups * slowed_by_cache(plan->group * m->columns)) *
           m->form.primes * NANOSECONDS;
}

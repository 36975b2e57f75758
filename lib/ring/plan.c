#include "ring/plan.h"

/* In tenths of a cycle for one vector: one level of three transforms, one term of the base case,
 * and the copies and reductions of a step. Step 0 works from further out in the caches. */
enum { LEVEL = 40, TOP_LEVEL = 60, TERM = 17, STEP = 100 };

#define IMPOSSIBLE ((uint64_t)1 << 62)

static uint64_t step_cost(ring_step step, uint64_t level_cost, uint64_t product_cost) {
    if (product_cost >= IMPOSSIBLE >> step.levels)
        return IMPOSSIBLE;
    return (product_cost + step.m * (step.levels * level_cost + STEP)) << step.levels;
}

/* The cheapest way to multiply modulo x^m + 1, as the steps from plan->depth on. */
static uint64_t plan_product(ring_plan *plan, size_t m) {
    const ring_plan start = *plan;
    uint64_t best = m <= RING_MAX_BASE && m % 4 == 0 ? m * (m * TERM + STEP) : IMPOSSIBLE;
    unsigned middle = bit_length(m) / 2;
    for (unsigned levels = middle - 1; m > 16 && start.depth < RING_MAX_DEPTH && levels <= middle;
         levels++) {
        if (m % power_of_two(levels))
            break;
        ring_plan next = start;
        size_t piece = m >> levels;
        ring_step step = {levels, piece, round_up(2 * piece, max_size(power_of_two(levels), 4))};
        next.steps[next.depth++] = step;
        uint64_t cost = step_cost(step, LEVEL, plan_product(&next, step.m));
        if (cost < best) {
            best = cost;
            *plan = next;
        }
    }
    return best;
}

ring_plan bigmul_ring_plan(size_t length, size_t lanes) {
    ring_plan best = {0};
    uint64_t best_cost = IMPOSSIBLE;
    unsigned middle = (unsigned)max_size(bit_length(length) / 2, 4);
    for (unsigned levels = middle - 1; levels <= middle + 1; levels++) {
        size_t piece = round_up(ceil_div(length, power_of_two(levels)), 8);
        size_t least =
            lanes << (levels - 1); /* for the roots of unity; more may suit later steps */
        for (size_t multiple = least; multiple == least || multiple < 4 * piece; multiple *= 2) {
            ring_plan plan = {{{levels, piece, round_up(2 * piece, multiple)}}, 1};
            uint64_t cost =
                step_cost(plan.steps[0], TOP_LEVEL, plan_product(&plan, plan.steps[0].m));
            if (cost < best_cost) {
                best_cost = cost;
                best = plan;
            }
        }
    }
    assert(best.depth > 0);
    return best;
}

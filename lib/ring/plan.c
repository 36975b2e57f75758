/* Chooses the steps of the recursion that plan.h describes. At each depth it tries a few ways to
 * cut the polynomial into about sqrt(m) pieces, estimates the time of each, and keeps the
 * cheapest. */
#include "ring/plan.h"

#include "modular/convolution.h"

/* The cost model, in tenths of a cycle for one vector of coefficients:
 *
 *   LEVEL      one level of the three transforms (two forward, one inverse)
 *   TOP_LEVEL  the same in step 0, whose data lies in slower caches
 *   STEP       the copying that one step does
 *   TERM       one term of a leaf's schoolbook product
 *   LEAF       a leaf's modular reductions
 *   HALVING    one level of Karatsuba's method
 *
 * OVERHEAD is the fixed cost of a butterfly, counted as that many extra vectors. */
enum { LEVEL = 50, TOP_LEVEL = 70, STEP = 100, TERM = 25, LEAF = 20, HALVING = 30, OVERHEAD = 10 };

#define IMPOSSIBLE ((uint64_t)1 << 62)

static uint64_t step_cost(ring_step step, uint64_t level_cost, uint64_t product_cost) {
    if (product_cost >= IMPOSSIBLE >> step.levels)
        return IMPOSSIBLE;
    return (product_cost + (step.m + OVERHEAD) * (step.levels * level_cost + STEP)) << step.levels;
}

static uint64_t base_cost(size_t m) {
    if (m <= MAX_LEAF)
        return m * (m * TERM + LEAF);
    uint64_t half = m % 2 || m > RING_MAX_BASE ? IMPOSSIBLE : base_cost(m / 2);
    return half == IMPOSSIBLE ? half : 3 * half + m * HALVING;
}

/* The cheapest way to multiply modulo x^m + 1, as the steps from plan->depth on. */
static uint64_t plan_product(ring_plan *plan, size_t m) {
    const ring_plan start = *plan;
    uint64_t best = base_cost(m);
    unsigned middle = bit_length(m) / 2;
    for (unsigned cut = 0; m > 16 && start.depth < RING_MAX_DEPTH && cut < 4; cut++) {
        unsigned levels = middle - cut / 2;
        size_t t = power_of_two(levels), piece = m >> levels;
        ring_step step = cut % 2 ? (ring_step){levels + 1, piece, piece, true}
                                 : (ring_step){levels, piece, round_up(2 * piece, t), false};
        if (m % t || step.m % t || step.m < MIN_LEAF)
            continue;
        ring_plan next = start;
        next.steps[next.depth++] = step;
        uint64_t cost = step_cost(step, LEVEL, plan_product(&next, step.m));
        if (cost < best) {
            best = cost;
            *plan = next;
        }
    }
    return best;
}

/* Improves on *best, if it can, by a step 0 of that shape. About an eighth of its work does not
 * shrink with the quarters. */
static void try_top_step(ring_plan *best, size_t length, size_t lanes, unsigned levels,
                         size_t quarters) {
    size_t piece = round_up(ceil_div(length, quarters << (levels - 2)), 8);
    size_t least = lanes << (levels - 1); /* for the roots of unity; more may suit later steps */
    for (size_t multiple = least; multiple == least || multiple < 4 * piece; multiple *= 2) {
        ring_plan plan = {{{levels, piece, round_up(2 * piece, multiple), false}}, 1, quarters, 0};
        uint64_t product_cost = plan_product(&plan, plan.steps[0].m);
        plan.cost = step_cost(plan.steps[0], TOP_LEVEL, product_cost);
        plan.cost = plan.cost < IMPOSSIBLE ? plan.cost / 32 * (7 * quarters + 4) : IMPOSSIBLE;
        if (plan.cost < best->cost)
            *best = plan;
    }
}

ring_plan bigmul_ring_plan(size_t length, size_t lanes) {
    ring_plan best = {.cost = IMPOSSIBLE};
    unsigned middle = (unsigned)max_size(bit_length(length) / 2, 4);
    for (unsigned levels = (unsigned)max_size(middle - 2, 3); levels <= middle + 1; levels++)
        for (size_t quarters = levels < 5 ? 4 : 3; quarters <= 4; quarters++)
            try_top_step(&best, length, lanes, levels, quarters);
    assert(best.depth > 0);
    return best;
}

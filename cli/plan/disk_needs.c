#include "disk_needs.h"

#include "messages.h"

#include <math.h>
#include <stdlib.h>

static const double LEAST_MEMORY = 1e6, MOST_MEMORY = 1e15;

/* Infinite if the memory is too little. */
static double space_of(const size_list *sizes, int base, double memory) {
    size_t *digits = resize(NULL, 2 * sizes->count, sizeof *digits), *uses = digits + sizes->count;
    for (size_t i = 0; i < sizes->count; i++) {
        digits[i] = sizes->items[i].digits;
        uses[i] = sizes->items[i].uses;
    }
    size_t space = memory < LEAST_MEMORY
                       ? SIZE_MAX
                       : bigmul_disk_space(base, digits, uses, sizes->count, (size_t)memory);
    free(digits);
    return space == SIZE_MAX ? INFINITY : (double)space;
}

double least_space(const options *o, const budget *b, const size_list *sizes) {
    double memory = fmin(2 * room_beyond(b, (footprint){0, 0}), MOST_MEMORY);
    double space = space_of(sizes, o->base, memory);
    return isfinite(space) ? space : 0;
}

static double memory_on(size_t threads, const options *o, const budget *b, footprint taken) {
    footprint more = disk_overhead(o->base, threads);
    footprint all = {taken.resident + more.resident, taken.mapped + more.mapped};
    return fmin(room_beyond(b, all), MOST_MEMORY);
}

/* Threads may not take more than half of the memory for their stacks. */
disk_needs needs_on_disk(const options *o, const budget *b, footprint taken, const size_list *sizes,
                         size_t threads) {
    disk_needs needs = {.threads = threads};
    double alone = memory_on(1, o, b, taken);
    while (needs.threads > 1 && memory_on(needs.threads, o, b, taken) < alone / 2)
        needs.threads /= 2;
    needs.memory = memory_on(needs.threads, o, b, taken);
    bigmul_set_threads(needs.threads);
    needs.space = space_of(sizes, o->base, needs.memory);
    bool fits = isfinite(needs.space);
    double enough = fmax(needs.memory, LEAST_MEMORY / 2);
    while (!isfinite(needs.space) && enough < MOST_MEMORY)
        needs.space = space_of(sizes, o->base, enough *= 2);
    bigmul_set_threads(o->threads);
    if (!fits && needs.threads > 1)
        return needs_on_disk(o, b, taken, sizes, needs.threads / 2);
    if (!isfinite(needs.space))
        check(BIGMUL_TOO_LARGE, "multiplying");
    needs.lack.limit = tightest_limit(b);
    needs.lack.bytes = fits ? 0 : needs.lack.limit.bytes + 2 * enough - alone;
    return needs;
}

/* The figure varies a little from run to run. */
shortfall lack_to_resume(const disk_needs *needs, double memory) {
    shortfall lack = needs->lack;
    lack.bytes = lack.limit.bytes + 1.01 * (memory - needs->memory) + LEAST_MEMORY;
    lack.advice =
        "; the earlier work needs that much, and is kept; to start afresh, delete its folder";
    return lack;
}

/* Short factors are multiplied while they are read, and change their base then. For plain lists
 * this is what the store would claim for a bundle (input/collector.c), and otherwise a bound on it.
 */
static double bundling_bytes(const options *o, const size_list *sizes) {
    if (!sizes->of_plain_lists)
        return 40e6;
    const factor_size half = {LONG_FACTOR / 2, o->base == 16, 1};
    const size_list bundle = {.items = (factor_size[]){half, half}, .count = 2};
    bigmul_algorithm usual = choose_lean_algorithm(o->base == 10);
    double growth = list_growth(&bundle, o->base);
    bigmul_set_algorithm(usual);
    return 2 * growth + 2 * stored_bytes(half);
}

/* With no sizes to go by, the digits that have not fitted count as one factor. */
const char *advice_for(char buffer[ADVICE_BYTES], const options *o, const budget *b, shortfall lack,
                       const size_list *sizes) {
    if (bigmul_get_algorithm() == BIGMUL_ALGORITHM_OPENCL)
        return "; --scratch would help only with another algorithm";
    factor_size read = {(size_t)(lack.bytes / 3 / packed_bytes(1, o->base == 16)), o->base == 16,
                        1};
    const size_list one_factor = {.items = &read, .count = 1};
    sizes = sizes->count ? sizes : &one_factor;
    bool works_while_reading = o->form.listed || sizes->count > 2;
    for (const factor_size *x = sizes->items; x < sizes->items + sizes->count; x++) {
        if (!o->form.listed && x->digits >= LONG_FACTOR && x->hex != (o->base == 16))
            return x->hex ? "; --scratch helps only with --base 16, as it cannot change a long "
                            "factor's base"
                          : "; --scratch helps only with --base 10, as it cannot change a long "
                            "factor's base";
        works_while_reading |= x->hex != (o->base == 16);
    }
    const disk_needs needs = needs_on_disk(o, b, readers_need(1), sizes, o->threads);
    double least = needs.lack.bytes, room = room_beyond(b, readers_need(2));
    double bundling = works_while_reading ? bundling_bytes(o, sizes) : 0;
    if (bundling > 0 && room < bundling)
        least = fmax(least, needs.lack.limit.bytes - room + bundling + LEAST_MEMORY);
    char memory[100] = "";
    if (least > 0)
        snprintf(memory, sizeof memory, " and %.0f MB of memory", ceil(least / 1e6));
    snprintf(buffer, ADVICE_BYTES, "; or use --scratch DIR, with %s %.0f MB of free disk%s",
             lack.is_least ? "at least" : "about", ceil(needs.space / 1e6), memory);
    return buffer;
}

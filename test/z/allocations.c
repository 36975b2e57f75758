/* Every function of test/operations/table.h, with each of its allocations failing in turn. Here the
 * header's message and abort are replaced by a note of the failure. */
#include "support/allocator.h"
#include "support/random.h"

#include <bigmul/runtime.h>
#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>

static const char *failure;

#define fprintf(stream, format, name, cause) ((void)(name), failure = (cause))
#define abort() ((void)0)
#include <bigmul/mpz_compat.h>
#undef fprintf
#undef abort

#define LIBRARY noting_failures
#include "operations/table.h"

TestSuite(z_allocations, .init = use_counting_allocator);

static bool all_equal(void *const z[], void *const expected[], size_t count) {
    while (count && mpz_cmp(z[count - 1], expected[count - 1]) == 0)
        count--;
    return count == 0;
}

static void copy_all(void *to[], void *const from[], size_t count) {
    for (size_t i = 0; i < count; i++)
        to[i] = create(mpz_limbs_read(from[i]), (ptrdiff_t)mpz_size(from[i]));
}

static void destroy_all(void *const z[], size_t count) {
    while (count)
        destroy(z[--count]);
}

/* Returns how many of the failures stopped it. */
static size_t fail_each_allocation(const operation *op, void *const before[], unsigned long u) {
    size_t count = op->outputs + op->inputs, stops = 0;
    void *expected[MAX_INTEGERS], *z[MAX_INTEGERS];
    copy_all(expected, before, count);
    uint64_t value = op->run(expected, u);
    bool reached = true;
    for (size_t k = 1; reached; k++) {
        copy_all(z, before, count);
        failure = NULL;
        fail_allocation(k);
        uint64_t result = op->run(z, u);
        reached = allocation_failed();
        fail_allocation(0);
        bool is_right =
            failure
                ? reached && strstr(failure, "memory") && all_equal(z, before, count)
                : strstr(op->name, "random") || (result == value && all_equal(z, expected, count));
        cr_assert(is_right, "%s, with allocation %zu failing", op->name, k);
        stops += failure != NULL;
        destroy_all(z, count);
    }
    destroy_all(expected, count);
    return stops;
}

/* The first input is a power of the last, so that no test ends early. */
static size_t check_operation(const operation *op, size_t n) {
    size_t count = op->outputs + op->inputs;
    void *z[MAX_INTEGERS] = {0};
    uint64_t limbs[200];
    n = op->needs & COSTLY ? 2 : n;
    for (size_t i = 0; i < count; i++) {
        fill_limbs(limbs, n, RANDOM);
        limbs[0] |= 1;
        z[i] = create(limbs, i < op->outputs || (op->needs & MODULAR && i == 2 && count == 4)
                                 ? 1
                                 : (ptrdiff_t)n);
    }
    if (op->needs & COSTLY)
        mpz_nextprime(z[op->outputs], z[op->outputs]);
    else if (op->needs & (ROOTS | NOT_NEGATIVE | DIVIDES))
        mpz_pow_ui(z[op->outputs], z[count - 1], op->needs & NOT_NEGATIVE ? 2 : 3);
    if (op->needs & EXACT)
        mpz_mul_ui(z[op->outputs], z[op->outputs], 3);
    size_t stops = fail_each_allocation(op, z, op->needs & SHIFTS ? 64 * n + 1 : 3);
    destroy_all(z, count);
    bigmul_release_memory();
    cr_assert_eq(live_blocks(), 0, "%s leaks", op->name);
    return stops;
}

Test(z_allocations, each_one_of_each_function) {
    size_t stopped = 0;
    for (const operation *op = noting_failures.operations; op->name; op++)
        if (!(op->needs & SEVERAL_CALLS))
            stopped += check_operation(op, 3) + check_operation(op, 200) > 0;
    cr_assert_gt(stopped, 70);
}

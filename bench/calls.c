#include "calls.h"

#include <stdlib.h>
#include <string.h>

static const library *const libraries[2] = {&on_bigmul, &on_gmp};

void run_call(void *context, size_t repeats) {
    const call c = *(call *)context;
    while (repeats--)
        c.op->run(c.arguments, c.u);
}

void open_calls(call calls[2], size_t index, mpz_t *values, unsigned long u, bool in_place) {
    const operation *op = &on_gmp.operations[index];
    size_t count = op->outputs + op->inputs;
    uint64_t results[2];
    for (size_t side = 0; side < 2; side++) {
        call *c = &calls[side];
        *c = (call){.op = &libraries[side]->operations[index], .u = u};
        for (size_t i = 0; i < count; i++)
            c->arguments[i] = c->integers[i] = libraries[side]->create(
                mpz_limbs_read(values[i]), mpz_sgn(values[i]) * (ptrdiff_t)mpz_size(values[i]));
        c->arguments[0] = c->integers[in_place ? op->outputs : 0];
        results[side] = c->op->run(c->arguments, u);
    }
    for (size_t i = 0; i < count && !(op->needs & DIFFERS); i++) {
        ptrdiff_t size;
        const uint64_t *limbs = on_bigmul.read(calls[0].integers[i], &size);
        mpz_t view;
        if (results[0] != results[1] ||
            mpz_cmp(mpz_roinit_n(view, limbs, size), (mpz_ptr)calls[1].integers[i]))
            fail("%s differs at %zu limbs", op->name, mpz_size(values[count - 1]));
    }
}

void close_calls(call calls[2]) {
    for (size_t side = 0; side < 2; side++)
        for (size_t i = 0; i < calls[side].op->outputs + calls[side].op->inputs; i++)
            libraries[side]->destroy(calls[side].integers[i]);
}

size_t operation_named(const char *name) {
    for (size_t index = 0; on_gmp.operations[index].name; index++)
        if (strcmp(on_gmp.operations[index].name, name) == 0)
            return index;
    fail("there is no operation %s", name);
}

void init_random(mpz_t x, size_t n) {
    uint64_t *limbs = random_limbs(n);
    limbs[0] |= 1;
    mpz_init(x);
    mpz_import(x, n, -1, 8, 0, 0, limbs);
    free(limbs);
}

unsigned long usual_word(const operation *op, size_t n) {
    if (op->needs & (HAS_BASE | RAISES | ROOTS))
        return op->needs & HAS_BASE ? 10 : op->needs & RAISES ? 5 : 3;
    return op->needs & SHIFTS ? 39 * (n - n / 2) + 13 * n : 0x123456789abcdef;
}

void make_exact(mpz_t *values, const operation *op, unsigned long u) {
    mpz_ptr first = values[op->outputs];
    if (op->needs & EXACT && op->inputs == 1) {
        mpz_sub_ui(first, first, mpz_fdiv_ui(first, u));
    } else if (op->needs & EXACT) {
        mpz_tdiv_q(first, first, values[op->outputs + 1]);
        mpz_mul(first, first, values[op->outputs + 1]);
    }
}

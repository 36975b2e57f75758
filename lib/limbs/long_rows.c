/* A linear pass over many limbs, shared among threads. It is cut into runs, and each is made as if
 * it were alone. What a run leaves for its neighbour is put in afterwards: a carry seldom goes far.
 */
#include "limbs/basic.h"
#include "runtime/tasks.h"

enum { MOST_RUNS = 64 }; /* a long run is cut again */

typedef struct {
    row_operation operation;
    uint64_t *r;
    const uint64_t *a, *b;
    uint64_t x;
    size_t length; /* of a run */
    uint64_t left_over[MOST_RUNS];
} row_pass;

static uint64_t run_alone(const row_pass *p, size_t first, size_t n) {
    uint64_t *r = p->r + first;
    const uint64_t *a = p->a + first;
    switch (p->operation) {
    case ROW_ADD:
        return bigmul_n_add_n(r, a, p->b + first, n);
    case ROW_SHIFT_LEFT:
        return bigmul_n_shift_left(r, a, n, (unsigned)p->x);
    case ROW_MUL:
        return bigmul_n_mul_1(r, a, n, p->x, 0);
    case ROW_ADDMUL:
        return bigmul_n_addmul_1(r, a, n, p->x);
    case ROW_SUB:
        return bigmul_n_sub_n(r, a, p->b + first, n);
    case ROW_SUBMUL:
        return bigmul_n_submul_1(r, a, n, p->x);
    case ROW_NEGATE:
        bigmul_n_negate(r, a, n);
        return n_low_zeros(r, n) < n;
    case ROW_SHIFT_RIGHT: {
        uint64_t lost = join_right(a[0], 0, (unsigned)p->x);
        bigmul_n_shift_right(r, a, n, (unsigned)p->x);
        return lost;
    }
    case ROW_COPY:
        n_copy(r, a, n);
        return 0;
    default:
        n_zero(r, n);
        return 0;
    }
}

static size_t make_run(void *context, size_t first, size_t end) {
    row_pass *p = context;
    p->left_over[first / p->length] = run_alone(p, first, end - first);
    return end;
}

bool bigmul_n_may_share_row(uint64_t *r, const uint64_t *a, size_t n) {
    uintptr_t distance =
        max_size((uintptr_t)r, (uintptr_t)a) - min_size((uintptr_t)r, (uintptr_t)a);
    return bigmul_available_threads() > 1 && (!a || !distance || distance >= n * sizeof *a);
}

uint64_t bigmul_n_share_row(row_operation operation, uint64_t *r, const uint64_t *a,
                            const uint64_t *b, size_t n, uint64_t x) {
    size_t length = max_size(SHARED_ROW_FROM / 8, round_up(ceil_div(n, MOST_RUNS), 8));
    row_pass p = {operation, r, a, b, x, length, {0}};
    run_pass(n, length, n / 2, make_run, &p);
    uint64_t above = p.left_over[(n - 1) / length];
    for (size_t i = 1, at = length; at < n; i++, at += length) {
        if (operation == ROW_SHIFT_RIGHT)
            r[at - 1] |= p.left_over[i];
        else
            above +=
                (operation < ROW_SUB ? n_increase : n_decrease)(r + at, n - at, p.left_over[i - 1]);
    }
    return above;
}

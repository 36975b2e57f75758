#include "limbs/basic.h"

#include "limbs/rows.h"
#include "limbs/shifts.h"
#include "runtime/tasks.h"

ISA_TABLE(shift_kernels, bigmul_shifts);

uint64_t bigmul_n_add_n(uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n) {
    if (is_shared_row(r, a, n) && is_shared_row(r, b, n))
        return bigmul_n_share_row(ROW_ADD, r, a, b, n, 0);
    return add_or_sub(false, r, a, b, n);
}

uint64_t bigmul_n_sub_n(uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n) {
    if (is_shared_row(r, a, n) && is_shared_row(r, b, n))
        return bigmul_n_share_row(ROW_SUB, r, a, b, n, 0);
    return add_or_sub(true, r, a, b, n);
}

uint64_t bigmul_n_mul_1(uint64_t *r, const uint64_t *a, size_t n, uint64_t x, uint64_t carry) {
    if (is_shared_row(r, a, n)) {
        uint64_t above = bigmul_n_share_row(ROW_MUL, r, a, NULL, n, x);
        return above + n_increase(r, n, carry);
    }
    size_t done = 0;
    if (n >= VECTOR_SCALING_FROM && !(x >> 32) && !carry)
        done = bigmul_shifts[current_settings()->isa]->scale(r, a, n, x, &carry);
    return mul_row(0, r + done, a + done, n - done, x, carry, current_settings()->has_adx);
}

uint64_t bigmul_n_addmul_1(uint64_t *r, const uint64_t *a, size_t n, uint64_t x) {
    if (is_shared_row(r, a, n))
        return bigmul_n_share_row(ROW_ADDMUL, r, a, NULL, n, x);
    return mul_row(1, r, a, n, x, 0, current_settings()->has_adx);
}

uint64_t bigmul_n_submul_1(uint64_t *r, const uint64_t *a, size_t n, uint64_t x) {
    if (is_shared_row(r, a, n))
        return bigmul_n_share_row(ROW_SUBMUL, r, a, NULL, n, x);
    return mul_row(-1, r, a, n, x, 0, current_settings()->has_adx);
}

/* The shifts leave all that needs a call of its own to this, and so have no registers to save. */
NEVER_INLINE uint64_t shift_any_row(uint64_t *r, const uint64_t *a, size_t n, unsigned bits,
                                    row_operation direction) {
    if (is_shared_row(r, a, n))
        return bigmul_n_share_row(direction, r, a, NULL, n, bits);
    const shift_kernels *kernels = bigmul_shifts[current_settings()->isa];
    if (direction == ROW_SHIFT_LEFT)
        return kernels->left(r, a, n, bits);
    kernels->right(r, a, n, bits);
    return 0;
}

static bool is_plain_row(size_t n) {
    return n < SHARED_ROW_FROM && bigmul_thread_settings.ready;
}

uint64_t bigmul_n_shift_left(uint64_t *r, const uint64_t *a, size_t n, unsigned bits) {
    if (n < VECTOR_SHIFTS_FROM)
        return n ? shift_left_in_line(r, a, n, bits) : 0;
    return is_plain_row(n) ? bigmul_shifts[bigmul_thread_settings.isa]->left(r, a, n, bits)
                           : shift_any_row(r, a, n, bits, ROW_SHIFT_LEFT);
}

void bigmul_n_shift_right(uint64_t *r, const uint64_t *a, size_t n, unsigned bits) {
    if (n < VECTOR_SHIFTS_FROM) {
        if (n)
            shift_right_in_line(r, a, n, bits);
    } else if (is_plain_row(n)) {
        bigmul_shifts[bigmul_thread_settings.isa]->right(r, a, n, bits);
    } else {
        shift_any_row(r, a, n, bits, ROW_SHIFT_RIGHT);
    }
}

void bigmul_n_negate(uint64_t *r, const uint64_t *a, size_t n) {
    if (is_shared_row(r, a, n)) {
        bigmul_n_share_row(ROW_NEGATE, r, a, NULL, n, 0);
        return;
    }
    for (size_t i = 0; i + 2 <= n; i += 2)
        store_pair(r + i, ~load_pair(a + i));
    if (n % 2)
        r[n - 1] = ~a[n - 1];
    n_increase(r, n, 1);
}

size_t bigmul_n_skip_equal(const uint64_t *a, const uint64_t *b, size_t n) {
    for (; n >= 4; n -= 4) {
        limb_pair differences = (load_pair(a + n - 2) ^ load_pair(b + n - 2)) |
                                (load_pair(a + n - 4) ^ load_pair(b + n - 4));
        if (differences[0] | differences[1])
            break;
    }
    return n;
}

/* Threads share a pass over many limbs. It is cut into runs, and each is made as if it were alone.
 * What a run leaves for its neighbour is put in afterwards: a carry seldom goes far. */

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

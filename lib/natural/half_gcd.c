/* The half-gcd: two calls on top parts of half the size do nearly all the steps that take two
 * numbers of n limbs down to n/2 + 1. See euclid.h for why those steps are right. */
#include "natural/half_gcd.h"

#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "mul/matrix.h"
#include "mul/side_by_side.h"
#include "natural/thresholds.h"

static size_t entry_size(const step_matrix *m) {
    return max_size(m->row[0].size, m->row[1].size);
}

/* row <- row M */
NEVER_INLINE bigmul_status multiply_row(number_pair *row, const step_matrix *m) {
    size_t n = row->size + entry_size(m) + 1;
    TEMPORARY_LIMBS(room, 2 * n);
    number_pair result = {{room, room + n}, n};
    const pair_by_matrix product = {
        .x = {row->x[0], row->x[1]},
        .m = {{m->row[0].x[0], m->row[0].x[1]}, {m->row[1].x[0], m->row[1].x[1]}},
        .xn = row->size,
        .mn = entry_size(m),
        .out = {room, room + n}};
    TRY(bigmul_n_mul_matrix(&product));
    trim_pair(&result);
    n_copy(row->x[0], result.x[0], result.size);
    n_copy(row->x[1], result.x[1], result.size);
    row->size = result.size;
    return BIGMUL_OK;
}

/* The limbs from p on have been reduced by M in place; this adds M^-1 times the limbs below. The
 * results are positive and no larger than before, so carries out of the top cancel. */
NEVER_INLINE bigmul_status adjust(number_pair *numbers, size_t p, const step_matrix *m) {
    size_t n = p + entry_size(m) + 1;
    assert(n <= numbers->size);
    TEMPORARY_LIMBS(room, 2 * n);
    uint64_t *const low[2] = {room, room + n};
    const pair_by_matrix by_adjugate = {
        .x = {numbers->x[0], numbers->x[1]},
        .m = {{m->row[1].x[1], m->row[1].x[0]}, {m->row[0].x[1], m->row[0].x[0]}},
        .xn = p,
        .mn = entry_size(m),
        .subtract = true,
        .out = {low[0], low[1]}};
    TRY(bigmul_n_mul_matrix(&by_adjugate));
    for (size_t j = 0; j < 2; j++) {
        uint64_t *x = numbers->x[j];
        n_copy(x, low[j], p);
        n_add(x + p, x + p, numbers->size - p, low[j] + p, n - p);
        n_decrease(x + n, numbers->size - n, n_top_bit(low[j], n));
    }
    trim_pair(numbers);
    return BIGMUL_OK;
}

static bool is_identity(const step_matrix *m) {
    return m->rows == 2 && entry_size(m) == 1 && !m->row[0].x[1][0] && !m->row[1].x[0][0];
}

/* m starts as the identity. */
static bigmul_status half_gcd(number_pair *numbers, step_matrix *m) {
    size_t n = numbers->size, floor = n / 2 + 1;
    bool moved = n_trim(numbers->x[0], n) > floor && n_trim(numbers->x[1], n) > floor;
    if (moved && n >= tuned(HALF_GCD_FROM)) {
        TRY(bigmul_euclid_reduce_top(numbers, n / 2, m));
        while (moved && numbers->size > 3 * n / 4 + 1)
            TRY(bigmul_euclid_step(numbers, floor, m, &moved));
        if (moved && numbers->size > floor + 2) /* the p for which the lemma gives this floor */
            TRY(bigmul_euclid_reduce_top(numbers, 2 * floor - numbers->size + 1, m));
    }
    while (moved)
        TRY(bigmul_euclid_step(numbers, floor, m, &moved));
    return BIGMUL_OK;
}

/* The steps that were found on the top parts go to the whole numbers, and to each row of m. */
typedef struct {
    number_pair *numbers;
    size_t p;
    step_matrix *m;
    const step_matrix *steps;
} found_steps;

static bigmul_status apply_steps(void *context, size_t task) {
    const found_steps *f = context;
    return task ? multiply_row(&f->m->row[task - 1], f->steps) : adjust(f->numbers, f->p, f->steps);
}

bigmul_status bigmul_euclid_reduce_top(number_pair *numbers, size_t p, step_matrix *m) {
    number_pair top = {{numbers->x[0] + p, numbers->x[1] + p}, numbers->size - p};
    size_t room = top.size / 2 + 4;
    LOCAL_SCRATCH(scratch, 4 * room * sizeof(uint64_t)); /* none on the stack, as this recurses */
    uint64_t *limbs = scratch;
    n_zero(limbs, 4 * room);
    limbs[0] = limbs[3 * room] = 1;
    step_matrix steps = {
        {{{limbs, limbs + room}, 1}, {{limbs + 2 * room, limbs + 3 * room}, 1}}, 2, m->symbol};
    TRY(half_gcd(&top, &steps));
    if (is_identity(&steps))
        return BIGMUL_OK;
    if (!is_identity(m))
        return run_side_by_side(1 + m->rows, 3, 2 * entry_size(&steps), apply_steps,
                                &(found_steps){numbers, p, m, &steps});
    for (size_t i = 0; i < 2; i++) {
        m->row[i].size = steps.row[i].size;
        n_copy(m->row[i].x[0], steps.row[i].x[0], steps.row[i].size);
        n_copy(m->row[i].x[1], steps.row[i].x[1], steps.row[i].size);
    }
    return adjust(numbers, p, &steps);
}

bigmul_status bigmul_euclid_reduce_to(number_pair *numbers, size_t floor, step_matrix *m) {
    KEEP_HELPERS;
    for (bool moved = true; moved;) {
        size_t n = numbers->size;
        if (2 * (n - floor) >= tuned(GCD_BY_HALVES_FROM))
            TRY(bigmul_euclid_reduce_top(numbers, 2 * floor >= n ? 2 * floor - n + 1 : n / 3, m));
        TRY(bigmul_euclid_step(numbers, floor, m, &moved));
    }
    return BIGMUL_OK;
}

#include "limbs/basic.h"

#include "limbs/rows.h"
#include "limbs/shifts.h"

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

uint64_t bigmul_n_shift_left(uint64_t *r, const uint64_t *a, size_t n, unsigned bits) {
    if (n < VECTOR_SHIFTS_FROM)
        return n ? shift_left_in_line(r, a, n, bits) : 0;
    if (is_shared_row(r, a, n))
        return bigmul_n_share_row(ROW_SHIFT_LEFT, r, a, NULL, n, bits);
    return bigmul_shifts[current_settings()->isa]->left(r, a, n, bits);
}

void bigmul_n_shift_right(uint64_t *r, const uint64_t *a, size_t n, unsigned bits) {
    if (is_shared_row(r, a, n))
        bigmul_n_share_row(ROW_SHIFT_RIGHT, r, a, NULL, n, bits);
    else if (n >= VECTOR_SHIFTS_FROM)
        bigmul_shifts[current_settings()->isa]->right(r, a, n, bits);
    else if (n)
        shift_right_in_line(r, a, n, bits);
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

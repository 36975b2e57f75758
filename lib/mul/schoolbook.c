#include "mul/schoolbook.h"

/* (a1 B + a0)^2 = a1^2 B^2 + 2 a0 a1 B + a0^2 */
static void square(uint64_t *r, const uint64_t *a, size_t n, const schoolbook_kernels *kernels) {
    if (n <= SCHOOLBOOK_UNROLLED) {
        kernels->sqr[n](r, a, n);
        return;
    }
    size_t low = n / 2;
    square(r, a, low, kernels);
    square(r + 2 * low, a + low, n - low, kernels);
    add_cross_product(r, a, n, low, kernels->mul_any);
}

void bigmul_n_mul_schoolbook(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                             size_t bn) {
    assert(an >= bn && bn >= 1);
    const schoolbook_kernels *kernels = current_schoolbook();
    if (a == b && an == bn && an <= MAX_SQUARE_IN_PARTS)
        square(r, a, an, kernels);
    else
        kernels->mul_any(r, a, an, b, bn);
}

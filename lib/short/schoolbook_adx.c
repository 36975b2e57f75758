/* The table of the kernels in adx_kernels.S, and the sizes that are too long for its registers. */
#include "short/schoolbook.h"

#if HAVE_ADX_KERNELS

schoolbook_mul_fn bigmul_adx_mul_1, bigmul_adx_mul_2, bigmul_adx_mul_3, bigmul_adx_mul_4,
    bigmul_adx_mul_5, bigmul_adx_mul_6, bigmul_adx_mul_7, bigmul_adx_mul_8, bigmul_adx_mul_9;
schoolbook_mul_fn bigmul_adx_mul_by_1, bigmul_adx_mul_by_2, bigmul_adx_mul_by_3,
    bigmul_adx_mul_by_4, bigmul_adx_mul_by_5, bigmul_adx_mul_by_6, bigmul_adx_mul_by_7,
    bigmul_adx_mul_by_8;
schoolbook_mul_fn bigmul_adx_addmul_by_4, bigmul_adx_addmul_by_5, bigmul_adx_addmul_by_6,
    bigmul_adx_addmul_by_7, bigmul_adx_addmul_by_8;
schoolbook_sqr_fn bigmul_adx_sqr_1, bigmul_adx_sqr_2, bigmul_adx_sqr_3, bigmul_adx_sqr_4,
    bigmul_adx_sqr_5, bigmul_adx_sqr_6, bigmul_adx_sqr_7, bigmul_adx_sqr_8, bigmul_adx_sqr_9,
    bigmul_adx_sqr_10, bigmul_adx_sqr_11;
schoolbook_sqr_fn bigmul_adx_first_square_slab, bigmul_adx_next_square_slab,
    bigmul_adx_add_diagonal;

enum { WIDEST_SLAB = 8 };

/* b is taken in slabs, all of the full width but for the first two, which share what is left. */
static bigmul_status in_slabs(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                              size_t bn) {
    static schoolbook_mul_fn *const add_slab[] = {[4] = bigmul_adx_addmul_by_4,
                                                  bigmul_adx_addmul_by_5,
                                                  bigmul_adx_addmul_by_6,
                                                  bigmul_adx_addmul_by_7,
                                                  bigmul_adx_addmul_by_8};
    if (bn <= WIDEST_SLAB)
        return bigmul_schoolbook_with_adx.mul[0][bn](r, a, an, b, bn);
    size_t done = (bn - 1) % WIDEST_SLAB + 1 + WIDEST_SLAB, second = done / 2,
           first = done - second;
    bigmul_schoolbook_with_adx.mul[0][first](r, a, an, b, first);
    add_slab[second](r + first, a, an, b + first, second);
    for (; done < bn; done += WIDEST_SLAB)
        add_slab[WIDEST_SLAB](r + done, a, an, b + done, WIDEST_SLAB);
    return BIGMUL_OK;
}

/* A slab of one or two limbs spends much on its loop, so a long a goes a row at a time. */
static bigmul_status in_rows(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                             size_t bn) {
    if (an < 8 * bn * bn)
        return (bn == 1 ? bigmul_adx_mul_by_1 : bigmul_adx_mul_by_2)(r, a, an, b, bn);
    r[an] = bigmul_n_mul_1(r, a, an, b[0], 0);
    if (bn == 2)
        r[an + 1] = bigmul_n_addmul_1(r + 1, a, an, b[1]);
    return BIGMUL_OK;
}

/* The products above the diagonal, slab by slab, are then doubled. */
static bigmul_status square_in_slabs(uint64_t *r, const uint64_t *a, size_t n) {
    r[0] = 0;
    bigmul_adx_first_square_slab(r, a, n);
    for (size_t done = WIDEST_SLAB; done < n; done += WIDEST_SLAB)
        bigmul_adx_next_square_slab(r + 2 * done, a + done, n - done);
    return bigmul_adx_add_diagonal(r, a, n);
}

const schoolbook_kernels bigmul_schoolbook_with_adx = {
    .mul = {{NULL, in_rows, in_rows, bigmul_adx_mul_by_3, bigmul_adx_mul_by_4, bigmul_adx_mul_by_5,
             bigmul_adx_mul_by_6, bigmul_adx_mul_by_7, bigmul_adx_mul_by_8, in_slabs, in_slabs,
             in_slabs, in_slabs, in_slabs, in_slabs, in_slabs, in_slabs},
            {NULL, bigmul_adx_mul_1, bigmul_adx_mul_2, bigmul_adx_mul_3, bigmul_adx_mul_4,
             bigmul_adx_mul_5, bigmul_adx_mul_6, bigmul_adx_mul_7, bigmul_adx_mul_8,
             bigmul_adx_mul_9, in_slabs, in_slabs, in_slabs, in_slabs, in_slabs, in_slabs,
             in_slabs}},
    .sqr = {NULL, bigmul_adx_sqr_1, bigmul_adx_sqr_2, bigmul_adx_sqr_3, bigmul_adx_sqr_4,
            bigmul_adx_sqr_5, bigmul_adx_sqr_6, bigmul_adx_sqr_7, bigmul_adx_sqr_8,
            bigmul_adx_sqr_9, bigmul_adx_sqr_10, bigmul_adx_sqr_11, square_in_slabs,
            square_in_slabs, square_in_slabs, square_in_slabs, square_in_slabs},
    .mul_any = in_slabs,
    .sqr_any = square_in_slabs};

#endif

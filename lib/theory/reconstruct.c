/* Rational reconstruction (Wang). Every remainder of Euclid's algorithm on m and a is some t a
 * modulo m. If the fraction exists, it is the first remainder within the bound, over its t. */
#include "natural/half_gcd.h"
#include "z/integer.h"

typedef struct {
    bigmul_z_struct r[2], t[2];
} remainders;

static void clear_remainders(remainders *x) {
    bigmul_z_clears(&x->r[0], &x->r[1], &x->t[0], &x->t[1], NULL);
}

/* From a and m, in x->r, through all the steps that stay a limb or more above the bound. */
static bigmul_status skip_ahead(remainders *x, size_t floor) {
    size_t n = z_size(&x->r[1]), room = n + 4;
    TEMPORARY_LIMBS(limbs, 4 * room);
    number_pair numbers = {{limbs, limbs + room}, n};
    step_matrix m = {{{{limbs + 2 * room, limbs + 3 * room}, 1}}, 1, NULL};
    n_zero(limbs, 4 * room);
    for (size_t i = 0; i < 2; i++)
        n_copy(numbers.x[i], x->r[i].limbs, z_size(&x->r[i]));
    m.row[0].x[1][0] = 1;
    if (z_size(&x->r[0]) > floor)
        TRY(bigmul_euclid_reduce_to(&numbers, floor, &m));
    for (size_t i = 0; i < 2; i++) {
        TRY(z_store(&x->r[i], numbers.x[i], numbers.size, false));
        TRY(z_store(&x->t[i], m.row[0].x[!i], m.row[0].size, i == 1));
    }
    return BIGMUL_OK;
}

static bigmul_status reconstruct(bigmul_z_ptr n, bigmul_z_ptr d, bigmul_z_srcptr a,
                                 bigmul_z_srcptr m, bigmul_z_srcptr n_bound,
                                 bigmul_z_srcptr d_bound) {
    RELEASED_BY(clear_remainders) remainders x = {0};
    LOCAL_INTEGER(q);
    TRY(bigmul_z_mod(&x.r[0], a, m));
    TRY(bigmul_z_set(&x.r[1], m));
    TRY(skip_ahead(&x, z_size(n_bound) + 1));
    size_t last = bigmul_z_cmp(&x.r[1], &x.r[0]) < 0;
    for (; bigmul_z_cmp(&x.r[last], n_bound) > 0; last = !last) {
        TRY(bigmul_z_tdiv_qr(&q, &x.r[!last], &x.r[!last], &x.r[last]));
        TRY(bigmul_z_submul(&x.t[!last], &q, &x.t[last]));
    }
    bigmul_z_srcptr r = &x.r[last], t = &x.t[last];
    TRY(bigmul_z_gcd(&q, r, t));
    if (bigmul_z_cmpabs(t, d_bound) > 0 || z_bit_length(&q) != 1)
        return BIGMUL_NOT_INVERTIBLE;
    return z_store_both(n, z_view(r->limbs, z_size(r), z_negative(t)), d,
                        z_view(t->limbs, z_size(t), false));
}

bigmul_status bigmul_z_rational_reconstruct(bigmul_z_ptr n, bigmul_z_ptr d, bigmul_z_srcptr a,
                                            bigmul_z_srcptr m, bigmul_z_srcptr n_bound,
                                            bigmul_z_srcptr d_bound) {
    if (m->size <= 0 || !n_bound != !d_bound ||
        (n_bound && (n_bound->size < 0 || d_bound->size <= 0)))
        return m->size ? BIGMUL_BAD_ARGUMENT : BIGMUL_DIVISION_BY_ZERO;
    LOCAL_INTEGER(bound);
    if (n_bound) {
        TRY(bigmul_z_mul(&bound, n_bound, d_bound));
        TRY(bigmul_z_mul_2exp(&bound, &bound, 1));
        return bigmul_z_cmp(&bound, m) < 0 ? reconstruct(n, d, a, m, n_bound, d_bound)
                                           : BIGMUL_BAD_ARGUMENT;
    }
    TRY(bigmul_z_sub_ui(&bound, m, 1));
    TRY(bigmul_z_tdiv_q_2exp(&bound, &bound, 1));
    TRY(bigmul_z_sqrt(&bound, &bound));
    return reconstruct(n, d, a, m, &bound, bound.size ? &bound : Z_OF_WORD(1, false));
}

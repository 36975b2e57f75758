/* Polynomials in x over Z_p[z]/(m), stored as words. A product is one bivariate product, followed
 * by one remainder modulo m for each power of x. The functions are public. */

#include "bigmul/field.h"
#include "poly/polynomial.h"
#include "runtime/memory.h"

struct bigmul_gf {
    size_t degree;
    bigmul_poly_divisor *m;
    uint64_t p;
};

bigmul_status bigmul_gf_new(bigmul_gf **field, const bigmul_poly_t m) {
    if (m->length < 2)
        return BIGMUL_BAD_ARGUMENT;
    bigmul_gf made = {m->length - 1, NULL, m->modulus};
    TRY(bigmul_poly_divisor_new(&made.m, m));
    bigmul_gf *copy = bigmul_allocate(sizeof made);
    if (!copy) {
        bigmul_poly_divisor_free(made.m);
        return BIGMUL_OUT_OF_MEMORY;
    }
    *copy = made;
    *field = copy;
    return BIGMUL_OK;
}

void bigmul_gf_free(bigmul_gf *field) {
    if (field)
        bigmul_poly_divisor_free(field->m);
    bigmul_free(field);
}

/* The product's rows have 2k - 1 words and their remainders have k, so the remainders can be packed
 * into the same memory from the bottom up. */
bigmul_status bigmul_gf_poly_mul(bigmul_poly_t h, const bigmul_poly_t f, const bigmul_poly_t g,
                                 const bigmul_gf *field) {
    if (h->modulus != field->p)
        return BIGMUL_BAD_ARGUMENT;
    size_t k = field->degree, width = 2 * k - 1, rows = 0;
    LOCAL_POLY(product, field->p);
    LOCAL_POLY(rest, field->p);
    TRY(bigmul_poly_mul_bivariate(&product, f, k, g, k));
    TRY(bigmul_poly_pad(&product, round_up(product.length, width)));
    for (; rows * width < product.length; rows++) {
        poly row = {product.coefficients + rows * width, 0, 0, field->p};
        poly_finish(&row, width);
        TRY(bigmul_poly_divrem_prepared(NULL, &rest, &row, field->m));
        TRY(bigmul_poly_pad(&rest, k));
        n_copy(product.coefficients + rows * k, rest.coefficients, k);
    }
    return bigmul_poly_store(h, (span){product.coefficients, rows * k});
}

/* The ring of a number field's integral elements that the arithmetic works in.
 *
 * Each generator is scaled by an integer until its minimal polynomial is monic with integer
 * coordinates. The products of the scaled generators' powers are then a basis whose integer
 * combinations are closed under multiplication, so no denominator ever arises in a product. An
 * element is `degree` integers, and a polynomial is one element after another. */
#ifndef BIGMUL_FIELD_TOWER_H
#define BIGMUL_FIELD_TOWER_H

#include "bigmul/field.h"
#include "field/z_array.h"

typedef struct {
    size_t degree;
    size_t stride;      /* the degree of the tower below */
    size_t wide_stride; /* likewise for a product that is not yet reduced */
    z_array tail;       /* the generator to its degree, as an element */
    z_array matrix;     /* of multiplying by it, if the modular route may be taken */
} tower_level;

typedef struct {
    size_t levels, degree;
    size_t wide; /* the monomials of a product of two elements */
    tower_level level[BIGMUL_FIELD_MAX_GENERATORS];
    size_t offsets[BIGMUL_FIELD_MAX_DEGREE]; /* of the basis among those; in a product they add */
    /* No coordinate of a product of two elements is more than this times the factors' largest. */
    bigmul_z_struct growth;
    _Atomic(struct prime_setup *) setups; /* of the modular route, kept for later products */
} tower;

void bigmul_tower_init(tower *t);
void bigmul_tower_clear(tower *t);

/* Adds a generator, and takes over its tail. */
bigmul_status bigmul_tower_extend(tower *t, size_t degree, z_array *tail);

/* Reduces the `wide` monomials of a product into an element that is 0, and leaves them 0. */
bigmul_status bigmul_tower_reduce(bigmul_z_struct *element, bigmul_z_struct *wide, const tower *t);

/* Row e of the matrix is y times basis element e. */
bigmul_status bigmul_tower_matrix(z_array *matrix, const bigmul_z_struct *y, const tower *t);

/* The product of two polynomials that are not empty, into an empty array, by either route. The
 * modular one needs the levels' matrices, and minimal polynomials without repeated roots. */
bigmul_status bigmul_tower_mul_direct(z_array *h, z_array f, z_array g, const tower *t);
bigmul_status bigmul_tower_mul_modular(z_array *h, z_array f, z_array g, const tower *t);

/* No sum of products of a coordinate of f and one of g, over all powers of x, has more bits. */
static inline size_t convolution_bits(z_array f, z_array g, const tower *t) {
    return z_array_bits(f) + z_array_bits(g) + ceil_log2(min_size(f.count, g.count) / t->degree);
}

bigmul_status bigmul_tower_invert(z_array *x, bigmul_z_ptr denominator, z_array y, const tower *t);
bigmul_status bigmul_tower_check_invertible(const bigmul_z_struct *y, const tower *t);

void bigmul_free_setups(struct prime_setup *first);

#endif

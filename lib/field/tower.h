/* A number field without fractions: the ring in which all arithmetic over Q is done.
 *
 * Each generator is multiplied by an integer, chosen so that its minimal polynomial is monic with
 * integer coordinates. The products of powers of these scaled generators are the tower's basis, and
 * a product of two integer combinations of them is again an integer combination. An element is an
 * array of `degree` integers, and a polynomial in x is one element after another.
 *
 * Before it is reduced by the minimal polynomials, a product of two elements has exponents up to
 * 2n - 2 in a generator of degree n. This "unreduced" form is an array too. With a^2 = 2 and
 * b^2 = 3, an element has the 4 coordinates of 1, a, b and ab. An unreduced product has the 9 of
 * 1, a, a^2, b, ab, ..., a^2 b^2, among which the basis has the offsets 0, 1, 3 and 4. */
#ifndef BIGMUL_FIELD_TOWER_H
#define BIGMUL_FIELD_TOWER_H

#include "bigmul/field.h"
#include "z/array.h"

/* One generator. */
typedef struct {
    size_t degree;           /* of its minimal polynomial */
    size_t stride;           /* from one of its powers to the next, in an element */
    size_t unreduced_stride; /* the same in an unreduced product */
    z_array top_power;       /* the generator to the power `degree`, as an element */
    z_array matrix;          /* multiplies by the generator; only the modular route needs it */
} tower_level;

typedef struct {
    size_t levels;         /* the number of generators */
    size_t degree;         /* coordinates in an element */
    size_t unreduced_size; /* coordinates in an unreduced product */
    tower_level level[BIGMUL_FIELD_MAX_GENERATORS];
    /* Where each basis element stands in an unreduced product. The product of basis elements i and
     * j stands at offsets[i] + offsets[j]. */
    size_t offsets[BIGMUL_FIELD_MAX_DEGREE];
    /* No coordinate of a product of two elements exceeds this times the largest of each factor. */
    bigmul_z_struct growth;
    _Atomic(struct prime_tables *) tables; /* a list that modular.c fills and frees */
} tower;

/* A tower starts as the integers, with no generators. */
void bigmul_tower_init(tower *t);
void bigmul_tower_clear(tower *t);

/* Adds a generator. The tower takes over the memory of `top_power`, and leaves it empty. */
bigmul_status bigmul_tower_extend(tower *t, size_t degree, z_array *top_power);

/* Reduces a product into `element`, which must be 0 before. `unreduced` is 0 afterwards. */
bigmul_status bigmul_tower_reduce(bigmul_z_struct *element, bigmul_z_struct *unreduced,
                                  const tower *t);

/* Fills an empty array with the matrix whose row e is y times basis element e. */
bigmul_status bigmul_tower_matrix(z_array *matrix, const bigmul_z_struct *y, const tower *t);

/* Bounds the bits in a sum that has, for each power of x, one coordinate of f times one of g. */
static inline size_t convolution_bits(z_array f, z_array g, const tower *t) {
    return z_array_bits(f) + z_array_bits(g) + ceil_log2(min_size(f.count, g.count) / t->degree);
}

/* The direct route to a product over a tower. Each factor is packed into one huge integer, with a
 * slot of bytes for every monomial in x and the generators (Kronecker's substitution). The slots of
 * the integers' product are the unreduced coordinates of the result, which are then reduced.
 *
 * h <- f g. h starts empty, and neither factor is. */
bigmul_status bigmul_tower_mul_direct(z_array *h, z_array f, z_array g, const tower *t);

#endif

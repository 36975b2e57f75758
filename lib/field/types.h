/* Polynomials over finite fields and number fields. docs/fields.md introduces the terms.
 *
 * The files of this directory have an order. Each calls only files that come before it:
 *
 *   Tools that know nothing of towers
 *     crt            primes, matrices modulo one, and the Chinese remainder theorem
 *     bivariate      products in x and z modulo a word
 *     gf             products over Z_p[z]/(m)
 *
 *   Number fields with integer coordinates
 *     tower          the basis, reduction by the minimal polynomials, and the direct product
 *     modular        a product modulo many primes
 *     tower_inverse  the inverse of an element
 *
 *   Fields as users see them, with the structs below
 *     rational       one coordinate
 *     polynomial     a polynomial's memory, and its coordinates in either basis
 *     arithmetic     products and inverses, and the choice of their method
 *
 *   Text
 *     term           arithmetic on the products in a text, within limits on their size
 *     modulus        checking the modulus in Mod(value, modulus)
 *     parse          reading
 *     print          printing
 *
 *   field            building a field from the texts of its minimal polynomials
 *
 * The thresholds stand in thresholds.h. To follow a product, start at arithmetic.c. */
#ifndef BIGMUL_FIELD_TYPES_H
#define BIGMUL_FIELD_TYPES_H

#include "field/rational.h"
#include "field/tower.h"

/* A field, and a polynomial over it, as users see them: with rational coordinates, in the
 * generators as they were given. Each of the two types refers to the other. */

/* Coordinate e of the coefficient of x^i is coordinates[i d + e], in a field of degree d. */
struct bigmul_field_poly {
    const bigmul_field *field;
    rational *coordinates; /* those past the length are 0 */
    size_t length;         /* the degree in x, plus 1 */
    size_t capacity;       /* in coordinates */
};

typedef bigmul_field_poly field_poly;

enum { NAME_SIZE = 32 };

typedef struct {
    char name[NAME_SIZE];
    /* Monic. Each coefficient has only the coordinates of the field before this generator. */
    field_poly minimal;
    char *text; /* the same, printed */
} generator;

struct bigmul_field {
    uint64_t characteristic;
    generator generators[BIGMUL_FIELD_MAX_GENERATORS];
    tower tower;    /* in characteristic p, only its degrees and strides are used */
    z_array scales; /* basis element e of the tower is scales[e] times that of the field */
    bigmul_gf *gf;  /* NULL unless this is an extension of Z_p */
};

static inline size_t degree_of(const bigmul_field *field) {
    return field->tower.degree;
}

#endif

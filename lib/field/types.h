/* A field, and a polynomial over it, as users see them: with rational coordinates, in the
 * generators as they were given. Each of the two types refers to the other. */
#ifndef BIGMUL_FIELD_TYPES_H
#define BIGMUL_FIELD_TYPES_H

#include "field/rational.h"
#include "field/tower.h"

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

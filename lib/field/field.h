/* Fields and polynomials as users see them: rational coordinates in the generators as given. */
#ifndef BIGMUL_FIELD_FIELD_H
#define BIGMUL_FIELD_FIELD_H

#include "field/tower.h"

/* In lowest terms; in characteristic p, a residue. A denominator of 1 is stored as 0, which takes
 * no memory, so that all zero bytes are the number 0. */
typedef struct {
    bigmul_z_struct numerator, denominator;
} rational;

struct bigmul_field_poly {
    const bigmul_field *field;
    rational *coordinates; /* those past the length are 0 */
    size_t length;         /* in x */
    size_t capacity;       /* in coordinates */
};

typedef bigmul_field_poly field_poly;

enum { NAME_SIZE = 32 };

typedef struct {
    char name[NAME_SIZE];
    field_poly minimal; /* monic, with coefficients of the degree of the field below */
    char *text;
} generator;

struct bigmul_field {
    uint64_t characteristic;
    generator generators[BIGMUL_FIELD_MAX_GENERATORS];
    tower tower;    /* in characteristic p, only its shape counts */
    z_array scales; /* basis element e of the tower is scales[e] times that of the field */
    bigmul_gf *finite;
};

static inline size_t degree_of(const bigmul_field *field) {
    return field->tower.degree;
}

static inline bigmul_z_struct denominator_of(const rational *q) {
    static const uint64_t one = 1;
    return q->denominator.size ? z_view(q->denominator.limbs, z_size(&q->denominator), false)
                               : z_view(&one, 1, false);
}

static inline size_t rational_bits(const rational *q) {
    return z_bit_length(&q->numerator) + z_bit_length(&q->denominator);
}

/* Whether the element with these coordinates is 1 or -1. */
static inline bool is_plus_or_minus_one(const rational *q, size_t count) {
    while (count > 1 && !q[count - 1].numerator.size)
        count--;
    return count == 1 && z_bit_length(&q->numerator) == 1 && !q->denominator.size;
}

static inline void rational_swap(rational *q, rational *r) {
    rational old = *q;
    *q = *r;
    *r = old;
}

void bigmul_rational_clear(rational *q);

#define LOCAL_RATIONAL(name)                                                                       \
    RELEASED_BY(bigmul_rational_clear) rational name = {{NULL, 0, 0}, {NULL, 0, 0}}

/* q <- n/d, which may be its own parts. After a failure of these three, q is some other number. */
bigmul_status bigmul_rational_set(rational *q, bigmul_z_srcptr n, bigmul_z_srcptr d,
                                  const bigmul_field *field);

/* q <- q x, and q <- q + x y. */
bigmul_status bigmul_rational_scale(rational *q, const rational *x, const bigmul_field *field);
bigmul_status bigmul_rational_addmul(rational *q, const rational *x, const rational *y,
                                     const bigmul_field *field);

/* multiple <- the least common multiple of itself and n. Both are positive. */
bigmul_status bigmul_extend_lcm(bigmul_z_ptr multiple, bigmul_z_srcptr n);

void bigmul_field_poly_clear(field_poly *f);

#define LOCAL_FIELD_POLY(name, of)                                                                 \
    RELEASED_BY(bigmul_field_poly_clear) field_poly name = {(of), NULL, 0, 0}

/* Makes the length at least that; bigmul_field_poly_trim makes it right again. */
bigmul_status bigmul_field_poly_lengthen(field_poly *f, size_t length);
void bigmul_field_poly_trim(field_poly *f);

static inline void field_poly_swap(field_poly *f, field_poly *g) {
    field_poly old = *f;
    *f = *g;
    *g = old;
}

/* f is the array over the denominator, in the tower's basis. The array starts empty, and may borrow
 * f's limbs. */
bigmul_status bigmul_field_poly_to_tower(z_array *array, bigmul_z_ptr denominator,
                                         const field_poly *f);

/* The reverse, into an f that is 0. It may take the array's limbs. */
bigmul_status bigmul_field_poly_from_tower(field_poly *f, z_array array,
                                           bigmul_z_srcptr denominator);

/* f <- 1/f, for an f of length 1; or BIGMUL_NOT_INVERTIBLE. */
bigmul_status bigmul_field_poly_invert(field_poly *f);

/* Divides an f that is not 0 by its leading coefficient, or gives BIGMUL_NOT_INVERTIBLE. */
bigmul_status bigmul_field_poly_make_monic(field_poly *f);

/* Sets `finite`, from the one generator. */
bigmul_status bigmul_field_make_finite(bigmul_field *field);

/* Into an f that is 0. If `variable` is empty, it gets the first name that the field lacks. */
bigmul_status bigmul_field_parse(field_poly *f, const char *text, char variable[NAME_SIZE],
                                 bigmul_text_error *error);

char *bigmul_field_print(const field_poly *f, const char *variable);

#endif

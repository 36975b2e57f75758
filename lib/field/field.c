/* Building a field, one generator at a time. */
#include "field/arithmetic.h"
#include "field/modular.h"
#include "field/parse.h"
#include "field/polynomial.h"
#include "field/print.h"
#include "field/thresholds.h"
#include "field/tower_inverse.h"
#include "natural/words.h"
#include "runtime/memory.h"

static bigmul_status refuse(bigmul_text_error *error, bigmul_status status, const char *cause) {
    error->position = 0;
    error->cause = cause;
    return status;
}

/* Adds a generator a to the tower. Over a common denominator c, its minimal polynomial is
 *
 *   a^n + (t[n-1] a^(n-1) + ... + t[1] a + t[0]) / c,
 *
 * where the t[j] have integer coordinates. The tower uses b = c a in its place. Multiplying by c^n
 * gives b^n = -(the sum of t[j] c^(n-1-j) b^j), which has no fractions. */
static bigmul_status extend_tower(bigmul_field *field, const field_poly *minimal) {
    size_t d = degree_of(field), n = minimal->length - 1;
    LOCAL_ARRAY(top_power);
    LOCAL_ARRAY(scales);
    LOCAL_INTEGER(c);
    LOCAL_INTEGER(power);
    TRY(bigmul_field_poly_to_tower(&top_power, &c,
                                   &(field_poly){field, minimal->coordinates, n, 0}));
    size_t scale_bits = z_array_bits(field->scales) + (n - 1) * z_bit_length(&c);
    if (scale_bits > FIELD_MAX_TABLE_BITS / (n * d))
        return BIGMUL_TOO_LARGE;
    TRY(bigmul_z_set_si(&power, -1));
    for (size_t i = n * d; i-- > 0;) {
        TRY(bigmul_z_mul(&top_power.at[i], &top_power.at[i],
                         &power)); /* this also copies borrowed limbs */
        TRY(i % d ? BIGMUL_OK : bigmul_z_mul(&power, &power, &c));
    }
    TRY(bigmul_z_array_make(&scales, n * d));
    for (size_t e = 0; e < n * d; e++)
        TRY(e < d ? bigmul_z_set(&scales.at[e], &field->scales.at[e])
                  : bigmul_z_mul(&scales.at[e], &scales.at[e - d], &c));
    z_array old = field->scales;
    field->scales = scales;
    scales = old;
    return bigmul_tower_extend(&field->tower, n, &top_power);
}

/* The last minimal polynomial has no repeated root if and only if its derivative, evaluated at the
 * generator, has an inverse. */
static bigmul_status check_roots(const tower *t, bigmul_text_error *error) {
    const tower_level *top = &t->level[t->levels - 1];
    size_t d = top->stride, last = t->degree - d;
    LOCAL_ARRAY(derivative);
    TRY(bigmul_z_array_make(&derivative, t->degree));
    for (size_t e = 0; e < last; e++)
        TRY(bigmul_z_submul(&derivative.at[e], &top->top_power.at[e + d],
                            Z_OF_WORD(e / d + 1, false)));
    TRY(z_store_word(&derivative.at[last], top->degree, false));
    bigmul_status status = bigmul_tower_check_invertible(derivative.at, t);
    return status == BIGMUL_NOT_INVERTIBLE
               ? refuse(error, BIGMUL_BAD_ARGUMENT, "the minimal polynomial has a repeated root")
               : status;
}

static bigmul_status add_generator(bigmul_field *field, const char *text,
                                   bigmul_text_error *error) {
    if (field->tower.levels == (field->characteristic ? 1 : BIGMUL_FIELD_MAX_GENERATORS))
        return refuse(error, BIGMUL_TOO_LARGE, "too many generators");
    generator *g = &field->generators[field->tower.levels];
    g->minimal.field = field;
    TRY(bigmul_field_parse(&g->minimal, text, g->name, 0, error));
    if (g->minimal.length < 2)
        return refuse(error, BIGMUL_BAD_ARGUMENT, "the minimal polynomial is constant");
    if ((g->minimal.length - 1) * degree_of(field) > BIGMUL_FIELD_MAX_DEGREE)
        return refuse(error, BIGMUL_TOO_LARGE, "the field's degree is too large");
    bigmul_status status = bigmul_field_poly_make_monic(&g->minimal);
    TRY(status == BIGMUL_NOT_INVERTIBLE
            ? refuse(error, status, "the leading coefficient has no inverse")
            : status);
    if (!(g->text = bigmul_field_print(&g->minimal, g->name)))
        return BIGMUL_OUT_OF_MEMORY;
    TRY(extend_tower(field, &g->minimal));
    return field->characteristic ? bigmul_finite_prepare(field) : check_roots(&field->tower, error);
}

/* Gives each generator the matrix from which the modular route builds its gamma. A generator of
 * degree 1 is not needed in gamma, so its matrix is 0. */
static bigmul_status make_matrices(tower *t) {
    LOCAL_ARRAY(y);
    TRY(bigmul_z_array_make(&y, t->degree + 1));
    for (tower_level *level = t->level; t->levels > 1 && level < t->level + t->levels; level++) {
        TRY(bigmul_z_set_ui(&y.at[level->stride], level->degree > 1));
        TRY(bigmul_tower_matrix(&level->matrix, y.at, t));
        y.at[level->stride].size = 0;
    }
    return BIGMUL_OK;
}

static bigmul_status build(bigmul_field *field, const char *const *minimal, size_t count,
                           bigmul_text_error *error) {
    if (field->characteristic && !bigmul_word_is_prime(field->characteristic))
        return refuse(error, BIGMUL_BAD_ARGUMENT, "the characteristic is not prime");
    TRY(bigmul_z_array_make(&field->scales, 1));
    TRY(bigmul_z_set_ui(field->scales.at, 1));
    for (size_t i = 0; i < count; i++) {
        error->index = i;
        TRY(add_generator(field, minimal[i], error));
    }
    return make_matrices(&field->tower);
}

bigmul_status bigmul_field_new(bigmul_field **field, uint64_t characteristic,
                               const char *const *minimal, size_t count, bigmul_text_error *error) {
    bigmul_text_error found = {0, 0, NULL};
    bigmul_status status = BIGMUL_OUT_OF_MEMORY;
    bigmul_field *made = bigmul_allocate(sizeof *made);
    if (made) {
        *made = (bigmul_field){.characteristic = characteristic};
        bigmul_tower_init(&made->tower);
        status = build(made, minimal, count, &found);
    }
    if (status == BIGMUL_OK) {
        *field = made;
        return status;
    }
    bigmul_field_free(made);
    if (error)
        *error = (bigmul_text_error){found.index, found.position,
                                     found.cause ? found.cause : bigmul_strerror(status)};
    return status;
}

void bigmul_field_free(bigmul_field *field) {
    if (!field)
        return;
    for (size_t i = 0; i < BIGMUL_FIELD_MAX_GENERATORS; i++) {
        bigmul_field_poly_clear(&field->generators[i].minimal);
        bigmul_free(field->generators[i].text);
    }
    bigmul_tower_free_tables(&field->tower);
    bigmul_tower_clear(&field->tower);
    bigmul_z_array_clear(&field->scales);
    bigmul_gf_free(field->gf);
    bigmul_free(field);
}

size_t bigmul_field_degree(const bigmul_field *field) {
    return degree_of(field);
}

const char *bigmul_field_minimal_polynomial(const bigmul_field *field, size_t i) {
    return i < field->tower.levels ? field->generators[i].text : NULL;
}

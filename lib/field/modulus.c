#include "field/modulus.h"

#include "field/arithmetic.h"
#include "runtime/memory.h"

/* The subfield has no matrices, so its products take the direct route and store nothing in it. The
 * whole field's growth is a bound for the subfield too. */
bigmul_field *bigmul_borrow_subfield(const bigmul_field *field, size_t levels,
                                     uint64_t characteristic) {
    bigmul_field *below = bigmul_allocate(sizeof *below);
    if (!below)
        return NULL;
    *below = (bigmul_field){.characteristic = characteristic};
    tower *t = &below->tower;
    bigmul_tower_init(t);
    for (; t->levels < levels; t->levels++) {
        below->generators[t->levels] = field->generators[t->levels];
        t->level[t->levels] = field->tower.level[t->levels];
        t->level[t->levels].matrix = (z_array){NULL, 0};
    }
    if (levels) {
        t->degree = field->tower.level[levels].stride;
        t->unreduced_size = field->tower.level[levels].unreduced_stride;
        t->growth = field->tower.growth;
        memcpy(t->offsets, field->tower.offsets, t->degree * sizeof *t->offsets);
    }
    below->scales = (z_array){field->scales.at, t->degree};
    return below;
}

bigmul_status bigmul_match_characteristic(const field_poly *m, const bigmul_field *field) {
    bool same =
        m->length == 1 && !m->coordinates->denominator.size &&
        bigmul_z_cmpabs(&m->coordinates->numerator, Z_OF_WORD(field->characteristic, false)) == 0;
    return same ? BIGMUL_OK : BIGMUL_BAD_TEXT;
}

static bool are_equal(const rational *q, const rational *r) {
    return bigmul_z_cmp(&q->numerator, &r->numerator) == 0 &&
           bigmul_z_cmp(&q->denominator, &r->denominator) == 0;
}

bigmul_status bigmul_match_minimal_polynomial(field_poly *m, const generator *g) {
    if (m->length != g->minimal.length)
        return BIGMUL_BAD_TEXT;
    bigmul_status status = bigmul_field_poly_make_monic(m);
    TRY(status == BIGMUL_NOT_INVERTIBLE ? BIGMUL_BAD_TEXT : status);
    for (size_t i = 0; i < m->length * degree_of(m->field); i++)
        if (!are_equal(&m->coordinates[i], &g->minimal.coordinates[i]))
            return BIGMUL_BAD_TEXT;
    return BIGMUL_OK;
}

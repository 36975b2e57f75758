/* Reduction by the minimal polynomials. */
#include "field/tower.h"

#include "field/thresholds.h"
#include "runtime/progress.h"

void bigmul_tower_init(tower *t) {
    static const uint64_t one = 1;
    *t = (tower){.degree = 1, .wide = 1, .growth = z_view(&one, 1, false)};
}

void bigmul_tower_clear(tower *t) {
    for (size_t i = 0; i < t->levels; i++) {
        bigmul_z_array_clear(&t->level[i].tail);
        bigmul_z_array_clear(&t->level[i].matrix);
    }
    bigmul_z_clear(&t->growth);
    bigmul_free_setups(t->setups);
}

/* Adds top times the tail to `below`, and leaves top 0. top is reduced. */
static bigmul_status fold_power(bigmul_z_struct *below, bigmul_z_struct *top,
                                const tower_level *level, const tower *t, bool absolute) {
    for (size_t e = 0; e < level->stride; e++) {
        bigmul_z_ptr x = &top[t->offsets[e]];
        if (absolute && z_bit_length(x) > FIELD_MAX_TABLE_BITS / t->wide)
            return BIGMUL_TOO_LARGE;
        for (size_t k = 0; x->size && k < level->tail.count; k++) {
            bigmul_z_srcptr c = &level->tail.at[k];
            if (c->size)
                TRY((absolute && z_negative(c) ? bigmul_z_submul : bigmul_z_addmul)(
                    &below[t->offsets[e] + t->offsets[k]], x, c));
        }
        TRY(note_work(x->size ? 16 * level->tail.count : 1));
        x->size = 0;
    }
    return BIGMUL_OK;
}

/* Reduces a product in the lowest `levels` generators, in place. With `absolute`, all the minimal
 * polynomials' signs are taken to add, which bounds the true result. */
static bigmul_status reduce(bigmul_z_struct *wide, size_t levels, const tower *t, bool absolute) {
    if (!levels)
        return BIGMUL_OK;
    const tower_level *level = &t->level[levels - 1];
    for (size_t k = 2 * level->degree - 1; k-- > 0;) {
        bigmul_z_struct *part = wide + k * level->wide_stride;
        TRY(reduce(part, levels - 1, t, absolute));
        if (k >= level->degree)
            TRY(fold_power(part - level->degree * level->wide_stride, part, level, t, absolute));
    }
    return BIGMUL_OK;
}

bigmul_status bigmul_tower_reduce(bigmul_z_struct *element, bigmul_z_struct *wide, const tower *t) {
    TRY(reduce(wide, t->levels, t, false));
    for (size_t e = 0; e < t->degree; e++)
        bigmul_z_swap(&element[e], &wide[t->offsets[e]]);
    return BIGMUL_OK;
}

bigmul_status bigmul_tower_extend(tower *t, size_t degree, z_array *tail) {
    t->level[t->levels++] = (tower_level){degree, t->degree, t->wide, *tail, {NULL, 0}};
    *tail = (z_array){NULL, 0};
    for (size_t e = t->degree; e < degree * t->degree; e++)
        t->offsets[e] = t->offsets[e - t->degree] + t->wide;
    t->degree *= degree;
    t->wide *= 2 * degree - 1;

    LOCAL_ARRAY(worst); /* the square of the element whose coordinates are all 1 */
    TRY(bigmul_z_array_make(&worst, t->wide));
    for (size_t k = 0; k < t->degree * t->degree; k++) {
        bigmul_z_ptr terms = &worst.at[t->offsets[k / t->degree] + t->offsets[k % t->degree]];
        TRY(bigmul_z_add_ui(terms, terms, 1));
    }
    TRY(reduce(worst.at, t->levels, t, true));
    bigmul_z_struct largest = bigmul_z_array_largest(worst);
    return bigmul_z_set(&t->growth, &largest);
}

bigmul_status bigmul_tower_matrix(z_array *matrix, const bigmul_z_struct *y, const tower *t) {
    LOCAL_ARRAY(wide);
    TRY(bigmul_z_array_make(&wide, t->wide));
    TRY(bigmul_z_array_make(matrix, t->degree * t->degree));
    for (size_t e = 0; e < t->degree; e++) {
        for (size_t k = 0; k < t->degree; k++)
            TRY(bigmul_z_set(&wide.at[t->offsets[e] + t->offsets[k]], &y[k]));
        TRY(bigmul_tower_reduce(matrix->at + e * t->degree, wide.at, t));
    }
    return BIGMUL_OK;
}

#include "field/tower.h"

#include "field/thresholds.h"
#include "runtime/progress.h"

void bigmul_tower_init(tower *t) {
    static const uint64_t one = 1;
    *t = (tower){.degree = 1, .unreduced_size = 1, .growth = z_view(&one, 1, false)};
}

void bigmul_tower_clear(tower *t) {
    for (size_t i = 0; i < t->levels; i++) {
        bigmul_z_array_clear(&t->level[i].top_power);
        bigmul_z_array_clear(&t->level[i].matrix);
    }
    bigmul_z_clear(&t->growth);
}

/* One step of long division by a minimal polynomial of degree n. `top` is the coefficient of the
 * generator's k-th power, and is already reduced in the lower generators. This sets it to 0, and
 * adds it, times the value of the n-th power, to the coefficients from the power k - n at
 * `below`. */
static bigmul_status reduce_power(bigmul_z_struct *below, bigmul_z_struct *top,
                                  const tower_level *level, const tower *t, bool absolute) {
    for (size_t e = 0; e < level->stride; e++) {
        bigmul_z_ptr x = &top[t->offsets[e]];
        if (absolute && z_bit_length(x) > FIELD_MAX_TABLE_BITS / t->unreduced_size)
            return BIGMUL_TOO_LARGE;
        for (size_t k = 0; x->size && k < level->top_power.count; k++) {
            bigmul_z_srcptr c = &level->top_power.at[k];
            if (c->size)
                TRY((absolute && z_negative(c) ? bigmul_z_submul : bigmul_z_addmul)(
                    &below[t->offsets[e] + t->offsets[k]], x, c));
        }
        TRY(note_work(x->size ? 16 * level->top_power.count : 1));
        x->size = 0;
    }
    return BIGMUL_OK;
}

/* Reduces a product in the lowest `levels` generators, in place. With `absolute`, it uses the
 * absolute values in the minimal polynomials, so nothing cancels and the result is an upper
 * bound. */
static bigmul_status reduce(bigmul_z_struct *unreduced, size_t levels, const tower *t,
                            bool absolute) {
    if (!levels)
        return BIGMUL_OK;
    const tower_level *level = &t->level[levels - 1];
    for (size_t k = 2 * level->degree - 1; k-- > 0;) {
        bigmul_z_struct *part = unreduced + k * level->unreduced_stride;
        TRY(reduce(part, levels - 1, t, absolute));
        if (k >= level->degree)
            TRY(reduce_power(part - level->degree * level->unreduced_stride, part, level, t,
                             absolute));
    }
    return BIGMUL_OK;
}

bigmul_status bigmul_tower_reduce(bigmul_z_struct *element, bigmul_z_struct *unreduced,
                                  const tower *t) {
    TRY(reduce(unreduced, t->levels, t, false));
    for (size_t e = 0; e < t->degree; e++)
        bigmul_z_swap(&element[e], &unreduced[t->offsets[e]]);
    return BIGMUL_OK;
}

bigmul_status bigmul_tower_extend(tower *t, size_t degree, z_array *top_power) {
    t->level[t->levels++] =
        (tower_level){degree, t->degree, t->unreduced_size, *top_power, {NULL, 0}};
    *top_power = (z_array){NULL, 0};
    for (size_t e = t->degree; e < degree * t->degree; e++)
        t->offsets[e] = t->offsets[e - t->degree] + t->unreduced_size;
    t->degree *= degree;
    t->unreduced_size *= 2 * degree - 1;

    /* No product grows more than the square of the element whose coordinates are all 1. */
    LOCAL_ARRAY(worst);
    TRY(bigmul_z_array_make(&worst, t->unreduced_size));
    for (size_t k = 0; k < t->degree * t->degree; k++) {
        bigmul_z_ptr terms = &worst.at[t->offsets[k / t->degree] + t->offsets[k % t->degree]];
        TRY(bigmul_z_add_ui(terms, terms, 1));
    }
    TRY(reduce(worst.at, t->levels, t, true));
    bigmul_z_struct largest = bigmul_z_array_largest(worst);
    return bigmul_z_set(&t->growth, &largest);
}

bigmul_status bigmul_tower_matrix(z_array *matrix, const bigmul_z_struct *y, const tower *t) {
    LOCAL_ARRAY(unreduced);
    TRY(bigmul_z_array_make(&unreduced, t->unreduced_size));
    TRY(bigmul_z_array_make(matrix, t->degree * t->degree));
    for (size_t e = 0; e < t->degree; e++) {
        for (size_t k = 0; k < t->degree; k++)
            TRY(bigmul_z_set(&unreduced.at[t->offsets[e] + t->offsets[k]], &y[k]));
        TRY(bigmul_tower_reduce(matrix->at + e * t->degree, unreduced.at, t));
    }
    return BIGMUL_OK;
}

static bigmul_status pack(packed_polynomial *p, z_array f, size_t bits, const tower *t) {
    TRY(bigmul_packed_start(p, f.count / t->degree * t->unreduced_size, bits));
    for (size_t i = 0; i < f.count; i++)
        bigmul_packed_put(p, i / t->degree * t->unreduced_size + t->offsets[i % t->degree],
                          &f.at[i]);
    return BIGMUL_OK;
}

bigmul_status bigmul_tower_mul_direct(z_array *h, z_array f, z_array g, const tower *t) {
    size_t length = (f.count + g.count) / t->degree - 1;
    size_t bits = convolution_bits(f, g, t) + ceil_log2(t->degree);
    bool square = f.at == g.at && f.count == g.count;
    LOCAL_PACKED(x);
    LOCAL_PACKED(y);
    TRY(pack(&x, f, bits, t));
    TRY(square ? BIGMUL_OK : pack(&y, g, bits, t));
    TRY(bigmul_packed_mul(&x, square ? &x : &y));

    LOCAL_ARRAY(unreduced);
    TRY(bigmul_z_array_make(&unreduced, t->unreduced_size));
    TRY(bigmul_z_array_make(h, length * t->degree));
    for (size_t i = 0; i < length; i++) {
        for (size_t k = 0; k < t->unreduced_size; k++)
            TRY(bigmul_packed_get(&unreduced.at[k], &x, i * t->unreduced_size + k));
        TRY(bigmul_tower_reduce(h->at + i * t->degree, unreduced.at, t));
    }
    return BIGMUL_OK;
}

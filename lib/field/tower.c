/* Reduction by the minimal polynomials, and the direct route: one product of integers. */
#include "field/tower.h"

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

/* Moves the reduced product to an element that is 0, and so leaves `wide` 0. */
static bigmul_status reduce_into(bigmul_z_struct *element, bigmul_z_struct *wide, const tower *t) {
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
        TRY(reduce_into(matrix->at + e * t->degree, wide.at, t));
    }
    return BIGMUL_OK;
}

static bigmul_status make_zeros(bigmul_z_ptr x, size_t bytes) {
    TRY(z_reserve(x, bytes / 8 + 1));
    n_zero(x->limbs, bytes / 8 + 1);
    return BIGMUL_OK;
}

/* Kronecker's substitution in every variable at once, with `slot` bytes for each monomial. */
static bigmul_status pack(bigmul_z_ptr packed, z_array f, size_t slot, const tower *t) {
    size_t bytes = f.count / t->degree * t->wide * slot;
    LOCAL_INTEGER(negatives);
    TRY(make_zeros(packed, bytes));
    TRY(make_zeros(&negatives, bytes));
    for (size_t i = 0; i < f.count; i++) {
        bigmul_z_srcptr c = &f.at[i];
        uint8_t *to = (uint8_t *)(z_negative(c) ? &negatives : packed)->limbs;
        if (c->size)
            memcpy(to + (i / t->degree * t->wide + t->offsets[i % t->degree]) * slot, c->limbs,
                   ceil_div(z_bit_length(c), 8));
    }
    z_finish(packed, bytes / 8 + 1, false);
    z_finish(&negatives, bytes / 8 + 1, false);
    return bigmul_z_sub(packed, packed, &negatives);
}

/* A slot is in two's complement, and 1 short if the one before is negative. */
static bigmul_status unpack(bigmul_z_ptr c, const uint8_t *from, size_t slot, bool borrowed) {
    size_t n = slot / 8 + 1;
    TRY(z_reserve(c, n));
    c->limbs[n - 1] = from[slot - 1] >> 7 ? UINT64_MAX : 0;
    memcpy(c->limbs, from, slot);
    n_increase(c->limbs, n, borrowed);
    bool negative = n_top_bit(c->limbs, n);
    if (negative)
        bigmul_n_negate(c->limbs, c->limbs, n);
    z_finish(c, n, negative);
    return BIGMUL_OK;
}

bigmul_status bigmul_tower_mul_direct(z_array *h, z_array f, z_array g, const tower *t) {
    size_t length = (f.count + g.count) / t->degree - 1, bytes;
    size_t slot = (convolution_bits(f, g, t) + ceil_log2(t->degree)) / 8 + 1;
    if (__builtin_mul_overflow((length + 1) * t->wide, slot, &bytes) ||
        bytes / 8 > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    LOCAL_INTEGER(x);
    LOCAL_INTEGER(y);
    TRY(pack(&x, f, slot, t));
    TRY(f.at == g.at ? BIGMUL_OK : pack(&y, g, slot, t));
    TRY(bigmul_z_mul(&x, &x, f.at == g.at ? &x : &y));
    size_t n = bytes / 8 + 1;
    TRY(z_reserve(&x, n));
    n_zero(x.limbs + z_size(&x), n - z_size(&x));
    if (z_negative(&x))
        bigmul_n_negate(x.limbs, x.limbs, n);

    LOCAL_ARRAY(wide);
    TRY(bigmul_z_array_make(&wide, t->wide));
    TRY(bigmul_z_array_make(h, length * t->degree));
    const uint8_t *next = (uint8_t *)x.limbs;
    for (size_t i = 0; i < length; i++) {
        for (size_t k = 0; k < t->wide; k++, next += slot)
            TRY(unpack(&wide.at[k], next, slot, (i || k) && next[-1] >> 7));
        TRY(reduce_into(h->at + i * t->degree, wide.at, t));
    }
    return BIGMUL_OK;
}

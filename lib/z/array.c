#include "z/array.h"

#include "runtime/memory.h"
#include "runtime/progress.h"

bigmul_status bigmul_z_array_make(z_array *array, size_t count) {
    if (count > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    array->at = bigmul_allocate(max_size(count, 1) * sizeof *array->at);
    if (!array->at)
        return BIGMUL_OUT_OF_MEMORY;
    for (array->count = 0; array->count < count; array->count++)
        bigmul_z_init(&array->at[array->count]);
    return BIGMUL_OK;
}

void bigmul_z_array_clear(z_array *array) {
    for (size_t i = 0; i < array->count; i++)
        bigmul_z_clear(&array->at[i]);
    bigmul_free(array->at);
    *array = (z_array){NULL, 0};
}

bigmul_z_struct bigmul_z_array_largest(z_array array) {
    bigmul_z_struct largest = {NULL, 0, 0};
    for (bigmul_z_srcptr x = array.at; x < array.at + array.count; x++)
        if (n_compare(x->limbs, z_size(x), largest.limbs, z_size(&largest)) > 0)
            largest = z_view(x->limbs, z_size(x), false);
    return largest;
}

static size_t limbs_of(const packed_polynomial *p) {
    return p->slots * p->bytes / 8 + 1;
}

/* Gives x zeros after its value, up to the last slot. */
static bigmul_status extend(bigmul_z_ptr x, const packed_polynomial *p) {
    if ((uint128)p->slots * p->bytes / 8 >= BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    TRY(z_reserve(x, limbs_of(p)));
    n_zero(x->limbs + z_size(x), limbs_of(p) - z_size(x));
    return BIGMUL_OK;
}

bigmul_status bigmul_packed_start(packed_polynomial *p, size_t slots, size_t bits) {
    p->slots = slots;
    p->bytes = bits / 8 + 1; /* with one bit for the sign */
    TRY(extend(&p->value, p));
    return extend(&p->negatives, p);
}

void bigmul_packed_put(packed_polynomial *p, size_t slot, bigmul_z_srcptr c) {
    assert(slot < p->slots && z_bit_length(c) < 8 * p->bytes);
    uint8_t *to = (uint8_t *)(z_negative(c) ? &p->negatives : &p->value)->limbs;
    if (c->size)
        memcpy(to + slot * p->bytes, c->limbs, ceil_div(z_bit_length(c), 8));
}

static bigmul_status subtract_negatives(packed_polynomial *p) {
    z_finish(&p->value, limbs_of(p), false);
    z_finish(&p->negatives, limbs_of(p), false);
    TRY(bigmul_z_sub(&p->value, &p->value, &p->negatives));
    bigmul_z_clear(&p->negatives);
    return BIGMUL_OK;
}

/* The product is left in two's complement. */
bigmul_status bigmul_packed_mul(packed_polynomial *f, packed_polynomial *g) {
    assert(f->bytes == g->bytes);
    TRY(subtract_negatives(f));
    TRY(f == g ? BIGMUL_OK : subtract_negatives(g));
    TRY(bigmul_z_mul(&f->value, &f->value, &g->value));
    f->slots += g->slots - 1;
    TRY(extend(&f->value, f));
    if (z_negative(&f->value))
        bigmul_n_negate(f->value.limbs, f->value.limbs, limbs_of(f));
    return BIGMUL_OK;
}

/* If the slot before this one is negative, it has borrowed 1, which is given back here. */
bigmul_status bigmul_packed_get(bigmul_z_ptr c, const packed_polynomial *p, size_t slot) {
    const uint8_t *from = (const uint8_t *)p->value.limbs + slot * p->bytes;
    size_t n = p->bytes / 8 + 1;
    TRY(z_reserve(c, n));
    c->limbs[n - 1] = from[p->bytes - 1] >> 7 ? UINT64_MAX : 0;
    memcpy(c->limbs, from, p->bytes);
    n_increase(c->limbs, n, slot && from[-1] >> 7);
    bool negative = n_top_bit(c->limbs, n);
    if (negative)
        bigmul_n_negate(c->limbs, c->limbs, n);
    z_finish(c, n, negative);
    return note_work(64 + n);
}

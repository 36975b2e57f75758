#include "field/direct.h"

#include "runtime/progress.h"

static bigmul_status make_zeros(bigmul_z_ptr x, size_t bytes) {
    TRY(z_reserve(x, bytes / 8 + 1));
    n_zero(x->limbs, bytes / 8 + 1);
    return BIGMUL_OK;
}

/* Gives each monomial `slot` bytes. The negative coordinates are packed apart, and subtracted. */
static bigmul_status pack(bigmul_z_ptr packed, z_array f, size_t slot, const tower *t) {
    size_t bytes = f.count / t->degree * t->unreduced_size * slot;
    LOCAL_INTEGER(negatives);
    TRY(make_zeros(packed, bytes));
    TRY(make_zeros(&negatives, bytes));
    for (size_t i = 0; i < f.count; i++) {
        bigmul_z_srcptr c = &f.at[i];
        uint8_t *to = (uint8_t *)(z_negative(c) ? &negatives : packed)->limbs;
        if (c->size)
            memcpy(to + (i / t->degree * t->unreduced_size + t->offsets[i % t->degree]) * slot,
                   c->limbs, ceil_div(z_bit_length(c), 8));
    }
    z_finish(packed, bytes / 8 + 1, false);
    z_finish(&negatives, bytes / 8 + 1, false);
    return bigmul_z_sub(packed, packed, &negatives);
}

/* Reads one slot in two's complement. If the slot before it is negative, that one has borrowed 1
 * from it, which is given back here. */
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
    return note_work(64 + n);
}

bigmul_status bigmul_tower_mul_direct(z_array *h, z_array f, z_array g, const tower *t) {
    size_t length = (f.count + g.count) / t->degree - 1, bytes;
    size_t slot = (convolution_bits(f, g, t) + ceil_log2(t->degree)) / 8 + 1;
    if (__builtin_mul_overflow((length + 1) * t->unreduced_size, slot, &bytes) ||
        bytes / 8 > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    LOCAL_INTEGER(x);
    LOCAL_INTEGER(y);
    TRY(pack(&x, f, slot, t));
    bool square = f.at == g.at && f.count == g.count;
    TRY(square ? BIGMUL_OK : pack(&y, g, slot, t));
    TRY(bigmul_z_mul(&x, &x, square ? &x : &y));
    size_t n = bytes / 8 + 1;
    TRY(z_reserve(&x, n));
    n_zero(x.limbs + z_size(&x), n - z_size(&x));
    if (z_negative(&x))
        bigmul_n_negate(x.limbs, x.limbs, n);

    LOCAL_ARRAY(unreduced);
    TRY(bigmul_z_array_make(&unreduced, t->unreduced_size));
    TRY(bigmul_z_array_make(h, length * t->degree));
    const uint8_t *next = (uint8_t *)x.limbs;
    for (size_t i = 0; i < length; i++) {
        for (size_t k = 0; k < t->unreduced_size; k++, next += slot)
            TRY(unpack(&unreduced.at[k], next, slot, (i || k) && next[-1] >> 7));
        TRY(bigmul_tower_reduce(h->at + i * t->degree, unreduced.at, t));
    }
    return BIGMUL_OK;
}

/* The integers are a tower without generators. */
bigmul_status bigmul_z_convolve(bigmul_z_ptr h, bigmul_z_srcptr f, size_t fn, bigmul_z_srcptr g,
                                size_t gn) {
    if (!fn || !gn)
        return BIGMUL_OK;
    tower integers;
    bigmul_tower_init(&integers);
    LOCAL_ARRAY(product);
    TRY(bigmul_tower_mul_direct(&product, (z_array){(bigmul_z_ptr)f, fn},
                                (z_array){(bigmul_z_ptr)g, gn}, &integers));
    for (size_t i = 0; i < product.count; i++)
        bigmul_z_swap(&h[i], &product.at[i]);
    return BIGMUL_OK;
}

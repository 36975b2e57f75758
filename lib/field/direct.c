#include "field/direct.h"

#include "z/kronecker.h"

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

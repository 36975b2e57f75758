#include "z/array.h"

#include "runtime/memory.h"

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

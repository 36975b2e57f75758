#include "field/tower.h"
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

size_t bigmul_z_array_bits(z_array array) {
    size_t bits = 0;
    for (size_t i = 0; i < array.count; i++)
        bits = max_size(bits, z_bit_length(&array.at[i]));
    return bits;
}

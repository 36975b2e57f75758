#include "z/integer.h"

int bigmul_z_sgn(bigmul_z_srcptr a) {
    return (a->size > 0) - (a->size < 0);
}

int bigmul_z_cmpabs(bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return n_compare(a->limbs, z_size(a), b->limbs, z_size(b));
}

ALWAYS_INLINE int compare(bigmul_z_srcptr a, bigmul_z_srcptr b) {
    if (a->size != b->size)
        return a->size < b->size ? -1 : 1;
    int order = n_compare_n(a->limbs, b->limbs, z_size(a));
    return z_negative(a) ? -order : order;
}

int bigmul_z_cmp(bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return compare(a, b);
}

int bigmul_z_cmp_ui(bigmul_z_srcptr a, unsigned long b) {
    return compare(a, Z_OF_WORD(b, false));
}

int bigmul_z_cmp_si(bigmul_z_srcptr a, long b) {
    return compare(a, Z_OF_WORD(magnitude(b), b < 0));
}

int bigmul_z_cmpabs_ui(bigmul_z_srcptr a, unsigned long b) {
    return n_compare(a->limbs, z_size(a), (const uint64_t[]){b}, b != 0);
}

int bigmul_z_odd_p(bigmul_z_srcptr a) {
    return a->size && a->limbs[0] % 2;
}

int bigmul_z_even_p(bigmul_z_srcptr a) {
    return !a->size || a->limbs[0] % 2 == 0;
}

#include "field/tower_inverse.h"

#include "field/crt.h"
#include "field/thresholds.h"
#include "runtime/progress.h"

static size_t hadamard_bits(z_array matrix, size_t d) {
    size_t bits = 0;
    for (size_t e = 0; e < d; e++)
        bits += z_array_bits((z_array){matrix.at + e * d, d}) + ceil_div(ceil_log2(d), 2);
    return bits;
}

/* Solves the system modulo p, and returns its determinant. Unless that is 0, `work` then holds the
 * d words of the solution times the determinant, followed by the determinant itself. */
static uint64_t solve(uint64_t *work, z_array matrix, size_t d, uint64_t p) {
    const word_ring ring = word_ring_of(p);
    uint64_t *system = work + d * d + 1;
    bigmul_reduce_array(work, matrix, p);
    for (size_t k = 0; k < d; k++) {
        for (size_t e = 0; e < d; e++)
            system[k * (d + 1) + e] = work[e * d + k];
        system[k * (d + 1) + d] = k == 0;
    }
    uint64_t determinant = bigmul_eliminate(system, d, d + 1, &ring);
    for (size_t k = 0; k < d; k++)
        work[k] = ring_mul(system[k * (d + 1) + d], determinant, &ring);
    return work[d] = determinant;
}

/* Each prime costs one elimination, the residues of the matrix, and one step of the CRT. */
static bool is_affordable(z_array matrix, size_t d, size_t bits) {
    uint128 each = d * d * d + d * (bits / 64);
    for (size_t i = 0; i < matrix.count; i++)
        each += z_size(&matrix.at[i]);
    return each * (bits / CRT_PRIME_BITS + 1) <= FIELD_MAX_INVERSE_WORK;
}

/* Advances *p to the next prime that does not divide the determinant, and leaves the solution
 * modulo it in `work`. *spare_bits is how much of Hadamard's bound the primes that do divide the
 * determinant have not yet used up. When they pass the bound, the determinant is 0. */
static bigmul_status solve_next(uint64_t *work, uint64_t *p, size_t *spare_bits, z_array matrix,
                                size_t d) {
    for (;;) {
        TRY(note_work(d * (d * d + *spare_bits / 32)));
        TRY(bigmul_next_crt_prime(p, *p));
        if (solve(work, matrix, d, *p))
            return BIGMUL_OK;
        if (*spare_bits < bit_length(*p) - 1)
            return BIGMUL_NOT_INVERTIBLE;
        *spare_bits -= bit_length(*p) - 1;
    }
}

/* One prime usually proves that there is an inverse, but it takes them all to prove that there is
 * none. If that would be too much work, only a few are tried. */
bigmul_status bigmul_tower_check_invertible(const bigmul_z_struct *y, const tower *t) {
    enum { FEW_PRIMES = 8 };
    size_t d = t->degree;
    LOCAL_ARRAY(matrix);
    TRY(bigmul_tower_matrix(&matrix, y, t));
    TEMPORARY_LIMBS(work, 2 * d * d + d + 1);
    size_t bits = hadamard_bits(matrix, d);
    bool affordable = is_affordable(matrix, d, bits);
    size_t spare_bits = affordable ? bits : FEW_PRIMES * CRT_PRIME_BITS;
    uint64_t p = 0;
    bigmul_status status = solve_next(work, &p, &spare_bits, matrix, d);
    return status == BIGMUL_NOT_INVERTIBLE && !affordable ? BIGMUL_TOO_LARGE : status;
}

bigmul_status bigmul_tower_invert(z_array *x, bigmul_z_ptr denominator, z_array y, const tower *t) {
    size_t d = t->degree;
    if (y.at->size && !z_array_bits((z_array){y.at + 1, d - 1})) { /* y is an integer */
        TRY(bigmul_z_array_make(x, d));
        TRY(bigmul_z_set_ui(x->at, 1));
        return bigmul_z_set(denominator, y.at);
    }
    if (z_array_bits(y) + z_bit_length(&t->growth) > FIELD_MAX_TABLE_BITS / (d * d))
        return BIGMUL_TOO_LARGE;
    LOCAL_ARRAY(matrix);
    TRY(bigmul_tower_matrix(&matrix, y.at, t));
    size_t bits = hadamard_bits(matrix, d), spare_bits = bits;
    if (!is_affordable(matrix, d, bits))
        return BIGMUL_TOO_LARGE;
    LOCAL_INTEGER(modulus);
    TRY(bigmul_z_set_ui(&modulus, 1));
    TRY(bigmul_z_array_make(x, d + 1)); /* the last is the determinant */
    TEMPORARY_LIMBS(work, 2 * d * d + d + 1);
    for (uint64_t p = 0; z_bit_length(&modulus) <= bits + 1;) {
        TRY(solve_next(work, &p, &spare_bits, matrix, d));
        TRY(bigmul_crt_step(*x, &modulus, work, p));
    }
    bigmul_z_swap(denominator, &x->at[--x->count]);
    bigmul_z_clear(&x->at[x->count]);
    return BIGMUL_OK;
}

/* 1/y solves a linear system, whose matrix multiplies by y. Its determinant, and that times the
 * solution, are integers within Hadamard's bound, so the CRT finds them. If the primes that divide
 * the determinant pass that bound, it is 0. */
#include "field/residues.h"
#include "runtime/progress.h"

static size_t hadamard_bits(z_array matrix, size_t d) {
    size_t bits = 0;
    for (size_t e = 0; e < d; e++)
        bits += z_array_bits((z_array){matrix.at + e * d, d}) + ceil_div(ceil_log2(d), 2);
    return bits;
}

/* Returns the determinant. Unless it is 0, `work` starts with that times the solution, followed by
 * the determinant itself. */
static uint64_t solve(uint64_t *work, z_array matrix, size_t d, uint64_t p) {
    word_ring ring;
    bigmul_word_ring_init(&ring, p, 0);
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

bigmul_status bigmul_tower_invert(z_array *x, bigmul_z_ptr denominator, const bigmul_z_struct *y,
                                  const tower *t) {
    size_t d = t->degree, zero_bits = 0;
    LOCAL_ARRAY(matrix);
    LOCAL_INTEGER(modulus);
    TRY(bigmul_tower_matrix(&matrix, y, t));
    TRY(bigmul_z_set_ui(&modulus, 1));
    TRY(x ? bigmul_z_array_make(x, d + 1) : BIGMUL_OK);
    TEMPORARY_LIMBS(work, 2 * d * d + d + 1);
    size_t bits = hadamard_bits(matrix, d);
    for (uint64_t p = 0; !x || z_bit_length(&modulus) <= bits + 1;) {
        TRY(note_work(d * (d * d + bits / 32)));
        TRY(bigmul_next_prime(&p, p));
        if (!solve(work, matrix, d, p)) {
            if ((zero_bits += bit_length(p) - 1) > bits)
                return BIGMUL_NOT_INVERTIBLE;
        } else if (x) {
            TRY(bigmul_crt_step(*x, &modulus, work, p));
        } else {
            return BIGMUL_OK;
        }
    }
    bigmul_z_swap(denominator, &x->at[--x->count]);
    bigmul_z_clear(&x->at[x->count]);
    return BIGMUL_OK;
}

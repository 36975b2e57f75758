#include "field/crt.h"

#include "bigmul/poly.h"
#include "limbs/divide_word.h"

/* Some 400,000 primes have this spacing. Each has the roots of unity that an NTT of 2^27
 * coefficients needs. */
#define PRIME_SPACING ((size_t)1 << 26)

bigmul_status bigmul_next_crt_prime(uint64_t *p, uint64_t above) {
    return bigmul_fourier_prime(p, PRIME_SPACING, above ? above : MODULUS_LIMIT) ? BIGMUL_TOO_LARGE
                                                                                 : BIGMUL_OK;
}

static uint64_t residue_of(bigmul_z_srcptr x, uint64_t p) {
    uint64_t low = z_low_limb(x);
    uint64_t r = z_size(x) <= 1 && low < p ? low : bigmul_n_remainder_1(x->limbs, z_size(x), p);
    return z_negative(x) ? sub_mod(0, r, p) : r;
}

void bigmul_reduce_array(uint64_t *to, z_array from, uint64_t p) {
    for (size_t i = 0; i < from.count; i++)
        to[i] = residue_of(&from.at[i], p);
}

bigmul_status bigmul_crt_step(z_array values, bigmul_z_ptr modulus, const uint64_t *residues,
                              uint64_t p) {
    uint64_t inverse = bigmul_word_inverse(residue_of(modulus, p), p);
    for (size_t i = 0; i < values.count; i++) {
        bigmul_z_ptr x = &values.at[i];
        uint64_t digit = mul_mod(sub_mod(residues[i], residue_of(x, p), p), inverse, p);
        TRY(bigmul_z_addmul(x, modulus, Z_OF_WORD(min_size(digit, p - digit), digit > p / 2)));
    }
    return bigmul_z_mul(modulus, modulus, Z_OF_WORD(p, false));
}

void bigmul_apply_matrix(uint64_t *to, const uint64_t *matrix, size_t rows, size_t columns,
                         const uint64_t *x, const word_ring *ring) {
    for (size_t i = 0; i < rows; i++, matrix += columns) {
        column_sum sum = {0, 0, 0};
        for (size_t j = 0; j < columns; j++)
            add_term(&sum, &matrix[j], &x[j]);
        to[i] = reduce_column(sum, ring);
    }
}

uint64_t bigmul_eliminate(uint64_t *matrix, size_t n, size_t width, const word_ring *ring) {
    uint64_t determinant = 1, p = ring->m;
    for (size_t k = 0; k < n; k++) {
        uint64_t *pivot = matrix + k * width + k;
        /* A zero pivot is mended by adding later rows, which does not change the determinant. */
        for (size_t i = k + 1; !*pivot && i < n; i++)
            words_add(pivot, pivot, matrix + i * width + k, width - k, p);
        if (!*pivot)
            return 0;
        determinant = ring_mul(determinant, *pivot, ring);
        bigmul_words_scale(pivot, pivot, width - k, bigmul_word_inverse(*pivot, p), p);
        for (uint64_t *row = matrix + k; row < matrix + n * width; row += width)
            if (row != pivot && *row)
                bigmul_words_sub_scaled(row, pivot, width - k, *row, p);
    }
    return determinant;
}

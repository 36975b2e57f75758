#include "theory/probable_prime.h"

#include "natural/residues.h"

/* Whether a and b are the same residue, or if `negated`, opposite ones. It uses the ring's room for
 * a product. */
static bool matches(const uint64_t *a, const uint64_t *b, bool negated, const residue_ring *ring) {
    n_zero(ring->product, ring->n);
    if (negated)
        bigmul_residue_sub(ring->product, ring->product, b, ring);
    return n_compare_n(a, negated ? ring->product : b, ring->n) == 0;
}

/* With n - 1 = odd 2^twos, a prime makes base^odd 1, or else one of its next squares -1. */
static bigmul_status miller_rabin(bool *passes, bigmul_z_srcptr base, bigmul_z_srcptr odd,
                                  size_t twos, residue_ring *ring) {
    TEMPORARY_LIMBS(x, 2 * ring->n);
    uint64_t *one = x + ring->n;
    TRY(bigmul_residue_enter(one, (const uint64_t[]){1}, 1, ring));
    TRY(bigmul_residue_enter(x, base->limbs, z_size(base), ring));
    TRY(bigmul_residue_power(x, odd->limbs, z_size(odd), ring));
    *passes = matches(x, one, false, ring) || matches(x, one, true, ring);
    while (!*passes && --twos && !matches(x, one, false, ring)) {
        TRY(bigmul_residue_mul(x, x, x, ring));
        *passes = matches(x, one, true, ring);
    }
    return BIGMUL_OK;
}

/* Selfridge's D is the first of 5, -7, 9, -11, ... with (D/n) = -1. It becomes 0 if n turns out to
 * be composite. A square has no such D. */
static bigmul_status choose_discriminant(long *d, bigmul_z_srcptr n) {
    int is_square = 0, symbol;
    for (*d = 5; (symbol = bigmul_z_si_kronecker(*d, n)) != -1; *d = *d > 0 ? -*d - 2 : 2 - *d) {
        if (*d == 13)
            TRY(bigmul_z_perfect_square_p(n, &is_square));
        if (is_square || (symbol == 0 && bigmul_z_cmp_ui(n, (unsigned long)magnitude(*d)) > 0)) {
            *d = 0;
            break;
        }
    }
    return BIGMUL_OK;
}

/* Let g be the ratio of the roots of x^2 - x + Q, and W(k) = g^k + g^-k, so W(1) = 1/Q - 2. Then
 * W(2k) = W(k)^2 - 2 and W(2k + 1) = W(k) W(k + 1) - W(1), which is two products for each bit.
 *
 * With n + 1 = odd 2^twos, the strong test asks that g^odd be 1, or g^(odd 2^r) be -1 for an
 * r < twos. As D is a unit, g^odd is 1 or -1 just if (W(odd), W(odd + 1)) is (2, W(1)) or its
 * opposite. And g^2k = -1 just if W(k) = 0. */
static bigmul_status run_lucas_chain(bool *passes, bigmul_z_srcptr w1, bigmul_z_srcptr n_plus_1,
                                     residue_ring *ring) {
    size_t n = ring->n, twos = z_trailing_zeros(n_plus_1);
    TEMPORARY_LIMBS(two, 4 * n);
    uint64_t *first = two + n, *const w[2] = {two + 2 * n, two + 3 * n};
    TRY(bigmul_residue_enter(two, (const uint64_t[]){2}, 1, ring));
    TRY(bigmul_residue_enter(first, w1->limbs, z_size(w1), ring));
    n_copy(w[0], two, 2 * n);
    for (size_t bit = z_bit_length(n_plus_1); bit-- > twos;) {
        int set = bigmul_z_tstbit(n_plus_1, bit);
        TRY(bigmul_residue_mul(w[!set], w[0], w[1], ring));
        bigmul_residue_sub(w[!set], w[!set], first, ring);
        TRY(bigmul_residue_mul(w[set], w[set], w[set], ring));
        bigmul_residue_sub(w[set], w[set], two, ring);
    }
    *passes = (matches(w[0], two, false, ring) && matches(w[1], first, false, ring)) ||
              (matches(w[0], two, true, ring) && matches(w[1], first, true, ring));
    while (!*passes && --twos) {
        *passes = n_trim(w[0], n) == 0;
        TRY(bigmul_residue_mul(w[0], w[0], w[0], ring));
        bigmul_residue_sub(w[0], w[0], two, ring);
    }
    return BIGMUL_OK;
}

bigmul_status bigmul_z_passes_lucas_test(bool *passes, bigmul_z_srcptr n) {
    long d;
    *passes = false;
    TRY(choose_discriminant(&d, n));
    if (d == 0)
        return BIGMUL_OK;
    LOCAL_INTEGER(w1);
    LOCAL_INTEGER(n_plus_1);
    long q = (1 - d) / 4;
    bigmul_status status = bigmul_z_invert(&w1, Z_OF_WORD(magnitude(q), q < 0), n);
    if (status != BIGMUL_OK)
        return status == BIGMUL_NOT_INVERTIBLE ? BIGMUL_OK : status;
    TRY(bigmul_z_sub_ui(&w1, &w1, 2));
    TRY(bigmul_z_mod(&w1, &w1, n));
    TRY(bigmul_z_add_ui(&n_plus_1, n, 1));
    LOCAL_RESIDUES(ring, n->limbs, z_size(n), z_bit_length(n));
    return run_lucas_chain(passes, &w1, &n_plus_1, &ring);
}

/* The further bases are drawn from a sequence that n itself seeds, so the answer never varies. */
bigmul_status bigmul_z_is_probable_prime(bool *passes, bigmul_z_srcptr n, size_t rounds) {
    LOCAL_INTEGER(odd);
    TRY(bigmul_z_sub_ui(&odd, n, 1));
    size_t twos = z_trailing_zeros(&odd);
    TRY(bigmul_z_tdiv_q_2exp(&odd, &odd, twos));
    LOCAL_RESIDUES(ring, n->limbs, z_size(n), z_bit_length(n));
    TRY(miller_rabin(passes, Z_OF_WORD(2, false), &odd, twos, &ring));
    if (*passes)
        TRY(bigmul_z_passes_lucas_test(passes, n));
    LOCAL_INTEGER(base);
    bigmul_random_t random;
    bigmul_random_seed(random, n);
    for (; *passes && rounds > 0; rounds--) {
        TRY(bigmul_z_urandomb(&base, random, z_bit_length(n) - 2));
        TRY(bigmul_z_add_ui(&base, &base, 3));
        TRY(miller_rabin(passes, &base, &odd, twos, &ring));
    }
    return BIGMUL_OK;
}

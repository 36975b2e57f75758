#include "theory/probable_prime.h"

#include "natural/residue_chains.h"

/* Whether a and b are the same residue, or if `negated`, opposite ones. It uses the ring's room for
 * a product. */
static bool matches(const uint64_t *a, const uint64_t *b, bool negated, const residue_ring *ring) {
    if (negated)
        bigmul_residue_negate(ring->product, b, ring);
    return n_compare_n(a, negated ? ring->product : b, ring->n) == 0;
}

/* Whether `target` is among the first `count` values of x <- x^2 + c. All values after it are
 * `fixed`, or for c = -2 its opposite. So the steps go in growing strides, and one that ends at
 * such a value is taken again by halves. */
static bigmul_status reaches(bool *found, uint64_t *x, int64_t c, size_t count,
                             const uint64_t *target, const uint64_t *fixed, residue_ring *ring) {
    enum { LONGEST_STRIDE = 4096 };
    TEMPORARY_LIMBS(y, ring->n);
    size_t stride = 1, longest = ring->weighted.n ? LONGEST_STRIDE : 1;
    while (!(*found = matches(x, target, false, ring)) && count > 1 &&
           !matches(x, fixed, false, ring)) {
        stride = min_size(stride, count - 1);
        n_copy(y, x, ring->n);
        TRY(bigmul_residue_iterate(y, c, stride, ring));
        if (stride > 1 && (matches(y, fixed, false, ring) || (c && matches(y, fixed, true, ring))))
            longest = stride /= 2;
        else
            n_copy(x, y, ring->n), count -= stride, stride = min_size(2 * stride, longest);
    }
    return BIGMUL_OK;
}

/* With n - 1 = odd 2^twos, a prime makes base^odd 1, or else one of its next squares -1. */
static bigmul_status miller_rabin(bool *passes, bigmul_z_srcptr base, bigmul_z_srcptr odd,
                                  size_t twos, residue_ring *ring) {
    TEMPORARY_LIMBS(x, 3 * ring->n);
    uint64_t *one = x + ring->n, *minus_one = one + ring->n;
    TRY(bigmul_residue_enter(one, (const uint64_t[]){1}, 1, ring));
    TRY(bigmul_residue_enter(x, base->limbs, z_size(base), ring));
    TRY(bigmul_residue_power(x, odd->limbs, z_size(odd), ring));
    bigmul_residue_negate(minus_one, one, ring);
    *passes = matches(x, one, false, ring);
    return *passes ? BIGMUL_OK : reaches(passes, x, 0, twos, minus_one, one, ring);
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

/* Let g be the ratio of the roots of x^2 - x + Q, and W(k) = g^k + g^-k, so W(1) = 1/Q - 2.
 *
 * With n + 1 = odd 2^twos, the strong test asks that g^odd be 1, or g^(odd 2^r) be -1 for an
 * r < twos. As D is a unit, g^odd is 1 or -1 just if (W(odd), W(odd + 1)) is (2, W(1)) or its
 * opposite. And g^2k = -1 just if W(k) = 0. */
static bigmul_status run_lucas_chain(bool *passes, bigmul_z_srcptr w1, bigmul_z_srcptr odd,
                                     size_t twos, residue_ring *ring) {
    size_t n = ring->n;
    TEMPORARY_LIMBS(two, 4 * n);
    uint64_t *first = two + n, *w = first + n;
    TRY(bigmul_residue_enter(two, (const uint64_t[]){2}, 1, ring));
    TRY(bigmul_residue_enter(first, w1->limbs, z_size(w1), ring));
    TRY(bigmul_residue_lucas(w, first, odd->limbs, z_size(odd), ring));
    *passes = (matches(w, two, false, ring) && matches(w + n, first, false, ring)) ||
              (matches(w, two, true, ring) && matches(w + n, first, true, ring));
    n_zero(first, n);
    return *passes || twos == 1 ? BIGMUL_OK : reaches(passes, w, -2, twos - 1, first, two, ring);
}

bigmul_status bigmul_z_passes_lucas_test(bool *passes, bigmul_z_srcptr n) {
    long d;
    *passes = false;
    TRY(choose_discriminant(&d, n));
    if (d == 0)
        return BIGMUL_OK;
    LOCAL_INTEGER(w1);
    LOCAL_INTEGER(odd);
    long q = (1 - d) / 4;
    bigmul_status status = bigmul_z_invert(&w1, Z_OF_WORD(magnitude(q), q < 0), n);
    if (status != BIGMUL_OK)
        return status == BIGMUL_NOT_INVERTIBLE ? BIGMUL_OK : status;
    TRY(bigmul_z_sub_ui(&w1, &w1, 2));
    TRY(bigmul_z_mod(&w1, &w1, n));
    TRY(bigmul_z_add_ui(&odd, n, 1));
    size_t twos = z_trailing_zeros(&odd);
    TRY(bigmul_z_tdiv_q_2exp(&odd, &odd, twos));
    LOCAL_RESIDUES(ring, n->limbs, z_size(n), z_bit_length(n));
    return run_lucas_chain(passes, &w1, &odd, twos, &ring);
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

/* The error bounds that division's parts promise each other. */
#include "natural/divide.h"
#include "natural/reciprocal.h"
#include "support/support.h"

/* Fails unless |estimate - a 2^(64 shift) / d| < error. */
static void require_within(const uint64_t *estimate, size_t n, const uint64_t *a, size_t an,
                           size_t shift, const uint64_t *d, size_t dn, unsigned long error) {
    mpz_t difference, limit, x, divisor_view;
    mpz_inits(difference, limit, NULL);
    mpz_roinit_n(divisor_view, d, (mp_size_t)dn);
    mpz_mul_2exp(difference, mpz_roinit_n(x, a, (mp_size_t)an), 64 * shift);
    mpz_submul(difference, mpz_roinit_n(x, estimate, (mp_size_t)n), divisor_view);
    mpz_mul_ui(limit, divisor_view, error);
    REQUIRE(mpz_cmpabs(difference, limit) < 0, "%zu by %zu limbs (%s)", an, dn, setting_names());
    mpz_clears(difference, limit, NULL);
}

/* Every second one is a power of two with ones below its top limbs: cutting it short costs most. */
static uint64_t *new_divisor(size_t n, size_t i) {
    uint64_t *d = new_limbs(n, i % 2 ? ALL_ONES : i / 2 % PATTERN_COUNT);
    for (size_t zeros = i % 2 ? random_between(1, n) : 0; zeros; zeros--)
        d[n - zeros] = 0;
    d[n - 1] |= (uint64_t)1 << 63;
    return d;
}

Test(natural_divide, a_reciprocal_errs_by_less_than_two) {
    const uint64_t one = 1;
    while (next_isa())
        for (size_t n = 2; n < 1500; n += 1 + n / 300) {
            uint64_t *d = new_divisor(n, random_size(8)), *x = guarded_limbs(n + 1);
            REQUIRE_OK(bigmul_n_reciprocal(x, d, n));
            require_within(x, n + 1, &one, 1, 2 * n, d, n, 2);
            free(d), free_guarded(x, n + 1);
        }
}

Test(natural_divide, an_estimated_quotient_keeps_to_its_error) {
    for (size_t i = 0; i < 3000; i++) {
        size_t dn = random_size(10), qn = 1 + random_size(10), an = dn + qn - 2;
        uint64_t *d = new_divisor(dn, i), *q = guarded_limbs(qn);
        uint64_t *a = new_limbs(an, random_between(0, PATTERN_COUNT - 1));
        d[dn - 1] >>= i % 3 ? 0 : random_between(0, 63);
        REQUIRE_OK(bigmul_n_estimate_quotient(q, a, an, d, dn));
        require_within(q, qn, a, an, 1, d, dn, QUOTIENT_ERROR);
        free(a), free(d), free_guarded(q, qn);
    }
}

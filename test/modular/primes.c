#include "modular/primes.h"
#include "support/support.h"

Test(modular_primes, are_prime_with_roots_of_the_stated_orders) {
    for (unsigned i = 0; i < ISA_COUNT * MAX_PRIMES; i++) {
        const modular_prime *prime = &bigmul_usual_primes(i / MAX_PRIMES)[i % MAX_PRIMES];
        mpz_t p;
        mpz_init_set_ui(p, prime->p);
        cr_assert(mpz_probab_prime_p(p, 30) && prime->p >> 47);
        cr_assert(isa_multiplies_integers(i / MAX_PRIMES) ? prime->integer.unit == prime->p
                                                          : prime->p <= MODULUS_LIMIT);
        mpz_clear(p);
        cr_assert_eq(prime->p * prime->integer.negated_inverse, UINT64_MAX);
        cr_assert_eq(prime->root[FORWARD][1], prime->p - 1);
        for (unsigned k = 1; k <= ROOT_LEVELS; k++) {
            uint64_t root = prime->root[FORWARD][k];
            cr_assert_eq(mul_mod(root, root, prime->p), prime->root[FORWARD][k - 1]);
            cr_assert_eq(mul_mod(root, prime->root[INVERSE][k], prime->p), 1);
        }
    }
}

#include "modular/primes.h"

#include <pthread.h>

/* A usual prime is 1 more than its cofactor times 2^ROOT_LEVELS. The second row of each of these
 * arrays is for an integer multiplier. */
static const uint64_t cofactors[2][MAX_PRIMES] = {{15883, 15874, 15855, 15840},
                                                  {32767, 32739, 32737, 32724}};
static modular_prime primes[2][MAX_PRIMES];
static pthread_once_t primes_once = PTHREAD_ONCE_INIT;

/* If p is prime, half of all numbers are non-residues, and their powers serve. */
enum { LAST_CANDIDATE = 64 };

static void fill_with_squares(uint64_t *root, unsigned levels, uint64_t top, uint64_t p) {
    root[levels] = top;
    for (unsigned k = levels; k > 0; k--)
        root[k - 1] = mul_mod(root[k], root[k], p);
}

/* Each eighth of the window is moved to start less than p above 3 units, and must then end below 5.
 * For p <= 2^48, two units are at least 2^49 + p. The larger usual primes are so near 2^49 that
 * every eighth starts just above a multiple of them. */
static integer_constants integer_constants_of(uint64_t p) {
    const uint64_t eighth = power_of_two(49);
    uint64_t excess = eighth % p, unused;
    integer_constants k = {
        .unit = eighth - excess, .negated_inverse = -inverse_of_limb(p), .radix = 8 * excess % p};
    k.radix_quotient = divide_wide(&unused, (uint128)k.radix << 52, p);
    for (uint64_t i = 0, start = 0; i < 8;
         i++, start = min_size(start + excess, start + excess - p)) {
        k.settling[i] = 3 * k.unit + start - i * eighth;
        assert(start + eighth <= 2 * k.unit);
    }
    return k;
}

unsigned bigmul_set_up_prime(modular_prime *prime, uint64_t p, unsigned wanted) {
    assert(p % 2 == 1 && p > 1 && p < power_of_two(49) && wanted <= ROOT_LEVELS);
    unsigned levels = (unsigned)min_size(wanted, (size_t)__builtin_ctzll(p - 1));
    prime->p = p;
    prime->integer = integer_constants_of(p);
    prime->centre_multiple = ceil_div(power_of_two(52), p) + 8;
    for (uint64_t g = 2; levels && g < min_size(p, LAST_CANDIDATE); g++) {
        uint64_t *root = prime->root[FORWARD], inverse = 1;
        fill_with_squares(root, levels, pow_mod(g, (p - 1) >> levels, p), p);
        if (root[0] != 1) /* p is composite */
            break;
        if (root[1] != p - 1)
            continue;
        for (unsigned k = 1; k <= levels; k++) /* to the power 2^levels - 1 */
            inverse = mul_mod(inverse, root[k], p);
        fill_with_squares(prime->root[INVERSE], levels, inverse, p);
        return levels;
    }
    return 0;
}

static void set_up_primes(void) {
    for (size_t row = 0; row < 2; row++)
        for (unsigned i = 0; i < MAX_PRIMES; i++) {
            uint64_t p = (cofactors[row][i] << ROOT_LEVELS) + 1;
            bigmul_set_up_prime(&primes[row][i], p, ROOT_LEVELS);
            for (unsigned j = 0; j < i; j++)
                primes[row][i].inverse_of_prime[j] = pow_mod(primes[row][j].p % p, p - 2, p);
        }
}

const modular_prime *bigmul_usual_primes(bigmul_isa isa) {
    pthread_once(&primes_once, set_up_primes);
    return primes[isa_multiplies_integers(isa)];
}

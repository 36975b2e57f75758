/* Finding the roots costs as much as a product of a thousand terms, so the last few moduli are
 * remembered. Nobody waits for that memory: a thread that finds it in use does without. That also
 * keeps it safe after fork. */
#include "poly/own_modulus.h"

#include <stdatomic.h>

enum { REMEMBERED = 4 };

static struct {
    atomic_bool in_use;
    unsigned levels;
    modular_prime prime;
} remembered[REMEMBERED];

unsigned bigmul_set_up_own_modulus(modular_prime *prime, uint64_t m) {
    unsigned wanted = may_have_roots(m) ? ROOT_LEVELS : 0;
    size_t place = (size_t)((uint128)(m * 0x9e3779b97f4a7c15U) * REMEMBERED >> 64);
    if (atomic_exchange(&remembered[place].in_use, true))
        return bigmul_set_up_prime(prime, m, wanted);
    if (remembered[place].prime.p != m)
        remembered[place].levels = bigmul_set_up_prime(&remembered[place].prime, m, wanted);
    *prime = remembered[place].prime;
    unsigned levels = remembered[place].levels;
    remembered[place].in_use = false;
    return levels;
}

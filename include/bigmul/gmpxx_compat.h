/* GMP's C++ names for bigmul's integers: include this in place of <gmpxx.h>. It needs C++17. */
#ifndef BIGMUL_GMPXX_COMPAT_H
#define BIGMUL_GMPXX_COMPAT_H

#include "integer.hpp"
#include "mpz_compat.h"

/* Programs count on <gmpxx.h> for these. */
#include <cfloat>
#include <cstring>

using mpz_class = bigmul::integer;

inline mpz_class operator""_mpz(const char *text) {
    return bigmul::detail::from_literal(text);
}

#define mpf_class BIGMUL_MPZ_NEEDS_GMP
#define mpq_class BIGMUL_MPZ_NEEDS_GMP

/* Every kind of generator is bigmul's one. */
class gmp_randclass {
  public:
    gmp_randclass(void (*start)(gmp_randstate_ptr)) {
        start(state);
    }
    gmp_randclass(void (*start)(gmp_randstate_ptr, mpz_srcptr, unsigned long, mp_bitcnt_t),
                  const mpz_class &a, unsigned long c, mp_bitcnt_t bits) {
        start(state, a.get_mpz_t(), c, bits);
    }
    gmp_randclass(int (*start)(gmp_randstate_ptr, mp_bitcnt_t), mp_bitcnt_t bits) {
        bigmul::detail::check(start(state, bits) ? BIGMUL_OK : BIGMUL_TOO_LARGE);
    }

    void seed(const mpz_class &x) {
        bigmul_random_seed(state, x.get_mpz_t());
    }
    mpz_class get_z_bits(const mpz_class &bits) {
        mpz_class r;
        bigmul::detail::check(bigmul_z_urandomb(r.get_mpz_t(), state, bits.get_ui()));
        return r;
    }
    mpz_class get_z_range(const mpz_class &n) {
        mpz_class r;
        bigmul::detail::check(bigmul_z_urandomm(r.get_mpz_t(), state, n.get_mpz_t()));
        return r;
    }

  private:
    gmp_randstate_t state;
};

#endif

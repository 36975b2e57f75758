/* GMP's C++ names for bigmul's integers: include this in place of <gmpxx.h>. It needs C++11. */
#ifndef BIGMUL_GMPXX_COMPAT_H
#define BIGMUL_GMPXX_COMPAT_H

#include "mpz_compat.h"

#include "integer.hpp"

/* Programs count on <gmpxx.h> for these. */
#include <cfloat>
#include <cstring>

using mpz_class = bigmul::integer;

/* gmpxx's functions are global. A program with a global variable or a type of one of these names
 * defines the macro, and then finds them through their arguments. */
#ifndef BIGMUL_NO_GLOBAL_FUNCTIONS
// NOLINTBEGIN(misc-unused-using-decls)
using bigmul::abs;
using bigmul::cmp;
using bigmul::factorial;
using bigmul::fibonacci;
using bigmul::gcd;
using bigmul::lcm;
using bigmul::primorial;
using bigmul::sgn;
using bigmul::sqrt;
using bigmul::swap;
using bigmul::operator<<;
using bigmul::operator>>;
using namespace bigmul::operators;
// NOLINTEND(misc-unused-using-decls)
#endif

#define __GMPXX_NOEXCEPT noexcept // NOLINT(bugprone-reserved-identifier): it is GMP's name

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
    gmp_randclass(gmp_randalg_t kind, unsigned long bits) {
        gmp_randinit(state, kind, bits);
    }

    void seed(const bigmul::detail::converted &x) {
        seed(mpz_class(x));
    }
    mpz_class get_z_bits(const bigmul::detail::converted &bits) {
        return get_z_bits(mpz_class(bits));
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

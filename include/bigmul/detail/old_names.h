/* The rest of what <gmp.h> has for integers: its old names, its insides, and errors that say what
 * to do for what bigmul lacks. Included by <bigmul/mpz_compat.h>. */
#ifndef BIGMUL_DETAIL_OLD_NAMES_H
#define BIGMUL_DETAIL_OLD_NAMES_H

#include "../runtime.h"

// NOLINTBEGIN(bugprone-reserved-identifier): they are GMP's names
#define __GNU_MP__ 6
#define __GNU_MP_VERSION 6
#define __GNU_MP_VERSION_MINOR 3
#define __GNU_MP_VERSION_PATCHLEVEL 0
#define __GNU_MP_RELEASE 60300

#if !defined(__cplusplus)
#define __GMP_NOTHROW
#elif __cplusplus >= 201103L
#define __GMP_NOTHROW noexcept
#else
#define __GMP_NOTHROW throw()
#endif
#define __GMP_DECLSPEC

typedef bigmul_z_struct __mpz_struct, MP_INT;
typedef bigmul_random_struct __gmp_randstate_struct;

/* This is the first word of <gmp.h> that would give an error. */
#define __mpq_struct BIGMUL_MPZ_MET_GMP

/* GMP's sizes are of type int, and these have 64 bits. */
#define _mp_size size
#define _mp_alloc capacity
#define _mp_d limbs
// NOLINTEND(bugprone-reserved-identifier)

typedef int64_t mp_limb_signed_t;

#define mp_bits_per_limb 64
#define GMP_NAIL_MASK ((mp_limb_t)0)

#define mpz_div mpz_fdiv_q
#define mpz_div_ui mpz_fdiv_q_ui
#define mpz_div_2exp mpz_fdiv_q_2exp
#define mpz_mod_2exp mpz_fdiv_r_2exp
#define mpz_divmod mpz_fdiv_qr
#define mpz_divmod_ui mpz_fdiv_qr_ui
#define mpz_mdiv mpz_fdiv_q
#define mpz_mdiv_ui mpz_fdiv_q_ui
#define mpz_mmod mpz_fdiv_r
#define mpz_mdivmod mpz_fdiv_qr

static inline unsigned long mpz_mmod_ui(mpz_ptr r, mpz_srcptr n, unsigned long d) {
    return r ? mpz_fdiv_r_ui(r, n, d) : mpz_fdiv_ui(n, d);
}

static inline unsigned long mpz_mdivmod_ui(mpz_ptr q, mpz_ptr r, mpz_srcptr n, unsigned long d) {
    return r ? mpz_fdiv_qr_ui(q, r, n, d) : mpz_fdiv_q_ui(q, n, d);
}

typedef enum { GMP_RAND_ALG_DEFAULT = 0, GMP_RAND_ALG_LC = 0 } gmp_randalg_t;

static inline void gmp_randinit(gmp_randstate_ptr random, gmp_randalg_t kind, ...) {
    (void)kind;
    gmp_randinit_default(random);
}

static inline void mpz_array_init(mpz_ptr array, mp_size_t count, mp_size_t bits) {
    while (count-- > 0)
        mpz_init2(array++, (mp_bitcnt_t)bits);
}

/* As in GMP, these two share a hidden generator, and are not for several threads at once. The size
 * is in limbs, and its sign is the number's. */
static inline void bigmul_mpz_draw(mpz_ptr r, mp_size_t size,
                                   void (*draw)(mpz_ptr, gmp_randstate_ptr, mp_bitcnt_t)) {
    static gmp_randstate_t hidden;
    static int is_seeded;
    if (!is_seeded)
        gmp_randinit_default(hidden);
    is_seeded = 1;
    draw(r, hidden, 64 * (mp_bitcnt_t)(size < 0 ? -size : size));
    if (size < 0)
        mpz_neg(r, r);
}

static inline void mpz_random(mpz_ptr r, mp_size_t size) {
    bigmul_mpz_draw(r, size, mpz_urandomb);
}

static inline void mpz_random2(mpz_ptr r, mp_size_t size) {
    bigmul_mpz_draw(r, size, mpz_rrandomb);
}

/* bigmul's allocator, with GMP's signatures. */
static inline void *bigmul_mpz_reallocate(void *block, size_t old_size, size_t size) {
    void *(*allocate)(size_t), *(*reallocate)(void *, size_t);
    (void)old_size;
    bigmul_get_allocator(&allocate, &reallocate, NULL);
    block = block ? reallocate(block, size + !size) : allocate(size + !size);
    bigmul_mpz_check("allocating", block ? BIGMUL_OK : BIGMUL_OUT_OF_MEMORY, BIGMUL_OK);
    return block;
}

static inline void *bigmul_mpz_allocate(size_t size) {
    return bigmul_mpz_reallocate(NULL, 0, size);
}

static inline void bigmul_mpz_free(void *block, size_t size) {
    void (*release)(void *);
    (void)size;
    bigmul_get_allocator(NULL, NULL, &release);
    if (block)
        release(block);
}

static inline void mp_get_memory_functions(void *(**allocate)(size_t),
                                           void *(**reallocate)(void *, size_t, size_t),
                                           void (**release)(void *, size_t)) {
    if (allocate)
        *allocate = bigmul_mpz_allocate;
    if (reallocate)
        *reallocate = bigmul_mpz_reallocate;
    if (release)
        *release = bigmul_mpz_free;
}

/* The undeclared name stops a compiler that does not know the pragma. */
// clang-format off
#define BIGMUL_MPZ_NEEDS_GMP \
    _Pragma("GCC error \"bigmul has no floats, rationals or mpz_powm_sec: keep <gmp.h> or <gmpxx.h>, and link libbigmul-gmp\"") \
    this_needs_gmp_itself
#define mp_set_memory_functions(allocate, reallocate, release) \
    _Pragma("GCC error \"use bigmul_set_allocator; or keep <gmp.h>, and link libbigmul-gmp\"") \
    use_bigmul_set_allocator
// clang-format on

#define mpf_t BIGMUL_MPZ_NEEDS_GMP
#define mpq_t BIGMUL_MPZ_NEEDS_GMP
#define mpz_powm_sec BIGMUL_MPZ_NEEDS_GMP

#endif

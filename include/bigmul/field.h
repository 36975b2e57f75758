/* Polynomials in x over finite fields and number fields. Any output may be an input, and a call
 * that fails changes nothing. */
#ifndef BIGMUL_FIELD_H
#define BIGMUL_FIELD_H

#include "poly.h"
#include "z.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Polynomials of machine words. A polynomial in x and z is stored in one bigmul_poly_t, in rows of
 * w coefficients: coefficient i w + j is that of x^i z^j. The row length w is its width. */

/* h <- f g. Both widths are at least 1, and that of h is f_width + g_width - 1. */
BIGMUL_API bigmul_status bigmul_poly_mul_bivariate(bigmul_poly_t h, const bigmul_poly_t f,
                                                   size_t f_width, const bigmul_poly_t g,
                                                   size_t g_width);

/* Z_p[z]/(m), which is GF(p^k) if m is irreducible of degree k. m is not constant, and its leading
 * coefficient is a unit. Freeing NULL does nothing. */
typedef struct bigmul_gf bigmul_gf;

BIGMUL_API bigmul_status bigmul_gf_new(bigmul_gf **field, const bigmul_poly_t m);
BIGMUL_API void bigmul_gf_free(bigmul_gf *field);

/* h <- f g. All three have width k. */
BIGMUL_API bigmul_status bigmul_gf_poly_mul(bigmul_poly_t h, const bigmul_poly_t f,
                                            const bigmul_poly_t g, const bigmul_gf *field);

/* Fields and polynomials with rational coordinates, and text in the syntax of PARI/GP. */

/* Text past these limits gives BIGMUL_TOO_LARGE before any long work is begun. Each byte of a text
 * raises the last two, by one coordinate and four bits. The coordinates that a polynomial has
 * before a text is read into it are allowed on top of that. */
#define BIGMUL_FIELD_MAX_GENERATORS 8
#define BIGMUL_FIELD_MAX_DEGREE 256
#define BIGMUL_FIELD_MAX_NESTING 64
#define BIGMUL_FIELD_MAX_EXPONENT 1000000              /* of anything but a power of x */
#define BIGMUL_FIELD_MAX_COORDINATES ((size_t)1 << 25) /* of one polynomial */
#define BIGMUL_FIELD_MAX_BITS ((size_t)1 << 30)        /* of all coordinates of one result */

/* Where and why a text was refused. */
typedef struct {
    size_t index;      /* which of several texts */
    size_t position;   /* in bytes, from 0 */
    const char *cause; /* a static phrase */
} bigmul_text_error;

typedef struct bigmul_field bigmul_field;

/* The tower over Q whose generators have these minimal polynomials, such as "a^2 - 2" and "b^3 -
 * a". Each has one new name, which is not x. They need not be irreducible, but have no repeated
 * root. With a prime characteristic in place of 0, there is at most one. `error` may be NULL.
 *
 * Any number of threads may use a field at once. It must outlive its polynomials. */
BIGMUL_API bigmul_status bigmul_field_new(bigmul_field **field, uint64_t characteristic,
                                          const char *const *minimal, size_t count,
                                          bigmul_text_error *error);
BIGMUL_API void bigmul_field_free(bigmul_field *field);

/* The count of coordinates in one element. With generators a and b, that of a^i b^j has the index
 * i + j deg(a), and so on. */
BIGMUL_API size_t bigmul_field_degree(const bigmul_field *field);

/* Generator i's minimal polynomial, made monic, or NULL past the last. The field owns the text. */
BIGMUL_API const char *bigmul_field_minimal_polynomial(const bigmul_field *field, size_t i);

typedef struct bigmul_field_poly bigmul_field_poly;

/* A new polynomial is 0. Freeing NULL does nothing. */
BIGMUL_API bigmul_status bigmul_field_poly_new(bigmul_field_poly **f, const bigmul_field *field);
BIGMUL_API void bigmul_field_poly_free(bigmul_field_poly *f);

/* Integers, x and the generators, with + - * / ^ and parentheses. A divisor has no x.
 * Mod(v, m) is v, if m is the characteristic or one of the minimal polynomials. */
BIGMUL_API bigmul_status bigmul_field_poly_set_str(bigmul_field_poly *f, const char *text,
                                                   bigmul_text_error *error);

/* NULL on failure. It is freed with the allocator's release hook: free, unless that was changed.
 * The text reads back, unless it has fewer bytes than the polynomial has coordinates past the
 * limit. */
BIGMUL_API char *bigmul_field_poly_get_str(const bigmul_field_poly *f);

/* The degree in x, plus 1; 0 for the polynomial 0. */
BIGMUL_API size_t bigmul_field_poly_length(const bigmul_field_poly *f);

/* Coordinate `index` of the coefficient of x^power. It comes in lowest terms, with a positive
 * denominator. The denominator may be NULL: get_coeff then omits it, and set_coeff takes it as
 * 1. */
BIGMUL_API bigmul_status bigmul_field_poly_get_coeff(bigmul_z_ptr numerator,
                                                     bigmul_z_ptr denominator,
                                                     const bigmul_field_poly *f, size_t power,
                                                     size_t index);
BIGMUL_API bigmul_status bigmul_field_poly_set_coeff(bigmul_field_poly *f, size_t power,
                                                     size_t index, bigmul_z_srcptr numerator,
                                                     bigmul_z_srcptr denominator);

/* h <- f g. All three have the same field. */
BIGMUL_API bigmul_status bigmul_field_poly_mul(bigmul_field_poly *h, const bigmul_field_poly *f,
                                               const bigmul_field_poly *g);

#ifdef __cplusplus
}
#endif

#endif

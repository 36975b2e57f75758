/* Division of limbs. A divisor has no high zero limb, an >= dn, and no output overlaps an input. A
 * quotient has an - dn + 1 limbs and a remainder dn. If dn is 1, the quotient may be NULL. */
#ifndef BIGMUL_NATURAL_DIVIDE_H
#define BIGMUL_NATURAL_DIVIDE_H

#include "mul/prepared.h"
#include "natural/special_form.h"
#include "natural/thresholds.h"
#include "short/reduce.h"

bigmul_status bigmul_n_divide(uint64_t *q, uint64_t *r, const uint64_t *a, size_t an,
                              const uint64_t *d, size_t dn);

/* As bigmul_n_divide_by_halves, by whichever method is quicker. Without `exact`, the quotient is
 * off by less than 8. */
bigmul_status bigmul_n_divide_in_place(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d,
                                       size_t dn, bool exact);

enum { SHORT_DIVIDEND = 2 * SHORT_DIVISOR + 2 };

static inline bool is_short_division(size_t an, size_t dn) {
    return dn >= 2 && dn <= (an <= SHORT_DIVIDEND ? SHORT_DIVISOR : REDUCING_LIMBS);
}

/* For those sizes. It cannot fail, its outputs may be its inputs, and r may be NULL. So may q, if
 * an is above SHORT_DIVIDEND. */
void bigmul_n_divide_short(uint64_t *q, uint64_t *r, const uint64_t *a, size_t an,
                           const uint64_t *d, size_t dn);

static inline bool has_short_quotient(size_t qn, size_t dn) {
    return qn + 2 <= min_size(dn - 1, REDUCING_LIMBS);
}

/* For those sizes. It cannot fail either. q may be an input or NULL, and r may be a. */
void bigmul_n_divide_by_guess(uint64_t *q, size_t qn, uint64_t *r, const uint64_t *a,
                              const uint64_t *d, size_t dn);

/* Writes a B / d, B = 2^64, to within QUOTIENT_ERROR: the quotient, above one limb of fraction. */
bigmul_status bigmul_n_estimate_quotient(uint64_t *q, const uint64_t *a, size_t an,
                                         const uint64_t *d, size_t dn);

/* The quotient alone, with room for one limb more; *exact says whether the remainder is 0. */
bigmul_status bigmul_n_quotient(uint64_t *q, bool *exact, const uint64_t *a, size_t an,
                                const uint64_t *d, size_t dn);

/* The estimate differs from a B / d by less than this. Dropping the low limbs of both moves the
 * quotient by less than 1. Division by halves then errs by less than 2. Barrett's leaves only its
 * last block uncorrected, which errs by less than 8, as divide.c shows. */
enum { QUOTIENT_ERROR = 1 + 8 };

/* Whether an error of that size cannot reach the limbs above such a fraction. */
static inline bool fraction_is_safe(uint64_t fraction) {
    return fraction >= QUOTIENT_ERROR && fraction < -(uint64_t)QUOTIENT_ERROR;
}

/* A divisor with its reciprocal and their transforms. */
typedef struct {
    uint64_t *d; /* shifted left until its top bit is set; the reciprocal follows it */
    size_t dn;
    unsigned shift;
    size_t block;      /* quotient limbs that one step finds, or 0 to divide by halves */
    special_form form; /* if d has one, it is not shifted, and needs no reciprocal */
    prepared_operand by_divisor, by_reciprocal;
} divisor;

/* What those two are prepared for. Only the divisor's product is a difference. */
static inline prepared_use block_use(size_t block, size_t difference, bool lasting) {
    return (prepared_use){.an = block + 1, .difference = difference, .lasting = lasting};
}

/* For many quotients of about qn limbs. It keeps a copy of d. Closing one that failed to open does
 * nothing, and so does closing one whose d is NULL. */
bigmul_status bigmul_divisor_open(divisor *p, const uint64_t *d, size_t dn, size_t qn,
                                  bool lasting);
bigmul_status bigmul_divisor_open_with_block(divisor *p, const uint64_t *d, size_t dn, size_t block,
                                             bool lasting);
void bigmul_divisor_close(divisor *p);

#define LOCAL_DIVISOR(name)                                                                        \
    RELEASED_BY(bigmul_divisor_close) divisor name;                                                \
    (name).d = NULL

/* As bigmul_n_divide, but r may overlap a. */
bigmul_status bigmul_divisor_divide(uint64_t *q, uint64_t *r, const uint64_t *a, size_t an,
                                    const divisor *p);

#endif

/* Division in linear time by d = k 2^n + c or k 2^n - c, where k and c are words. Mersenne, Fermat,
 * Proth and Riesel numbers have this form. */
#ifndef BIGMUL_NATURAL_SPECIAL_FORM_H
#define BIGMUL_NATURAL_SPECIAL_FORM_H

#include "runtime/base.h"

typedef struct {
    uint64_t k; /* 0 if d has no such form, or is too short to gain from it */
    size_t n;
    uint64_t c;
    bool minus;
} special_form;

special_form bigmul_special_form_of(const uint64_t *d, size_t dn);

/* Divides the qn + dn limbs of a by d, leaving the remainder in the low dn. a < d 2^(64 qn).
 * q may be NULL. */
bigmul_status bigmul_n_divide_special(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d,
                                      size_t dn, const special_form *form);

#endif

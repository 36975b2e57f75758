/* A block of the quotient is estimated as q = floor(a / (k 2^n)), by a shift and a division by a
 * word. That leaves a remainder, and a - q d is that remainder less or plus q c. With B = 2^64, a
 * block of up to dn - 3 limbs has q c < B^(dn - 1) <= d, so the estimate is off by at most 1. */
#include "natural/special_form.h"

#include "limbs/temporary.h"
#include "natural/divide_by_halves.h"
#include "natural/thresholds.h"
#include "runtime/progress.h"

_Static_assert(SPECIAL_FORM_FROM > 3, "a block has at least one limb");

/* Between its lowest limb and its top two, d is all zeros, or all ones if c is subtracted. */
special_form bigmul_special_form_of(const uint64_t *d, size_t dn) {
    const special_form none = {0, 0, 0, false};
    if (dn < SPECIAL_FORM_FROM || (d[1] != 0 && (d[1] != UINT64_MAX || d[0] == 0)) ||
        memcmp(d + 1, d + 2, (dn - 4) * sizeof *d) != 0)
        return none;
    bool minus = d[1] != 0;
    uint64_t top[3] = {d[dn - 2], d[dn - 1], 0};
    n_increase(top, 3, minus);
    size_t size = n_trim(top, 3), twos = n_trailing_zeros(top);
    if (n_bit_length(top, size) - twos > 64)
        return none;
    return (special_form){n_bits_at(top, size, twos), 64 * (dn - 2) + twos, minus ? -d[0] : d[0],
                          minus};
}

/* From the dn + size limbs of a to a block of size + 1 limbs, with room for one more, and to its
 * remainder of dn + 1 limbs in two's complement. */
static void estimate_block(uint64_t *q, size_t size, uint64_t *a, size_t dn,
                           const special_form *form) {
    size_t whole = form->n / 64, high = dn + size - whole;
    q[size] = 0;
    bigmul_n_shift_right(q, a + whole, high, form->n % 64);
    uint64_t rest = bigmul_n_quotient_1(q, q, high, form->k);
    a[whole] &= low_mask(form->n % 64);
    n_zero(a + whole + 1, dn - whole);
    n_increase_at(a, dn + 1, form->n, rest);

    size_t qn = size + 1;
    if (form->minus)
        n_increase(a + qn, dn - size,
                   form->c == 1 ? bigmul_n_add_n(a, a, q, qn)
                                : bigmul_n_addmul_1(a, q, qn, form->c));
    else
        n_decrease(a + qn, dn - size,
                   form->c == 1 ? bigmul_n_sub_n(a, a, q, qn)
                                : bigmul_n_submul_1(a, q, qn, form->c));
}

bigmul_status bigmul_n_divide_special(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d,
                                      size_t dn, const special_form *form) {
    size_t longest = min_size(qn, dn - 3);
    TEMPORARY_LIMBS(block, longest + 2);
    for (size_t at = qn; at > 0;) {
        size_t size = min_size(longest, at);
        at -= size;
        estimate_block(block, size, a + at, dn, form);
        correct_block(block, size, a + at, d, dn);
        if (q)
            n_copy(q + at, block, size);
    }
    return note_work(qn);
}

/* Division by a word. */
#include "limbs/divide_word.h"
#include "z/divide.h"

/* q, r and rest may each be NULL. */
NEVER_INLINE bigmul_status divide_limbs(bigmul_z_ptr q, bigmul_z_ptr r, bigmul_z_srcptr n,
                                        uint64_t d, unsigned long *rest, rounding mode) {
    size_t size = z_size(n);
    bool negative = z_negative(n);
    TRY(q ? z_reserve(q, size) : BIGMUL_OK);
    TRY(r ? z_reserve(r, 1) : BIGMUL_OK);
    uint64_t remainder = n_divide_1(q ? q->limbs : NULL, n->limbs, size, d);
    bool away = remainder && rounds_away(mode, negative);
    if (away)
        remainder = d - remainder;
    if (q) {
        n_increase(q->limbs, size, away);
        z_finish(q, size, negative);
    }
    GIVE(rest, (unsigned long)remainder);
    return r ? z_store_word(r, remainder, negative != away) : BIGMUL_OK;
}

ALWAYS_INLINE bigmul_status divide(bigmul_z_ptr q, bigmul_z_ptr r, bigmul_z_srcptr n, uint64_t d,
                                   unsigned long *rest, rounding mode) {
    if (!d)
        return BIGMUL_DIVISION_BY_ZERO;
    if (!q && !r) {
        bool rounds = rounds_away(mode, z_negative(n));
        uint64_t remainder =
            z_size(n) == 1 ? n->limbs[0] % d : bigmul_n_remainder_1(n->limbs, z_size(n), d);
        GIVE(rest, (unsigned long)(rounds && remainder ? d - remainder : remainder));
        return BIGMUL_OK;
    }
    if (n->size)
        return divide_limbs(q, r, n, d, rest, mode);
    GIVE(rest, 0);
    TRY(q ? z_store_zero(q) : BIGMUL_OK);
    return r ? z_store_zero(r) : BIGMUL_OK;
}

bigmul_status bigmul_z_tdiv_q_ui(bigmul_z_ptr q, bigmul_z_srcptr n, unsigned long d,
                                 unsigned long *rest) {
    return divide(q, NULL, n, d, rest, TOWARD_ZERO);
}

bigmul_status bigmul_z_tdiv_r_ui(bigmul_z_ptr r, bigmul_z_srcptr n, unsigned long d,
                                 unsigned long *rest) {
    return divide(NULL, r, n, d, rest, TOWARD_ZERO);
}

bigmul_status bigmul_z_tdiv_qr_ui(bigmul_z_ptr q, bigmul_z_ptr r, bigmul_z_srcptr n,
                                  unsigned long d, unsigned long *rest) {
    return divide(q, r, n, d, rest, TOWARD_ZERO);
}

bigmul_status bigmul_z_tdiv_ui(bigmul_z_srcptr n, unsigned long d, unsigned long *rest) {
    return divide(NULL, NULL, n, d, rest, TOWARD_ZERO);
}

bigmul_status bigmul_z_fdiv_q_ui(bigmul_z_ptr q, bigmul_z_srcptr n, unsigned long d,
                                 unsigned long *rest) {
    return divide(q, NULL, n, d, rest, DOWNWARD);
}

bigmul_status bigmul_z_fdiv_r_ui(bigmul_z_ptr r, bigmul_z_srcptr n, unsigned long d,
                                 unsigned long *rest) {
    return divide(NULL, r, n, d, rest, DOWNWARD);
}

bigmul_status bigmul_z_fdiv_qr_ui(bigmul_z_ptr q, bigmul_z_ptr r, bigmul_z_srcptr n,
                                  unsigned long d, unsigned long *rest) {
    return divide(q, r, n, d, rest, DOWNWARD);
}

bigmul_status bigmul_z_fdiv_ui(bigmul_z_srcptr n, unsigned long d, unsigned long *rest) {
    return divide(NULL, NULL, n, d, rest, DOWNWARD);
}

bigmul_status bigmul_z_cdiv_q_ui(bigmul_z_ptr q, bigmul_z_srcptr n, unsigned long d,
                                 unsigned long *rest) {
    return divide(q, NULL, n, d, rest, UPWARD);
}

bigmul_status bigmul_z_cdiv_r_ui(bigmul_z_ptr r, bigmul_z_srcptr n, unsigned long d,
                                 unsigned long *rest) {
    return divide(NULL, r, n, d, rest, UPWARD);
}

bigmul_status bigmul_z_cdiv_qr_ui(bigmul_z_ptr q, bigmul_z_ptr r, bigmul_z_srcptr n,
                                  unsigned long d, unsigned long *rest) {
    return divide(q, r, n, d, rest, UPWARD);
}

bigmul_status bigmul_z_cdiv_ui(bigmul_z_srcptr n, unsigned long d, unsigned long *rest) {
    return divide(NULL, NULL, n, d, rest, UPWARD);
}

bigmul_status bigmul_z_divexact_ui(bigmul_z_ptr q, bigmul_z_srcptr n, unsigned long d) {
    if (!d || !n->size)
        return d ? z_store_zero(q) : BIGMUL_DIVISION_BY_ZERO;
    if (d == 1)
        return bigmul_z_set(q, n);
    TRY(z_reserve(q, z_size(n)));
    bigmul_n_divide_exactly_1(q->limbs, n->limbs, z_size(n), d);
    z_finish(q, z_size(n), z_negative(n));
    return BIGMUL_OK;
}

bigmul_status bigmul_z_mod_ui(bigmul_z_ptr r, bigmul_z_srcptr n, unsigned long d,
                              unsigned long *rest) {
    return divide(NULL, r, n, d, rest, DOWNWARD);
}

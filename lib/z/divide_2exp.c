/* Division by a power of two. */
#include "limbs/shifts.h"
#include "z/divide.h"

static bool grows(bigmul_z_srcptr n, size_t bits, rounding mode) {
    return rounds_away(mode, z_negative(n)) && !z_is_multiple_2exp(n, bits);
}

NEVER_INLINE bigmul_status any_quotient(bigmul_z_ptr q, bigmul_z_srcptr n, size_t bits,
                                        rounding mode) {
    size_t whole = min_size(bits / 64, z_size(n)), size = z_size(n) - whole;
    bool away = grows(n, bits, mode);
    if (!size)
        return away ? z_store_word(q, 1, z_negative(n)) : z_store_zero(q);
    TRY(z_reserve(q, size + 1));
    bigmul_n_shift_right(q->limbs, n->limbs + whole, size, bits % 64);
    q->limbs[size] = n_increase(q->limbs, size, away);
    z_finish(q, size + 1, z_negative(n));
    return BIGMUL_OK;
}

NEVER_INLINE bigmul_status shift_row(uint64_t *q, const uint64_t *n, size_t size, size_t bits) {
    bigmul_n_shift_right(q, n, size, (unsigned)bits);
    return BIGMUL_OK;
}

/* Most shifts are by less than a limb, and only drop bits. */
ALWAYS_INLINE bigmul_status quotient(bigmul_z_ptr q, bigmul_z_srcptr n, size_t bits,
                                     rounding mode) {
    size_t size = z_size(n);
    if (bits >= 64 || size - 1 >= q->capacity || rounds_away(mode, z_negative(n)))
        return any_quotient(q, n, bits, mode);
    uint64_t *limbs = q->limbs;
    q->size = n->limbs[size - 1] >> bits ? n->size : n->size < 0 ? n->size + 1 : n->size - 1;
    if (size >= VECTOR_SHIFTS_FROM)
        return shift_row(limbs, n->limbs, size, bits);
    shift_right_in_line(limbs, n->limbs, size, (unsigned)bits);
    return BIGMUL_OK;
}

ALWAYS_INLINE bigmul_status rest(bigmul_z_ptr r, bigmul_z_srcptr n, size_t bits, rounding mode) {
    if (!n->size)
        return z_store_zero(r);
    if (bits < 64) {
        bool turns = rounds_away(mode, z_negative(n));
        uint64_t low = turns ? -n->limbs[0] : n->limbs[0];
        return z_store_word(r, low & low_mask((unsigned)bits), z_negative(n) != turns);
    }
    bool away = grows(n, bits, mode);
    size_t kept = min_size(bits / 64 + 1, z_size(n)), size = away ? bits / 64 + 1 : kept;
    TRY(z_reserve(r, size));
    if (away)
        bigmul_n_negate(r->limbs, n->limbs, kept);
    else
        n_copy(r->limbs, n->limbs, kept);
    if (size > kept)
        memset(r->limbs + kept, 0xff, (size - kept) * sizeof *r->limbs);
    if (size > bits / 64)
        r->limbs[size - 1] &= low_mask(bits % 64);
    z_finish(r, size, z_negative(n) != away);
    return BIGMUL_OK;
}

bigmul_status bigmul_z_tdiv_q_2exp(bigmul_z_ptr q, bigmul_z_srcptr n, size_t bits) {
    return quotient(q, n, bits, TOWARD_ZERO);
}

bigmul_status bigmul_z_tdiv_r_2exp(bigmul_z_ptr r, bigmul_z_srcptr n, size_t bits) {
    return rest(r, n, bits, TOWARD_ZERO);
}

bigmul_status bigmul_z_fdiv_q_2exp(bigmul_z_ptr q, bigmul_z_srcptr n, size_t bits) {
    return quotient(q, n, bits, DOWNWARD);
}

bigmul_status bigmul_z_fdiv_r_2exp(bigmul_z_ptr r, bigmul_z_srcptr n, size_t bits) {
    return rest(r, n, bits, DOWNWARD);
}

bigmul_status bigmul_z_cdiv_q_2exp(bigmul_z_ptr q, bigmul_z_srcptr n, size_t bits) {
    return quotient(q, n, bits, UPWARD);
}

bigmul_status bigmul_z_cdiv_r_2exp(bigmul_z_ptr r, bigmul_z_srcptr n, size_t bits) {
    return rest(r, n, bits, UPWARD);
}

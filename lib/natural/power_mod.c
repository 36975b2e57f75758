/* An even modulus is split into its odd part and a power of two. Products modulo each are cheap,
 * and the Chinese remainder theorem joins the two powers. B is 2^64. */
#include "natural/power_mod.h"

#include "bigmul/n.h"
#include "limbs/basic.h"
#include "limbs/divide_word.h"
#include "modular/primes.h"
#include "natural/residue_chains.h"
#include "natural/words.h"
#include "runtime/pool.h"
#include "runtime/progress.h"

/* b^e; or if e is NULL, b after `count` steps of x <- x^2 + c. A power takes about that many too.
 */
typedef struct {
    const uint64_t *b, *e;
    size_t bn, en;
    int64_t c;
    uint64_t count;
} power;

static power with_base(power x, const uint64_t *b, size_t bn) {
    x.b = b, x.bn = bn;
    return x;
}

static bigmul_status iterate_modulo_word(uint64_t *r, power x, uint64_t m) {
    uint64_t y = x.bn ? bigmul_n_remainder_1(x.b, x.bn, m) : 0, c = magnitude(x.c) % m;
    for (uint64_t done = 0; done < x.count;) {
        size_t steps = min_size(x.count - done, 1024);
        for (size_t i = 0; i < steps; i++)
            y = sub_mod(mul_mod(y, y, m), x.c < 0 ? c : m - c, m);
        TRY(note_progress(16 * steps, done += steps, x.count));
    }
    *r = y;
    return BIGMUL_OK;
}

/* For an odd m. */
static bigmul_status modulo_word(uint64_t *r, power x, uint64_t m) {
    uint64_t square = x.bn == 1 && x.b[0] < m ? x.b[0] : bigmul_n_remainder_1(x.b, x.bn, m);
    divide_wide(&square, (uint128)square << 64, m);
    *r = m > 1;
    for (size_t i = 0; i < x.en; i++) {
        *r = bigmul_word_power(*r, &square, x.e[i], i + 1 < x.en ? 64 : bit_length(x.e[i]), m);
        TRY(note_work(1024));
    }
    return BIGMUL_OK;
}

/* For a base below m. If m is NULL, the modulus is B^n. */
static bigmul_status in_ring(uint64_t *r, power x, const uint64_t *m, size_t n) {
    if (m && n == 1 && (m[0] % 2 || !x.e))
        return (x.e ? modulo_word : iterate_modulo_word)(r, x, m[0]);
    LOCAL_RESIDUES(ring, m, n, x.count);
    {
        PROGRESS_PART(0, x.e != NULL, 1);
        TRY(bigmul_residue_enter(r, x.b, x.bn, &ring));
    }
    TRY(x.e ? bigmul_residue_power(r, x.e, x.en, &ring)
            : bigmul_residue_iterate(r, x.c, x.count, &ring));
    bigmul_residue_leave(r, &ring);
    return BIGMUL_OK;
}

/* For any base. */
static bigmul_status modulo_odd_part(uint64_t *r, power x, const uint64_t *m, size_t n) {
    if (x.bn < n || n == 1)
        return in_ring(r, x, m, n);
    TEMPORARY_LIMBS(base, x.bn + 1);
    {
        PROGRESS_PART(0, x.e != NULL, 1);
        TRY(bigmul_n_divide(base + n, base, x.b, x.bn, m, n));
    }
    return in_ring(r, with_base(x, base, n), m, n);
}

/* Modulo 2^t, in n limbs, whose bits from t on are rubbish. The powers of an even base soon vanish.
 * Those of an odd one repeat after 2^t, so the exponent's higher bits do not count. */
static bigmul_status modulo_power_of_two(uint64_t *r, power x, size_t t, size_t n) {
    if (!x.e)
        return in_ring(r, with_base(x, x.b, min_size(x.bn, n)), NULL, n);
    size_t twos = n_trailing_zeros(x.b), en = min_size(x.en, n);
    TEMPORARY_LIMBS(e, en);
    n_copy(e, x.e, en);
    if (!twos && en > t / 64)
        e[en - 1] &= low_mask(t % 64);
    en = n_trim(e, en);
    if (twos ? x.en > 1 || (uint128)twos * x.e[0] >= t : en == 0) {
        n_zero(r, n);
        r[0] = !twos;
        return BIGMUL_OK;
    }
    return in_ring(r, (power){x.b, e, min_size(x.bn, n), en, 0, x.count}, NULL, n);
}

/* With u modulo the odd part and v modulo 2^t, the power is u + odd ((v - u) / odd mod 2^t). */
static bigmul_status modulo_both_parts(uint64_t *r, power x, const uint64_t *m, size_t n,
                                       size_t t) {
    size_t on = n - t / 64, tn = ceil_div(t, 64);
    TEMPORARY_LIMBS(odd, 3 * (on + tn));
    uint64_t *u = odd + on, *v = u + on, *multiple = v + tn, *sum = multiple + tn;
    bigmul_n_shift_right(odd, m + t / 64, on, t % 64);
    on = n_trim(odd, on);
    u[0] = 0;
    if (on > 1 || odd[0] > 1) {
        PROGRESS_PART(0, x.e ? on + tn : on, on + tn);
        TRY(modulo_odd_part(u, x, odd, on));
    }
    {
        PROGRESS_PART(x.e ? 0 : on, on + tn, on + tn);
        TRY(modulo_power_of_two(v, x, t, tn));
    }
    PROGRESS_PART(!x.e, 1, 1);
    n_extend(multiple, tn, u, min_size(on, tn));
    bigmul_n_sub_n(multiple, multiple, v, tn);
    bigmul_n_divide_hensel(multiple, tn, odd, on);
    if (t % 64)
        multiple[tn - 1] &= low_mask(t % 64);
    TRY(bigmul_n_mul(sum, multiple, tn, odd, on));
    n_add(r, sum, n, u, on);
    return BIGMUL_OK;
}

/* Joining the parts takes time as the product of their sizes, which a short exponent may not
 * repay. */
static bigmul_status modulo_any(uint64_t *r, power x, const uint64_t *m, size_t n) {
    KEEP_HELPERS;
    size_t t = n_trailing_zeros(m), shorter = min_size(t / 64, n - t / 64);
    bool splits = t > 0 && x.count > 4 && shorter / 16 <= x.count && (x.e || n > 1);
    return splits ? modulo_both_parts(r, x, m, n, t) : in_ring(r, x, m, n);
}

bigmul_status bigmul_n_power_mod(uint64_t *r, const uint64_t *b, size_t bn, const uint64_t *e,
                                 size_t en, const uint64_t *m, size_t n) {
    return modulo_any(r, (power){b, e, bn, en, 0, n_bit_length(e, en)}, m, n);
}

bigmul_status bigmul_n_iterate_square(uint64_t *r, const uint64_t *x, size_t xn, int64_t c,
                                      uint64_t count, const uint64_t *m, size_t n) {
    return modulo_any(r, (power){x, NULL, xn, 0, c, count}, m, n);
}

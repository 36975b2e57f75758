/* The k-th root of a, to a given precision, from the top bits of a and of each power alone.
 *
 * Let the root have `bits` bits before its point. An estimate of precision p is an integer within 2
 * of root 2^(p - bits), so its relative error is at most 2^(2 - p). Let k have l bits.
 *
 * Cutting a number to w bits is a relative error below 2^(1 - w). In a power that is cut after each
 * product, those errors count fewer than 2k times in all, and so change its root by less than
 * 2^(2 - w) and a little.
 *
 * Newton's step takes x to x + (a - y x) / (k y), with y = x^(k - 1). If x has a relative error e,
 * and k |e| <= 1/4, the new one is below k e^2. From a precision of at least (p + l + 7) / 2, that
 * is 1/8 of a unit of precision p. Cutting y to p + l + 8 bits, and a to the last bit of y x, costs
 * less than 1/8 more, and rounding the quotient less than 1. */
#include "z/root_estimate.h"

#include "runtime/rounding.h"

#include <math.h>

/* l is at most 43, so from this precision on, a step starts lower than it ends, and k |e| is small.
 */
enum { WORD_PRECISION = 56 };

/* mantissa 2^(length - 64), with the mantissa's top bit set. */
typedef struct {
    uint64_t mantissa;
    size_t length;
} short_float;

ALWAYS_INLINE short_float short_product(short_float x, short_float y) {
    uint128 product = (uint128)x.mantissa * y.mantissa;
    uint64_t high = (uint64_t)(product >> 64), is_full = high >> 63;
    return (short_float){is_full ? high : high << 1 | (uint64_t)product >> 63,
                         x.length + y.length - 1 + is_full};
}

/* Whether x^k <= a. That is right unless x is within 2^-61 of the root. */
ALWAYS_INLINE uint64_t is_within(short_float x, uint64_t k, short_float a) {
    short_float power = x;
    for (unsigned bit = bit_length(k) - 1; bit-- > 0;) {
        power = short_product(power, power);
        if (k >> bit & 1)
            power = short_product(power, x);
    }
    return ((uint128)power.length << 64 | power.mantissa) <= ((uint128)a.length << 64 | a.mantissa);
}

enum { UNGUESSED_BITS = 20, GUESSED_FROM = 18 }; /* a lower precision is soon searched */

/* The top 44 bits of a root's mantissa, most likely. `rest` is the length of a, less k bits for
 * each of the root's after the first. */
static uint64_t guess_word(uint64_t top, size_t rest, uint64_t k) {
    float_state state = enter_round_to_nearest();
    volatile uint64_t word = top; /* which keeps the arithmetic between the two calls */
    double root = exp2((log2(0x1p-64 * (double)word) + (double)rest) / (double)k);
    word = (uint64_t)(int64_t)(0x1p43 * root + 0x1p-6); /* a short root is then exact */
    leave_round_to_nearest(state);
    return min_size(word, low_mask(44)) << UNGUESSED_BITS | (uint64_t)1 << 63;
}

/* Two bits at a time, by three trials that need not wait for each other. A guess saves most of the
 * steps. It is tried first, so nothing depends on the accuracy of libm. */
ALWAYS_INLINE uint64_t search_word(bigmul_z_srcptr a, uint64_t k, unsigned precision) {
    size_t length = z_bit_length(a), bits = root_bits(a, k);
    uint64_t top =
        length > 64 ? n_bits_at(a->limbs, z_size(a), length - 64) : a->limbs[0] << (64 - length);
    const short_float whole = {top, length};
    bool guesses = precision >= GUESSED_FROM;
    uint64_t x = guesses ? guess_word(top, length - (bits - 1) * k, k) : 0;
    uint64_t next = x + power_of_two(UNGUESSED_BITS);
    bool is_right = guesses && is_within((short_float){x, bits}, k, whole) &&
                    !(next && is_within((short_float){next, bits}, k, whole));
    x = is_right ? x : (uint64_t)1 << 63;
    for (unsigned place = is_right ? UNGUESSED_BITS - 2 : 61; place + 1 >= 64 - precision;
         place -= 2) {
        uint64_t steps = 0;
        UNROLL
        for (uint64_t i = 1; i <= 3; i++)
            steps += is_within((short_float){x | i << place, bits}, k, whole);
        x |= steps << place;
    }
    return x >> (64 - precision);
}

static uint64_t estimate_in_word(bigmul_z_srcptr a, uint64_t k, unsigned precision) {
    return k == 3 ? search_word(a, 3, precision) : search_word(a, k, precision);
}

/* Cuts y to `width` bits, and counts those that it drops. */
static bigmul_status cut(bigmul_z_ptr y, size_t *dropped, size_t width) {
    size_t excess = z_bit_length(y) - min_size(width, z_bit_length(y));
    *dropped += excess;
    return bigmul_z_tdiv_q_2exp(y, y, excess);
}

/* y 2^dropped <- x^k, cut after each product. */
static bigmul_status short_power(bigmul_z_ptr y, size_t *dropped, bigmul_z_srcptr x, uint64_t k,
                                 size_t width) {
    TRY(bigmul_z_set(y, x));
    *dropped = 0;
    for (unsigned bit = bit_length(k) - 1; bit-- > 0;) {
        TRY(bigmul_z_mul(y, y, y));
        *dropped *= 2;
        TRY(cut(y, dropped, width));
        if (k >> bit & 1) {
            TRY(bigmul_z_mul(y, y, x));
            TRY(cut(y, dropped, width));
        }
    }
    return BIGMUL_OK;
}

/* r <- a 2^shift, rounded down. */
static bigmul_status scale(bigmul_z_ptr r, bigmul_z_srcptr a, ptrdiff_t shift) {
    return shift < 0 ? bigmul_z_tdiv_q_2exp(r, a, (size_t)-shift)
                     : bigmul_z_mul_2exp(r, a, (size_t)shift);
}

/* From one precision to a higher. The new bits are brought into the residual before a is cut. */
NEVER_INLINE bigmul_status newton_step(bigmul_z_ptr x, bigmul_z_srcptr a, uint64_t k, size_t from,
                                       size_t to) {
    size_t width = to + bit_length(k) + 8, room = width / 32 + 6, dropped;
    TEMPORARY_LIMBS(limbs, 3 * room);
    bigmul_z_struct y = z_in_room(limbs, room), product = z_in_room(limbs + room, room),
                    residual = z_in_room(limbs + 2 * room, room);
    TRY(short_power(&y, &dropped, x, k - 1, width));
    TRY(bigmul_z_mul(&product, &y, x));
    TRY(bigmul_z_mul_2exp(&product, &product, to - from));
    ptrdiff_t point = (ptrdiff_t)from - (ptrdiff_t)root_bits(a, k);
    TRY(scale(&residual, a, point * (ptrdiff_t)k - (ptrdiff_t)dropped + (ptrdiff_t)(to - from)));
    TRY(bigmul_z_sub(&residual, &residual, &product));
    TRY(bigmul_z_mul(&y, &y, Z_OF_WORD(k, false)));
    TRY(bigmul_z_tdiv_q(&residual, &residual, &y));
    TRY(bigmul_z_mul_2exp(x, x, to - from));
    return bigmul_z_add(x, x, &residual);
}

static bigmul_status estimate(bigmul_z_ptr x, bigmul_z_srcptr a, uint64_t k, size_t precision) {
    if (precision <= WORD_PRECISION)
        return z_store_word(x, estimate_in_word(a, k, (unsigned)precision), false);
    size_t lower = (precision + bit_length(k)) / 2 + 4;
    TRY(estimate(x, a, k, lower));
    return newton_step(x, a, k, lower, precision);
}

/* Bits after the point settle the integer part, unless they are nearly all equal. A short number is
 * quickly checked, so it gets fewer. */
bigmul_status bigmul_z_estimate_root(bigmul_z_ptr x, bool *certain, bigmul_z_srcptr a, uint64_t k) {
    unsigned guard = z_size(a) <= 8 ? 7 : z_size(a) <= 500 ? 10 : 24;
    TRY(estimate(x, a, k, root_bits(a, k) + guard));
    TRY(bigmul_z_add_ui(x, x, 2));
    *certain = (x->limbs[0] & low_mask(guard)) > 4;
    return bigmul_z_tdiv_q_2exp(x, x, guard);
}

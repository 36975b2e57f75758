/* Why the words are exact. Measure the error of a fraction for w words in units of base^-w. As long
 * as it is below 1/2, the fraction times base^w has the block as its integer part. Each fraction
 * has a limb to spare, so an error in its last place is at most 2^-64 units.
 *
 *   - The first fractions are off by 3 in the last place.
 *   - A lower half has its parent's error, and 4 more in the last place.
 *   - An upper half is centred afresh, to within 2^-29 units, whatever its parent's error was.
 *   - A leaf adds 1 in the last place for each word.
 *
 * So no error comes near 1/2, and no fractional part is near enough to 0 or 1 to wrap round. */
#include "natural/fractions.h"

#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "mul/side_by_side.h"
#include "word/divide.h"

/* With k limbs in the fraction, the divisor's reciprocal is within 2 of B^(2k - 1) / (power
 * 2^shift), and (x + 1/2) 2^shift is below B^(k - 1). */
bigmul_status bigmul_make_fraction(uint64_t *y, const uint64_t *x, size_t n, const divisor *power) {
    size_t k = power->block, used = min_size(n, k - 1);
    TEMPORARY_LIMBS(product, 2 * k + 1);
    y[0] = (uint64_t)1 << 63;
    n_copy(y + 1, x, used);
    n_zero(y + 1 + used, k - 1 - used);
    bigmul_n_shift_left(y, y, k, power->shift);
    TRY(bigmul_prepared_mul(product, y, k, &power->by_reciprocal));
    n_copy(y, product + k, k);
    return BIGMUL_OK;
}

/* Blocks are independent. */
typedef struct {
    uint64_t *x, *fractions;
    size_t n;
    uint64_t base;
    radix_power power;
    size_t slot, parent_limbs; /* the room for a half, and the length of a block's fraction */
    const prepared_operand *factor;
    uint128 unit; /* base^-words in last places of a half's fraction, over 2^32 */
} level;

/* To within a part in 2^31. */
static uint128 unit_of(radix_power p) {
    size_t bits = n_bit_length(p.limbs, p.size);
    uint64_t top = bits >= 64 ? n_bits_at(p.limbs, p.size, bits - 64) : p.limbs[0] << (64 - bits),
             unused;
    uint64_t reciprocal = divide_wide(&unused, ((uint128)1 << 127) - 1, top);
    return (uint128)reciprocal << (64 * p.size - bits + 1) >> 32;
}

/* The block's fraction times base^words is its upper half plus the lower half's fraction, f. So the
 * upper half's own fraction is the block's, plus 1/2 - f units. */
static bigmul_status split_fraction(void *context, size_t index) {
    const level *l = context;
    size_t size = fraction_limbs(l->power), below_point = l->parent_limbs - l->power.zeros;
    uint64_t *lower = l->fractions + 2 * l->slot * index, *upper = lower + l->slot;
    TEMPORARY_LIMBS(top, size);
    n_copy(top, lower + l->parent_limbs - size, size);
    TRY(bigmul_prepared_middle(lower, below_point - size, size, lower, below_point, l->factor));
    int128 change = (int128)l->unit * (((int64_t)1 << 31) - (int64_t)(lower[size - 1] >> 32));
    uint128 distance = (uint128)(change < 0 ? -change : change);
    const uint64_t limbs[2] = {(uint64_t)distance, (uint64_t)(distance >> 64)};
    (change < 0 ? n_sub : n_add)(upper, top, size, limbs, 2);
    return BIGMUL_OK;
}

/* Each product by the base brings one word in front of the point, and as many low bits cease to
 * matter. */
static bigmul_status convert_leaf(void *context, size_t index) {
    const level *l = context;
    uint64_t *y = l->fractions + l->slot * index;
    size_t size = fraction_limbs(l->power), first = index * l->power.words, spent = 0;
    for (size_t at = first + l->power.words; at-- > first; spent += bit_length(l->base) - 1) {
        uint64_t word =
            bigmul_n_mul_1(y + spent / 64, y + spent / 64, size - spent / 64, l->base, 0);
        if (at < l->n)
            l->x[at] = word;
    }
    return BIGMUL_OK;
}

static bigmul_status split_level(level l) {
    LOCAL_PREPARED(factor);
    size_t an = l.parent_limbs - l.power.zeros;
    TRY(bigmul_prepared_open(&factor, l.power.limbs, l.power.size,
                             (prepared_use){.an = an, .difference = an}));
    l.factor = &factor;
    l.unit = unit_of(l.power);
    return run_side_by_side(ceil_div(l.n, 2 * l.power.words), 1, 2 * l.power.words, split_fraction,
                            &l);
}

bigmul_status bigmul_fractions_to_words(uint64_t *x, size_t n, uint64_t *fractions,
                                        const radix_power *powers, uint64_t base) {
    assert(radix_levels(n) >= 2);
    level l = {x, fractions, n, base, .slot = room_for_fractions(n) / 2};
    for (unsigned i = radix_levels(n) - 1; i > 0; i--) {
        l.power = powers[i - 1];
        l.parent_limbs = fraction_limbs(powers[i]);
        l.slot /= 2;
        TRY(split_level(l));
    }
    return run_side_by_side(ceil_div(n, l.power.words), 2, l.power.words, convert_leaf, &l);
}

/* Forecasts (runtime/forecast.h) of the conversions between integers and text. They follow
 * natural/radix.c, whose products are of quotients and powers, and so have digits like random ones.
 */
#include "natural/forecast.h"
#include "natural/radix.h"
#include "z/base.h"

/* The lengths of a number's parts depend on its digits, and other lengths may leave other blocks
 * in the cache. So the forecast is raised by this fraction of itself. */
enum { MARGIN_RATIO = 32 };

/* The limbs of the largest number with that many words of digits. */
static size_t limbs_of(size_t words, const text_base *base) {
    uint128 digits = (uint128)words * base->word_digits;
    return (size_t)((digits << 64) / base->digits_per_bit) / 64 + 1;
}

/* The power of the base with that many words: its low zero limbs, and the size of the rest. */
typedef struct {
    size_t words, zeros, size;
} power;

static power power_of(size_t words, const text_base *base) {
    size_t zeros = words * (size_t)__builtin_ctzll(base->word_base) / 64;
    return (power){words, zeros, limbs_of(words, base) - zeros};
}

/* All the blocks of a level are alike, but for a shorter one at the end. Returns that one's words,
 * or 0 if there is none or it is too short to be split. */
static size_t last_block(size_t n, power p) {
    return n % (2 * p.words) > p.words ? n % (2 * p.words) : 0;
}

static void forecast_join_level(forecast *f, size_t n, power p, const text_base *base) {
    prepared_use use = {.an = n > 2 * p.words ? p.words : 0};
    planned_operand m = bigmul_forecast_prepared_open(f, p.size, use);
    if (n >= 2 * p.words)
        bigmul_forecast_prepared_mul(f, limbs_of(p.words, base), &m);
    if (last_block(n, p))
        bigmul_forecast_prepared_mul(f, limbs_of(last_block(n, p) - p.words, base), &m);
    bigmul_forecast_return(f, m.spectrum);
}

static void forecast_split_level(forecast *f, size_t n, power p, const text_base *base) {
    size_t an = limbs_of(min_size(n, 2 * p.words), base) - p.zeros;
    size_t block = n > 2 * p.words ? bigmul_divisor_block(p.size, p.zeros + p.size + 1)
                                   : bigmul_division_block(p.size, an - p.size + 1);
    planned_divisor d = bigmul_forecast_divisor(f, p.size, block);
    bigmul_forecast_divide(f, an, &d);
    if (n > 2 * p.words && last_block(n, p))
        bigmul_forecast_divide(f, limbs_of(last_block(n, p), base) - p.zeros, &d);
    bigmul_forecast_close_divisor(f, &d);
}

static void forecast_conversion(forecast *f, size_t n, const text_base *base, bool to_text) {
    unsigned levels = radix_levels(n);
    size_t leaf = radix_leaf_words(n);
    forecast_take_limbs(f, n);
    forecast_take_limbs(f, 2 * (leaf << levels) + 1);
    for (unsigned i = 0; i + 1 < levels; i++) {
        size_t size = power_of(leaf << i, base).size;
        bigmul_forecast_mul(f, size, size, true);
    }
    for (unsigned i = levels; to_text && i-- > 0;)
        forecast_split_level(f, n, power_of(leaf << i, base), base);
    for (unsigned i = 0; !to_text && i < levels; i++)
        forecast_join_level(f, n, power_of(leaf << i, base), base);
}

static size_t conversion_scratch(size_t digits, int radix, bool to_text) {
    if (radix < 2 || radix > MAX_BASE)
        return SIZE_MAX;
    const text_base *base = bigmul_text_base((unsigned)radix);
    if (digits / base->word_digits >= BIGMUL_MAX_LIMBS)
        return SIZE_MAX;
    if (base->bits || digits == 0)
        return 0;
    /* get_str starts from bigmul_z_sizeinbase, which may count one digit too many. */
    size_t most = 0;
    for (size_t extra = 0; extra <= to_text; extra++) {
        forecast f = {0};
        forecast_conversion(&f, ceil_div(digits + extra, base->word_digits), base, to_text);
        most = max_size(most, bigmul_forecast_bytes(&f));
    }
    return most + most / MARGIN_RATIO;
}

size_t bigmul_z_set_str_scratch(size_t digits, int base) {
    return conversion_scratch(digits, base, false);
}

size_t bigmul_z_get_str_scratch(size_t digits, int base) {
    return conversion_scratch(digits, base, true);
}

/* Forecasts (runtime/forecast.h) of the conversions between integers and text. They follow
 * natural/from_radix.c and to_radix.c, whose products are of quotients and powers, and so have
 * digits like random ones.
 */
#include "natural/forecast.h"
#include "mul/side_by_side.h"
#include "natural/fractions.h"
#include "text/base.h"

/* The lengths of a number's parts depend on its digits, and other lengths may leave other blocks
 * in the cache. So the forecast is raised by this fraction of itself. */
enum { MARGIN_RATIO = 32 };

/* The limbs of the largest number with that many words of digits. */
static size_t limbs_of(size_t words, const text_base *base) {
    uint128 digits = (uint128)words * base->word_digits;
    return (size_t)((digits << 64) / base->digits_per_bit) / 64 + 1;
}

/* The power of the base with that many words: its low zero limbs, and the size of the rest. */
static radix_power power_of(size_t words, const text_base *base) {
    size_t zeros = words * (size_t)__builtin_ctzll(base->word_base) / 64;
    return (radix_power){.words = words, .zeros = zeros, .size = limbs_of(words, base) - zeros};
}

/* All the blocks of a level are alike, but for a shorter one at the end. Returns that one's words,
 * or 0 if there is none or it is too short to be split. */
static size_t last_block(size_t n, radix_power p) {
    return n % (2 * p.words) > p.words ? n % (2 * p.words) : 0;
}

/* Each helper that takes blocks of a level has scratch of its own, and keeps it for the later
 * levels. So one helper's forecast runs beside the caller's, and counts for as many as any level
 * has had. */
typedef struct {
    forecast own, helper;
    size_t helpers, counted_bytes;
} forecasts;

static bool has_helpers(forecasts *f, size_t blocks, radix_power p) {
    size_t threads = side_by_side_threads(blocks, 2 * p.words);
    f->helpers = max_size(f->helpers, threads - 1);
    return threads > 1;
}

static void count_helpers(forecasts *f) {
    f->own.held += f->helpers * f->helper.peak - f->counted_bytes;
    f->counted_bytes = f->helpers * f->helper.peak;
    f->own.peak = max_size(f->own.peak, f->own.held);
}

static void forecast_joins(forecast *f, size_t n, radix_power p, const text_base *base,
                           const planned_operand *m) {
    if (n >= 2 * p.words)
        bigmul_forecast_prepared_mul(f, limbs_of(p.words, base), m);
    if (last_block(n, p))
        bigmul_forecast_prepared_mul(f, limbs_of(last_block(n, p) - p.words, base), m);
}

static void forecast_join_level(forecasts *f, size_t n, radix_power p, const text_base *base) {
    planned_operand m = bigmul_forecast_prepared_open(&f->own, p.size, join_use(n, p));
    if (has_helpers(f, count_blocks(n, p), p))
        forecast_joins(&f->helper, n, p, base, &m);
    count_helpers(f);
    forecast_joins(&f->own, n, p, base, &m);
    bigmul_forecast_return(&f->own, m.spectrum);
}

/* split_block, with a divisor of that block. */
static planned_divisor forecast_split(forecast *f, size_t words, radix_power p, size_t block,
                                      const text_base *base) {
    size_t an = limbs_of(words, base) - p.zeros;
    planned_divisor d = bigmul_forecast_divisor(f, p.size, block);
    scratch_size quotient = forecast_take_limbs(f, an + 1);
    bigmul_forecast_divide(f, an, &d);
    bigmul_forecast_return(f, quotient);
    return d;
}

static void forecast_division_level(forecast *f, size_t n, radix_power p, const text_base *base) {
    size_t words = min_size(n, 2 * p.words), qn = limbs_of(words, base) - p.zeros - p.size + 1;
    planned_divisor d = forecast_split(f, words, p, bigmul_division_block(p.size, qn), base);
    bigmul_forecast_close_divisor(f, &d);
}

static void forecast_first_fractions(forecast *f, size_t n, radix_power top,
                                     const text_base *base) {
    planned_divisor d = forecast_split(f, n, top, fraction_limbs(top), base);
    scratch_size product = forecast_take_limbs(f, 2 * d.block + 1);
    bigmul_forecast_prepared_mul(f, d.block, &d.by_reciprocal);
    bigmul_forecast_return(f, product);
    bigmul_forecast_close_divisor(f, &d);
}

static void forecast_fraction(forecast *f, size_t an, radix_power p, const planned_operand *m) {
    scratch_size top = forecast_take_limbs(f, fraction_limbs(p));
    bigmul_forecast_prepared_middle(f, an, m);
    bigmul_forecast_return(f, top);
}

static void forecast_fraction_level(forecasts *f, size_t n, radix_power p, const text_base *base) {
    prepared_use use = fraction_use(fraction_limbs(power_of(2 * p.words, base)), p);
    planned_operand m = bigmul_forecast_prepared_open(&f->own, p.size, use);
    if (has_helpers(f, ceil_div(n, 2 * p.words), p))
        forecast_fraction(&f->helper, use.an, p, &m);
    count_helpers(f);
    forecast_fraction(&f->own, use.an, p, &m);
    bigmul_forecast_return(&f->own, m.spectrum);
}

static void forecast_conversion(forecasts *f, size_t n, const text_base *base, bool to_text) {
    unsigned levels = radix_levels(n);
    size_t leaf = radix_leaf_words(n);
    bool by_fractions = to_text && n >= RADIX_FRACTIONS_FROM;
    forecast_take_limbs(&f->own, n);
    forecast_take_limbs(&f->own, to_text ? room_to_radix(n) : 2 * radix_padded_words(n));
    for (unsigned i = 0; i + 1 < levels; i++) {
        size_t size = power_of(leaf << i, base).size;
        bigmul_forecast_mul(&f->own, size, size, true);
    }
    for (unsigned i = levels; to_text && i-- > 0;) {
        if (!by_fractions)
            forecast_division_level(&f->own, n, power_of(leaf << i, base), base);
        else if (i + 1 == levels)
            forecast_first_fractions(&f->own, n, power_of(leaf << i, base), base);
        else
            forecast_fraction_level(f, n, power_of(leaf << i, base), base);
    }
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
        forecasts f = {.helpers = 0};
        forecast_conversion(&f, ceil_div(digits + extra, base->word_digits), base, to_text);
        most = max_size(most, bigmul_forecast_bytes(&f.own));
    }
    return most + most / MARGIN_RATIO;
}

size_t bigmul_z_set_str_scratch(size_t digits, int base) {
    return conversion_scratch(digits, base, false);
}

size_t bigmul_z_get_str_scratch(size_t digits, int base) {
    return conversion_scratch(digits, base, true);
}

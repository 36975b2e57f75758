/* Forecasts (runtime/forecast.h) of decimal products. */
#include "mul/forecast.h"
#include "bigmul/n.h"
#include "decimal/by_primes.h"
#include "decimal/mul_words.h"
#include "decimal/number.h"
#include "opencl/multiply.h"

/* Follows bigmul_decimal_mul_words. */
static size_t scratch_of_words(size_t an, size_t bn, bool square) {
    bigmul_algorithm algorithm = bigmul_decimal_choose(an, bn);
    if (an + bn > BIGMUL_MAX_LIMBS)
        return SIZE_MAX;
    forecast f = {0}; /* slots are mostly zeros, which suits the FFT's first plan */
    if (algorithm == BIGMUL_ALGORITHM_NTT || algorithm == BIGMUL_ALGORITHM_RING) {
        decimal_memory memory =
            bigmul_decimal_by_primes_memory(max_size(an, bn), min_size(an, bn), square);
        f.held = (memory.room - an - bn) * sizeof(uint64_t);
        forecast_borrow(&f, memory.scratch_bytes);
    } else if (algorithm == BIGMUL_ALGORITHM_OPENCL) {
        forecast_borrow(&f, bigmul_opencl_scratch_bytes(an + bn));
    } else if (algorithm != BIGMUL_ALGORITHM_SCHOOLBOOK) {
        if (SLOT_LIMBS * (an + bn) > BIGMUL_MAX_LIMBS)
            return SIZE_MAX;
        forecast_take_limbs(&f, kronecker_limbs(an, bn, square));
        bigmul_forecast_mul(&f, SLOT_LIMBS * an, SLOT_LIMBS * bn, square);
    }
    return bigmul_forecast_bytes(&f);
}

/* A number that is itself a product may start within a word, and so take one word more than its
 * digits need. A longer operand can have a leaner plan, so every case is tried. */
static size_t scratch_of_digits(size_t a_digits, size_t b_digits, bool square) {
    if (!a_digits || !b_digits)
        return 0;
    size_t an = (a_digits - 1) / WORD_DIGITS + 1, bn = (b_digits - 1) / WORD_DIGITS + 1, most = 0;
    for (size_t i = 0; i < 2; i++)
        for (size_t j = 0; j < 2; j++)
            most = max_size(most, scratch_of_words(an + i, bn + (square ? i : j), square));
    return most;
}

size_t bigmul_decimal_mul_scratch(size_t a_digits, size_t b_digits) {
    return scratch_of_digits(a_digits, b_digits, false);
}

size_t bigmul_decimal_sqr_scratch(size_t digits) {
    return scratch_of_digits(digits, digits, true);
}

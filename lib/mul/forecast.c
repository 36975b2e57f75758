/* Each function here follows the one that its comment names, block by block. */
#include "mul/forecast.h"

#include "mul/by_primes.h"
#include "mul/by_transform.h"
#include "mul/fft_excess.h"
#include "mul/mul.h"
#include "mul/pieces.h"
#include "opencl/multiply.h"
#include "runtime/settings.h"
#include "short/karatsuba.h"

/* bigmul_n_mul_fft */
static void forecast_fft(forecast *f, size_t an, size_t bn, convolution_mode mode) {
    fft_plan typical = bigmul_fft_plan(an, bn, FFT_TYPICAL_DIGITS, current_settings()->isa);
    forecast_borrow(f, bigmul_n_fft_scratch_bytes(&typical, mode));
    if (f->worst_digits) {
        fft_plan safe = bigmul_fft_plan(an, bn, FFT_ANY_DIGITS, current_settings()->isa);
        forecast_borrow(f, bigmul_n_fft_scratch_bytes(&safe, mode));
    }
}

/* bigmul_n_mul_fft_with_excess */
static void forecast_fft_with_excess(forecast *f, size_t an, size_t bn, convolution_mode mode) {
    const excess_plan plan = bigmul_plan_excess(an, bn, current_settings()->isa);
    if (plan.low_limbs) {
        forecast_borrow(f, bigmul_n_fft_scratch_bytes(&plan.shorter, mode));
        scratch_size low = forecast_take_limbs(f, 2 * plan.low_limbs);
        bigmul_forecast_mul(f, plan.low_limbs, plan.low_limbs, mode == MODE_SQUARE);
        bigmul_forecast_return(f, low);
    }
    if (!plan.low_limbs || f->worst_digits)
        forecast_fft(f, an, bn, mode);
}

/* A product in one transform, by any of the three engines. */
static void forecast_whole(forecast *f, mul_method method, size_t an, size_t bn, bool square) {
    convolution_mode mode = square ? MODE_SQUARE : MODE_PRODUCT;
    if (method == METHOD_FFT) {
        forecast_fft_with_excess(f, an, bn, mode);
        return;
    }
    const primes_plan p = bigmul_n_plan_by_primes(method == METHOD_RING, an, bn, mode);
    forecast_borrow(f, bigmul_n_by_primes_scratch_bytes(an + bn, p.job, ntt_plan_of(&p)));
}

scratch_size bigmul_forecast_prepare(forecast *f, const prepared_operand *m) {
    scratch_size spectrum = bigmul_forecast_take(f, bigmul_prepared_spectrum_bytes(m));
    forecast_borrow(f, bigmul_prepared_transform_bytes(m));
    return spectrum;
}

void bigmul_forecast_try(forecast *f, size_t rn, const prepared_operand *m) {
    forecast_borrow(f, bigmul_prepared_try_bytes(rn, m, bigmul_available_threads()));
}

/* multiply_piece */
static void forecast_piece(forecast *f, size_t an, const prepared_operand *m, size_t threads) {
    forecast_borrow(f, bigmul_prepared_try_bytes(an + m->bn, m, threads));
    if (m->method == METHOD_FFT && f->worst_digits)
        forecast_fft(f, an, m->bn, MODE_PRODUCT);
}

/* Each helper has scratch of its own, which it frees when the product ends. */
static void forecast_workers(forecast *f, const prepared_operand *m, size_t workers,
                             size_t threads) {
    forecast helper = {.worst_digits = f->worst_digits};
    forecast_piece(&helper, m->piece, m, 1);
    f->held += (workers - 1) * helper.peak;
    f->peak = max_size(f->peak, f->held);
    forecast_piece(f, m->piece, m, threads); /* the helpers may not have been worth starting */
    f->held -= (workers - 1) * helper.peak;
}

void bigmul_forecast_apply(forecast *f, size_t an, const prepared_operand *m) {
    size_t threads = bigmul_available_threads();
    if (an <= m->piece) {
        forecast_piece(f, an, m, threads);
        return;
    }
    const piece_sharing sharing = bigmul_share_pieces(m, an, threads);
    scratch_size sums = forecast_take_limbs(f, sharing.scratch_limbs);
    forecast_workers(f, m, sharing.workers, threads);
    bigmul_forecast_return(f, sums);
}

/* bigmul_n_mul_transform */
static void forecast_transform(forecast *f, mul_method method, size_t an, size_t bn, bool square) {
    prepared_operand m;
    if (!bigmul_n_goes_in_pieces(&m, method, an, bn)) {
        forecast_whole(f, method, an, bn, square);
        return;
    }
    scratch_size spectrum = bigmul_forecast_prepare(f, &m);
    bigmul_forecast_apply(f, an, &m);
    bigmul_forecast_return(f, spectrum);
}

/* The products that Karatsuba's recursion leaves to a forced FFT, one of each shape. A step makes
 * balanced products, and one more of what is left of each operand. */
static void forecast_fft_leaves(forecast *f, size_t an, size_t bn, bool square) {
    if (bn < FFT_MAX_LIMBS / 2) {
        forecast_transform(f, METHOD_FFT, an, bn, square);
        return;
    }
    size_t half = ceil_div(an, 2);
    if (bn > half) {
        forecast_fft_leaves(f, half, half, square);
        if (an != bn)
            forecast_fft_leaves(f, an - half, bn - half, false);
    } else {
        forecast_fft_leaves(f, bn, bn, false);
        if (an % bn)
            forecast_fft_leaves(f, bn, an % bn, false);
    }
}

/* bigmul_n_mul_by */
void bigmul_forecast_mul(forecast *f, size_t an, size_t bn, bool square) {
    if (an < bn) {
        bigmul_forecast_mul(f, bn, an, false);
        return;
    }
    mul_method method = bn ? bigmul_n_choose_method(an, bn, square) : METHOD_SCALAR;
    if (method == METHOD_KARATSUBA && karatsuba_is_base(an, bn, thresholds_for(bn, bn, square)))
        return;
    if (method == METHOD_KARATSUBA || (method == METHOD_FFT && bn > FFT_MAX_LIMBS / 2)) {
        scratch_size halves = forecast_take_limbs(f, karatsuba_scratch_limbs(an, bn));
        /* The shapes recur, so each also meets the blocks that the later ones have left. */
        for (int pass = 0; method == METHOD_FFT && pass < 2; pass++)
            forecast_fft_leaves(f, an, bn, square);
        bigmul_forecast_return(f, halves);
    } else if (method == METHOD_OPENCL) {
        forecast_borrow(f, bigmul_opencl_scratch_bytes(an + bn));
    } else if (method >= METHOD_FFT) {
        forecast_transform(f, method, an, bn, square);
    }
}

static size_t product_scratch(size_t an, size_t bn, bool square) {
    if (an > BIGMUL_MAX_LIMBS || bn > BIGMUL_MAX_LIMBS - an)
        return SIZE_MAX;
    forecast f = {.worst_digits = true};
    bigmul_forecast_mul(&f, an, bn, square);
    return bigmul_forecast_bytes(&f);
}

size_t bigmul_n_mul_scratch(size_t an, size_t bn) {
    return product_scratch(an, bn, false);
}

size_t bigmul_n_sqr_scratch(size_t n) {
    return product_scratch(n, n, true);
}

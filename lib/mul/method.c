#include "mul/method.h"

#include "bigmul/n.h"

mul_method bigmul_n_choose_method(size_t an, size_t bn, bool square) {
    const bigmul_settings *settings = current_settings();
    const mul_thresholds *from = thresholds_for(an, bn, square);
    switch (settings->algorithm) {
    case BIGMUL_ALGORITHM_SCHOOLBOOK:
        return schoolbook_method(bn, from);
    case BIGMUL_ALGORITHM_KARATSUBA:
        return bn > 1 ? METHOD_KARATSUBA : METHOD_SCALAR;
    case BIGMUL_ALGORITHM_FFT:
        return METHOD_FFT;
    case BIGMUL_ALGORITHM_NTT:
        return METHOD_NTT;
    case BIGMUL_ALGORITHM_RING:
        return METHOD_RING;
    case BIGMUL_ALGORITHM_OPENCL:
        return METHOD_OPENCL;
    default:
        break;
    }
    /* Short of a long shape, a transform's cost follows the sum of the sizes. */
    size_t size = is_long(an, bn) ? bn : (an + bn) / 2;
    if (size >= (settings->threads > FFT_THREADS ? threaded_ntt_from(from) : from->ntt))
        return METHOD_NTT;
    if (bn >= from->fft)
        return METHOD_FFT;
    return bn >= from->karatsuba ? METHOD_KARATSUBA : schoolbook_method(bn, from);
}

bigmul_algorithm bigmul_n_algorithm(size_t an, size_t bn) {
    static const bigmul_algorithm algorithms[] = {[METHOD_SCALAR] = BIGMUL_ALGORITHM_SCHOOLBOOK,
                                                  [METHOD_VECTOR] = BIGMUL_ALGORITHM_SCHOOLBOOK,
                                                  [METHOD_KARATSUBA] = BIGMUL_ALGORITHM_KARATSUBA,
                                                  [METHOD_FFT] = BIGMUL_ALGORITHM_FFT,
                                                  [METHOD_NTT] = BIGMUL_ALGORITHM_NTT,
                                                  [METHOD_RING] = BIGMUL_ALGORITHM_RING,
                                                  [METHOD_OPENCL] = BIGMUL_ALGORITHM_OPENCL};
    size_t longer = min_size(max_size(an, bn), BIGMUL_MAX_LIMBS), shorter = min_size(an, bn);
    return algorithms[bigmul_n_choose_method(longer, min_size(shorter, longer), false)];
}

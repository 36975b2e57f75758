#include "mul/by_transform.h"

#include "mul/by_primes.h"
#include "mul/fft_excess.h"
#include "mul/pieces.h"
#include "runtime/progress.h"
#include "runtime/scratch.h"

static bigmul_status mul_whole(mul_method method, uint64_t *r, const uint64_t *a, size_t an,
                               const uint64_t *b, size_t bn, product_fn *multiply) {
    if (method == METHOD_FFT)
        return bigmul_n_mul_fft_with_excess(r, a, an, b, bn, multiply);
    convolution_mode mode = a == b && an == bn ? MODE_SQUARE : MODE_PRODUCT;
    primes_plan p = bigmul_n_plan_by_primes(method == METHOD_RING, an, bn, mode);
    p.job.a.words = a;
    p.job.b.words = b;
    return bigmul_n_mul_by_primes(r, an + bn, &p.job, ntt_plan_of(&p));
}

bool bigmul_n_goes_in_pieces(prepared_operand *p, mul_method method, size_t an, size_t bn) {
    bool fits = method != METHOD_FFT || an + bn <= FFT_MAX_LIMBS;
    if (method == METHOD_RING || (fits && !is_long(an, bn)))
        return false;
    *p = bigmul_prepared_plan_pieces(method, an, bn);
    return p->piece < an;
}

bigmul_status bigmul_n_mul_transform(mul_method method, uint64_t *r, const uint64_t *a, size_t an,
                                     const uint64_t *b, size_t bn, product_fn *multiply) {
    prepared_operand p;
    if (!bigmul_n_goes_in_pieces(&p, method, an, bn))
        return mul_whole(method, r, a, an, b, bn, multiply);
    KEEP_HELPERS;
    LOCAL_SCRATCH(spectrum, bigmul_prepared_spectrum_bytes(&p));
    {
        PROGRESS_PART(0, bn, an + bn);
        TRY(bigmul_prepared_transform(&p, b, spectrum));
    }
    PROGRESS_PART(bn, an + bn, an + bn);
    return bigmul_prepared_mul_pieces(r, a, an, &p);
}

/* A product is first tried with the digits that suit typical operands. The split finds their true
 * norms, and if the bound then fails, it starts again with digits that suit any. */
#include "mul/by_fft.h"

#include "mul/fft_carry.h"
#include "runtime/progress.h"
#include "runtime/rounding.h"
#include "runtime/scratch.h"

ISA_TABLE(fft_table_kernels, bigmul_fft_table);
ISA_TABLE(fft_split_kernels, bigmul_fft_split);
ISA_TABLE(fft_convolve_kernels, bigmul_fft_convolve);
ISA_TABLE(fft_carry_kernels, bigmul_fft_carry);

/* Keeps the two spectra from sharing cache sets. */
enum { SPECTRUM_GAP = 9 * CACHE_LINE };

static size_t spectra_bytes(const fft_plan *plan, convolution_mode mode) {
    return (mode == MODE_PRODUCT ? 2 : 1) * (fft_spectrum_bytes(plan) + SPECTRUM_GAP);
}

size_t bigmul_n_fft_scratch_bytes(const fft_plan *plan, convolution_mode mode) {
    return (mode == MODE_PREPARE ? 0 : spectra_bytes(plan, mode)) + fft_split_bytes(plan);
}

/* Operands that have been split, and the sums of squares that the bound takes. */
typedef struct {
    fft_spectra spectra;
    uint64_t a_squares, b_squares;
} split_operands;

/* A sixth of the time goes to the splits, and as much to the carry. */
static bigmul_status convolve_and_carry(uint64_t *r, size_t rn, const split_operands *x,
                                        const fft_plan *plan, const void *twiddles,
                                        convolution_mode mode) {
    if (!bigmul_fft_is_exact(plan, x->a_squares, x->b_squares))
        return FFT_DECLINED;
    size_t sixth = 8 * rn;
    TRY(note_progress(sixth, 1, 6));
    bigmul_fft_convolve[plan->isa]->convolve(plan, twiddles, x->spectra, mode);
    TRY(note_progress(4 * sixth, 5, 6));
    double error = CHECK_BOUNDS ? bigmul_fft_error(plan, x->a_squares, x->b_squares) : 0.5;
    bigmul_fft_carry[plan->isa]->carry(r, rn, plan, x->spectra.a[0], error);
    return note_work(sixth);
}

bigmul_status bigmul_n_try_fft(uint64_t *r, size_t rn, const uint64_t *a, size_t an,
                               const uint64_t *b, size_t bn, fft_operand second) {
    convolution_mode mode = second.spectrum      ? MODE_PREPARED
                            : a == b && an == bn ? MODE_SQUARE
                                                 : MODE_PRODUCT;
    const fft_plan *plan = &second.plan;
    bigmul_isa isa = plan->isa;
    if (!second.may_wrap && rn <= fft_wrap_limbs(plan) && !fft_holds_product(plan, an + bn))
        return FFT_DECLINED;
    size_t spectra = spectra_bytes(plan, mode);
    uint8_t *first = bigmul_scratch_take(bigmul_n_fft_scratch_bytes(plan, mode));
    if (!first)
        return BIGMUL_OUT_OF_MEMORY;
    float_state state = enter_round_to_nearest();
    const void *twiddles = bigmul_fft_table[isa]->twiddles(plan);

    uint64_t squares = bigmul_fft_split[isa]->split(plan, first, a, an, first + spectra);
    if (mode == MODE_SQUARE) {
        second.spectrum = first;
        second.squares = squares;
    } else if (mode == MODE_PRODUCT) {
        second.spectrum = first + spectra / 2;
        second.squares =
            bigmul_fft_split[isa]->split(plan, second.spectrum, b, bn, first + spectra);
    }
    const split_operands x = {{{first}, {second.spectrum}}, squares, second.squares};
    bigmul_status status = convolve_and_carry(r, rn, &x, plan, twiddles, mode);
    leave_round_to_nearest(state);
    bigmul_scratch_return(first);
    return status;
}

bigmul_status bigmul_n_try_fft_sum(uint64_t *r, size_t rn, const uint64_t *const a[2], size_t an,
                                   const fft_operand *first, const fft_operand *second) {
    const fft_plan *plan = &first->plan;
    size_t spacing = fft_spectrum_bytes(plan) + SPECTRUM_GAP;
    LOCAL_SCRATCH(scratch, bigmul_n_fft_scratch_bytes(plan, MODE_PRODUCT));
    uint8_t *memory = scratch;
    float_state state = enter_round_to_nearest();
    const void *twiddles = bigmul_fft_table[plan->isa]->twiddles(plan);
    uint64_t squares[2];
    for (size_t i = 0; i < 2; i++)
        squares[i] = bigmul_fft_split[plan->isa]->split(plan, memory + i * spacing, a[i], an,
                                                        memory + 2 * spacing);
    const split_operands x = {{{memory, memory + spacing}, {first->spectrum, second->spectrum}},
                              fft_squares_for_sum(squares[0], squares[1]),
                              first->squares + second->squares};
    bigmul_status status = convolve_and_carry(r, rn, &x, plan, twiddles, MODE_PREPARED);
    leave_round_to_nearest(state);
    return status;
}

bigmul_status bigmul_n_mul_fft(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                               size_t bn, bigmul_isa isa) {
    fft_operand second = {.plan = bigmul_fft_plan(an, bn, FFT_TYPICAL_DIGITS, isa)};
    bigmul_status status = bigmul_n_try_fft(r, an + bn, a, an, b, bn, second);
    if (status != FFT_DECLINED)
        return status;
    second.plan = bigmul_fft_plan(an, bn, FFT_ANY_DIGITS, isa);
    return bigmul_n_try_fft(r, an + bn, a, an, b, bn, second);
}

bigmul_status bigmul_n_prepare_fft(fft_operand *prepared, const uint64_t *b, size_t bn) {
    const fft_plan *plan = &prepared->plan;
    void *workspace = bigmul_scratch_take(fft_split_bytes(plan)), *spectrum = prepared->spectrum;
    if (!workspace)
        return BIGMUL_OUT_OF_MEMORY;
    float_state state = enter_round_to_nearest();
    const void *twiddles = bigmul_fft_table[plan->isa]->twiddles(plan);
    prepared->squares = bigmul_fft_split[plan->isa]->split(plan, spectrum, b, bn, workspace);
    bigmul_fft_convolve[plan->isa]->convolve(plan, twiddles, (fft_spectra){{spectrum}, {spectrum}},
                                             MODE_PREPARE);
    leave_round_to_nearest(state);
    bigmul_scratch_return(workspace);
    return BIGMUL_OK;
}

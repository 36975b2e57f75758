/* The engine of the complex FFT (fft/plan.h). A plan has the widest digits that suit typical
 * operands. The split finds their true norms, and the product is declined if the bound then fails.
 *
 * The passes are those of the NTT. For each strip of columns: split, and do the first sweep. For
 * each block that this leaves: go down to the leaves, multiply, and come back. For each strip: undo
 * the first sweep, and carry. Threads share the strips and the blocks of a long product. */
#include "fft/convolve.h"
#include "fft/twiddles.h"
#include "mul/engine.h"
#include "mul/fft_carry.h"
#include "runtime/progress.h"
#include "runtime/rounding.h"
#include "runtime/scratch.h"
#include "runtime/tasks.h"

#include <stdatomic.h>

ISA_TABLE(fft_split_kernels, bigmul_fft_split);
ISA_TABLE(fft_convolve_kernels, bigmul_fft_convolve);
ISA_TABLE(fft_carry_kernels, bigmul_fft_carry);

/* Keeps the two spectra from sharing cache sets. */
enum { SPECTRUM_GAP = 9 * CACHE_LINE };

/* Below this, planning a second time costs more than a shorter transform saves. */
enum { UNWRAP_FROM = 120 };

/* The lengths are up to a quarter apart, so a product that is a little too long for one may wrap
 * round in it. Mending that costs nine tenths of a limb for each of its own, and eight for the
 * call. */
static void try_shorter(product_plan *p) {
    size_t an = p->request.an, bn = p->request.bn;
    const fft_plan shorter = bigmul_fft_plan_shorter(&p->fft, an, bn);
    size_t low = an + bn - fft_wrap_limbs(&shorter) + 1;
    uint64_t saving = p->fft.cost - min_size(p->fft.cost, shorter.cost);
    if (shorter.bits && low < bn && saving * (an + bn) > p->fft.cost * (2 * low * 9 / 10 + 8)) {
        p->fft = shorter;
        p->low = low;
    }
}

static bool plan_fft(product_plan *p) {
    const product_request *q = &p->request;
    bigmul_isa isa = current_settings()->isa;
    fft_assumption digits = q->any_digits ? FFT_ANY_DIGITS
                            : q->is_sum   ? FFT_TYPICAL_SUM
                                          : FFT_TYPICAL_DIGITS;
    bool of_bits = q->radix->fft_digits == FFT_OF_BITS;
    if (!q->radix->fft_digits ||
        (q->wrap ? q->wrap : (q->an + q->bn) << q->is_sum) > FFT_MAX_LIMBS || (q->wrap && !of_bits))
        return false;
    p->fft = q->wrap   ? bigmul_fft_plan_wrapped(q->wrap, q->wraps_exactly, q->an, q->bn, isa)
             : of_bits ? bigmul_fft_plan(q->an, q->bn, digits, isa)
                       : bigmul_fft_plan_decimal(q->an, q->bn, digits, isa);
    if (q->may_unwrap && q->bn >= UNWRAP_FROM)
        try_shorter(p);
    p->wrap = q->wrap || p->low ? fft_wrap_limbs(&p->fft) : 0;
    p->cost = q->mode == MODE_PRODUCT ? p->fft.cost : p->fft.cost / 4 * 3;
    p->spectrum_bytes = fft_spectrum_bytes(&p->fft);
    return p->fft.bits != 0;
}

/* That many spectra, and then the workspace. */
static size_t scratch_bytes(const fft_plan *plan, size_t spectra) {
    return spectra * (fft_spectrum_bytes(plan) + SPECTRUM_GAP) + fft_split_bytes(plan);
}

static scratch_need scratch_of_fft(const product_plan *p, convolution_mode mode, size_t threads) {
    (void)threads;
    size_t spectra = mode == MODE_PREPARE ? 0 : mode == MODE_PRODUCT || p->request.is_sum ? 2 : 1;
    return (scratch_need){scratch_bytes(&p->fft, spectra), 0};
}

typedef struct {
    const fft_plan *plan;
    convolution_mode mode;
    fft_spectra spectra;
    void *workspace; /* for an operand's copy, and at last for the carries */
    const void *twiddles;
    float_state caller_state;
    size_t strips, width; /* a strip is that many columns of each block */
    size_t passes_done, passes;
    bigmul_status status; /* once it is a failure, no more passes run */

    /* Of the operand that is being split, and of the result. */
    void *spectrum;
    size_t an;
    _Atomic(uint64_t) squares;
    uint64_t *r;
    size_t rn;
    double error;
} fft_convolution;

/* In complex points: the least for a strip, and a transform that outgrows the L2 cache. */
enum { STRIP_POINTS = 4096, UNCACHED_POINTS = 1 << 16 };

ALWAYS_INLINE void begin(fft_convolution *conv, const fft_plan *plan, convolution_mode mode,
                         void *workspace, size_t passes) {
    size_t points = fft_length(plan);
    size_t threads = points < 2 * STRIP_POINTS ? 1 : bigmul_available_threads();
    unsigned levels =
        threads > 1 || points >= UNCACHED_POINTS ? bit_length(points / STRIP_POINTS) - 1 : 0;
    conv->plan = plan;
    conv->mode = mode;
    conv->workspace = workspace;
    conv->strips = power_of_two(levels);
    conv->width = plan->columns / fft_blocks(plan) >> levels;
    conv->passes_done = 0;
    conv->passes = passes;
    conv->status = BIGMUL_OK;
    keep_helpers();
    conv->caller_state = enter_round_to_nearest();
    conv->twiddles = bigmul_fft_twiddles(plan);
}

ALWAYS_INLINE bigmul_status end(fft_convolution *conv) {
    leave_round_to_nearest(conv->caller_state);
    release_helpers(NULL);
    return conv->strips > 1 ? conv->status : note_work(48 * fft_length(conv->plan));
}

NEVER_INLINE bigmul_status share_tasks(fft_convolution *conv, size_t count, task_fn *task) {
    PROGRESS_PART(conv->passes_done, conv->passes_done + 1, conv->passes);
    conv->passes_done++;
    return bigmul_run_tasks(count, conv->plan->cost / 4000, task, conv);
}

ALWAYS_INLINE void make_pass(fft_convolution *conv, size_t count, task_fn *task) {
    if (conv->strips == 1)
        task(conv, 0);
    else if (conv->status == BIGMUL_OK)
        conv->status = share_tasks(conv, count, task);
}

/* A strip is a run of columns in each block, but the runs of a single strip join up. */
static size_t runs_in_strip(const fft_convolution *conv) {
    return conv->strips > 1 ? fft_blocks(conv->plan) : 1;
}

static size_t run_columns(const fft_convolution *conv) {
    return conv->strips > 1 ? conv->width : conv->plan->columns;
}

static void sweep_strip(const fft_convolution *conv, void *spectrum, bool forward, size_t strip) {
    bigmul_fft_convolve[conv->plan->isa]->sweep(conv->plan, conv->twiddles, spectrum, forward,
                                                strip * conv->width, (strip + 1) * conv->width);
}

static bigmul_status split_task(void *context, size_t strip) {
    fft_convolution *conv = context;
    uint64_t squares = 0;
    for (size_t i = 0, run = strip; i < runs_in_strip(conv); i++, run += conv->strips)
        squares += bigmul_fft_split[conv->plan->isa]->split(
            conv->plan, conv->spectrum, conv->workspace, conv->an, run * run_columns(conv),
            (run + 1) * run_columns(conv));
    sweep_strip(conv, conv->spectrum, true, strip);
    if (conv->strips > 1)
        conv->squares += squares;
    else
        atomic_init(&conv->squares, squares);
    return BIGMUL_OK;
}

/* Returns the sum of the digits' squares. */
ALWAYS_INLINE uint64_t split(fft_convolution *conv, void *spectrum, span a) {
    bigmul_fft_split[conv->plan->isa]->pad(conv->plan, conv->workspace, a.at, a.length);
    conv->spectrum = spectrum;
    conv->an = a.length;
    atomic_init(&conv->squares, 0);
    make_pass(conv, conv->strips, split_task);
    return conv->squares;
}

static bigmul_status blocks_task(void *context, size_t block) {
    const fft_convolution *conv = context;
    bigmul_fft_convolve[conv->plan->isa]->multiply(conv->plan, conv->twiddles, &conv->spectra,
                                                   conv->mode, block,
                                                   conv->strips > 1 ? 1 : fft_blocks(conv->plan));
    return BIGMUL_OK;
}

static bigmul_status carry_task(void *context, size_t strip) {
    const fft_convolution *conv = context;
    sweep_strip(conv, conv->spectra.a[0], false, strip);
    for (size_t i = 0, run = strip; i < runs_in_strip(conv); i++, run += conv->strips)
        bigmul_fft_carry[conv->plan->isa]->carry[conv->plan->decimal](
            conv->r, conv->rn, (fft_carries *)conv->workspace + run, conv->plan, conv->spectra.a[0],
            run * run_columns(conv), (run + 1) * run_columns(conv), conv->error);
    return BIGMUL_OK;
}

/* These return the signed carry. */
static inline int128 add_to_limb(uint64_t *limb, int128 sum) {
    *limb = (uint64_t)(sum += *limb);
    return sum >> 64;
}

static inline int128 add_to_decimal(uint64_t *word, int64_t sum) {
    sum += (int64_t)*word;
    int64_t carry = sum < 0 ? -1 : sum >= (int64_t)DECIMAL_BASE;
    *word = (uint64_t)(sum - carry * (int64_t)DECIMAL_BASE);
    return carry;
}

/* From the lowest up. A carry goes only as far as the next one's word, and then joins that. */
static void add_carries(uint64_t *r, size_t rn, const fft_convolution *conv) {
    const fft_carries *carries = conv->workspace;
    size_t runs = conv->strips * runs_in_strip(conv), rows = 2 * isa_lanes(conv->plan->isa);
    size_t run_bits = run_columns(conv) * conv->plan->bits, written = rows * runs * run_bits / 8;
    if (written < 8 * rn)
        memset((uint8_t *)r + written, 0, 8 * rn - written);
    int128 sum = 0;
    for (size_t row = 0, bit = run_bits; row < rows; row++)
        for (size_t run = 0; run < runs; run++, bit += run_bits) {
            size_t next = bit == 8 * written ? rn : min_size(rn, (bit + run_bits) / 64);
            sum += (int128)carries[run].of_row[row] * power_of_two(bit % 64);
            for (size_t i = bit / 64; sum && i < next; i++)
                sum = conv->plan->decimal ? add_to_decimal(&r[rn - 1 - i], (int64_t)sum)
                                          : add_to_limb(&r[i], sum);
        }
}

/* With a wrapped plan, an operand of w limbs is read in two's complement. A product is declined too
 * if the output has no room for it to wrap round, and it would. */
static bigmul_status multiply(const product_plan *p, window out, const product_term *terms,
                              size_t count) {
    const fft_plan *plan = &p->fft;
    convolution_mode mode = mode_of_term(*terms);
    assert(out.first == 0 && (count == 1 || mode == MODE_PREPARED));
    if (!p->low && out.count <= fft_wrap_limbs(plan) &&
        !fft_holds_product(plan, terms->a.length + terms->b->words.length))
        return DECLINED;
    size_t spectra = mode == MODE_PRODUCT ? 2 : count,
           spacing = fft_spectrum_bytes(plan) + SPECTRUM_GAP;
    LOCAL_SCRATCH(scratch, scratch_bytes(plan, spectra));
    uint8_t *first = scratch, *second = first + spacing;
    fft_convolution conv;
    begin(&conv, plan, mode, first + spectra * spacing, 2 + spectra);
    conv.spectra = (fft_spectra){{first},
                                 {mode == MODE_PREPARED ? terms->b->spectrum
                                  : mode == MODE_SQUARE ? first
                                                        : second}};
    uint64_t a_squares = split(&conv, first, terms->a);
    uint64_t b_squares = mode == MODE_PREPARED ? terms->b->squares
                         : mode == MODE_SQUARE ? a_squares
                                               : split(&conv, second, terms->b->words);
    if (count > 1) {
        conv.spectra.a[1] = second;
        conv.spectra.b[1] = terms[1].b->spectrum;
        a_squares = fft_squares_for_sum(a_squares, split(&conv, second, terms[1].a));
        b_squares += terms[1].b->squares;
    }
    if (!bigmul_fft_is_exact(plan, a_squares, b_squares)) {
        TRY(end(&conv));
        return DECLINED;
    }
    conv.r = out.to;
    conv.rn = out.count;
    conv.error = CHECK_BOUNDS ? bigmul_fft_error(plan, a_squares, b_squares) : 0.5;
    make_pass(&conv, fft_blocks(plan), blocks_task);
    make_pass(&conv, conv.strips, carry_task);
    if (conv.status == BIGMUL_OK)
        add_carries(out.to, out.count, &conv);
    return end(&conv);
}

static bigmul_status transform(const product_plan *p, mul_operand *b) {
    LOCAL_SCRATCH(workspace, scratch_bytes(&p->fft, 0));
    fft_convolution conv;
    begin(&conv, &p->fft, MODE_PREPARE, workspace, 2);
    conv.spectra = (fft_spectra){{b->spectrum}, {b->spectrum}};
    b->squares = split(&conv, b->spectrum, b->words);
    make_pass(&conv, fft_blocks(conv.plan), blocks_task);
    return end(&conv);
}

const engine bigmul_fft_engine = {
    .wraps_negated = true, .may_decline = true, plan_fft, scratch_of_fft, transform, multiply};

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
#include "runtime/team.h"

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

static size_t scratch_of_fft(const product_plan *p, convolution_mode mode, size_t threads) {
    (void)threads;
    return scratch_bytes(&p->fft, mode == MODE_PREPARE                        ? 0
                                  : mode == MODE_PRODUCT || p->request.is_sum ? 2
                                                                              : 1);
}

typedef struct {
    const fft_plan *plan;
    convolution_mode mode;
    fft_spectra spectra;
    void *workspace; /* for an operand's copy, and at last for the carries */
    const void *twiddles;
    float_state caller_state;
    size_t strips, width; /* a strip is that many columns of each block */
    bigmul_team team;     /* only if there are several strips */

    /* Of the operand that is being split, and of the result. */
    void *spectrum;
    size_t an;
    _Atomic(uint64_t) squares;
    uint64_t *r;
    size_t rn;
    double error;
} fft_job;

/* In complex points: the least for a strip, and a transform that outgrows the L2 cache. */
enum { STRIP_POINTS = 4096, UNCACHED_POINTS = 1 << 16 };

ALWAYS_INLINE void begin(fft_job *job, const fft_plan *plan, convolution_mode mode, void *workspace,
                         size_t passes) {
    size_t points = fft_length(plan);
    size_t threads = points < 2 * STRIP_POINTS ? 1 : bigmul_available_threads();
    unsigned levels =
        threads > 1 || points >= UNCACHED_POINTS ? bit_length(points / STRIP_POINTS) - 1 : 0;
    job->plan = plan;
    job->mode = mode;
    job->workspace = workspace;
    job->strips = power_of_two(levels);
    job->width = plan->columns / fft_blocks(plan) >> levels;
    job->team.status = BIGMUL_OK;
    if (job->strips > 1)
        bigmul_team_start(&job->team, min_size(threads, job->strips), plan->cost / 4000 * passes,
                          passes);
    job->caller_state = enter_round_to_nearest();
    job->twiddles = bigmul_fft_twiddles(plan);
}

ALWAYS_INLINE bigmul_status end(fft_job *job) {
    leave_round_to_nearest(job->caller_state);
    return job->strips > 1 ? bigmul_team_stop(&job->team) : note_work(48 * fft_length(job->plan));
}

ALWAYS_INLINE void run_pass(fft_job *job, size_t tasks, bigmul_task_fn *task) {
    if (job->strips > 1)
        bigmul_team_run(&job->team, tasks, task, job);
    else
        task(job, 0, 0);
}

/* A strip is a run of columns in each block, but the runs of a single strip join up. */
static size_t runs_in_strip(const fft_job *job) {
    return job->strips > 1 ? fft_blocks(job->plan) : 1;
}

static size_t run_columns(const fft_job *job) {
    return job->strips > 1 ? job->width : job->plan->columns;
}

static void sweep_strip(const fft_job *job, void *spectrum, bool forward, size_t strip) {
    bigmul_fft_convolve[job->plan->isa]->sweep(job->plan, job->twiddles, spectrum, forward,
                                               strip * job->width, (strip + 1) * job->width);
}

static void split_task(void *context, size_t strip, size_t worker) {
    (void)worker;
    fft_job *job = context;
    uint64_t squares = 0;
    for (size_t i = 0, run = strip; i < runs_in_strip(job); i++, run += job->strips)
        squares += bigmul_fft_split[job->plan->isa]->split(job->plan, job->spectrum, job->workspace,
                                                           job->an, run * run_columns(job),
                                                           (run + 1) * run_columns(job));
    sweep_strip(job, job->spectrum, true, strip);
    if (job->strips > 1)
        job->squares += squares;
    else
        atomic_init(&job->squares, squares);
}

/* Returns the sum of the digits' squares. */
ALWAYS_INLINE uint64_t split(fft_job *job, void *spectrum, span a) {
    bigmul_fft_split[job->plan->isa]->pad(job->plan, job->workspace, a.at, a.length);
    job->spectrum = spectrum;
    job->an = a.length;
    atomic_init(&job->squares, 0);
    run_pass(job, job->strips, split_task);
    return job->squares;
}

static void blocks_task(void *context, size_t block, size_t worker) {
    (void)worker;
    const fft_job *job = context;
    bigmul_fft_convolve[job->plan->isa]->multiply(job->plan, job->twiddles, &job->spectra,
                                                  job->mode, block,
                                                  job->strips > 1 ? 1 : fft_blocks(job->plan));
}

static void carry_task(void *context, size_t strip, size_t worker) {
    (void)worker;
    const fft_job *job = context;
    sweep_strip(job, job->spectra.a[0], false, strip);
    for (size_t i = 0, run = strip; i < runs_in_strip(job); i++, run += job->strips)
        bigmul_fft_carry[job->plan->isa]->carry[job->plan->decimal](
            job->r, job->rn, (fft_carries *)job->workspace + run, job->plan, job->spectra.a[0],
            run * run_columns(job), (run + 1) * run_columns(job), job->error);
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
static void add_carries(uint64_t *r, size_t rn, const fft_job *job) {
    const fft_carries *carries = job->workspace;
    size_t runs = job->strips * runs_in_strip(job), rows = 2 * isa_lanes(job->plan->isa);
    size_t run_bits = run_columns(job) * job->plan->bits, written = rows * runs * run_bits / 8;
    if (written < 8 * rn)
        memset((uint8_t *)r + written, 0, 8 * rn - written);
    int128 sum = 0;
    for (size_t row = 0, bit = run_bits; row < rows; row++)
        for (size_t run = 0; run < runs; run++, bit += run_bits) {
            size_t next = bit == 8 * written ? rn : min_size(rn, (bit + run_bits) / 64);
            sum += (int128)carries[run].of_row[row] * power_of_two(bit % 64);
            for (size_t i = bit / 64; sum && i < next; i++)
                sum = job->plan->decimal ? add_to_decimal(&r[rn - 1 - i], (int64_t)sum)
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
    fft_job job;
    begin(&job, plan, mode, first + spectra * spacing, 2 + spectra);
    job.spectra = (fft_spectra){{first},
                                {mode == MODE_PREPARED ? terms->b->spectrum
                                 : mode == MODE_SQUARE ? first
                                                       : second}};
    uint64_t a_squares = split(&job, first, terms->a);
    uint64_t b_squares = mode == MODE_PREPARED ? terms->b->squares
                         : mode == MODE_SQUARE ? a_squares
                                               : split(&job, second, terms->b->words);
    if (count > 1) {
        job.spectra.a[1] = second;
        job.spectra.b[1] = terms[1].b->spectrum;
        a_squares = fft_squares_for_sum(a_squares, split(&job, second, terms[1].a));
        b_squares += terms[1].b->squares;
    }
    if (!bigmul_fft_is_exact(plan, a_squares, b_squares)) {
        TRY(end(&job));
        return DECLINED;
    }
    job.r = out.to;
    job.rn = out.count;
    job.error = CHECK_BOUNDS ? bigmul_fft_error(plan, a_squares, b_squares) : 0.5;
    run_pass(&job, fft_blocks(plan), blocks_task);
    run_pass(&job, job.strips, carry_task);
    if (job.team.status == BIGMUL_OK)
        add_carries(out.to, out.count, &job);
    return end(&job);
}

static bigmul_status transform(const product_plan *p, mul_operand *b) {
    LOCAL_SCRATCH(workspace, scratch_bytes(&p->fft, 0));
    fft_job job;
    begin(&job, &p->fft, MODE_PREPARE, workspace, 2);
    job.spectra = (fft_spectra){{b->spectrum}, {b->spectrum}};
    b->squares = split(&job, b->spectrum, b->words);
    run_pass(&job, fft_blocks(job.plan), blocks_task);
    return end(&job);
}

const engine bigmul_fft_engine = {
    .wraps_negated = true, .may_decline = true, plan_fft, scratch_of_fft, transform, multiply};

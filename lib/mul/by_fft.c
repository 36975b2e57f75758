/* A product is first tried with the digits that suit typical operands. The split finds their true
 * norms, and if the bound then fails, it starts again with digits that suit any.
 *
 * The passes are those of the NTT. For each strip of columns: split, and do the first sweep. For
 * each block that this leaves: go down to the leaves, multiply, and come back. For each strip: undo
 * the first sweep, and carry. Threads share the strips and the blocks of a long product. */
#include "mul/by_fft.h"

#include "fft/twiddles.h"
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

static size_t spectra_bytes(const fft_plan *plan, convolution_mode mode) {
    return (mode == MODE_PRODUCT ? 2 : 1) * (fft_spectrum_bytes(plan) + SPECTRUM_GAP);
}

size_t bigmul_n_fft_scratch_bytes(const fft_plan *plan, convolution_mode mode) {
    return (mode == MODE_PREPARE ? 0 : spectra_bytes(plan, mode)) + fft_split_bytes(plan);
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
ALWAYS_INLINE uint64_t split(fft_job *job, void *spectrum, const uint64_t *a, size_t an) {
    bigmul_fft_split[job->plan->isa]->pad(job->plan, job->workspace, a, an);
    job->spectrum = spectrum;
    job->an = an;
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
        bigmul_fft_carry[job->plan->isa]->carry(
            job->r, job->rn, (fft_carries *)job->workspace + run, job->plan, job->spectra.a[0],
            run * run_columns(job), (run + 1) * run_columns(job), job->error);
}

/* From the lowest up. A carry goes only as far as the next one's limb, and then joins that. */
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
            for (size_t i = bit / 64; sum && i < next; i++, sum >>= 64)
                r[i] = (uint64_t)(sum += r[i]);
        }
}

/* Ends the job, whose operands have been split. */
ALWAYS_INLINE bigmul_status convolve_and_carry(uint64_t *r, size_t rn, fft_job *job,
                                               uint64_t a_squares, uint64_t b_squares) {
    if (!bigmul_fft_is_exact(job->plan, a_squares, b_squares)) {
        TRY(end(job));
        return FFT_DECLINED;
    }
    job->r = r;
    job->rn = rn;
    job->error = CHECK_BOUNDS ? bigmul_fft_error(job->plan, a_squares, b_squares) : 0.5;
    run_pass(job, fft_blocks(job->plan), blocks_task);
    run_pass(job, job->strips, carry_task);
    if (job->team.status == BIGMUL_OK)
        add_carries(r, rn, job);
    return end(job);
}

bigmul_status bigmul_n_try_fft(uint64_t *r, size_t rn, const uint64_t *a, size_t an,
                               const uint64_t *b, size_t bn, fft_operand second) {
    convolution_mode mode = second.spectrum      ? MODE_PREPARED
                            : a == b && an == bn ? MODE_SQUARE
                                                 : MODE_PRODUCT;
    const fft_plan *plan = &second.plan;
    if (!second.may_wrap && rn <= fft_wrap_limbs(plan) && !fft_holds_product(plan, an + bn))
        return FFT_DECLINED;
    size_t spectra = spectra_bytes(plan, mode);
    LOCAL_SCRATCH(first, bigmul_n_fft_scratch_bytes(plan, mode));
    fft_job job;
    begin(&job, plan, mode, (uint8_t *)first + spectra, mode == MODE_PRODUCT ? 4 : 3);
    uint64_t squares = split(&job, first, a, an);
    if (mode == MODE_SQUARE) {
        second.spectrum = first;
        second.squares = squares;
    } else if (mode == MODE_PRODUCT) {
        second.spectrum = (uint8_t *)first + spectra / 2;
        second.squares = split(&job, second.spectrum, b, bn);
    }
    job.spectra = (fft_spectra){{first}, {second.spectrum}};
    return convolve_and_carry(r, rn, &job, squares, second.squares);
}

bigmul_status bigmul_n_try_fft_sum(uint64_t *r, size_t rn, const uint64_t *const a[2], size_t an,
                                   const fft_operand *first, const fft_operand *second) {
    const fft_plan *plan = &first->plan;
    size_t spacing = fft_spectrum_bytes(plan) + SPECTRUM_GAP;
    LOCAL_SCRATCH(scratch, bigmul_n_fft_scratch_bytes(plan, MODE_PRODUCT));
    uint8_t *memory = scratch;
    fft_job job;
    begin(&job, plan, MODE_PREPARED, memory + 2 * spacing, 4);
    job.spectra = (fft_spectra){{memory, memory + spacing}, {first->spectrum, second->spectrum}};
    uint64_t squares[2];
    for (size_t i = 0; i < 2; i++)
        squares[i] = split(&job, job.spectra.a[i], a[i], an);
    return convolve_and_carry(r, rn, &job, fft_squares_for_sum(squares[0], squares[1]),
                              first->squares + second->squares);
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
    LOCAL_SCRATCH(workspace, fft_split_bytes(&prepared->plan));
    fft_job job;
    begin(&job, &prepared->plan, MODE_PREPARE, workspace, 2);
    job.spectra = (fft_spectra){{prepared->spectrum}, {prepared->spectrum}};
    prepared->squares = split(&job, prepared->spectrum, b, bn);
    run_pass(&job, fft_blocks(job.plan), blocks_task);
    return end(&job);
}

#include "opencl/convolve.h"

#include "opencl/transfer.h"
#include "runtime/progress.h"

/* An argument of a kernel. A size of 0 ends a list of them. */
typedef struct {
    size_t size;
    const void *value; /* NULL for local memory */
} argument;

#define UINT(x) ((argument){sizeof(uint32_t), &(uint32_t){(uint32_t)(x)}})
#define ULONG(x) ((argument){sizeof(uint64_t), &(uint64_t){x}})
#define LOCAL_BYTES(n) ((argument){n, NULL})
#define LAST_ARGUMENT ((argument){0, NULL})

static argument buffer(const opencl_session *s, size_t index) {
    return (argument){sizeof(cl_object), &s->buffers[index]};
}

/* A prime that is not in use gets the first one's, which the kernel does not read for it. */
static argument residues(const opencl_session *s, size_t prime) {
    return buffer(s, BUFFER_RESIDUES + (prime < s->plan->form.primes ? prime : 0));
}

static bigmul_status launch(opencl_session *s, kernel_name name, size_t groups,
                            const argument *arguments) {
    size_t group = s->plan->group_items, items = groups * group;
    for (uint32_t i = 0; arguments[i].size; i++)
        TRY_CL(bigmul_cl.SetKernelArg(s->kernels[name], i, arguments[i].size, arguments[i].value));
    if (s->launches == MAX_LAUNCHES)
        TRY(bigmul_opencl_finish(s));
    TRY_CL(bigmul_cl.EnqueueNDRangeKernel(s->queue, s->kernels[name], 1, NULL, &items, &group, 0,
                                          NULL, &s->events[s->launches]));
    s->launches++;
    return BIGMUL_OK;
}

typedef struct {
    opencl_session *session;
    size_t words[2]; /* of the operands */
    bool square;
    size_t prime;
    size_t passes_done, passes;
} convolution;

/* The host waits for each pass only if someone is watching. */
static bigmul_status run_pass(convolution *c, size_t operand, unsigned index, unsigned steps) {
    opencl_session *s = c->session;
    const pass_shape shape = s->plan->pass[index];
    unsigned tile_bits = shape.levels + shape.width_bits;
    bool splits = index == 0 && steps & STEP_FORWARD;
    TRY(launch(s, KERNEL_PASS, power_of_two(s->plan->levels - tile_bits),
               (const argument[]){operand ? buffer(s, BUFFER_SECOND) : residues(s, c->prime),
                                  buffer(s, BUFFER_A + operand), UINT(c->words[operand]),
                                  buffer(s, steps & STEP_MULTIPLY ? BUFFER_SECOND : BUFFER_A),
                                  buffer(s, BUFFER_TWIDDLES),
                                  ULONG(s->plan->form.prime[c->prime].p),
                                  UINT(steps | (splits ? STEP_SPLIT : 0)), UINT(shape.levels),
                                  UINT(shape.column_bits), UINT(shape.width_bits),
                                  LOCAL_BYTES(sizeof(uint64_t) << tile_bits), LAST_ARGUMENT}));
    if (bigmul_thread_progress.watched)
        TRY(bigmul_opencl_finish(s));
    return bigmul_report_progress(++c->passes_done, c->passes);
}

/* All go before the first launch, as a transfer waits for the launches before it. */
static bigmul_status send_tables(opencl_session *s, uint64_t *factors) {
    const opencl_plan *plan = s->plan;
    const crt_constants constants = bigmul_opencl_constants(plan);
    size_t count = twiddle_factor_count(plan->levels);
    for (size_t j = 0; j < plan->form.primes; j++)
        bigmul_opencl_twiddle_factors(factors + j * count, plan->levels, &plan->form.prime[j]);
    TRY(bigmul_opencl_send(s, BUFFER_FACTORS, factors, plan->form.primes * count));
    return bigmul_opencl_send(s, BUFFER_CONSTANTS, &constants, sizeof constants / sizeof(uint64_t));
}

static bigmul_status make_twiddles(opencl_session *s, size_t prime) {
    unsigned levels = s->plan->levels;
    return launch(s, KERNEL_TWIDDLES, power_of_two(levels - 1 - twiddle_low_bits(levels)),
                  (const argument[]){buffer(s, BUFFER_TWIDDLES), buffer(s, BUFFER_FACTORS),
                                     UINT(prime * twiddle_factor_count(levels)),
                                     UINT(twiddle_low_bits(levels)),
                                     ULONG(s->plan->form.prime[prime].p), LAST_ARGUMENT});
}

/* The first operand's last pass also multiplies, and is the inverse transform's first. */
static bigmul_status convolve_modulo_prime(convolution *c) {
    unsigned last = c->session->plan->passes - 1;
    for (unsigned i = 0; !c->square && i <= last; i++)
        TRY(run_pass(c, 1, i, STEP_FORWARD));
    for (unsigned i = 0; i < last; i++)
        TRY(run_pass(c, 0, i, STEP_FORWARD));
    TRY(run_pass(c, 0, last,
                 STEP_FORWARD | (c->square ? STEP_SQUARE : STEP_MULTIPLY) | STEP_INVERSE));
    for (unsigned i = last; i-- > 0;)
        TRY(run_pass(c, 0, i, STEP_INVERSE));
    return BIGMUL_OK;
}

static bigmul_status recombine(opencl_session *s, size_t words) {
    const opencl_plan *plan = s->plan;
    size_t tile = plan->carry_tile;
    if (plan->words.kind == WORDS_OF_POLYNOMIAL)
        return launch(s, KERNEL_REDUCE, ceil_div(words, tile),
                      (const argument[]){buffer(s, BUFFER_SECOND), residues(s, 0), residues(s, 1),
                                         residues(s, 2), residues(s, 3), UINT(words), UINT(tile),
                                         buffer(s, BUFFER_CONSTANTS), LAST_ARGUMENT});
    return launch(
        s, KERNEL_CARRY, ceil_div(words, tile),
        (const argument[]){buffer(s, BUFFER_SECOND), buffer(s, BUFFER_OVERFLOWS), residues(s, 0),
                           residues(s, 1), residues(s, 2), residues(s, 3), UINT(words), UINT(tile),
                           UINT(plan->words.kind == WORDS_DESCENDING), buffer(s, BUFFER_CONSTANTS),
                           LOCAL_BYTES(sizeof(uint64_t) * carry_local_words(tile)),
                           LOCAL_BYTES(carry_local_marks(tile)), LAST_ARGUMENT});
}

bigmul_status bigmul_opencl_start(opencl_session *s, uint64_t *scratch, const uint64_t *a,
                                  size_t an, const uint64_t *b, size_t bn) {
    const opencl_plan *plan = s->plan;
    convolution c = {s, {an, bn}, .square = a == b && an == bn};
    c.passes = plan->form.primes * ((c.square ? 2 : 3) * plan->passes - 1) + 1;

    TRY(send_tables(s, scratch));
    TRY(bigmul_opencl_send(s, BUFFER_A, a, an));
    if (!c.square)
        TRY(bigmul_opencl_send(s, BUFFER_B, b, bn));
    for (; c.prime < plan->form.primes; c.prime++) {
        TRY(make_twiddles(s, c.prime));
        TRY(convolve_modulo_prime(&c));
    }
    TRY(recombine(s, an + bn));
    return status_of_call(bigmul_cl.Flush(s->queue));
}

bigmul_status bigmul_opencl_collect(opencl_session *s, uint64_t *r, size_t n, uint64_t *overflows) {
    TRY(bigmul_opencl_finish(s));
    TRY(bigmul_opencl_fetch(s, BUFFER_SECOND, r, n));
    if (s->plan->words.kind != WORDS_OF_POLYNOMIAL)
        TRY(bigmul_opencl_fetch(s, BUFFER_OVERFLOWS, overflows,
                                count_overflow_words(n, s->plan->carry_tile)));
    return bigmul_report_progress(1, 1);
}

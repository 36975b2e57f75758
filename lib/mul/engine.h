/* An engine multiplies by a transform. It is asked for a plan, which it may decline, and it then
 * runs that plan. Pieces, prepared operands and matrices are built on this, once for all engines.
 * docs/architecture.md says how to add one. */
#ifndef BIGMUL_MUL_ENGINE_H
#define BIGMUL_MUL_ENGINE_H

#include "fft/plan.h"
#include "mul/radix.h"
#include "ntt/plan.h"

typedef enum {
    METHOD_SCALAR,
    METHOD_VECTOR,
    METHOD_KARATSUBA,
    METHOD_FFT, /* this and the rest are engines */
    METHOD_NTT,
    METHOD_RING,
    METHOD_OPENCL
} mul_method;

/* What is wanted. */
typedef struct {
    const radix *radix;
    size_t an, bn;         /* the most words of each operand, at least 1 */
    convolution_mode mode; /* MODE_PREPARED if b is to be transformed once, and kept */
    size_t terms;          /* if not 0, no coefficient is above this many of the largest terms */
    size_t wrap;           /* if not 0, the product should wrap round at this many words or more, */
    bool wraps_exactly;    /* or at just that many; neither operand is longer */
    bool is_sum;           /* two products will be added, under MODE_PREPARED */
    bool any_digits;       /* `multiply` may not decline */
    bool may_unwrap;       /* the plan may set `low` */
    bool may_take_room;    /* the plan may set `room` */
} product_request;

typedef struct {
    /* Set by the planner. */
    product_request request;
    mul_method method;
    const struct engine *engine;
    size_t piece; /* if not 0, a goes past b's transform in pieces of at most this many words */

    /* Set by the engine. They start as 0. */
    uint64_t cost;         /* of one product, in picoseconds; only needed under MODE_PREPARED */
    size_t spectrum_bytes; /* of one operand's transform */
    size_t wrap;           /* products are modulo base^wrap + 1 or - 1, as the engine says */
    size_t low;            /* the product wraps, and one of this many low limbs will mend that */
    size_t room;           /* words for the output, if more than the product's save scratch */
    union {
        fft_plan fft;
        ntt_plan ntt;
        modular_form form;
    };
} product_plan;

/* An operand that may have been transformed. */
typedef struct {
    span words;
    void *spectrum;   /* or NULL; it starts on a cache line */
    uint64_t squares; /* for the engine: the FFT keeps the norm of the digits here */
} mul_operand;

typedef struct {
    span a;
    const mul_operand *b;
} product_term;

/* From `multiply`: the bound does not hold for these operands, and the output is untouched. */
#define DECLINED BIGMUL_BAD_ARGUMENT

/* The words that a wrapped product of limbs has beyond its modulus. They are congruent to it in
 * two's complement. */
enum { WRAP_EXCESS = 3 };

/* request.radix->words says how to read and write words: their base, and their order (word_index).
 * A polynomial's are reduced modulo the base and not carried, and only its window may start above
 * 0. The radix's `carry` serves the engines that work modulo primes. */
typedef struct engine {
    bool wraps_negated; /* modulo base^wrap + 1 */
    bool may_decline;   /* in `multiply`, unless the request says any_digits */

    /* Checks the engine's bound, and allocates nothing. Returns false to decline. */
    bool (*plan)(product_plan *p);

    /* What `multiply` takes with bigmul_scratch_take on that many threads; or for MODE_PREPARE,
     * what `transform` takes. */
    scratch_need (*scratch)(const product_plan *p, convolution_mode mode, size_t threads);

    /* Fills b's spectrum. It may be NULL if the engine declines MODE_PREPARED. */
    bigmul_status (*transform)(const product_plan *p, mul_operand *b);

    /* Writes a window of the sum of one or two terms, and overlaps none of them. Only a
     * request with `is_sum` has two. Every word of the window is written. Unless b has a
     * spectrum, it is no longer than a, and the product is a square if the two are the same. */
    bigmul_status (*multiply)(const product_plan *p, window out, const product_term *terms,
                              size_t count);
} engine;

extern const engine bigmul_fft_engine, bigmul_ntt_engine, bigmul_ring_engine, bigmul_opencl_engine;

static inline convolution_mode mode_of(span a, span b) {
    return same_span(a, b) ? MODE_SQUARE : MODE_PRODUCT;
}

static inline convolution_mode mode_of_term(product_term t) {
    return t.b->spectrum ? MODE_PREPARED : mode_of(t.a, t.b->words);
}

#endif

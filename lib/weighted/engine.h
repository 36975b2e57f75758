/* What an engine for weighted digits keeps for a run of products, and what it offers. */
#ifndef BIGMUL_WEIGHTED_ENGINE_H
#define BIGMUL_WEIGHTED_ENGINE_H

#include "fft/plan.h"
#include "ntt/passes.h"
#include "weighted/digits.h"

enum { MAX_SMALL_FACTOR = 7 };

/* The NTT's weights modulo one prime. Each is a twiddle, whose two parts have an array each. */
typedef struct {
    ntt_tables transform;
    uint64_t *of_rows[2][2], *of_columns[2][2]; /* for each direction */
    uint64_t twist[2];                          /* see by_ntt.c */
} prime_weights;

/* The FFT's weights of one column, for each direction, and 2 to its width. */
typedef struct {
    double weight[2], radix, inverse_radix;
} real_column;

typedef struct {
    digit_matrix digits;
    const struct weighted_engine *engine;
    union {
        struct {
            ntt_plan plan;
            prime_weights of[2];
            size_t segments; /* runs of strips, each of which is carried on its own */
            uint64_t *carries, *matrices;
        } ntt;
        struct {
            fft_plan plan;
            double error; /* that the bound allows, for assertions */
            double *of_rows[2], *matrices, *twiddles;
            real_column *of_columns;
            uint64_t *second; /* the second operand's spectrum */
        } fft;
    };
    void *memory;
} weighted_ring;

typedef struct weighted_engine {
    /* Chooses the matrix of digits, and checks the bound. Returns false if there is none. */
    bool (*plan)(weighted_ring *ring);
    /* Places its tables and its own room from `memory` on, and returns their bytes. It fills the
     * tables unless that is NULL, under rounding to nearest. */
    size_t (*set_up)(weighted_ring *ring, uint8_t *memory, bool only_squares);
    /* r <- a b factor, for a factor from 1 to MAX_SMALL_FACTOR. Any of the three may be the same.
     * Each has words_of_residue, and starts on a cache line. A failure leaves rubbish in r. */
    bigmul_status (*multiply)(uint64_t *r, const uint64_t *a, const uint64_t *b, unsigned factor,
                              const weighted_ring *ring);
} weighted_engine;

extern const weighted_engine bigmul_weighted_ntt, bigmul_weighted_fft;

/* For an engine's set_up: the next array of that many words. */
static inline void *place_words(uint8_t *memory, size_t *bytes, size_t count) {
    size_t offset = reserve_bytes(bytes, count * sizeof(uint64_t));
    return memory ? memory + offset : NULL;
}

#endif

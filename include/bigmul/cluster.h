/* One product across many processes, over a network of the caller's. <bigmul/mpi.h> is the same
 * over MPI, and docs/mpi.md is the guide to both. */
#ifndef BIGMUL_CLUSTER_H
#define BIGMUL_CLUSTER_H

#include "runtime.h"

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What a number's words are; the least significant is first. The values are fixed. */
typedef enum {
    BIGMUL_WORDS_BINARY = 0, /* limbs, of 16 hexadecimal digits */
    BIGMUL_WORDS_DECIMAL = 1 /* numbers below 10^17 */
} bigmul_words;

#define BIGMUL_WORD_DIGITS(kind) ((size_t)((kind) == BIGMUL_WORDS_BINARY ? 16 : 17))

/* Makes n words from the digits of n whole words. Returns how many bytes of the text, from the
 * first on, are digits; unless all are, the words are unspecified. */
BIGMUL_API size_t bigmul_words_parse(uint64_t *words, size_t n, bigmul_words kind,
                                     const char *text);

/* Writes n digits and no NUL, of which the last is `place` digits before the end of words[0]. */
BIGMUL_API void bigmul_words_print(char *text, size_t n, bigmul_words kind, const uint64_t *words,
                                   size_t place);

/* A rank's words of a number. */
typedef struct {
    size_t first, count;
} bigmul_block;

/* Each rank in turn gets n / ranks of the n words, and the first n % ranks get one more. */
BIGMUL_API bigmul_block bigmul_cluster_block(size_t n, size_t rank, size_t ranks);

typedef struct {
    void *bytes;
    size_t size;
} bigmul_message;

/* The two functions are called by all ranks in the same order, on the thread that called the
 * library, and return when this rank's part is done. One that fails must fail on every rank. */
typedef struct {
    size_t rank, ranks;
    void *context;
    /* Replaces each of the values by the largest that any rank has in its place. */
    bigmul_status (*maximum)(void *context, uint64_t *values, size_t count);
    /* Sends sent[i] to rank i, and fills received[i] from it. Both ends give the same size. That is
     * 0 for a rank's own place, and may be 0 for any other. */
    bigmul_status (*exchange)(void *context, const bigmul_message *sent,
                              const bigmul_message *received);
} bigmul_cluster;

/* Those two functions may call this while they wait. It does a short part of the product, so that
 * the thread computes while its messages travel, and returns 0 if there is nothing to do. The
 * rank's other threads compute in any case. */
BIGMUL_API int bigmul_cluster_overlap(void);

/* Every rank calls with the same lengths and kind, and with its own blocks of a, of b and of the
 * an + bn words of the product. A length may be 0, and r must not overlap an operand. Each rank
 * uses its own settings, but the algorithm is always the CPU's NTT, and opencl is a bad argument.
 * All get the same status, and after a failure the words of r are unspecified. */
BIGMUL_API bigmul_status bigmul_cluster_mul(uint64_t *r, const uint64_t *a, size_t an,
                                            const uint64_t *b, size_t bn, bigmul_words kind,
                                            const bigmul_cluster *cluster);
BIGMUL_API bigmul_status bigmul_cluster_sqr(uint64_t *r, const uint64_t *a, size_t n,
                                            bigmul_words kind, const bigmul_cluster *cluster);

/* As bigmul_n_mul_scratch, for each of that many ranks that have the calling thread's settings. */
BIGMUL_API size_t bigmul_cluster_mul_scratch(size_t an, size_t bn, bigmul_words kind, size_t ranks);
BIGMUL_API size_t bigmul_cluster_sqr_scratch(size_t n, bigmul_words kind, size_t ranks);

#ifdef __cplusplus
}
#endif

#endif

/* A rank's share of a number. The functions here are collective. */
#ifndef CLI_MPI_SHARE_H
#define CLI_MPI_SHARE_H

#include "ranks.h"
#include "read/sink.h"

typedef struct {
    notation notation;
    size_t length; /* of the whole number, in words */
    bigmul_block block;
    uint64_t *words;
} share;

static inline bigmul_words kind_of(notation n) {
    return n.hex ? BIGMUL_WORDS_BINARY : BIGMUL_WORDS_DECIMAL;
}

/* This one is not collective. The words are not set. */
share new_share(notation n, size_t length);

/* The whole number modulo the checking prime. */
uint64_t residue_of_shares(const share *x);

/* Its digits, without leading zeros. */
size_t digits_of_shares(const share *x);

#endif

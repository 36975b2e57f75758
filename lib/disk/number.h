/* A number in a scratch file: its words in blocks, each a record of one page. */
#ifndef BIGMUL_DISK_NUMBER_H
#define BIGMUL_DISK_NUMBER_H

#include "disk/file.h"
#include "tiled/radix.h"

enum { BLOCK_WORDS = PAGE_BYTES / sizeof(uint64_t) - 1, BLOCKS_AT_ONCE = 8 };

typedef struct {
    disk_file file;
    size_t offset, words;
    /* The most significant word is first, as for a factor. A product is made from its other end. */
    bool descending;
} disk_number;

static inline size_t number_bytes(size_t words) {
    return ceil_div(words, BLOCK_WORDS) * PAGE_BYTES;
}

/* Reads n words, the least significant first, from word `first` on. Past the end they are 0. */
bigmul_status bigmul_number_read(const disk_number *x, size_t first, uint64_t *words, size_t n);

/* A hint that they will be read. */
void bigmul_number_expect(const disk_number *x, size_t first, size_t n);

/* What a writer needs, beside the whole blocks in its file, to go on later. */
typedef struct {
    size_t words;
    uint64_t residue;
    uint64_t block[BLOCK_WORDS];
} number_tail;

typedef struct {
    disk_number number;
    word_system system; /* in the file's order */
    uint64_t residue;   /* of the number so far, modulo CHECK_PRIME */
    uint64_t digest;    /* of the blocks that were written */
    size_t written;     /* blocks */
    uint64_t blocks[BLOCKS_AT_ONCE][BLOCK_WORDS + 1];
} number_writer;

/* For a number whose `words` are 0. It starts from a tail that was saved, or afresh from NULL. */
void bigmul_writer_start(number_writer *w, disk_number x, const radix *r, const number_tail *tail);

/* The words are in the file's order. */
bigmul_status bigmul_writer_append(number_writer *w, const uint64_t *words, size_t n);

bigmul_status bigmul_writer_save(number_writer *w, number_tail *tail);
bigmul_status bigmul_writer_finish(number_writer *w);

#endif

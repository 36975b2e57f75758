/* One convolution modulo a few primes, by either exact engine.
 *
 * The caller describes the convolution. An engine then splits the operands and convolves them, and
 * leaves the product's residues in one matrix for each prime. The caller recombines and carries
 * them, and returns the convolution's scratch.
 *
 * Coefficient k is in row k / columns of each matrix, as a result of settle or residue_mul
 * (residue.h). A matrix is stored in groups of as many rows as a vector has lanes. A group is a run
 * of square tiles, and a tile holds one vector from each of the group's rows. */
#ifndef BIGMUL_MODULAR_CONVOLUTION_H
#define BIGMUL_MODULAR_CONVOLUTION_H

#include "modular/form.h"
#include "modular/mode.h"
#include "runtime/scratch.h"
#include "runtime/tasks.h"

/* The sizes of the polynomials that the engines multiply by schoolbook (leaf.h). */
enum { MIN_LEAF = 4, MAX_LEAF = 13 };

typedef struct {
    /* Set by the caller. */
    modular_form form;
    convolution_mode mode;
    /* Their consecutive fields of form.bits bits are the coefficients. */
    span a, b;          /* a is not read when preparing; b only then, and in a plain product */
    uint64_t *spectrum; /* b's transform, aligned to a cache line, when preparing or prepared */
    uint64_t *added[2]; /* NULL, or two transforms whose product is added; the second is lost */
    size_t length;      /* how many of the product's coefficients are wanted */
    void *spare;        /* memory that may be overwritten, such as the output, or NULL */
    size_t spare_bytes;
    /* The spare is the output, which is filled in the order of the rows and at one word a
     * coefficient. If it is large enough, it then holds some residues. */
    bool spare_takes_residues;
    size_t bytes_per_row; /* of scratch for the caller's own use */

    /* Set by the engine. */
    size_t rows, columns; /* that hold the wanted coefficients: multiples of 4, the lanes, and 8 */
    size_t stride;        /* vectors from one group of rows to the next */
    size_t early_rows;    /* if not 0, these rows must be read before later ones are written out */
    uint64_t *residues[MAX_PRIMES];
    void *row_scratch, *scratch;
} convolution;

static inline void end_convolution(const convolution *conv) {
    bigmul_scratch_return(conv->scratch);
}

/* About the nanoseconds for recombining and carrying that many rows. */
static inline uint64_t work_of_rows(const convolution *conv, size_t rows) {
    return rows * conv->columns * conv->form.primes;
}

/* The vector of a matrix that holds that column of that row. */
static inline size_t tile_index(size_t row, size_t column, size_t stride, size_t lanes) {
    return row / lanes * stride + column / lanes * lanes + row % lanes;
}

#endif

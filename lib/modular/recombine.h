/* The phase of a convolution that turns its residues into each coefficient's digits. */
#ifndef BIGMUL_MODULAR_RECOMBINE_H
#define BIGMUL_MODULAR_RECOMBINE_H

#include "modular/convolution.h"

/* Columns that are recombined at a time. */
enum { RECOMBINED_COLUMNS = 64 };

/* Takes `count` coefficients of a row, from `column` on. digits[j][i] is the mixed-radix digit y[j]
 * (garner.h) of the i-th of them. Each row is given by one thread, from its end to its start. */
typedef void digits_fn(void *context, size_t row, size_t column, size_t count,
                       const uint64_t digits[][RECOMBINED_COLUMNS]);

/* Recombines the wanted coefficients from `first` on, and perhaps some before that. */
void bigmul_convolution_recombine(convolution *conv, size_t first, digits_fn *take, void *context);

/* The kernel behind bigmul_convolution_recombine, for the group of rows from `row` on. */
typedef struct {
    void (*recombine)(const convolution *conv, size_t row, digits_fn *take, void *context);
} recombine_kernels;

#endif

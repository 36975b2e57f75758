/* The inverse column pass, with van der Hoeven's truncation.
 *
 * A product that fills only the first n rows of the matrix is fixed by n rows of its transform and
 * by the knowledge that its other rows are zero. So the rows after the first n are never
 * multiplied, and time and memory grow smoothly with the product's length.
 *
 * On entry to a block, its kept rows hold transformed values, and its later rows already hold its
 * result. Let X and Y be the lower and upper halves of that result, and L and R the results of the
 * two blocks that it splits into. Then
 *
 *     X = L + R,    w Y = L - R,
 *
 * so any two of the four give the others. All residues here have a size of at most 1. */
#include "ntt/strip.h"

NEVER_INLINE void inverse_block(strip *s, size_t row, unsigned levels) {
    transform_block(INVERSE, inverse_block, s, row, levels);
}

typedef enum { FROM_L_AND_R, FROM_L_AND_Y, FROM_L_AND_ZERO, FROM_X_AND_Y } known_rows;

/* Takes a pair of rows from what is known: (L, R) to (X, Y), (L, Y) to (X, R), or (X, Y) to (L,
 * Y). */
ALWAYS_INLINE void solve_pair(known_rows known, residues *x, residues *y, twiddle w, twiddle half,
                              const modulus *m) {
    if (known == FROM_L_AND_R) {
        residues pair[2] = {*x, *y};
        inverse2(pair, w, m);
        *x = pair[0];
        *y = pair[1];
    } else if (known == FROM_X_AND_Y) {
        *x = residue_mul(add_times(*x, *y, w, m), half, m);
    } else {
        residues l = *x, r = known == FROM_L_AND_Y ? add_times(l, *y, negate_twiddle(w, m), m) : l;
        *x = settle(residue_add(l, r, m), m);
        *y = known == FROM_L_AND_Y ? settle(r, m) : r;
    }
}

/* For the rows from `first` to `end` of a block's lower half, and their partners. */
ALWAYS_INLINE void solve_rows(known_rows known, strip *s, size_t first, size_t end,
                              unsigned levels) {
    if (first == end)
        return;
    const modulus m = s->modulus;
    twiddle w = column_twiddle(s, known == FROM_L_AND_R ? INVERSE : FORWARD, first >> levels);
    twiddle half = constant_twiddle((s->tables->prime->p + 1) / 2, &m);
    for (size_t row = first, width = s->width; row < end; row += LANES) {
        residues *x = run_at(s, row), *y = run_at(s, row + power_of_two(levels - 1));
        for (size_t at = 0; at < width; at++)
            solve_pair(known, x + at, y + at, w, half, &m);
    }
}

/* Gives the result in the block's kept rows, and leaves anything in the others. The whole matrix
 * has at least half of its rows kept, and its other rows count as zeros without being read. */
static void truncated_inverse(strip *s, size_t row, unsigned levels, bool whole_matrix) {
    size_t half = power_of_two(levels - 1), middle = row + half, end = s->end_row;
    if (end <= row)
        return;
    if (end >= middle + half) {
        inverse_block(s, row, levels);
    } else if (end >= middle) {
        inverse_block(s, row, levels - 1);
        if (whole_matrix)
            solve_rows(FROM_L_AND_ZERO, s, end - half, middle, levels);
        else
            solve_rows(FROM_L_AND_Y, s, end - half, middle, levels);
        truncated_inverse(s, middle, levels - 1, false);
        solve_rows(FROM_L_AND_R, s, row, end - half, levels);
    } else {
        solve_rows(FROM_X_AND_Y, s, end, middle, levels);
        truncated_inverse(s, row, levels - 1, false);
        solve_rows(FROM_L_AND_Y, s, row, end, levels);
    }
}

static void transform(const ntt_tables *tables, ntt_matrix matrix, size_t first, size_t count,
                      void *workspace) {
    strip s = strip_of(tables, matrix, first, count, workspace);
    truncated_inverse(&s, 0, tables->plan->column_levels, true);
}

const ntt_inverse_kernels ISA_SYMBOL(bigmul_ntt_inverse_columns) = {transform};

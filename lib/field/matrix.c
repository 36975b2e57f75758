#include "field/matrix.h"

void bigmul_apply_matrix(uint64_t *to, const uint64_t *matrix, size_t rows, size_t columns,
                         const uint64_t *x, const word_ring *ring) {
    for (size_t i = 0; i < rows; i++, matrix += columns) {
        column_sum sum = {0, 0, 0};
        for (size_t j = 0; j < columns; j++)
            add_term(&sum, &matrix[j], &x[j]);
        to[i] = reduce_column(sum, ring);
    }
}

uint64_t bigmul_eliminate(uint64_t *matrix, size_t n, size_t width, const word_ring *ring) {
    uint64_t determinant = 1, p = ring->m;
    for (size_t k = 0; k < n; k++) {
        uint64_t *pivot = matrix + k * width + k;
        /* A zero pivot is mended by adding later rows, which does not change the determinant. */
        for (size_t i = k + 1; !*pivot && i < n; i++)
            words_add(pivot, pivot, matrix + i * width + k, width - k, p);
        if (!*pivot)
            return 0;
        determinant = ring_mul(determinant, *pivot, ring);
        bigmul_words_scale(pivot, pivot, width - k, bigmul_word_inverse(*pivot, p), p);
        for (uint64_t *row = matrix + k; row < matrix + n * width; row += width)
            if (row != pivot && *row)
                bigmul_words_sub_scaled(row, pivot, width - k, *row, p);
    }
    return determinant;
}

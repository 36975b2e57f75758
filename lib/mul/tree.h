/* Where a tree of products splits its factors. */
#ifndef BIGMUL_MUL_TREE_H
#define BIGMUL_MUL_TREE_H

#include <stddef.h>

/* The length of the factors before that one. */
typedef size_t length_before_fn(const void *factors, size_t index);

/* Of the factors from `first` up to `end`, which are two or more: the first of the upper half. That
 * is the first whose middle is past the middle of all, but neither half is empty. */
static inline size_t split_in_halves(length_before_fn *before, const void *factors, size_t first,
                                     size_t end) {
    size_t low = first + 1, high = end - 1,
           twice_middle = before(factors, first) + before(factors, end);
    while (low < high) {
        size_t probe = (low + high) / 2;
        if (before(factors, probe) + before(factors, probe + 1) < twice_middle)
            low = probe + 1;
        else
            high = probe;
    }
    return low;
}

static inline size_t entry_of(const void *before, size_t index) {
    return ((const size_t *)before)[index];
}

/* The same where those lengths are in an array. */
static inline size_t split_of(const size_t *before, size_t first, size_t end) {
    return split_in_halves(entry_of, before, first, end);
}

#endif

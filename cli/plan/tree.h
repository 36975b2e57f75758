/* The shape of the tree of products. before[i] counts the digits of the factors before factor i,
 * and a node is the product of the factors from `first` up to, but not including, `end`. */
#ifndef CLI_PLAN_TREE_H
#define CLI_PLAN_TREE_H

#include "mul/tree.h"

#include <stdbool.h>

/* Whether a node has more than an eighth of the digits of all `count` factors. The library's
 * scratch is freed before and after such a product, so that it takes only what it needs itself. */
static inline bool is_major_product(const size_t *before, size_t count, size_t first, size_t end) {
    return before[end] - before[first] > before[count] / 8;
}

#endif

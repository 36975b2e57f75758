/* A list of numbers, and their product by a tree that is balanced by their lengths. */
#ifndef CLI_FACTORS_H
#define CLI_FACTORS_H

#include "number.h"

typedef struct {
    number **items;
    size_t count, room;
} factor_list;

/* The list becomes one of x's users. */
void add_factor(factor_list *list, number *x);

/* Empties a list of one or more factors in one base. *algorithm is that of the last and longest
 * product, or stays as it is if there is only one factor. */
number *multiply_factors(factor_list *list, bigmul_algorithm *algorithm);

/* The same for a product that takes a moment. It shows no progress, and the list keeps its room. */
number *multiply_short_factors(factor_list *list);

/* The next two give the tree's shape. before[i] counts the digits of the factors before factor i,
 * and a node is the product of the factors from `first` up to, but not including, `end`. */

/* The place in (first, end) that halves the digits best. */
size_t split_of(const size_t *before, size_t first, size_t end);

/* Whether a node has more than an eighth of the digits of all `count` factors. The library's
 * scratch is freed before and after such a product, so that it takes only what it needs itself. */
static inline bool is_major_product(const size_t *before, size_t count, size_t first, size_t end) {
    return before[end] - before[first] > before[count] / 8;
}

#endif

/* A list of numbers, and their product by a tree that is balanced by their lengths. */
#ifndef CLI_PRODUCT_FACTORS_H
#define CLI_PRODUCT_FACTORS_H

#include "number.h"

typedef struct {
    number **items;
    size_t count, room;
} factor_list;

/* The list becomes one of x's users. */
void add_factor(factor_list *list, number *x);

/* Empties a list of one or more factors in one base. *algorithm is that of the last and longest
 * product, or stays as it is if there is only one factor. If it spreads, products that are not
 * major (plan/tree.h) run side by side. */
number *multiply_factors(factor_list *list, bool spreads, bigmul_algorithm *algorithm);

/* The same for a product that takes a moment. It shows no progress, and the list keeps its room. */
number *multiply_short_factors(factor_list *list);

#endif

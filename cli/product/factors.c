#include "factors.h"

#include "bar.h"
#include "messages.h"
#include "plan/tree.h"

#include <math.h>
#include <stdlib.h>

void add_factor(factor_list *list, number *x) {
    if (list->count == list->room) {
        list->room = 2 * list->room + 4;
        list->items = resize(list->items, list->room, sizeof(number *));
    }
    list->items[list->count++] = x;
}

typedef struct {
    number **items;
    size_t *digits_before;       /* each factor, and after the last */
    double total, done, current; /* work */
    size_t count;
    bigmul_algorithm *algorithm; /* NULL for a short product, which shows no progress */
} tree;

static double work_of(const tree *t, size_t first, size_t end) {
    double digits = (double)(t->digits_before[end] - t->digits_before[first]);
    return digits * log2(digits);
}

static double work_below(const tree *t, size_t first, size_t end) {
    if (end - first == 1)
        return 0;
    size_t split = split_of(t->digits_before, first, end);
    return work_below(t, first, split) + work_below(t, split, end) + work_of(t, first, end);
}

static int report(void *context, double fraction) {
    const tree *t = context;
    show_progress("multiplying", (t->done + fraction * t->current) / t->total);
    return 0;
}

static number *multiply_range(tree *t, size_t first, size_t end) {
    if (end - first == 1)
        return t->items[first];
    size_t split = split_of(t->digits_before, first, end);
    number *a = multiply_range(t, first, split), *b = multiply_range(t, split, end);
    if (!t->algorithm)
        return multiply_numbers(a, b);
    *t->algorithm = a->decimal
                        ? bigmul_decimal_algorithm(a->decimal, b->decimal)
                        : bigmul_n_algorithm(bigmul_z_size(a->binary), bigmul_z_size(b->binary));
    t->current = work_of(t, first, end);
    report(t, 0);
    bool major = is_major_product(t->digits_before, t->count, first, end);
    if (major)
        bigmul_release_memory();
    number *product = multiply_numbers(a, b);
    if (major)
        bigmul_release_memory();
    t->done += t->current;
    return product;
}

static size_t *count_digits(const factor_list *list) {
    size_t *before = resize(NULL, list->count + 1, sizeof *before);
    before[0] = 0;
    for (size_t i = 0; i < list->count; i++)
        before[i + 1] = before[i] + number_digits(list->items[i]);
    return before;
}

number *multiply_factors(factor_list *list, bigmul_algorithm *algorithm) {
    tree t = {list->items, count_digits(list), .count = list->count, .algorithm = algorithm};
    t.total = work_below(&t, 0, list->count);
    bigmul_set_progress(report, &t);
    number *product = multiply_range(&t, 0, list->count);
    bigmul_set_progress(NULL, NULL);
    free(t.digits_before);
    free(list->items);
    *list = (factor_list){0};
    return product;
}

number *multiply_short_factors(factor_list *list) {
    tree t = {list->items, count_digits(list), .count = list->count};
    number *product = multiply_range(&t, 0, list->count);
    free(t.digits_before);
    list->count = 0;
    return product;
}

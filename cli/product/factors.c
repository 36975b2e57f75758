#include "factors.h"

#include "bar.h"
#include "messages.h"
#include "mul/side_by_side.h"
#include "plan/tree.h"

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
    size_t *digits_before; /* each factor, and after the last */
    size_t total, current; /* work */
    atomic_size_t done;
    size_t count;
    bool spreads;
    bigmul_algorithm *algorithm; /* NULL for a short product, which shows no progress */
} tree;

typedef struct {
    tree *tree;
    size_t first, end;
    number *product;
} node;

static size_t work_of(const tree *t, size_t first, size_t end) {
    size_t digits = t->digits_before[end] - t->digits_before[first];
    return digits * bit_length(digits);
}

static size_t work_below(const tree *t, size_t first, size_t end) {
    if (end - first == 1)
        return 0;
    size_t split = split_of(t->digits_before, first, end);
    return work_below(t, first, split) + work_below(t, split, end) + work_of(t, first, end);
}

static int report(void *context, double fraction) {
    const tree *t = context;
    show_progress("multiplying",
                  ((double)t->done + fraction * (double)t->current) / (double)t->total);
    return 0;
}

static number *multiply_major(tree *t, number *a, number *b) {
    *t->algorithm = a->decimal
                        ? bigmul_decimal_algorithm(a->decimal, b->decimal)
                        : bigmul_n_algorithm(bigmul_z_size(a->binary), bigmul_z_size(b->binary));
    bigmul_release_memory();
    bigmul_set_progress(report, t);
    number *product = multiply_numbers(a, b);
    bigmul_set_progress(NULL, NULL);
    bigmul_release_memory();
    return product;
}

static bigmul_status multiply_node(void *nodes, size_t index) {
    node *x = (node *)nodes + index;
    tree *t = x->tree;
    x->product = t->items[x->first];
    if (x->end - x->first == 1)
        return BIGMUL_OK;
    size_t split = split_of(t->digits_before, x->first, x->end);
    size_t words = (t->digits_before[x->end] - t->digits_before[x->first]) / WORD_DIGITS;
    node halves[2] = {{t, x->first, split, NULL}, {t, split, x->end, NULL}};
    bool major = t->algorithm && is_major_product(t->digits_before, t->count, x->first, x->end);
    if (t->spreads && !major)
        TRY(run_side_by_side(2, ceil_log2(x->end - x->first) - 1, words / 2, multiply_node,
                             halves));
    for (size_t i = 0; (!t->spreads || major) && i < 2; i++)
        TRY(multiply_node(halves, i));
    if (major)
        t->current = work_of(t, x->first, x->end);
    if (t->algorithm)
        report(t, 0);
    x->product = major ? multiply_major(t, halves[0].product, halves[1].product)
                       : multiply_numbers(halves[0].product, halves[1].product);
    t->done += work_of(t, x->first, x->end);
    return BIGMUL_OK;
}

static number *multiply_all(tree *t) {
    node root = {t, 0, t->count, NULL};
    check(multiply_node(&root, 0), "multiplying");
    free(t->digits_before);
    return root.product;
}

static size_t *count_digits(const factor_list *list) {
    size_t *before = resize(NULL, list->count + 1, sizeof *before);
    before[0] = 0;
    for (size_t i = 0; i < list->count; i++)
        before[i + 1] = before[i] + number_digits(list->items[i]);
    return before;
}

number *multiply_factors(factor_list *list, bool spreads, bigmul_algorithm *algorithm) {
    tree t = {list->items, count_digits(list), .count = list->count, spreads, algorithm};
    t.total = work_below(&t, 0, list->count);
    number *product = multiply_all(&t);
    free(list->items);
    *list = (factor_list){0};
    return product;
}

number *multiply_short_factors(factor_list *list) {
    number *product = multiply_all(&(tree){list->items, count_digits(list), .count = list->count});
    list->count = 0;
    return product;
}

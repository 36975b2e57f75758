/* A job's factors, and the tree of products that is balanced by their lengths. A product has as
 * many words as its factors together, so the whole job can be planned before any of it is done. */
#ifndef BIGMUL_DISK_TREE_H
#define BIGMUL_DISK_TREE_H

#include "disk/plan.h"

/* One use of a factor. */
typedef struct {
    size_t end;    /* the words of this leaf and of all before it */
    size_t offset; /* in the file of the factors; the same for all uses of a factor */
    uint64_t residue;
} tree_leaf;

typedef struct {
    const radix *radix;
    tree_leaf *leaves;
    size_t count, room;
    size_t bytes; /* of the file of the factors */
} factor_tree;

/* The product of the leaves from `first` up to `end`. */
typedef struct {
    size_t first, end;
} tree_node;

/* For a factor of one word or more, which is the next in the file. */
bigmul_status bigmul_tree_add(factor_tree *t, size_t words, uint64_t residue, size_t uses);

static inline tree_node root_of(const factor_tree *t) {
    return (tree_node){0, t->count};
}

static inline bool is_leaf(tree_node node) {
    return node.end - node.first == 1;
}

static inline size_t words_of_node(const factor_tree *t, tree_node node) {
    return t->leaves[node.end - 1].end - (node.first ? t->leaves[node.first - 1].end : 0);
}

static inline disk_number factor_of(const factor_tree *t, disk_file factors, tree_node leaf) {
    return (disk_number){factors, t->leaves[leaf.first].offset, words_of_node(t, leaf),
                         .descending = true};
}

typedef struct {
    tree_node node, operands[2]; /* the longer first */
    tiled_product sizes;
    size_t id; /* that no other product of the tree has */
} tree_product;

tree_product bigmul_tree_split(const factor_tree *t, tree_node node);

/* Whether an operand has a file of its own. Others are factors, or are made in memory when needed.
 */
static inline bool is_stored(const factor_tree *t, tree_node node, const disk_limits *limits) {
    return !is_leaf(node) && words_of_node(t, node) > limits->piece;
}

static inline bool is_tiled(const tree_product *p, const disk_limits *limits) {
    return p->sizes.words[1] > limits->piece;
}

/* Visits the root and the stored products, each after its operands. */
typedef bigmul_status product_fn(void *context, const tree_product *product);
bigmul_status bigmul_tree_walk(const factor_tree *t, const disk_limits *limits, product_fn *visit,
                               void *context);

/* Its share of a job's time. */
static inline size_t weight_of(const tree_product *p, const disk_limits *limits) {
    return ceil_div(product_words(&p->sizes), BLOCK_WORDS) * (is_tiled(p, limits) ? 2 : 1);
}

typedef struct {
    size_t space, weight, products, memory;
} tree_needs;

/* Fails with BIGMUL_OUT_OF_MEMORY if a product cannot keep within the limits. The memory is for
 * the products after the first `done`. */
bigmul_status bigmul_tree_needs(const factor_tree *t, const disk_limits *limits, size_t done,
                                tree_needs *needs);

/* Chooses the limits for a job that may have that much memory. */
bigmul_status bigmul_tree_plan(const factor_tree *t, size_t memory, disk_limits *limits,
                               tree_needs *needs);

#endif

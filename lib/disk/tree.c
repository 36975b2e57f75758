#include "disk/tree.h"

#include "mul/tree.h"
#include "runtime/memory.h"

bigmul_status bigmul_tree_add(factor_tree *t, size_t words, uint64_t residue, size_t uses) {
    size_t end = t->count ? t->leaves[t->count - 1].end : 0;
    if ((uint128)words * uses > most_words(t->radix) - end)
        return BIGMUL_TOO_LARGE;
    if (uses > t->room - t->count) {
        size_t room = 2 * t->count + uses;
        tree_leaf *leaves = bigmul_reallocate(t->leaves, room * sizeof *leaves);
        if (!leaves)
            return BIGMUL_OUT_OF_MEMORY;
        t->leaves = leaves;
        t->room = room;
    }
    while (uses--)
        t->leaves[t->count++] = (tree_leaf){end += words, t->bytes, residue};
    t->bytes += number_bytes(words);
    return BIGMUL_OK;
}

static size_t words_before(const void *leaves, size_t index) {
    return index ? ((const tree_leaf *)leaves)[index - 1].end : 0;
}

tree_product bigmul_tree_split(const factor_tree *t, tree_node node) {
    size_t middle = split_in_halves(words_before, t->leaves, node.first, node.end);
    tree_node low = {node.first, middle}, high = {middle, node.end};
    bool swaps = words_of_node(t, low) < words_of_node(t, high);
    tree_node a = swaps ? high : low, b = swaps ? low : high;
    bool square =
        is_leaf(a) && is_leaf(b) && t->leaves[a.first].offset == t->leaves[b.first].offset;
    return (tree_product){
        node, {a, b}, {t->radix, {words_of_node(t, a), words_of_node(t, b)}, square}, middle};
}

static bigmul_status walk(const factor_tree *t, tree_node node, const disk_limits *limits,
                          product_fn *visit, void *context) {
    const tree_product p = bigmul_tree_split(t, node);
    for (size_t i = 0; i < 2; i++)
        if (is_stored(t, p.operands[i], limits))
            TRY(walk(t, p.operands[i], limits, visit, context));
    return visit(context, &p);
}

bigmul_status bigmul_tree_walk(const factor_tree *t, const disk_limits *limits, product_fn *visit,
                               void *context) {
    return t->count > 1 ? walk(t, root_of(t), limits, visit, context) : BIGMUL_OK;
}

typedef struct {
    const factor_tree *tree;
    const disk_limits *limits;
    size_t done;
    size_t pieces_memory; /* of any product by pieces */
    tree_needs needs;
    size_t held; /* bytes, between two products */
} rehearsal;

static bigmul_status rehearse(void *context, const tree_product *p) {
    rehearsal *r = context;
    size_t result = number_bytes(product_words(&p->sizes)), growth = result;
    size_t memory = r->pieces_memory;
    if (is_tiled(p, r->limits)) {
        tiled_plan plan;
        if (!bigmul_disk_plan_tiles(&plan, p->sizes, r->limits))
            return BIGMUL_OUT_OF_MEMORY;
        growth = bigmul_disk_tiles_space(&plan);
        memory = bigmul_disk_tiles_memory(&plan);
    }
    r->needs.memory = r->needs.products < r->done ? 0 : max_size(r->needs.memory, memory);
    r->needs.space = max_size(r->needs.space, r->held + growth);
    r->needs.weight += weight_of(p, r->limits);
    r->needs.products++;
    r->held += result;
    for (size_t i = 0; i < 2; i++)
        r->held -=
            is_stored(r->tree, p->operands[i], r->limits) ? number_bytes(p->sizes.words[i]) : 0;
    return BIGMUL_OK;
}

/* The file system needs some room for its own records, and the journal a little. */
bigmul_status bigmul_tree_needs(const factor_tree *t, const disk_limits *limits, size_t done,
                                tree_needs *needs) {
    size_t pieces_memory = bigmul_disk_pieces_memory(t->radix, limits->piece);
    rehearsal r = {t, limits, done, pieces_memory, {.space = t->bytes}, t->bytes};
    TRY(limits->piece ? bigmul_tree_walk(t, limits, rehearse, &r) : BIGMUL_OUT_OF_MEMORY);
    *needs = r.needs;
    needs->space += needs->space / 256 + 16 * PAGE_BYTES;
    return BIGMUL_OK;
}

/* A quarter is left if it can be: for the system's cache of files, and so that the job can go on
 * another day, when less memory is free. */
bigmul_status bigmul_tree_plan(const factor_tree *t, size_t memory, disk_limits *limits,
                               tree_needs *needs) {
    *limits = bigmul_disk_limits(t->radix, memory - memory / 4);
    if (bigmul_tree_needs(t, limits, 0, needs) == BIGMUL_OK)
        return BIGMUL_OK;
    *limits = bigmul_disk_limits(t->radix, memory);
    return bigmul_tree_needs(t, limits, 0, needs);
}

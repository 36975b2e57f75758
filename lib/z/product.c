/* The product of many integers, by a tree that is balanced by their lengths. */
#include "mul/side_by_side.h"
#include "mul/tree.h"
#include "z/integer.h"

/* Up to this many bits, factors of one limb are taken one by one. */
enum { LEAF_BITS = 64 * 24 };

/* From this many limbs, the halves of a node are tasks. */
enum { TASKS_FROM_LIMBS = 256 };

static size_t room_for(size_t bits) {
    return bits / 64 + 2;
}

static size_t multiply_words(uint64_t *r, bigmul_z_srcptr factors, size_t count) {
    size_t n = 1;
    r[0] = 1;
    for (size_t i = 0; i < count; i++) {
        r[n] = bigmul_n_mul_1(r, r, n, factors[i].limbs[0], 0);
        n += r[n] != 0;
    }
    return n;
}

static bool all_words(bigmul_z_srcptr factors, size_t count) {
    while (count && z_size(&factors[count - 1]) == 1)
        count--;
    return count == 0;
}

/* The factors from `first` up to `end`, of which none is 0. The absolute value of their product is
 * made in `room`, or is a lone factor's own limbs. */
typedef struct {
    bigmul_z_srcptr factors;
    const size_t *bits_before;
    size_t first, end;
    uint64_t *room;
    bigmul_z_struct product;
} node;

static bigmul_status multiply_node(void *nodes, size_t index) {
    node *x = (node *)nodes + index;
    bigmul_z_srcptr factors = x->factors + x->first;
    const size_t *before = x->bits_before;
    size_t bits = before[x->end] - before[x->first], count = x->end - x->first;
    if (count == 1 || (bits <= LEAF_BITS && all_words(factors, count))) {
        x->product = count == 1 ? z_view(factors->limbs, z_size(factors), false)
                                : z_view(x->room, multiply_words(x->room, factors, count), false);
        return BIGMUL_OK;
    }
    TEMPORARY_LIMBS(room, room_for(bits) + 2);
    node halves[2] = {*x, *x};
    halves[0].end = halves[1].first = split_of(before, x->first, x->end);
    halves[0].room = room;
    halves[1].room = room + room_for(before[halves[0].end] - before[x->first]);
    if (bits / 64 >= TASKS_FROM_LIMBS) {
        TRY(run_side_by_side(2, ceil_log2(count) - 1, bits / 128, multiply_node, halves));
    } else {
        TRY(multiply_node(halves, 0));
        TRY(multiply_node(halves, 1));
    }
    bigmul_z_srcptr left = &halves[0].product, right = &halves[1].product;
    TRY(bigmul_n_mul(x->room, left->limbs, z_size(left), right->limbs, z_size(right)));
    x->product = z_view(x->room, z_size(left) + z_size(right), false);
    return BIGMUL_OK;
}

bigmul_status bigmul_z_product(bigmul_z_ptr r, bigmul_z_srcptr factors, size_t count) {
    TEMPORARY_LIMBS(lengths, count + 1);
    size_t *before = (size_t *)lengths;
    bool negative = false;
    before[0] = 0;
    for (size_t i = 0; i < count; i++) {
        if (factors[i].size == 0)
            return bigmul_z_set_ui(r, 0);
        before[i + 1] = min_size(before[i] + z_bit_length(&factors[i]), SIZE_MAX / 2);
        negative ^= z_negative(&factors[i]);
    }
    if (before[count] / 64 > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    KEEP_HELPERS;
    TEMPORARY_LIMBS(room, room_for(before[count]));
    node root = {factors, before, 0, count, .room = room};
    TRY(multiply_node(&root, 0));
    return z_store(r, root.product.limbs, z_size(&root.product), negative);
}

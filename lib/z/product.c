/* The product of many integers, by a tree that is balanced by their lengths. */
#include "mul/side_by_side.h"
#include "mul/tree.h"
#include "z/integer.h"

/* Up to this many bits, factors of one limb are taken one by one. */
enum { LEAF_BITS = 64 * 24 };

/* Threads take groups of factors, if the product has this many limbs. */
enum { GROUPS_FROM_LIMBS = 1024, GROUPS_PER_THREAD = 4 };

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

/* No factor is 0. Threads take groups of neighbours, each of which starts at an entry of `starts`.
 */
typedef struct {
    bigmul_z_srcptr factors;
    const size_t *bits_before, *starts;
    bigmul_z_struct *products;
    uint64_t *room;
} tree;

/* *product <- the absolute value of a node's product, in `room` or in a lone factor's own limbs. */
static bigmul_status multiply_range(bigmul_z_struct *product, uint64_t *room, const tree *t,
                                    size_t first, size_t end) {
    bigmul_z_srcptr factors = t->factors + first;
    size_t bits = t->bits_before[end] - t->bits_before[first], count = end - first;
    if (count == 1 || (bits <= LEAF_BITS && all_words(factors, count))) {
        *product = count == 1 ? z_view(factors->limbs, z_size(factors), false)
                              : z_view(room, multiply_words(room, factors, count), false);
        return BIGMUL_OK;
    }
    size_t split = split_of(t->bits_before, first, end);
    TEMPORARY_LIMBS(halves, room_for(bits) + 2);
    bigmul_z_struct left, right;
    TRY(multiply_range(&left, halves, t, first, split));
    TRY(multiply_range(&right, halves + room_for(t->bits_before[split] - t->bits_before[first]), t,
                       split, end));
    TRY(bigmul_n_mul(room, left.limbs, z_size(&left), right.limbs, z_size(&right)));
    *product = z_view(room, z_size(&left) + z_size(&right), false);
    return BIGMUL_OK;
}

static bigmul_status multiply_group(void *context, size_t i, size_t worker) {
    (void)worker;
    const tree *t = context;
    uint64_t *room = t->room + t->bits_before[t->starts[i]] / 64 + i * (room_for(0) + 1);
    return multiply_range(&t->products[i], room, t, t->starts[i], t->starts[i + 1]);
}

/* Writes the starts of at most `most` groups, which are nodes of the tree, and returns their count.
 */
static size_t cut_into_groups(size_t *starts, size_t most, const tree *t, size_t first,
                              size_t end) {
    *starts = first;
    if (most == 1 || end - first == 1)
        return 1;
    size_t split = split_of(t->bits_before, first, end),
           made = cut_into_groups(starts, most / 2, t, first, split);
    return made + cut_into_groups(starts + made, most / 2, t, split, end);
}

/* r <- the product, with that sign. Groups are made while they have many factors, or while their
 * products are too short for the threads to share. multiply_range does the levels above. */
static bigmul_status multiply_in_groups(bigmul_z_ptr r, bool negative, bigmul_z_srcptr factors,
                                        size_t count) {
    TEMPORARY_LIMBS(lengths, count + 1);
    size_t *before = (size_t *)lengths;
    before[0] = 0;
    for (size_t i = 0; i < count; i++)
        before[i + 1] = before[i] + z_bit_length(&factors[i]);
    size_t bits = before[count],
           most = min_size(count / 2, GROUPS_PER_THREAD * bigmul_available_threads());
    bool shared = bits / 64 >= GROUPS_FROM_LIMBS && most > 1 && bigmul_available_threads() > 1 &&
                  (count > 4 * most || side_by_side_threads(most, bits / 64 / most) > 1);
    TEMPORARY_LIMBS(room, room_for(bits) + (shared ? most * (room_for(0) + 1) : 0));
    tree t = {factors, before, .room = room};
    if (!shared) {
        bigmul_z_struct product;
        TRY(multiply_range(&product, room, &t, 0, count));
        return z_store(r, product.limbs, z_size(&product), negative);
    }
    LOCAL_SCRATCH(records, (most + 1) * (sizeof(size_t) + sizeof(bigmul_z_struct)));
    size_t *starts = records, made = cut_into_groups(starts, most, &t, 0, count);
    starts[made] = count;
    t.starts = starts;
    t.products = (bigmul_z_struct *)(starts + most + 1);
    uint64_t work = nanoseconds_of_products(made * ceil_log2(count / made), bits / 64 / made);
    TRY(bigmul_run_parts(made, bigmul_available_threads(), work, multiply_group, &t));
    return multiply_in_groups(r, negative, t.products, made);
}

bigmul_status bigmul_z_product(bigmul_z_ptr r, bigmul_z_srcptr factors, size_t count) {
    uint128 bits = 0;
    bool negative = false;
    for (size_t i = 0; i < count; i++) {
        if (factors[i].size == 0)
            return bigmul_z_set_ui(r, 0);
        bits += z_bit_length(&factors[i]);
        negative ^= z_negative(&factors[i]);
    }
    if (bits / 64 > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    KEEP_HELPERS;
    return multiply_in_groups(r, negative, factors, count);
}

/* The product of many integers, by a tree that is balanced by their lengths. */
#include "mul/side_by_side.h"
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

/* *product <- the absolute value of the product, in `room` or in a lone factor's own limbs. No
 * factor is 0, and their lengths sum to `bits`. */
static bigmul_status multiply_range(bigmul_z_struct *product, uint64_t *room,
                                    bigmul_z_srcptr factors, size_t count, size_t bits) {
    if (count == 1) {
        *product = z_view(factors->limbs, z_size(factors), false);
        return BIGMUL_OK;
    }
    if (bits <= LEAF_BITS && all_words(factors, count)) {
        *product = z_view(room, multiply_words(room, factors, count), false);
        return BIGMUL_OK;
    }
    size_t split = 1, left_bits = z_bit_length(factors);
    for (; split + 1 < count && 2 * left_bits + z_bit_length(&factors[split]) <= bits; split++)
        left_bits += z_bit_length(&factors[split]);
    TEMPORARY_LIMBS(halves, room_for(bits) + 2);
    bigmul_z_struct left, right;
    TRY(multiply_range(&left, halves, factors, split, left_bits));
    TRY(multiply_range(&right, halves + room_for(left_bits), factors + split, count - split,
                       bits - left_bits));
    TRY(bigmul_n_mul(room, left.limbs, z_size(&left), right.limbs, z_size(&right)));
    *product = z_view(room, z_size(&left) + z_size(&right), false);
    return BIGMUL_OK;
}

/* One level of the tree's top: groups of neighbouring factors, which are multiplied side by
 * side. */
typedef struct {
    size_t first, bits_before;
} group_start;

typedef struct {
    bigmul_z_srcptr factors;
    const group_start *starts; /* of each group, and of the end */
    bigmul_z_struct *products;
    uint64_t *room;
} groups;

static bigmul_status multiply_group(void *context, size_t i, size_t worker) {
    (void)worker;
    const groups *g = context;
    const group_start start = g->starts[i], end = g->starts[i + 1];
    return multiply_range(&g->products[i], g->room + start.bits_before / 64 + i * (room_for(0) + 1),
                          g->factors + start.first, end.first - start.first,
                          end.bits_before - start.bits_before);
}

/* Cuts the factors into at most `most` groups of about equal length, and returns their count. A
 * factor goes to the group in which its middle lies. */
static size_t cut_into_groups(group_start *starts, size_t most, bigmul_z_srcptr factors,
                              size_t count, size_t bits) {
    size_t made = 0, before = 0, share = ceil_div(bits, most);
    for (size_t i = 0, end = 0; i < count; before += z_bit_length(&factors[i++])) {
        size_t middle = before + z_bit_length(&factors[i]) / 2;
        if (middle >= end) {
            starts[made++] = (group_start){i, before};
            end = (middle / share + 1) * share;
        }
    }
    starts[made] = (group_start){count, bits};
    return made;
}

/* r <- the product, with that sign. Groups are made while they have many factors, or while their
 * products are too short for the threads to share. multiply_range does the levels above. */
static bigmul_status multiply_in_groups(bigmul_z_ptr r, bool negative, bigmul_z_srcptr factors,
                                        size_t count, size_t bits) {
    size_t most = min_size(count / 2, GROUPS_PER_THREAD * bigmul_available_threads());
    bool shared = bits / 64 >= GROUPS_FROM_LIMBS && most > 1 && bigmul_available_threads() > 1 &&
                  (count > 4 * most || side_by_side_threads(most, bits / 64 / most) > 1);
    TEMPORARY_LIMBS(room, room_for(bits) + (shared ? most * (room_for(0) + 1) : 0));
    if (!shared) {
        bigmul_z_struct product;
        TRY(multiply_range(&product, room, factors, count, bits));
        return z_store(r, product.limbs, z_size(&product), negative);
    }
    LOCAL_SCRATCH(records, (most + 1) * (sizeof(group_start) + sizeof(bigmul_z_struct)));
    group_start *starts = records;
    groups g = {factors, starts, (bigmul_z_struct *)(starts + most + 1), room};
    size_t made = cut_into_groups(starts, most, factors, count, bits);
    uint64_t work = nanoseconds_of_products(made * ceil_log2(count / made), bits / 64 / made);
    TRY(bigmul_run_parts(made, bigmul_available_threads(), work, multiply_group, &g));
    size_t product_bits = 0;
    for (size_t i = 0; i < made; i++)
        product_bits += z_bit_length(&g.products[i]);
    return multiply_in_groups(r, negative, g.products, made, product_bits);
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
    return multiply_in_groups(r, negative, factors, count, (size_t)bits);
}

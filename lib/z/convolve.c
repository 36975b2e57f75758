/* The product of two polynomials over the integers.
 *
 * There are two methods. A double loop over the nonzero terms costs their counts multiplied.
 * Kronecker's substitution costs only their lengths added, but gives every term the room of the
 * longest. So the terms are sorted into classes by their size, each four times as long as the one
 * before. The longest class of either factor may be multiplied apart from the rest, and so on down.
 * A small table finds the cheapest way to do that, and it may be to part nothing. */
#include "runtime/pool.h"
#include "runtime/progress.h"
#include "z/array.h"

enum { MAX_CLASSES = 20 }; /* 4^19 > BIGMUL_MAX_LIMBS */

/* A factor's nonzero terms of `fewest` to `most` limbs. */
typedef struct {
    bigmul_z_srcptr at;
    size_t fewest, most;
    size_t first, end;         /* they lie within these */
    size_t count, limbs, bits; /* the limbs of all together, and the bits of the longest */
} terms;

static bool has_term(const terms *f, size_t i) {
    return z_size(&f->at[i]) >= f->fewest && z_size(&f->at[i]) <= f->most;
}

static inline terms join(terms f, terms g) {
    return (terms){f.at,
                   min_size(f.fewest, g.fewest),
                   max_size(f.most, g.most),
                   min_size(f.first, g.first),
                   max_size(f.end, g.end),
                   f.count + g.count,
                   f.limbs + g.limbs,
                   max_size(f.bits, g.bits)};
}

/* The classes that are not empty, from the shortest up: each alone, and with those before it. */
typedef struct {
    size_t count;
    terms alone[MAX_CLASSES], up_to[MAX_CLASSES];
} classes;

static void sort_terms(classes *c, bigmul_z_srcptr f, size_t n) {
    uint32_t seen = 0;
    for (size_t i = 0; i < n; i++) {
        size_t size = z_size(&f[i]), k = bit_length(size) / 2;
        if (!size)
            continue;
        const terms one = {f, size, size, i, i + 1, 1, size, z_bit_length(&f[i])};
        c->alone[k] = seen >> k & 1 ? join(c->alone[k], one) : one;
        seen |= 1U << k;
    }
    for (c->count = 0; seen; seen &= seen - 1, c->count++) {
        const terms next = c->alone[c->count] = c->alone[__builtin_ctz(seen)];
        c->up_to[c->count] = c->count ? join(c->up_to[c->count - 1], next) : next;
    }
}

/* Costs are in products of two limbs. This one is for a product of numbers of a and b limbs. */
static uint128 product_cost(size_t a, size_t b) {
    return (uint128)max_size(a, b) * min_size(min_size(a, b), 4 * bit_length(min_size(a, b)));
}

static uint128 cost_of_loops(const terms *f, const terms *g) {
    enum { CALL = 20 };
    return (CALL + product_cost(f->limbs / f->count, g->limbs / g->count)) * f->count * g->count;
}

static size_t bits_of_product(const terms *f, const terms *g) {
    return f->bits + g->bits + ceil_log2(min_size(f->count, g->count));
}

#define NEVER ((uint128)1 << 120)

static uint128 cost_of_packing(const terms *f, const terms *g) {
    enum { CALL = 300, TERM = 30, LIMB = 4 };
    size_t bits = bits_of_product(f, g), f_length = f->end - f->first, g_length = g->end - g->first;
    if ((uint128)(f_length + g_length) * bits / 64 > BIGMUL_MAX_LIMBS)
        return NEVER;
    return CALL + (f_length + g_length) * (TERM + LIMB * bits / 64) +
           product_cost(f_length * bits / 64, g_length * bits / 64);
}

static uint128 cost_of(const terms *f, const terms *g) {
    uint128 loops = cost_of_loops(f, g), packing = cost_of_packing(f, g);
    return loops < packing ? loops : packing;
}

/* These add f g to h. */
static bigmul_status add_by_loops(bigmul_z_ptr h, const terms *f, const terms *g) {
    TEMPORARY_LIMBS(places, g->count);
    size_t count = 0;
    for (size_t j = g->first; j < g->end; j++)
        if (has_term(g, j))
            places[count++] = j;
    for (size_t i = f->first; i < f->end; i++) {
        for (size_t k = 0; k < count && has_term(f, i); k++) {
            TRY(bigmul_z_addmul(&h[i + places[k]], &f->at[i], &g->at[places[k]]));
            TRY(note_work(20 + f->most + g->most));
        }
    }
    return BIGMUL_OK;
}

static bigmul_status pack(packed_polynomial *p, const terms *f, size_t bits) {
    TRY(bigmul_packed_start(p, f->end - f->first, bits));
    for (size_t i = f->first; i < f->end; i++)
        if (has_term(f, i))
            bigmul_packed_put(p, i - f->first, &f->at[i]);
    return BIGMUL_OK;
}

static bigmul_status add_by_packing(bigmul_z_ptr h, const terms *f, const terms *g) {
    bool square = memcmp(f, g, sizeof *f) == 0;
    LOCAL_PACKED(x);
    LOCAL_PACKED(y);
    TRY(pack(&x, f, bits_of_product(f, g)));
    TRY(square ? BIGMUL_OK : pack(&y, g, bits_of_product(f, g)));
    TRY(bigmul_packed_mul(&x, square ? &x : &y));
    LOCAL_INTEGER(term);
    h += f->first + g->first;
    for (size_t k = 0; k < x.slots; k++) {
        TRY(bigmul_packed_get(&term, &x, k));
        TRY(bigmul_z_add(&h[k], &h[k], &term));
    }
    return BIGMUL_OK;
}

static bigmul_status add_product(bigmul_z_ptr h, const terms *f, const terms *g) {
    return (cost_of_loops(f, g) < cost_of_packing(f, g) ? add_by_loops : add_by_packing)(h, f, g);
}

/* Entry [i][j] is for the classes of f up to i, times those of g up to j. */
typedef enum { AT_ONCE, LONGEST_OF_F_APART, LONGEST_OF_G_APART } step;

typedef struct {
    classes f, g;
    uint128 cost[MAX_CLASSES][MAX_CLASSES];
    uint8_t step[MAX_CLASSES][MAX_CLASSES];
} plan;

static void choose_step(plan *p, size_t i, size_t j) {
    const uint128 costs[] = {
        [AT_ONCE] = cost_of(&p->f.up_to[i], &p->g.up_to[j]),
        [LONGEST_OF_F_APART] =
            i ? cost_of(&p->f.alone[i], &p->g.up_to[j]) + p->cost[i - 1][j] : NEVER,
        [LONGEST_OF_G_APART] =
            j ? cost_of(&p->f.up_to[i], &p->g.alone[j]) + p->cost[i][j - 1] : NEVER};
    step best = AT_ONCE;
    for (step each = LONGEST_OF_F_APART; each <= LONGEST_OF_G_APART; each++)
        best = costs[each] < costs[best] ? each : best;
    p->step[i][j] = (uint8_t)best;
    p->cost[i][j] = costs[best];
}

/* The short terms come first, so that none is added to a long sum. */
static bigmul_status follow(const plan *p, bigmul_z_ptr h, size_t i, size_t j) {
    bool f_apart = p->step[i][j] == LONGEST_OF_F_APART,
         g_apart = p->step[i][j] == LONGEST_OF_G_APART;
    if (f_apart || g_apart)
        TRY(follow(p, h, i - f_apart, j - g_apart));
    return add_product(h, &(f_apart ? p->f.alone : p->f.up_to)[i],
                       &(g_apart ? p->g.alone : p->g.up_to)[j]);
}

bigmul_status bigmul_z_convolve(bigmul_z_ptr h, bigmul_z_srcptr f, size_t fn, bigmul_z_srcptr g,
                                size_t gn) {
    if (!fn || !gn)
        return BIGMUL_OK;
    KEEP_HELPERS;
    LOCAL_ARRAY(product);
    TRY(bigmul_z_array_make(&product, fn + gn - 1));
    plan p;
    sort_terms(&p.f, f, fn);
    sort_terms(&p.g, g, gn);
    for (size_t i = 0; i < p.f.count; i++)
        for (size_t j = 0; j < p.g.count; j++)
            choose_step(&p, i, j);
    if (p.f.count && p.g.count)
        TRY(follow(&p, product.at, p.f.count - 1, p.g.count - 1));
    for (size_t i = 0; i < product.count; i++)
        bigmul_z_swap(&h[i], &product.at[i]);
    return BIGMUL_OK;
}

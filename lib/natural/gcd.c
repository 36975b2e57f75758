/* The gcd of limbs: half-gcds for long operands, then Lehmer's steps, and words at the end. */
#include "natural/gcd.h"

#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "natural/half_gcd.h"
#include "natural/thresholds.h"
#include "runtime/pool.h"

static bool either_is_zero(const number_pair *numbers) {
    return !n_trim(numbers->x[0], numbers->size) || !n_trim(numbers->x[1], numbers->size);
}

/* The whole algorithm for numbers of one limb, whose cofactors then fit one too. */
static void run_on_words(uint64_t *first, uint64_t *second, uint64_t *first_cofactor,
                         uint64_t *second_cofactor) {
    uint64_t a = *first, b = *second, u = 0, v = 1;
    while (b && (v += a / b * u, a %= b)) {
        u += b / a * v;
        b %= a;
    }
    *first = a, *second = b, *first_cofactor = u, *second_cofactor = v;
}

/* Until one number is 0; or, if no cofactors are wanted, until both fit two words. Each round
 * updates the cofactors, so with them the rounds are longer, and go on to shorter numbers. */
static bigmul_status run_euclid(number_pair *numbers, step_matrix *m) {
    KEEP_HELPERS;
    bool moved;
    while (!either_is_zero(numbers) && (numbers->size > 2 || m->rows)) {
        size_t n = numbers->size, cofactors = m->rows ? m->row[0].size : 0;
        if (min_size(4 * n, n + cofactors) >= tuned(GCD_BY_HALVES_FROM))
            TRY(bigmul_euclid_reduce_top(numbers, m->rows ? n / 3 : n / 2, m));
        TRY(bigmul_euclid_step(numbers, 0, m, &moved));
    }
    return BIGMUL_OK;
}

/* With M's second row (u, v), the numbers are now v a and -u a modulo b. If the gcd is in the
 * first, u = b/g and the cofactors are v and v - u; if in the second, v = b/g and they are -u and
 * v - u. */
static void choose_cofactor(signed_limbs *s, number_pair row, size_t gcd_is_in) {
    uint64_t *near = row.x[!gcd_is_in], *far = row.x[gcd_is_in];
    bool negative = gcd_is_in == 1;
    if (!bigmul_n_sub_n(far, far, near, row.size)) {
        int order = n_compare_n(far, near, row.size);
        if (order < 0 || (order == 0 && negative)) {
            near = far;
            negative = !negative;
        }
    }
    s->size = n_trim(near, row.size);
    s->negative = negative;
    n_copy(s->limbs, near, s->size);
}

static uint128 value_of(const number_pair *numbers, size_t i) {
    return (uint128)(numbers->size > 1 ? numbers->x[i][1] : 0) << 64 | numbers->x[i][0];
}

/* The room is for twice the longer. */
static number_pair copy_pair(uint64_t *room, const uint64_t *a, size_t an, const uint64_t *b,
                             size_t bn) {
    size_t n = max_size(an, bn);
    n_extend(room, n, a, an);
    n_extend(room + n, n, b, bn);
    return (number_pair){{room, room + n}, n};
}

bigmul_status bigmul_n_gcd(signed_limbs *g, signed_limbs *s, const uint64_t *a, size_t an,
                           const uint64_t *b, size_t bn) {
    size_t n = max_size(an, bn), room = s ? bn + 4 : 0;
    TEMPORARY_LIMBS(limbs, 2 * n + 2 * room);
    number_pair numbers = copy_pair(limbs, a, an, b, bn);
    step_matrix m = {{{{limbs + 2 * n, limbs + 2 * n + room}, 1}}, s != NULL, NULL};
    n_zero(limbs + 2 * n, 2 * room);
    if (s)
        m.row[0].x[1][0] = 1;
    if (s && n == 1)
        run_on_words(numbers.x[0], numbers.x[1], m.row[0].x[0], m.row[0].x[1]);
    TRY(run_euclid(&numbers, &m));
    if (!either_is_zero(&numbers)) {
        uint128 gcd = bigmul_gcd_of_double_words(value_of(&numbers, 0), value_of(&numbers, 1));
        memcpy(numbers.x[0], &gcd, numbers.size * sizeof *a);
        n_zero(numbers.x[1], numbers.size);
        trim_pair(&numbers);
    }

    size_t gcd_is_in = !n_trim(numbers.x[0], numbers.size);
    g->size = numbers.size;
    g->negative = false;
    n_copy(g->limbs, numbers.x[gcd_is_in], g->size);
    if (s)
        choose_cofactor(s, m.row[0], gcd_is_in);
    return BIGMUL_OK;
}

bigmul_status bigmul_n_jacobi(int *symbol, const uint64_t *a, size_t an, const uint64_t *b,
                              size_t bn) {
    TEMPORARY_LIMBS(limbs, 2 * max_size(an, bn));
    number_pair numbers = copy_pair(limbs, a, an, b, bn);
    jacobi_symbol s = {.low = {a[0] % 4, b[0] % 4}, .denominator = 1};
    TRY(run_euclid(&numbers, &(step_matrix){.symbol = &s}));
    uint128 top = value_of(&numbers, !s.denominator), bottom = value_of(&numbers, s.denominator);
    *symbol = numbers.size > 2 ? 0 : bigmul_double_word_jacobi(top, bottom, s.flipped);
    return BIGMUL_OK;
}

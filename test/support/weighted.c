#include "support/weighted.h"

#include "runtime/pool.h"
#include "support/integers.h"

static size_t count_digits(const weighted_engine *engine, weighted_modulus m) {
    weighted_ring ring = {.digits.m = m};
    return engine->plan(&ring) ? ring.digits.rows * ring.digits.columns : 0;
}

size_t largest_of_plan(const weighted_engine *engine, weighted_modulus m) {
    size_t digits = count_digits(engine, m);
    for (size_t step = (size_t)1 << 30; digits && step; step /= 2)
        if (count_digits(engine, (weighted_modulus){m.n + step, m.plus}) == digits)
            m.n += step;
    return digits ? m.n : 0;
}

typedef enum { AT_LIMIT, AT_LOWER_LIMIT, AT_EITHER, ENTERED } filling;

/* It finds each digit's place from the definition, and so does not trust the tables. */
static void fill(uint64_t *x, mpz_t value, filling kind, const mpz_t modulus,
                 const digit_matrix *d) {
    if (kind == ENTERED) {
        random_integer(value, mpz_size(modulus));
        if (random_word() % 8 == 0)
            mpz_set_si(value, (long)random_between(0, 3) - 2);
        mpz_mod(value, value, modulus);
        bigmul_digits_enter(x, mpz_limbs_read(value), mpz_size(value), d);
        return;
    }
    mpz_t negative;
    mpz_init2(negative, d->m.n), mpz_set_ui(value, 0), mpz_realloc2(value, d->m.n);
    size_t count = d->rows * d->columns, n = d->m.n;
    memset(x, 0, 8 * words_of_residue(d));
    for (size_t j = count; j-- > 0;) {
        size_t row = j / d->columns, column = j % d->columns, place = place_of_row(d, row);
        size_t start = ceil_div(n * j, count), end = ceil_div(n * (j + 1), count);
        size_t apart = ceil_div(n * (j - column), count) + ceil_div(n * column, count);
        bool is_negative = kind == AT_EITHER ? random_word() % 2 : kind == AT_LOWER_LIMIT;
        int64_t digit = (is_negative ? -1 : 1) * (int64_t)power_of_two((unsigned)(end - start - 1));
        double real = (double)digit / (apart > start ? 2 : 1);
        memcpy(x + (place / d->group * d->stride + column) * d->group + place % d->group,
               d->is_real ? (void *)&real : &digit, 8);
        mpz_setbit(is_negative ? negative : value, end - 1);
    }
    mpz_sub(value, value, negative);
    mpz_clear(negative);
}

/* It spoils the expected value. Folding is much faster than GMP's division. */
static void require_value(const uint64_t *x, mpz_t expected, const mpz_t modulus,
                          const digit_matrix *d) {
    size_t size = d->m.n / 64 + 1;
    uint64_t *limbs = guarded_limbs(size);
    mpz_t high, view;
    mpz_init(high);
    mpz_fdiv_q_2exp(high, expected, d->m.n), mpz_fdiv_r_2exp(expected, expected, d->m.n);
    (d->m.plus ? mpz_sub : mpz_add)(expected, expected, high);
    mpz_mod(expected, expected, modulus);
    bigmul_digits_leave(limbs, x, d);
    REQUIRE(mpz_cmp(expected, mpz_roinit_n(view, limbs, (mp_size_t)size)) == 0,
            "2^%zu %c 1 in %zu x %zu digits (%s)", d->m.n, d->m.plus ? '+' : '-', d->rows,
            d->columns, setting_names());
    free_guarded(limbs, size), mpz_clear(high);
}

void check_weighted(const weighted_engine *engine, weighted_modulus m, bool thorough) {
    KEEP_HELPERS;
    RELEASED_BY(close_weighted) weighted_ring ring = {.digits.m = m, .engine = engine};
    const digit_matrix *d = &ring.digits;
    REQUIRE(engine->plan(&ring), "no plan for %zu", m.n);
    REQUIRE_OK(bigmul_weighted_open(&ring, false));
    uint64_t *x = aligned_alloc(64, 8 * words_of_residue(d)),
             *y = aligned_alloc(64, 8 * words_of_residue(d));
    mpz_t modulus, a, b;
    mpz_inits(modulus, a, b, NULL);
    mpz_setbit(modulus, m.n);
    (m.plus ? mpz_add_ui : mpz_sub_ui)(modulus, modulus, 1);
    for (filling kind = AT_LIMIT; kind <= (thorough ? ENTERED : AT_LIMIT); kind++) {
        unsigned factor =
            kind == ENTERED ? (unsigned)random_between(1, MAX_SMALL_FACTOR) : MAX_SMALL_FACTOR;
        fill(x, a, kind, modulus, d);
        fill(y, b, kind == AT_LIMIT ? AT_LOWER_LIMIT : kind, modulus, d);
        REQUIRE_OK(engine->multiply(y, x, y, factor, &ring));
        mpz_mul(b, b, a), mpz_mul_ui(b, b, factor);
        require_value(y, b, modulus, d);
        if (thorough) {
            int64_t c = kind % 2 ? (int64_t)random_word() : kind ? INT64_MIN : 1;
            bigmul_digits_add_residue(y, x, d);
            bigmul_digits_add(x, 0, c, d);
            mpz_add(b, b, a);
            (c < 0 ? mpz_sub_ui : mpz_add_ui)(a, a, magnitude(c));
            require_value(y, b, modulus, d);
        }
        REQUIRE_OK(engine->multiply(x, x, x, factor, &ring));
        mpz_mul(a, a, a), mpz_mul_ui(a, a, factor);
        require_value(x, a, modulus, d);
    }
    free(x), free(y), mpz_clears(modulus, a, b, NULL);
}

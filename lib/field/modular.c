#include "field/modular.h"

#include "field/bivariate.h"
#include "field/crt.h"
#include "runtime/memory.h"
#include "runtime/progress.h"

#include <stdatomic.h>

/* How many choices of gamma are tried before a prime is skipped. In a tower of degree d, a choice
 * fails with a chance below d^2/p. The exception is a prime that divides the discriminant, where
 * all fail. There are only finitely many of those, because no minimal polynomial has a repeated
 * root. */
enum { DRAWS = 3 };

/* What is computed once for each prime. */
typedef struct prime_tables {
    _Atomic(struct prime_tables *) next;
    word_ring ring;
    /* Two matrices. The first is d by d, and rewrites an element in powers of gamma. The second is
     * d by 2d - 1, and its column j is gamma^j in the tower's basis. It reduces a product modulo m
     * and converts it back in one step. */
    uint64_t matrices[];
} prime_tables;

void bigmul_tower_free_tables(tower *t) {
    prime_tables *first = atomic_exchange(&t->tables, NULL);
    while (first) {
        prime_tables *next = first->next;
        bigmul_free(first);
        first = next;
    }
}

/* Chooses a gamma at random. by_gamma <- the matrix that multiplies a column of coordinates by
 * gamma. */
static void draw_gamma(uint64_t *by_gamma, uint64_t *work, uint64_t *seed, const tower *t,
                       const word_ring *ring) {
    size_t d = t->degree;
    n_zero(by_gamma, d * d);
    for (size_t i = 0; i < t->levels; i++) {
        *seed = *seed * 6364136223846793005U + 1442695040888963407U;
        uint64_t c = i ? (*seed >> 12) % ring->m : 1;
        z_array matrix = t->level[i].matrix;
        bigmul_reduce_array(work, matrix, ring->m);
        for (size_t k = 0; k < matrix.count; k++) {
            uint64_t *entry = &by_gamma[k % d * d + k / d];
            *entry = add_mod(*entry, ring_mul(work[k], c, ring), ring->m);
        }
    }
}

/* Returns whether gamma's powers are a basis. `work` has 2d^2 words. */
static bool fill_matrices(prime_tables *s, const uint64_t *by_gamma, uint64_t *work, size_t d) {
    uint64_t *powers = s->matrices + d * d;
    size_t width = 2 * d - 1;
    n_zero(work, d);
    work[0] = 1;
    for (size_t j = 0; j < width; j++) {
        for (size_t e = 0; e < d; e++)
            powers[e * width + j] = work[j % 2 * d + e];
        bigmul_apply_matrix(work + !(j % 2) * d, by_gamma, d, d, work + j % 2 * d, &s->ring);
    }
    n_zero(work, 2 * d * d);
    for (size_t e = 0; e < d; e++) {
        n_copy(work + 2 * d * e, powers + e * width, d);
        work[2 * d * e + d + e] = 1;
    }
    bool invertible = bigmul_eliminate(work, d, 2 * d, &s->ring) != 0;
    for (size_t e = 0; e < d; e++)
        n_copy(s->matrices + e * d, work + 2 * d * e + d, d);
    return invertible;
}

/* Fills the tables for the first prime below p that has a gamma. */
static bigmul_status fill_tables(prime_tables *s, uint64_t p, const tower *t) {
    size_t d = t->degree;
    TEMPORARY_LIMBS(by_gamma, 3 * d * d);
    for (;;) {
        TRY(note_work(d * d * d));
        TRY(bigmul_next_crt_prime(&p, p));
        s->ring = word_ring_of(p);
        for (uint64_t seed = p, draw = 0; draw < DRAWS; draw++) {
            draw_gamma(by_gamma, by_gamma + d * d, &seed, t, &s->ring);
            if (fill_matrices(s, by_gamma, by_gamma + d * d, d))
                return BIGMUL_OK;
        }
    }
}

/* Advances *s to the next prime's tables, or from NULL to the first, and makes them if they are
 * missing. Threads that do so at the same time make identical tables, and one copy is kept. */
static bigmul_status next_tables(prime_tables **s, const tower *t) {
    _Atomic(prime_tables *) *link = *s ? &(*s)->next : &((tower *)t)->tables;
    if (!*link) {
        size_t words = 3 * t->degree * t->degree;
        prime_tables *made = bigmul_allocate(sizeof *made + words * sizeof(uint64_t)), *none = NULL;
        if (!made)
            return BIGMUL_OUT_OF_MEMORY;
        atomic_init(&made->next, NULL);
        bigmul_status status = fill_tables(made, *s ? (*s)->ring.m : 0, t);
        if (status != BIGMUL_OK || !atomic_compare_exchange_strong(link, &none, made))
            bigmul_free(made);
        TRY(status);
    }
    *s = *link;
    return BIGMUL_OK;
}

/* Reduces f modulo the prime, and rewrites each coefficient in powers of gamma. */
static bivariate to_powers_of_gamma(uint64_t *to, uint64_t *work, z_array f, const prime_tables *s,
                                    size_t d) {
    bigmul_reduce_array(work, f, s->ring.m);
    for (size_t at = 0; at < f.count; at += d)
        bigmul_apply_matrix(to + at, s->matrices, d, d, work + at, &s->ring);
    return (bivariate){{to, f.count}, d};
}

bigmul_status bigmul_tower_mul_modular(z_array *h, z_array f, z_array g, const tower *t) {
    size_t d = t->degree, length = (f.count + g.count) / d - 1, width = 2 * d - 1;
    bigmul_z_struct f_largest = bigmul_z_array_largest(f), g_largest = bigmul_z_array_largest(g);
    LOCAL_INTEGER(range); /* twice the bound */
    TRY(bigmul_z_mul(&range, &t->growth, Z_OF_WORD(2 * (min_size(f.count, g.count) / d), false)));
    TRY(bigmul_z_mul(&range, &range, &f_largest));
    TRY(bigmul_z_mul(&range, &range, &g_largest));
    TRY(bigmul_z_array_make(h, length * d));
    /* Allocate each coordinate once, with the spare limb that an addition asks for. */
    for (size_t i = 0; i < h->count; i++)
        TRY(z_reserve(&h->at[i], z_size(&range) + 1));
    TEMPORARY_LIMBS(residues, f.count + g.count + length * width);
    uint64_t *product = residues + f.count + g.count;
    LOCAL_INTEGER(modulus);
    TRY(bigmul_z_set_ui(&modulus, 1));
    for (prime_tables *s = NULL; bigmul_z_cmp(&modulus, &range) <= 0;) {
        TRY(next_tables(&s, t));
        bivariate a = to_powers_of_gamma(residues, product, f, s, d);
        bivariate b = f.at == g.at ? a : to_powers_of_gamma(residues + f.count, product, g, s, d);
        TRY(bigmul_convolve_bivariate(product, a, b, &s->ring));
        for (size_t i = 0; i < length; i++)
            bigmul_apply_matrix(residues + i * d, s->matrices + d * d, d, width,
                                product + i * width, &s->ring);
        TRY(bigmul_crt_step(*h, &modulus, residues, s->ring.m));
    }
    return BIGMUL_OK;
}

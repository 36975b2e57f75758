/* The tables of twiddles for one plan and one prime. */
#include "modular/residue.h"
#include "ntt/passes.h"

/* powers[j] <- w[j 2^shift] for j < count, a power of two that is at least LANES. */
static void fill_powers(uint64_t *powers, size_t count, const uint64_t *root, unsigned shift,
                        const modulus *m) {
    residues *vectors = (residues *)powers;
    vectors[0] = residues_of(words_of(1), m);
    for (unsigned k = 0; power_of_two(k) < count; k++) {
        size_t have = power_of_two(k);
        twiddle w = constant_twiddle(root[k + shift + 2], m);
        if (have < LANES) {
            residues next = residue_mul(vectors[0], w, m);
            memcpy(powers + have, &next, have * sizeof *powers);
        }
        for (size_t v = 0; v < have / LANES; v++)
            vectors[have / LANES + v] = residue_mul(vectors[v], w, m);
    }
}

static void fill(ntt_tables *tables) {
    const ntt_plan *plan = tables->plan;
    const modulus m = modulus_of(tables->prime);
    tables->scale = power_of_two_mod(LEAF_SHIFT - (int)ntt_levels(plan), tables->prime->p);
    for (transform_direction direction = FORWARD; direction <= INVERSE; direction++) {
        const uint64_t *root = tables->prime->root[direction];
        fill_powers(tables->powers[direction], ntt_power_count(plan), root, 0, &m);
        fill_powers(tables->row_seeds[direction], plan->rows, root, plan->row_levels - 1, &m);
        for (size_t j = 0; j < plan->rows / 2; j += LANES) {
            twiddle w = twiddle_of(load_words(tables->powers[direction] + j), &m);
            memcpy(tables->column_twiddles[direction][0] + j, &w.first, sizeof w.first);
            memcpy(tables->column_twiddles[direction][1] + j, &w.second, sizeof w.second);
        }
    }
}

const ntt_table_kernels ISA_SYMBOL(bigmul_ntt_tables) = {fill};

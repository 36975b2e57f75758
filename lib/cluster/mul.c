#include "cluster/rank.h"
#include "limbs/basic.h"
#include "runtime/scratch.h"
#include "runtime/settings.h"

/* Changes whenever the plans or the messages do, so that unlike builds do not work together. */
enum { PROTOCOL = 2 };

static bool are_words(const radix *r, const uint64_t *words, size_t n) {
    bool sound = true;
    for (size_t i = 0; is_decimal(r) && i < n; i++)
        sound &= words[i] < TILED_BASE;
    return sound;
}

static bigmul_status check_arguments(const rank_state *s, tiled_product p, bigmul_words kind) {
    TRY(bigmul_cluster_check_sizes(p.words[0], p.words[1], kind, s->cluster->ranks));
    bool sound =
        s->cluster->rank < s->cluster->ranks && bigmul_get_algorithm() != BIGMUL_ALGORITHM_OPENCL;
    for (size_t i = 0; i < (p.square ? 1 : 2); i++)
        sound &= are_words(p.radix, s->operands[i], own_block(s, p.words[i]).count);
    return sound ? BIGMUL_OK : BIGMUL_BAD_ARGUMENT;
}

/* The plan suits the widest vectors and the most threads of any rank. All ranks have the same value
 * of a fact if its largest is also its least, which is the complement of its complements' largest.
 */
static bigmul_status agree_on_plan(rank_state *s, tiled_product p, bigmul_words kind) {
    enum { STATUS, GROUP, THREADS, FIRST_FACT, FACTS = 5 };
    size_t threads = bigmul_available_threads();
    uint64_t values[FIRST_FACT + 2 * FACTS] = {check_arguments(s, p, kind),
                                               ntt_tile_rows(current_settings()->isa),
                                               threads,
                                               p.words[0],
                                               p.words[1],
                                               p.square,
                                               kind,
                                               PROTOCOL};
    uint64_t *facts = values + FIRST_FACT;
    for (size_t i = 0; i < FACTS; i++)
        facts[FACTS + i] = ~facts[i];
    TRY(s->cluster->maximum(s->cluster->context, values, sizeof values / sizeof *values));
    TRY((bigmul_status)values[STATUS]);
    for (size_t i = 0; i < FACTS; i++)
        if (facts[i] != ~facts[FACTS + i])
            return BIGMUL_BAD_ARGUMENT;
    if (p.words[0] && p.words[1])
        s->plan = bigmul_cluster_plan(p, s->cluster->ranks, values[GROUP], values[THREADS]);
    s->plan.matrix.threads = threads;
    return BIGMUL_OK;
}

static bigmul_status multiply(rank_state *s) {
    s->layout = bigmul_cluster_lay_out(&s->plan, s->cluster->ranks);
    LOCAL_SCRATCH(memory, s->layout.total);
    TRY(agree(s, BIGMUL_OK));
    TRY(bigmul_cluster_run(s, memory));
    return bigmul_cluster_carry(s);
}

static bigmul_status run(uint64_t *r, const uint64_t *a, const uint64_t *b, tiled_product p,
                         bigmul_words kind, const bigmul_cluster *cluster) {
    rank_state s = {.cluster = cluster, .operands = {a, b}, .product = r};
    TRY(agree_on_plan(&s, p, kind));
    if (!p.words[0] || !p.words[1]) {
        n_zero(r, own_block(&s, product_words(&p)).count);
        return BIGMUL_OK;
    }
    bigmul_status status = multiply(&s);
    return status == BIGMUL_OK || s.all_know ? status : agree(&s, status);
}

bigmul_status bigmul_cluster_mul(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                 size_t bn, bigmul_words kind, const bigmul_cluster *cluster) {
    return run(r, a, b, (tiled_product){radix_of(kind), {an, bn}, false}, kind, cluster);
}

bigmul_status bigmul_cluster_sqr(uint64_t *r, const uint64_t *a, size_t n, bigmul_words kind,
                                 const bigmul_cluster *cluster) {
    return run(r, a, a, (tiled_product){radix_of(kind), {n, n}, true}, kind, cluster);
}

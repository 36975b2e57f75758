/* Threads stand in for the ranks here, each with settings of its own. test/mpi/ has the real ones.
 */
#include "cluster/plan.h"
#include "support/allocator.h"
#include "support/support.h"

#include <pthread.h>

enum { MAX_RANKS = 24, MAX_VALUES = 16 };

typedef struct {
    bigmul_cluster cluster;
    bigmul_isa isa;
    size_t threads, an;
    size_t reports_left; /* before it cancels */
    bigmul_status status;
    size_t bytes_sent, overlaps;
    uint64_t values[MAX_VALUES];
    size_t count; /* of the values; 0 in an exchange */
    const bigmul_message *sent;
} rank;

static struct {
    bigmul_words kind;
    size_t an, bn, ranks; /* a square if bn is SIZE_MAX */
    uint64_t *a, *b, *r;
    pthread_barrier_t barrier;
    rank all[MAX_RANKS];
} job;

/* Every other rank computes before it waits: a little, or all that it can. */
static void meet(rank *self, size_t count) {
    for (size_t k = self->cluster.rank % 4; k % 2 && bigmul_cluster_overlap(); k = k == 1 ? 1 : 0)
        self->overlaps++;
    self->count = count;
    pthread_barrier_wait(&job.barrier);
    REQUIRE(job.all[0].count == count, "the ranks are in different calls");
}

static bigmul_status maximum(void *context, uint64_t *values, size_t count) {
    rank *self = context;
    memcpy(self->values, values, count * sizeof *values);
    meet(self, count);
    for (size_t i = 0; i < job.ranks * count; i++)
        values[i % count] = max_size(values[i % count], job.all[i / count].values[i % count]);
    pthread_barrier_wait(&job.barrier);
    return BIGMUL_OK;
}

static bigmul_status exchange(void *context, const bigmul_message *sent,
                              const bigmul_message *received) {
    rank *self = context;
    self->sent = sent;
    meet(self, 0);
    for (size_t i = 0; i < job.ranks; i++) {
        bigmul_message theirs = job.all[i].sent[self->cluster.rank];
        REQUIRE(theirs.size == received[i].size, "%zu bytes for %zu", theirs.size,
                received[i].size);
        if (theirs.size)
            memcpy(received[i].bytes, theirs.bytes, theirs.size);
        self->bytes_sent += sent[i].size;
    }
    pthread_barrier_wait(&job.barrier);
    return BIGMUL_OK;
}

static int count_down(void *self, double fraction) {
    (void)fraction;
    return --((rank *)self)->reports_left == 0;
}

/* In a block of exactly its size, for the sanitizers. */
static uint64_t *copy_block(const uint64_t *words, bigmul_block block) {
    return block.count ? memcpy(allocate(8 * block.count), words + block.first, 8 * block.count)
                       : NULL;
}

static void *run_rank(void *context) {
    rank *self = context;
    bool square = job.bn == SIZE_MAX;
    size_t own = self->cluster.rank, bn = square ? job.an : job.bn;
    bigmul_block out = bigmul_cluster_block(job.an + bn, own, job.ranks);
    uint64_t *a = copy_block(job.a, bigmul_cluster_block(job.an, own, job.ranks));
    uint64_t *b = copy_block(job.b, bigmul_cluster_block(bn, own, job.ranks)),
             *r = copy_block(job.r, out);
    bigmul_use_isa(current_settings(), self->isa);
    bigmul_set_threads(self->threads);
    bigmul_set_progress(count_down, self);
    self->status = square ? bigmul_cluster_sqr(r, a, self->an, job.kind, &self->cluster)
                          : bigmul_cluster_mul(r, a, self->an, b, bn, job.kind, &self->cluster);
    if (r)
        memcpy(job.r + out.first, r, 8 * out.count);
    free(a), free(b), free(r);
    return NULL;
}

static uint64_t *new_words(size_t n, pattern kind) {
    uint64_t *words = new_limbs(n + 1, kind);
    for (size_t i = 0; job.kind == BIGMUL_WORDS_DECIMAL && i < n; i++)
        words[i] = words[i] == UINT64_MAX ? TILED_BASE - 1 : words[i] % TILED_BASE;
    return words;
}

/* The ranks take the instruction sets in turn, the best first and then portable C. */
static void set_up(bigmul_words words, size_t an, size_t bn, size_t ranks, pattern kind) {
    bigmul_isa isas[ISA_COUNT + 1] = {ISA_PORTABLE};
    size_t count = 1;
    while (next_isa())
        isas[count++] = current_settings()->isa;
    free(job.a), free(job.b), free(job.r);
    job.kind = words, job.an = an, job.bn = bn, job.ranks = ranks;
    bn = bn == SIZE_MAX ? an : bn;
    job.a = new_words(an, kind);
    job.b = job.bn == SIZE_MAX ? copy_block(job.a, (bigmul_block){0, an + 1}) : new_words(bn, kind);
    job.r = new_limbs(an + bn + 1, RANDOM);
    for (size_t i = 0; i < ranks; i++)
        job.all[i] = (rank){{i, ranks, &job.all[i], maximum, exchange},
                            isas[(count - 1 + i) % count],
                            .threads = 1 + i % 3,
                            .an = an};
}

/* Returns the status, which all ranks must have. */
static bigmul_status run_job(void) {
    pthread_t threads[MAX_RANKS];
    pthread_barrier_init(&job.barrier, NULL, (unsigned)job.ranks);
    for (size_t i = 0; i < job.ranks; i++)
        REQUIRE(pthread_create(&threads[i], NULL, run_rank, &job.all[i]) == 0, "no thread");
    for (size_t i = 0; i < job.ranks; i++) {
        pthread_join(threads[i], NULL);
        REQUIRE_STATUS(job.all[i].status, job.all[0].status);
    }
    pthread_barrier_destroy(&job.barrier);
    return job.all[0].status;
}

/* By way of the digits, which must read back. */
static void import_words(mpz_t z, const uint64_t *words, size_t n) {
    size_t digits = n * BIGMUL_WORD_DIGITS(job.kind);
    char *text = calloc(digits + 2, 1);
    uint64_t *again = allocate(8 * n + 8);
    *text = '0';
    bigmul_words_print(text + 1, digits, job.kind, words, 0);
    REQUIRE(bigmul_words_parse(again, n, job.kind, text + 1) == digits &&
                !memcmp(again, words, 8 * n),
            "the digits do not read back");
    mpz_init_set_str(z, text, job.kind == BIGMUL_WORDS_BINARY ? 16 : 10);
    free(text), free(again);
}

static void require_right_product(void) {
    size_t bn = job.bn == SIZE_MAX ? job.an : job.bn;
    mpz_t a, b, r;
    import_words(a, job.a, job.an);
    import_words(b, job.b, bn);
    import_words(r, job.r, job.an + bn);
    mpz_mul(a, a, b);
    REQUIRE(mpz_cmp(a, r) == 0, "%zu x %zu words of kind %d on %zu ranks", job.an, bn, job.kind,
            job.ranks);
    mpz_clears(a, b, r, NULL);
}

Test(cluster, products_on_any_count_of_ranks) {
    static const size_t counts[] = {1, 2, 3, 4, 7, MAX_RANKS};
    static const size_t shapes[][2] = {{0, 5},       {1, 1},     {3, SIZE_MAX},    {40, 33},
                                       {9000, 9001}, {2, 12000}, {7000, SIZE_MAX}, {20000, 700}};
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++)
        for (size_t j = 0; j < 2 * sizeof shapes / sizeof *shapes; j++) {
            set_up((bigmul_words)(j % 2), shapes[j / 2][0], shapes[j / 2][1], counts[i],
                   (pattern)((i + j / 2) % PATTERN_COUNT));
            REQUIRE_OK(run_job());
            require_right_product();
        }
}

/* The square of B^n - 1 has a long run of zeros, which its coefficients reach only by a carry. */
Test(cluster, a_carry_runs_through_all_the_ranks) {
    for (size_t n = 1; n < 9000; n += n / 2 + 1) {
        set_up((bigmul_words)(n % 2), n, n % 3 ? SIZE_MAX : n + 3, 11, ALL_ONES);
        REQUIRE_OK(run_job());
        require_right_product();
    }
}

Test(cluster, a_large_product_keeps_to_its_scratch_and_its_traffic) {
    enum { N = 400000, RANKS = 4 };
    use_measuring_allocator();
    set_up(BIGMUL_WORDS_BINARY, N, N, RANKS, RANDOM);
    for (size_t i = 0; i < RANKS; i++)
        job.all[i].isa = current_settings()->isa, job.all[i].threads = 1;
    start_measuring();
    REQUIRE_OK(run_job());
    require_product(job.r, job.a, N, job.b, N);
    cr_assert_leq(measured_peak(), RANKS * bigmul_cluster_mul_scratch(N, N, job.kind, RANKS));
    for (size_t i = 0; i < RANKS; i++) /* docs/mpi.md has the formula */
        cr_assert_lt(job.all[i].bytes_sent, 11 * 16 * N / RANKS * (RANKS - 1) / RANKS);
}

Test(cluster, a_network_may_compute_while_it_waits) {
    set_up(BIGMUL_WORDS_DECIMAL, 30000, 30000, 2, RANDOM);
    job.all[1].threads = 1;
    REQUIRE_OK(run_job());
    require_right_product();
    cr_assert_gt(job.all[1].overlaps, 10);
    cr_assert_eq(bigmul_cluster_overlap(), 0);
}

Test(cluster, parsing_stops_at_the_first_byte_that_is_no_digit) {
    enum { WORDS = 27, DIGITS = 17 * WORDS };
    char *text = allocate(DIGITS + 1);
    uint64_t words[WORDS];
    fill_digits(text, DIGITS, RANDOM);
    while (next_isa())
        for (size_t i = 0; i < 4 * DIGITS; i++) {
            char digit = text[i / 4];
            text[i / 4] = "/:\xb5 "[i % 4];
            size_t length = bigmul_words_parse(words, WORDS, BIGMUL_WORDS_DECIMAL, text);
            REQUIRE(length == i / 4, "%zu for %zu", length, i / 4);
            text[i / 4] = digit;
        }
    free(text);
}

Test(cluster, each_allocation_may_fail) {
    use_counting_allocator();
    for (size_t k = 1; k == 1 || allocation_failed(); k++) {
        set_up(BIGMUL_WORDS_BINARY, 3000, 2000, 3, RANDOM);
        fail_allocation(k);
        bigmul_status status = run_job();
        if (status == BIGMUL_OK)
            require_right_product();
        else
            REQUIRE_STATUS(status, BIGMUL_OUT_OF_MEMORY);
        cr_assert_eq(live_blocks(), 0);
    }
}

Test(cluster, any_rank_may_cancel_at_any_report) {
    size_t k = 1;
    for (bigmul_status status = BIGMUL_CANCELLED; status == BIGMUL_CANCELLED; k++) {
        set_up(BIGMUL_WORDS_DECIMAL, 6000, 6000, 3, RANDOM);
        job.all[k % 3].reports_left = k;
        job.all[k % 3].threads = 1;
        status = run_job();
    }
    require_right_product();
    cr_assert_gt(k, 5);
}

Test(cluster, bad_arguments_on_one_rank_are_refused_on_all) {
    set_up(BIGMUL_WORDS_DECIMAL, 100, 100, 3, RANDOM);
    job.all[2].an = 99;
    REQUIRE_STATUS(run_job(), BIGMUL_BAD_ARGUMENT);
    job.all[2].an = SIZE_MAX;
    REQUIRE_STATUS(run_job(), BIGMUL_TOO_LARGE);
    job.all[2].an = 100;
    job.b[50] = TILED_BASE;
    REQUIRE_STATUS(run_job(), BIGMUL_BAD_ARGUMENT);
}

/* Up to the longest product, a rank's scratch is a few times its share. */
Test(cluster, plans_share_the_memory_out) {
    for (size_t ranks = 2; ranks <= 512; ranks = 2 * ranks - 1)
        for (size_t n = ranks << 24; n <= BIGMUL_MAX_LIMBS / 2; n += n / 2) {
            size_t bytes = bigmul_cluster_mul_scratch(n, n, BIGMUL_WORDS_BINARY, ranks);
            REQUIRE(bytes < 5 * 16 * n / ranks, "%zu bytes for %zu limbs on %zu ranks", bytes, n,
                    ranks);
        }
}

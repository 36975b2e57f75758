/* Runs under mpirun, and compares libbigmul-mpi with GMP. Every rank makes the same operands. With
 * the argument "long", it sends a message of more than 2^31 bytes instead. */
#include "support/random.h"

#include <bigmul/mpi.h>
#include <gmp.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int rank, ranks;

static void require(bool condition, const char *what) {
    if (!condition) {
        fprintf(stderr, "rank %d of %d: %s\n", rank, ranks, what);
        MPI_Abort(MPI_COMM_WORLD, 1);
        abort();
    }
}

static uint64_t *new_limbs(size_t n, pattern kind) {
    uint64_t *limbs = malloc(n * sizeof *limbs);
    require(limbs, "no memory");
    fill_limbs(limbs, n, kind);
    return limbs;
}

/* A square if bn is 0. */
static bigmul_status check_product(size_t an, size_t bn, pattern kind, MPI_Comm communicator) {
    size_t n = an + (bn ? bn : an);
    uint64_t *a = new_limbs(n, kind), *expected = new_limbs(n, RANDOM), *r = new_limbs(n, RANDOM);
    const uint64_t *own_a = a + bigmul_mpi_block(an, communicator).first;
    const uint64_t *own_b = a + an + bigmul_mpi_block(bn, communicator).first;
    bigmul_status status = bn ? bigmul_mpi_mul(r, own_a, an, own_b, bn, communicator)
                              : bigmul_mpi_sqr(r, own_a, an, communicator);
    bigmul_block own = bigmul_mpi_block(n, communicator);
    mpn_mul(expected, a, (mp_size_t)an, bn ? a + an : a, (mp_size_t)(n - an));
    require(status != BIGMUL_OK || memcmp(r, expected + own.first, 8 * own.count) == 0,
            "a wrong product");
    free(a), free(expected), free(r);
    return status;
}

static void check_products(MPI_Comm communicator) {
    static const size_t shapes[][2] = {{1, 1},     {3, 0},     {50000, 50000},
                                       {40001, 0}, {90000, 2}, {70000, 900}};
    for (size_t i = 0; i < 2 * sizeof shapes / sizeof *shapes; i++)
        require(check_product(shapes[i / 2][0], shapes[i / 2][1], i % 2 ? ALL_ONES : RANDOM,
                              communicator) == BIGMUL_OK,
                "a product failed");
}

static void *refuse_large(size_t bytes) {
    return bytes > 10000 ? NULL : malloc(bytes);
}

static int cancel_half_way(void *unused, double fraction) {
    (void)unused;
    return fraction > 0.5;
}

static void check_failures(void) {
    if (rank == ranks / 2)
        bigmul_set_allocator(refuse_large, realloc, free);
    require(check_product(50000, 0, RANDOM, MPI_COMM_WORLD) == BIGMUL_OUT_OF_MEMORY,
            "no lack of memory");
    bigmul_set_allocator(NULL, NULL, NULL);
    if (rank == ranks / 2)
        bigmul_set_progress(cancel_half_way, NULL);
    require(check_product(50000, 0, RANDOM, MPI_COMM_WORLD) == BIGMUL_CANCELLED, "not cancelled");
    bigmul_set_progress(NULL, NULL);
    require(bigmul_mpi_sqr(NULL, NULL, 0, MPI_COMM_NULL) == BIGMUL_BAD_ARGUMENT, "no communicator");
}

/* A receive of the caller's that would take any message must still get the caller's own. */
static void check_beside_other_messages(void) {
    int word = 0, secret = 77;
    MPI_Request pending;
    MPI_Irecv(&word, 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &pending);
    check_products(MPI_COMM_WORLD);
    MPI_Send(&secret, 1, MPI_INT, (rank + 1) % ranks, 0, MPI_COMM_WORLD);
    MPI_Wait(&pending, MPI_STATUS_IGNORE);
    require(word == secret, "the caller's message was lost");
}

static void check_part_of_the_ranks(void) {
    MPI_Comm half;
    MPI_Comm_split(MPI_COMM_WORLD, rank % 2, -rank, &half);
    require(check_product(20000, 3000, LONG_RUNS, half) == BIGMUL_OK, "a product failed");
    MPI_Comm_free(&half);
}

static void check_long_message(void) {
    const size_t n = ((size_t)1 << 28) + 5;
    uint64_t *words = calloc(n, sizeof *words);
    bigmul_cluster cluster = {0};
    require(words && ranks == 2 && bigmul_mpi_open(&cluster, MPI_COMM_WORLD) == BIGMUL_OK,
            "no start");
    bigmul_message sent[2] = {{NULL, 0}}, received[2] = {{NULL, 0}};
    *(rank ? received : sent + 1) = (bigmul_message){words, n * sizeof *words};
    for (size_t i = 0; rank == 0 && i < n; i += 1 + (n - i) / 1000)
        words[i] = i;
    require(cluster.exchange(cluster.context, sent, received) == BIGMUL_OK, "the exchange failed");
    for (size_t i = 0; i < n; i += 1 + (n - i) / 1000)
        require(words[i] == i, "a word was lost");
    bigmul_mpi_close(&cluster);
    free(words);
}

int main(int argc, char **argv) {
    int level;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &level);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    bigmul_set_threads(1 + (size_t)rank % 2);
    if (argc > 1 && strcmp(argv[1], "long") == 0) {
        check_long_message();
    } else {
        check_failures();
        check_beside_other_messages();
        check_part_of_the_ranks();
    }
    MPI_Finalize();
    return 0;
}

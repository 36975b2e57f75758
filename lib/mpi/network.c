/* libbigmul-mpi: MPI as the network of a cluster. It needs only the public API of libbigmul. */
#include "bigmul/mpi.h"

#include <stdbool.h>
#include <stdlib.h>
#include <time.h>

/* MPI counts in an int, so a longer message goes in parts. */
#define LONGEST_PART ((size_t)1 << 30)

typedef struct {
    MPI_Comm communicator;
    int rank, ranks;
    MPI_Request requests[]; /* two for each rank */
} network;

/* Most MPIs move a message only while they are polled, and spin while they wait. So this computes
 * between its polls, and when it has long had nothing to do, leaves the core to others. */
static void await(MPI_Request *requests, int count) {
    enum { POLLS_AT_ONCE = 64, POLLS_BEFORE_SLEEP = 2048, SLEEP_NANOSECONDS = 50000 };
    for (size_t polls = 1; count; polls++) {
        int is_done;
        MPI_Test(&requests[count - 1], &is_done, MPI_STATUS_IGNORE);
        count -= is_done != 0;
        if (polls % POLLS_AT_ONCE == 0 && !bigmul_cluster_overlap() && polls > POLLS_BEFORE_SLEEP)
            nanosleep(&(struct timespec){0, SLEEP_NANOSECONDS}, NULL);
    }
}

/* Some MPIs compare unsigned numbers as signed ones, so these are made signed for them. */
static bigmul_status maximum(void *context, uint64_t *values, size_t count) {
    const network *n = context;
    for (size_t i = 0; i < count; i++)
        values[i] ^= (uint64_t)1 << 63;
    MPI_Request request;
    MPI_Iallreduce(MPI_IN_PLACE, values, (int)count, MPI_INT64_T, MPI_MAX, n->communicator,
                   &request);
    await(&request, 1);
    for (size_t i = 0; i < count; i++)
        values[i] ^= (uint64_t)1 << 63;
    return BIGMUL_OK;
}

static int part_size(bigmul_message m, size_t offset) {
    return (int)(m.size - offset < LONGEST_PART ? m.size - offset : LONGEST_PART);
}

/* Starts the parts from that offset on, and returns their count. Each rank begins with its own
 * neighbours, so that not all send to the same one first. */
static int start_parts(network *n, const bigmul_message *sent, const bigmul_message *received,
                       size_t offset) {
    int count = 0;
    for (int i = 1; i < n->ranks; i++) {
        int from = (n->rank + n->ranks - i) % n->ranks, to = (n->rank + i) % n->ranks;
        if (offset < received[from].size)
            MPI_Irecv((char *)received[from].bytes + offset, part_size(received[from], offset),
                      MPI_BYTE, from, 0, n->communicator, &n->requests[count++]);
        if (offset < sent[to].size)
            MPI_Isend((char *)sent[to].bytes + offset, part_size(sent[to], offset), MPI_BYTE, to, 0,
                      n->communicator, &n->requests[count++]);
    }
    return count;
}

static bigmul_status exchange(void *context, const bigmul_message *sent,
                              const bigmul_message *received) {
    network *n = context;
    int count;
    for (size_t offset = 0; (count = start_parts(n, sent, received, offset));
         offset += LONGEST_PART)
        await(n->requests, count);
    return BIGMUL_OK;
}

static bool is_usable(MPI_Comm communicator) {
    int started = 0, ended = 1, between_groups = 1;
    MPI_Initialized(&started);
    MPI_Finalized(&ended);
    if (started && !ended && communicator != MPI_COMM_NULL)
        MPI_Comm_test_inter(communicator, &between_groups);
    return !between_groups;
}

bigmul_status bigmul_mpi_open(bigmul_cluster *cluster, MPI_Comm communicator) {
    if (!is_usable(communicator))
        return BIGMUL_BAD_ARGUMENT;
    network start;
    if (MPI_Comm_dup(communicator, &start.communicator) != MPI_SUCCESS)
        return BIGMUL_IO_ERROR;
    MPI_Comm_set_errhandler(start.communicator, MPI_ERRORS_ARE_FATAL);
    MPI_Comm_rank(start.communicator, &start.rank);
    MPI_Comm_size(start.communicator, &start.ranks);
    network *n = malloc(sizeof *n + 2 * (size_t)start.ranks * sizeof(MPI_Request));
    uint64_t any_lacks = !n;
    maximum(&start, &any_lacks, 1);
    if (any_lacks || !n) {
        MPI_Comm_free(&start.communicator);
        free(n);
        return BIGMUL_OUT_OF_MEMORY;
    }
    *n = start;
    *cluster = (bigmul_cluster){(size_t)n->rank, (size_t)n->ranks, n, maximum, exchange};
    return BIGMUL_OK;
}

void bigmul_mpi_close(bigmul_cluster *cluster) {
    network *n = cluster->context;
    MPI_Comm_free(&n->communicator);
    free(n);
    cluster->context = NULL;
}

bigmul_block bigmul_mpi_block(size_t n, MPI_Comm communicator) {
    int rank = 0, ranks = 0;
    if (is_usable(communicator)) {
        MPI_Comm_rank(communicator, &rank);
        MPI_Comm_size(communicator, &ranks);
    }
    return bigmul_cluster_block(n, (size_t)rank, (size_t)ranks);
}

/* An MPI that was started for one thread gets no others. */
static bigmul_status multiply(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                              size_t bn, bool square, MPI_Comm communicator) {
    bigmul_cluster cluster;
    bigmul_status status = bigmul_mpi_open(&cluster, communicator);
    if (status != BIGMUL_OK)
        return status;
    int level;
    size_t threads = bigmul_get_threads();
    MPI_Query_thread(&level);
    bigmul_set_threads(level == MPI_THREAD_SINGLE ? 1 : threads);
    status = square ? bigmul_cluster_sqr(r, a, an, BIGMUL_WORDS_BINARY, &cluster)
                    : bigmul_cluster_mul(r, a, an, b, bn, BIGMUL_WORDS_BINARY, &cluster);
    bigmul_set_threads(threads);
    bigmul_mpi_close(&cluster);
    return status;
}

bigmul_status bigmul_mpi_mul(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                             size_t bn, MPI_Comm communicator) {
    return multiply(r, a, an, b, bn, false, communicator);
}

bigmul_status bigmul_mpi_sqr(uint64_t *r, const uint64_t *a, size_t n, MPI_Comm communicator) {
    return multiply(r, a, n, a, n, true, communicator);
}

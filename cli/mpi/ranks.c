#include "ranks.h"

#include "bar.h"
#include "messages.h"
#include "output/output.h"

#include <signal.h>
#include <stdlib.h>

enum { STATUSES = 256 };

rank_counts ranks;
bigmul_cluster network;
static volatile sig_atomic_t stop_signal;

static uint64_t maximum(uint64_t own) {
    network.maximum(network.context, &own, 1);
    return own;
}

/* Returns the first rank that is leaving, or the count of ranks if none is, and sets its status. */
static size_t find_leaver(bool leaves, int *status) {
    uint64_t code = ~maximum(~((leaves ? ranks.own : ranks.count) * STATUSES + (size_t)*status));
    *status = (int)(code % STATUSES);
    return code / STATUSES;
}

/* A launcher may kill all ranks as soon as one has exited. MPI_Finalize waits for all, so it comes
 * after the message and the cleaning up. */
static void finalize(void) {
    remove_temporary();
    fflush(stderr);
    MPI_Barrier(MPI_COMM_WORLD);
    bigmul_mpi_close(&network);
    MPI_Finalize();
}

static bool leave_together(int *status) {
    bool is_first = find_leaver(true, status) == ranks.own;
    atexit(finalize);
    return is_first;
}

void meet(void) {
    if (stop_signal)
        quit(EXIT_FAILURE, "%s", bigmul_strerror(BIGMUL_CANCELLED));
    int status = 0;
    if (find_leaver(false, &status) < ranks.count) {
        end_progress();
        atexit(finalize);
        exit(status);
    }
}

/* The launcher may follow it with SIGKILL before the next meeting. A second one ends the rank. */
static void on_stop(int number) {
    remove_temporary(); // NOLINT(bugprone-signal-handler): it only calls unlink
    stop_signal = 1;
    signal(number, SIG_DFL);
}

bool told_to_stop(void) {
    return stop_signal;
}

void ignore_stops(void) {
    signal(SIGINT, SIG_IGN);
    signal(SIGTERM, SIG_IGN);
}

static void catch_stop(int number) {
    if (signal(number, on_stop) == SIG_IGN)
        signal(number, SIG_IGN);
}

void start_ranks(int *argc, char ***argv) {
    int level, own, count, here;
    MPI_Comm machine;
    MPI_Init_thread(argc, argv, MPI_THREAD_FUNNELED, &level);
    MPI_Comm_rank(MPI_COMM_WORLD, &own);
    MPI_Comm_size(MPI_COMM_WORLD, &count);
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &here);
    MPI_Comm_free(&machine);
    ranks = (rank_counts){(size_t)own, (size_t)count, (size_t)here, level >= MPI_THREAD_FUNNELED};
    check(bigmul_mpi_open(&network, MPI_COMM_WORLD), "starting");
    this_program.before_exit = leave_together;
    catch_stop(SIGINT);
    catch_stop(SIGTERM);
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGPIPE, SIG_IGN);
}

size_t largest_of_all(size_t own) {
    meet();
    return maximum(own);
}

size_t least_of_all(size_t own) {
    return ~largest_of_all(~own);
}

void copy_from_first_rank(void *bytes, size_t n) {
    meet();
    MPI_Bcast(bytes, (int)n, MPI_BYTE, 0, MPI_COMM_WORLD);
}

uint64_t *values_of_all(uint64_t own) {
    uint64_t *values = resize(NULL, ranks.count, sizeof *values);
    meet();
    MPI_Allgather(&own, 1, MPI_UINT64_T, values, 1, MPI_UINT64_T, MPI_COMM_WORLD);
    return values;
}

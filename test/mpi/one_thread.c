/* Linked into a copy of bigmul-mpi with --wrap. With $ONE_THREAD, MPI grants no threads. */
#include <mpi.h>
#include <stdlib.h>

// NOLINTBEGIN(bugprone-reserved-identifier)
__typeof__(MPI_Init_thread) __real_MPI_Init_thread, __wrap_MPI_Init_thread;

int __wrap_MPI_Init_thread(int *argc, char ***argv, int wanted, int *granted) {
    int result = __real_MPI_Init_thread(argc, argv, wanted, granted);
    *granted = getenv("ONE_THREAD") ? MPI_THREAD_SINGLE : *granted;
    return result;
}
// NOLINTEND(bugprone-reserved-identifier)

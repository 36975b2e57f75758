/* Runs under mpirun: ranks LIMBS. It races the ranks against the first of them alone, each on one
 * thread, and compares their memory. The others sleep while the first works alone. */
#include "child.h"
#include "measure.h"

#include <bigmul.h>
#include <bigmul/mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { ROUNDS = 9 };

static void sleep_until_all_are_here(void) {
    MPI_Request barrier;
    MPI_Ibarrier(MPI_COMM_WORLD, &barrier);
    for (int done = 0; MPI_Test(&barrier, &done, MPI_STATUS_IGNORE), !done;)
        usleep(2000);
    MPI_Barrier(MPI_COMM_WORLD);
}

typedef struct {
    size_t n;
    uint64_t *a, *b, *r;
} operands;

static operands new_operands(size_t n, MPI_Comm ranks) {
    size_t own = bigmul_mpi_block(n, ranks).count;
    return (operands){n, random_limbs(own), random_limbs(own),
                      allocate(8 * bigmul_mpi_block(2 * n, ranks).count)};
}

static double time_product(operands x, int alone) {
    double start = now();
    if ((alone ? bigmul_n_mul(x.r, x.a, x.n, x.b, x.n)
               : bigmul_mpi_mul(x.r, x.a, x.n, x.b, x.n, MPI_COMM_WORLD)) != BIGMUL_OK)
        fail("a product failed");
    return now() - start;
}

int main(int argc, char **argv) {
    int rank, ranks;
    size_t n = argc > 1 ? strtoul(argv[1], NULL, 10) : 1;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    bigmul_set_threads(1);

    double before = peak_bytes(), ratios[ROUNDS], seconds[ROUNDS];
    operands shared = new_operands(n, MPI_COMM_WORLD), whole = {0};
    time_product(shared, 0);
    double bytes = peak_bytes() - before, alone = 0;
    MPI_Allreduce(MPI_IN_PLACE, &bytes, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
    if (rank == 0) {
        bigmul_release_memory();
        free(shared.a), free(shared.b), free(shared.r);
        whole = new_operands(n, MPI_COMM_SELF);
        time_product(whole, 1);
        alone = peak_bytes() - before;
        shared = new_operands(n, MPI_COMM_WORLD);
    }
    for (size_t i = 0; i < ROUNDS; i++) {
        double one = rank == 0 ? time_product(whole, 1) : 0;
        sleep_until_all_are_here();
        seconds[i] = time_product(shared, 0);
        ratios[i] = one / seconds[i];
    }
    if (rank == 0)
        printf("%d ranks, %zu limbs: %.2f s, %.2f times as fast as one process; a rank needs %.2f "
               "of its memory\n",
               ranks, n, median(seconds, ROUNDS), median(ratios, ROUNDS), bytes / alone);
    free(shared.a), free(shared.b), free(shared.r), free(whole.a), free(whole.b), free(whole.r);
    MPI_Finalize();
    return 0;
}

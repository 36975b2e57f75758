/* Squares B^n - 1 across the ranks, where B is 2^64. The square is B^2n - 2 B^n + 1.
 *
 *     mpicc square.c $(pkg-config --cflags --libs bigmul-mpi) && mpirun -n 4 ./a.out */
#include <bigmul/mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
    const size_t n = 1000000;
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    bigmul_block in = bigmul_mpi_block(n, MPI_COMM_WORLD);
    bigmul_block out = bigmul_mpi_block(2 * n, MPI_COMM_WORLD);
    uint64_t *a = malloc((in.count + out.count) * sizeof *a);
    if (!a)
        return MPI_Abort(MPI_COMM_WORLD, 1);
    uint64_t *square = a + in.count;
    memset(a, 0xff, in.count * sizeof *a);

    int right = bigmul_mpi_sqr(square, a, n, MPI_COMM_WORLD) == BIGMUL_OK;
    for (size_t i = out.first; right && i < out.first + out.count; i++)
        right = square[i - out.first] == (i < n ? i == 0 : UINT64_MAX - (i == n));
    MPI_Allreduce(MPI_IN_PLACE, &right, 1, MPI_INT, MPI_LAND, MPI_COMM_WORLD);
    if (rank == 0)
        printf("%zu limbs on %d ranks: %s\n", n, ranks, right ? "right" : "wrong");
    free(a);
    MPI_Finalize();
    return !right;
}
